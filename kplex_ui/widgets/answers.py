"""Answers that are saved: finding or working one out, saying where it came from, and how to repeat it."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from kplex_core import Network
from kplex_core.analysis import network_title
from kplex_core.store import Label, Question, SavedAnswer
from kplex_core.wording import quoted
from kplex_ui.session.analyses import key_of
from kplex_ui.session.tab import Tab
from kplex_ui.session.workspace import RecordedAnswer
from kplex_ui.widgets import progress
from kplex_ui.widgets.text import literal


def answer(
    tab: Tab, network: Network, question: Question, is_shown: bool = True, meanwhile: progress.Meanwhile | None = None
) -> Any:
    """As `progress.answer`, for a public function. One that a page only draws on is not `is_shown`."""

    def again() -> None:
        tab.analyses.given[key] = None
        tab.analyses.start_again(key)

    key = key_of(network, question)
    work = partial(tab.workspace.answer, network, question, key in tab.analyses.given)
    if recorded := tab.analyses.given.get(key):
        if not recorded.entry.finished:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.caption(literal(f"Stopped before the end: {question}."))
                st.button("Start again", key=f"again-{recorded.entry.id}", on_click=again)
    else:
        recorded = progress.answer(tab, key, f"{question}, on {network_title(network)}", work, meanwhile=meanwhile)
    if recorded is None:
        return None
    if is_shown:
        show_origin(tab, recorded, again)
    return recorded.value


def is_finished(tab: Tab) -> bool:
    """Whether the answer last given on this page ran to its end."""
    return tab.page.answers[-1].entry.finished


def asked_for(tab: Tab, network: Network, question: Question, label: str, explanation: str | None = None) -> bool:
    """A button that gives way to the answer, for work too slow to start unasked."""
    key = key_of(network, question)
    if key in tab.analyses.jobs or key in tab.analyses.given or tab.workspace.has_answer(network, question):
        return True
    place = st.empty()
    if pressed := place.button(label, help=explanation, icon=":material/play_arrow:"):
        place.empty()
        tab.analyses.asked.add(key)
    return pressed


def show_origin(tab: Tab, recorded: RecordedAnswer, again: Callable[[], None]) -> None:
    tab.page.answers.append(recorded)
    name, note = tab.workspace.label_of(recorded.entry)
    if name or note:
        words = filter(None, [name and f"**{literal(name)}**", literal(note)])
        st.markdown(f":material/sticky_note_2: {' · '.join(words)}")
    question, claim = (
        recorded.entry.question,
        tab.setting(f"claim-{recorded.entry.question.as_json()}", "", about=recorded.network),
    )

    def rerun() -> None:
        claim.change(question.analysis.verdict(recorded.value))
        again()

    if recorded.entry.imported:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(literal(f"{question.title}: {origin_of(recorded.entry)}"), icon=":material/drive_file_move:")
            st.button("Run it again", key=f"rerun-{recorded.entry.id}", on_click=rerun, icon=":material/refresh:")
    elif claim.value and recorded.entry.finished:
        if (found := question.analysis.verdict(recorded.value)) == claim.value:
            st.success(literal(f"Run again here, it agrees with the study file: {found}."))
        else:
            st.warning(literal(f"Run again here, it gives {found}. The study file said {claim.value}."))


def origin_of(entry: SavedAnswer) -> str:
    return (
        f"This is from the study file {quoted(entry.imported)}. Its groups were checked against the network, but "
        "what it calls proved, and its other figures, are the file's word until you run it again."
    )


def remarks(tab: Tab, coded: bool) -> list[tuple[str, str]]:
    """For a download of the page's answers. The analyst's own words may hold names, so coded ones go without."""
    rows = []
    for entry in (recorded.entry for recorded in tab.page.answers):
        name, note = Label() if coded else tab.workspace.label_of(entry)
        origin = "Read from a study file, and not run again here." if entry.imported else ""
        rows += [(title, text) for title, text in (("Name", name), ("Note", note), ("Origin", origin)) if text]
    return list(dict.fromkeys(rows))


def edit_label(key: str, label: Label, change: Callable[[Label], None]) -> None:
    key = f"label-{key}-{hash(label)}"  # only a new key makes a form show a new label

    def submitted() -> None:
        change(Label(st.session_state[f"{key}-name"].strip(), st.session_state[f"{key}-note"].strip()))
        st.toast("Saved.")

    with st.form(key, border=False):
        st.text_input("Name", label.name, max_chars=80, key=f"{key}-name")
        st.text_area("Note", label.note, height=80, key=f"{key}-note")
        st.form_submit_button("Save", on_click=submitted)


def edit_label_of(tab: Tab, entry: SavedAnswer) -> None:
    edit_label(entry.id, tab.workspace.label_of(entry), partial(tab.workspace.label, entry))
