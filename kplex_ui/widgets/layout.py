"""Leading from one page to another."""

import streamlit as st

from kplex_ui.pages import PAGES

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
