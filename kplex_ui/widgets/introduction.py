"""What a k-plex is, in a sentence and a small picture."""

from importlib.resources import files

import streamlit as st

_PICTURE = (files("kplex_ui") / "kplex.svg").read_text("utf-8")
_KPLEX = (
    "A **k-plex** is a group in which each member is tied to all but at most k − 1 of the others: "
    "a clique that forgives missing ties."
)
_BIPLEX = (
    "A **k-biplex** is a group of both kinds of actor, in which each member is tied to all but at most k − 1 members "
    "of the other kind."
)


def show_picture() -> None:
    st.image(_PICTURE, width=92, alt="A 2-plex of five actors, in which each lacks at most one tie")


def show_definition(is_two_mode: bool) -> None:
    if is_two_mode:
        st.markdown(_BIPLEX)
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        show_picture()
        st.markdown(f"{_KPLEX} In this 2-plex, the dashed ties are missing.", width=520)
