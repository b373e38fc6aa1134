"""Small pieces that several pages use."""

import secrets
from collections.abc import Sequence
from typing import Any

import pandas as pd
import streamlit as st

from kplex_core import Network
from kplex_core.wording import counted
from kplex_ui import controls
from kplex_ui.state import Tab
from kplex_ui.text import literal

_FOLLOW_LINK = """
export default function () {
  const timer = setInterval(() => {
    const link = document.querySelector(".st-key-leave a");
    if (link) {
      clearInterval(timer);
      link.click();
    }
  }, 10);
  return () => clearInterval(timer);
}
"""


def go_to(page: str) -> None:
    """Have the browser change page. `st.switch_page` can crash the page when it crosses a polling fragment."""
    with st.container(key="leave"):
        st.page_link(f"pages/{page}.py", label=f"Continue to {page.title()}", icon=":material/arrow_forward:")
    st.components.v2.component("follow_link", js=_FOLLOW_LINK)()


def table(frame: pd.DataFrame, **options: Any) -> Any:
    """Attribute columns may mix types, which Arrow refuses, so such a column is shown as text."""
    shown = frame.copy()
    for name in shown.columns[shown.dtypes == "object"]:
        numeric = all(isinstance(value, int | float) and abs(value) < 2**53 for value in shown[name].dropna())
        shown[name] = (
            shown[name].infer_objects() if numeric else ["" if value is None else str(value) for value in shown[name]]
        )
    # Pinned columns keep their own width, which leaves the room to a list of members.
    narrow = {name: st.column_config.Column(pinned=True) for name in shown.columns[:2]}
    config = narrow if shown.columns[-1] == "members" else None
    return st.dataframe(shown, hide_index=True, placeholder="", column_config=config, **options)


def pick_row(frame: pd.DataFrame, setting: controls.Setting, version: object, height: int = 250) -> int:
    """A table in which one row is always ticked. The setting holds its label; `version` changes with the rows."""
    label = int(setting.value if setting.value in frame.index else frame.index[0])
    key, shown = st.session_state.get("ticked", ("", None))
    if shown != (version, label):  # it was changed by other means, and a table ignores a new default
        st.session_state["ticked"] = (key := f"rows-{secrets.token_hex(4)}"), (version, label)

    def ticked() -> None:
        if key in st.session_state and (rows := st.session_state[key].selection.rows):
            setting.change(chosen := int(frame.index[rows[0]]))
            st.session_state["ticked"] = key, (version, chosen)

    table(
        frame, key=key, on_select=ticked, selection_mode="single-row-required",
        selection_default={"selection": {"rows": [frame.index.get_loc(label)]}},
        height=min(height, 38 + 35 * len(frame)),
    )  # fmt: skip
    return label


def actor_card(network: Network, place: int, role: str = "") -> None:
    st.text(str(network.actors[place]))
    degree = len(network.graph.row(place))
    facts = [
        role,
        counted(degree, "tie"),
        *(f"{name}: {value}" for name, value in network.attributes_of(place).items()),
    ]
    st.caption(literal(" · ".join(fact[:100] for fact in facts[:14] if fact)))


def clicked_actor(network: Network, place: int | None) -> None:
    if place is not None:
        with st.container(border=True, gap="xsmall"):
            actor_card(network, place)


def page_top(tab: Tab, title: str, views: Sequence[str], without_k: str = "") -> tuple[str, int]:
    """The title, a choice of view, and the k that all pages share."""
    st.title(title, anchor=False)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        view, k = controls.tabs(tab.setting(f"{title}-view", views[0]), "View", views), tab.setting("k", 2)
        if view != without_k:
            why = "In a k-plex, each member may be a stranger to k − 1 others."
            controls.number(k, "k", 1, 1000, help=why, width=130)
    st.caption(literal(f"{tab.network.name} · {tab.network.rules_text}" + f" · k = {k.value}" * (view != without_k)))
    return view, k.value


def nothing_yet(message: str, page: str, label: str) -> None:
    st.info(message, icon=":material/info:")
    st.page_link(f"pages/{page}.py", label=label, icon=":material/arrow_forward:")
