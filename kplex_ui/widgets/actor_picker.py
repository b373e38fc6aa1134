"""Choosing actors. In a large network the names are searched here, and never all sent to the browser."""

from collections.abc import Hashable
from itertools import islice

import streamlit as st

from kplex_core import Network
from kplex_core.wording import listed
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import controls
from kplex_ui.widgets.text import literal

_MOST_OFFERED = 1000
_MOST_MATCHES = 50
_PICKERS = {
    "include": ("Must include", "Finds the largest group around these actors."),
    "exclude": ("Must leave out", "Shows what is left without these actors."),
}


def conditions(tab: Tab) -> dict[str, object]:
    """The `include`, `exclude` and `connected` arguments of a run."""
    picks = [tab.setting(name, [], about=tab.opened.actor_set) for name in _PICKERS]
    connected = tab.setting("connected", False)
    offered, asked = _offered(tab), dict[str, object]()
    for pick in picks:
        asked[pick.name] = _pick(tab.network, pick, offered)
    if tab.network.is_two_mode:
        return {**asked, "connected": False}
    why = "A group of fewer than 2k − 1 members may otherwise fall into separate pieces."
    return {**asked, "connected": controls.switch(connected, "The group must be connected", help=why)}


def one(tab: Tab, setting: Setting, label: str, width: int = 260) -> int | None:
    """The place of the one actor whom the setting holds."""
    network = tab.network
    chosen = [setting.value] if setting.value in network.place_of else []
    choices = list(dict.fromkeys([*chosen, *_offered(tab, f"{setting.name}-search", width)]))
    setting = setting._replace(value=next(iter(chosen), None))
    actor = controls.choice(setting, label, choices, network.name_of, placeholder="Type a name", width=width)
    return None if actor is None else network.place_of[actor]


def _pick(network: Network, setting: Setting, offered: list[Hashable]) -> list[Hashable]:
    label, why = _PICKERS[setting.name]
    choices = list(dict.fromkeys([*filter(network.place_of.__contains__, setting.value), *offered]))
    chosen = controls.several(setting, label, choices, format_func=network.name_of, help=why, placeholder="Type a name")
    if gone := [actor for actor in setting.value if actor not in chosen]:
        st.warning(literal(f"No longer in the open network, and so not asked for: {listed(network.names_of(gone))}."))
    return chosen


def _offered(tab: Tab, name: str = "name-search", width: int | str = "stretch") -> list[Hashable]:
    network = tab.network
    if network.n_actors <= _MOST_OFFERED:
        return sorted(network.actors, key=lambda actor: network.name_of(actor).casefold())
    search = tab.setting(name, "", about=tab.opened.actor_set)
    wanted = controls.text(search, f"Search the {network.n_actors:,} names, then choose", width=width).strip()
    if not wanted:
        return []
    folded = wanted.casefold()
    containing = (actor for actor in network.actors if folded in f"{actor} {network.name_of(actor)}".casefold())
    exact = [wanted] if wanted in network.place_of else []
    matches = list(dict.fromkeys([*exact, *islice(containing, _MOST_MATCHES)]))
    is_cut = len(matches) >= _MOST_MATCHES
    count = f"The first {_MOST_MATCHES} matches are offered." if is_cut else f"Names that match: {len(matches)}."
    st.caption(count, width="content")
    return matches
