"""The tabs below a page's answer. Those for its name and its Python lines are the same everywhere."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

import streamlit as st

from kplex_core.wording import quoted
from kplex_ui.loading.opening import UserFile
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import answers, controls, download_buttons, name_codes
from kplex_ui.widgets.text import literal


class Detail(NamedTuple):
    title: str
    show: Callable[[], object]


def about(text: str) -> dict[str, Detail]:
    """For a view whose only detail is an explanation."""
    return {"about": Detail("How to read it", partial(st.markdown, text))}


def show(tab: Tab, view: str, details: Mapping[str, Detail], first: str = "") -> None:
    """`first` is the tab that is open until the analyst chooses another."""
    every = dict(details)
    if tab.page.answers:
        every["note"] = Detail("Name or note", partial(_edit_note, tab))
        every["python"] = Detail("Python", partial(_show_python, tab))
    titles = {id: detail.title for id, detail in every.items()}
    with controls.open_tab(tab.setting(f"{view}-detail", first), titles) as chosen:
        every[chosen].show()


def _edit_note(tab: Tab) -> None:
    st.caption("Your name and note for this analysis show above it, in History, and in its report and workbook.")
    answers.edit_label_of(tab, tab.page.answers[0].entry)


def _show_python(tab: Tab) -> None:
    st.caption("These lines repeat the analysis.")
    for entry, network, value in tab.page.answers:
        st.caption(literal(entry.question))
        st.code(entry.question.python(network, value), wrap_lines=True)
    origin, table = tab.opened.recipe.source, tab.opened.recipe.table
    if isinstance(origin, UserFile) and tab.page.answers[0].network.records is tab.network.records:
        files = [(origin.name, origin.content), *([(table.name, table.content)] if table else [])]
        for name, content in files:
            if name and isinstance(content, bytes) and not name_codes.is_on():
                label = literal(f"Save {quoted(name)} beside those lines")
                download_buttons.with_real_names(label, partial(bytes, content), name)
