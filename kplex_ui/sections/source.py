"""Choosing a network: a sample, an upload, pasted text or a path."""

from dataclasses import replace
from functools import partial

import streamlit as st

from kplex_core import list_samples
from kplex_core.formats.options import DELIMITERS, LAYOUTS, NONE
from kplex_core.records import Guess
from kplex_core.samples import find_sample
from kplex_ui import hosting, waiting
from kplex_ui.opening import Origin, open_file, open_sample
from kplex_ui.state import Tab
from kplex_ui.text import literal

_GUESS = "Let the app guess"
_CHOICE_NAMES = {
    "edges": "One tie in each row",
    "adjacency": "An actor, then all their contacts",
    "lists": "An actor, then their contacts in one cell",
    "matrix": "A matrix of actors by actors",
    "two-mode-edges": "Two modes: an actor and an event in each row",
    "two-mode-matrix": "Two modes: a matrix of actors by events",
}
_AFTER_FAILURE = (
    Guess("layout", "How is the table laid out?", _GUESS, (_GUESS, *LAYOUTS)),
    Guess("header", "Does the first row hold column titles?", _GUESS, (_GUESS, "yes", "no")),
    Guess("skip_rows", "How many title rows stand above the table?", _GUESS, (_GUESS, *map(str, range(11)))),
    Guess("delimiter", "What separates the columns?", _GUESS, (_GUESS, *DELIMITERS)),
    Guess("weight_column", "Which column is the strength of a tie?", _GUESS, (_GUESS, NONE, *map(str, range(1, 11)))),
)


def choose_way(tab: Tab) -> str:
    ways = ["Sample", "Upload", "Paste"] + ["Path"] * hosting.is_local()
    key = tab.remembered("way", "Sample")
    return (
        st.segmented_control("Where the network comes from", ways, key=key, required=True, label_visibility="collapsed")
        or "Sample"
    )


def choose(tab: Tab, way: str) -> None:
    {"Sample": _sample, "Upload": _upload, "Paste": _paste, "Path": _path}[way](tab)
    if origin := tab.opened.origin:
        _attributes(tab, origin)
    if tab.loading:
        waiting.follow(tab.loading, until_stopped=True)
    if tab.load_error:
        st.error(literal(tab.load_error), icon=":material/error:")
        st.caption("The network that was open is still open.")
        _second_chance(tab)


def read_file(tab: Tab, origin: Origin) -> None:
    tab.settings["attempt"] = origin
    tab.load("Reading the file", partial(open_file, origin))


def guess_control(tab: Tab, origin: Origin, guess: Guess, place: str) -> None:
    key = f"{place}-{guess.option}-{tab.edition}"

    def reread() -> None:
        # Other columns and titles go with another part, delimiter or layout.
        kept = {
            name: value for name, value in origin.options.items() if "column" in guess.option or "column" not in name
        }
        options = {**kept, guess.option: st.session_state[key]}
        read_file(tab, replace(origin, options={name: value for name, value in options.items() if value != _GUESS}))

    st.selectbox(
        literal(guess.question), guess.choices, guess.choices.index(guess.value), key=key, on_change=reread,
        format_func=lambda choice: _CHOICE_NAMES.get(choice, choice) if guess.option == "layout" else choice,
    )  # fmt: skip


def _second_chance(tab: Tab) -> None:
    attempt = tab.settings.get("attempt")
    if attempt == "sample":
        st.button(
            "Upload the file instead",
            icon=":material/upload:",
            on_click=st.session_state.update,
            kwargs={"way": "Upload"},
        )
    elif isinstance(attempt, Origin):
        with st.expander("If it is a table, say how to read it"):
            for guess in _AFTER_FAILURE:
                chosen = attempt.options.get(guess.option, _GUESS)
                guess_control(
                    tab, attempt, replace(guess, value=chosen if chosen in guess.choices else _GUESS), "retry"
                )


def _sample(tab: Tab) -> None:
    key, samples, current = f"sample-{tab.edition}", list_samples(), tab.opened.sample
    titles = {sample.id: sample.title + ("" if sample.is_available else " (downloads once)") for sample in samples}

    def chosen() -> None:
        if st.session_state[key]:
            sample = find_sample(st.session_state[key])
            tab.settings["attempt"] = "sample"
            tab.load(f"Opening {sample.title}", partial(open_sample, sample))

    index = samples.index(current) if current else None
    st.selectbox("Sample network", list(titles), index, format_func=titles.__getitem__, key=key, on_change=chosen)
    if current:
        st.markdown(literal(current.description))
        st.caption(literal(f"{current.credit}. Licence: {current.licence}."))


def _upload(tab: Tab) -> None:
    def uploaded() -> None:
        if file := st.session_state["upload"]:
            read_file(tab, Origin(file.getvalue(), file.name))

    st.file_uploader("Your network file", key="upload", on_change=uploaded)
    st.caption("A spreadsheet or CSV of ties, a matrix, Pajek, UCINET DL, GraphML, GEXF, GML and more, zipped or not.")


def _attributes(tab: Tab, origin: Origin) -> None:
    def uploaded() -> None:
        if file := st.session_state["attribute-upload"]:
            read_file(tab, replace(origin, attributes=file.getvalue()))

    with st.expander("Add a table that describes the actors"):
        st.file_uploader(
            "CSV or xlsx, with titles and one actor in each row", key="attribute-upload", on_change=uploaded
        )


def _path(tab: Tab) -> None:
    with st.form("path", border=False):
        st.text_input(
            "The file's path on this computer", key="typed-path", help="Quicker than uploading a very large file."
        )
        # "Copy as path" on Windows adds quotation marks.
        st.form_submit_button(
            "Open", on_click=lambda: read_file(tab, Origin(st.session_state["typed-path"].strip().strip('"')))
        )


def _paste(tab: Tab) -> None:
    with st.form("paste", border=False):
        st.text_area(
            "One tie in each row, or a matrix copied from a spreadsheet",
            key="pasted",
            placeholder="Ana, Ben\nBen, Cleo\nCleo, Ana",
            height=140,
        )
        st.form_submit_button(
            "Open",
            on_click=lambda: read_file(tab, Origin(st.session_state["pasted"].encode(errors="replace"), "Pasted text")),
        )
