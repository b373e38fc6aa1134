"""The frame that every page has, and leading from one page to another."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from kplex_ui.pages import PAGES
from kplex_ui.session.tab import Tab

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


def go_to(route: str) -> None:
    """Have the browser change page. `st.switch_page` can crash the page when it crosses a polling fragment."""
    with st.container(key="leave"):
        st.page_link(f"pages/{route}.py", label=f"Continue to {PAGES[route].title}", icon=":material/arrow_forward:")
    st.components.v2.component("follow_link", js=_FOLLOW_LINK)()


def nothing_yet(message: str, page: str, label: str) -> None:
    st.info(message, icon=":material/info:")
    st.page_link(f"pages/{page}.py", label=label, icon=":material/arrow_forward:")


def page_top(tab: Tab, title: str) -> None:
    """The downloads stand beside the title, and are filled in when the page has said what it offers."""
    with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
        st.title(title, anchor=False, width="content")
        tab.page.toolbar = st.container(horizontal=True, width="content", gap="xsmall")


def controls_row(tab: Tab) -> DeltaGenerator:
    """The one row of controls below the title. A view adds its own to it."""
    if tab.page.controls is None:
        tab.page.controls = st.container(horizontal=True, vertical_alignment="bottom")
    return tab.page.controls


def main_and_panel(main_share: float = 0.62) -> tuple[DeltaGenerator, DeltaGenerator]:
    """A picture or a table, and a panel beside it."""
    main, panel = st.columns([main_share, 1 - main_share], gap="medium")
    return main, panel
