"""What was guessed about a file, each guess with the control that overrides it."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd
import streamlit as st

from kplex_core.network import Guess, Records
from kplex_core.reading import ALL, DELIMITERS, LAYOUTS, NONE
from kplex_ui.loading.opening import UserFile
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import controls, data_tables, doubts
from kplex_ui.widgets.text import literal

_GUESS = "Let the app guess"
_RESHAPING = ("part", "format", "delimiter", "layout", "header", "skip_rows")
_ENDS = ("source_column", "target_column")
_CHOICE_NAMES = {
    "layout": {layout: words.capitalize() for layout, words in LAYOUTS.items()},
    "part": {ALL: "All of them, each as a wave"},
    "spelling": {"unify": "Yes, they are one actor", "exact": "No, keep every spelling apart"},
}
_AFTER_FAILURE = (
    Guess("layout", "How is the table laid out?", _GUESS, (_GUESS, *LAYOUTS)),
    Guess("header", "Does the first row hold column titles?", _GUESS, (_GUESS, "yes", "no")),
    Guess("skip_rows", "How many title rows stand above the table?", _GUESS, (_GUESS, *map(str, range(11)))),
    Guess("delimiter", "What separates the columns?", _GUESS, (_GUESS, *DELIMITERS)),
    Guess("weight_column", "Which column is the strength of a tie?", _GUESS, (_GUESS, NONE, *map(str, range(1, 11)))),
)


def _rereading(tab: Tab) -> UserFile | None:
    """Another reading of the open file, which is under way or has failed."""
    opened, tried = tab.opened.recipe.source, tab.loader.attempt and tab.loader.attempt.source
    same_file = isinstance(opened, UserFile) and isinstance(tried, UserFile) and tried.content is opened.content
    return tried if same_file and isinstance(tried, UserFile) and tried is not opened else None


def has_failed(tab: Tab) -> bool:
    return bool(tab.loader.error and _rereading(tab))


def show(tab: Tab) -> None:
    network, origin = tab.network, _rereading(tab) or tab.opened.recipe.source
    if isinstance(origin, Records) and network.guesses:
        st.caption("History holds no copy of this network's file. To change how it was read, open the file again.")
    if not isinstance(origin, UserFile) or not network.guesses:
        return
    is_in_doubt = has_failed(tab) or bool(doubts.open_doubts(tab, network)) or not network.n_ties
    with st.expander("What was guessed about the file, and how to change it", expanded=is_in_doubt):
        if network.records.first_rows:
            rows, boxes = st.columns([2, 3], gap="medium")
            with rows:
                st.caption("The file's first rows")
                first = pd.DataFrame(network.records.first_rows, dtype=object)
                data_tables.table(first.rename(columns=lambda column: f"column {column + 1}"))
            columns = boxes.columns(3)
        else:
            columns = st.columns(3)
        for index, guess in enumerate(guess for guess in network.guesses if guess is not _weight_to_choose(tab)):
            with columns[index % 3]:
                _control(tab, origin, guess, network.guesses, "guess")


def show_failure(tab: Tab) -> None:
    st.error(literal(f"These choices do not work, and are not in use. {tab.loader.error}"))
    st.button("Go back to the reading that worked", on_click=tab.loader.drop_failure)


def _weight_to_choose(tab: Tab) -> Guess | None:
    guess = tab.network.records.weight_guess
    return guess if guess and len(guess.choices) > 1 and isinstance(tab.opened.recipe.source, UserFile) else None


def choose_weight(tab: Tab) -> bool:
    """It stands among the tie rules, since a threshold is about it. Returns whether there is a choice."""
    guess, origin = _weight_to_choose(tab), _rereading(tab) or tab.opened.recipe.source
    if guess and isinstance(origin, UserFile):
        _control(tab, origin, guess, tab.network.guesses, "guess")
    return guess is not None


def second_chance(tab: Tab, origin: UserFile, title: str) -> None:
    with st.expander(title, expanded=bool(origin.options)):
        for guess in _AFTER_FAILURE:
            _control(tab, origin, guess, (), "retry")


def _control(tab: Tab, origin: UserFile, guess: Guess, guesses: Sequence[Guess], place: str) -> None:
    def reread(value: str) -> None:
        tab.read(replace(origin, options=_with_choice(origin, guesses, guess.option, value)))

    chosen = origin.options.get(guess.option)
    setting = Setting(f"{place}-{guess.option}", chosen if chosen in guess.choices else guess.value, reread)
    names = _CHOICE_NAMES.get(guess.option, {})
    controls.choice(setting, literal(guess.question), guess.choices, lambda choice: names.get(choice, choice))


def _with_choice(origin: UserFile, guesses: Sequence[Guess], option: str, value: str) -> dict[str, str]:
    # A new sheet, delimiter or layout gives other columns, so the choices among the old ones are dropped.
    options = {name: old for name, old in origin.options.items() if option not in _RESHAPING or "column" not in name}
    if option in _ENDS and guesses:
        # A column has one role. If it was the other end of the ties, the two ends swap. Any other role is cleared.
        roles = {guess.option: options.get(guess.option, guess.value) for guess in guesses if "column" in guess.option}
        for role, column in roles.items():
            if role in _ENDS:
                options[role] = roles[option] if column == value else column
            elif column == value:
                options[role] = NONE
    return {name: chosen for name, chosen in {**options, option: value}.items() if chosen != _GUESS}
