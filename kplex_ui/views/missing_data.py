"""Who stays in a largest group when some ties go unrecorded?"""

import statistics
from functools import partial

import streamlit as st

from kplex_core import Network
from kplex_core.declarations.robustness import shares_table, side_by_side
from kplex_core.store import Question
from kplex_core.wording import counted
from kplex_ui.figures import charts, group_charts
from kplex_ui.session.settings import SavedSettings
from kplex_ui.session.tab import Tab
from kplex_ui.views.trials import count_and_seed, may_start
from kplex_ui.views.view import View, any_of, same_names
from kplex_ui.widgets import answers, controls, download_buttons, file_names


def show(tab: Tab, k: int) -> None:
    network, answer_place = tab.network, st.container()
    with st.container(horizontal=True):
        percent = controls.number(tab.setting("drop", 10), "Ties to drop (%)", 1, 90, step=5, width=170)
        trials, seed = count_and_seed(tab)
    questions = [
        Question.of("robustness", k=each, drop=percent / 100, trials=trials, seed=seed) for each in sorted({k, 1})[::-1]
    ]
    question = questions[0]
    explanation = f"Each trial drops {percent}% of the ties at random, as if they had gone unrecorded."

    with answer_place:
        if not may_start(tab, network, question):
            st.caption(explanation)
            return
        tests = []
        for each in questions:
            if not (test := answers.answer(tab, network, each)):
                return
            tests.append(test)
            if not answers.is_finished(tab):
                break
        if unsolved := sum(test.unsolved for test in tests):
            st.warning(f"{counted(unsolved, 'trial')} ran out of time, and are left out of the shares.")
        shares = {"clique" if test.k == 1 else f"{test.k}-plex": test.shares for test in tests if test.shares}
        if not shares:
            return
        averages = [
            f"{statistics.fmean(share.values()):.0%} of the time for the {name}" for name, share in shares.items()
        ]
        st.header(f"A member stays in a largest group {', and '.join(averages)}.", anchor=False)
        st.caption(f"{explanation} Where several groups are equally large, being in any of them counts.")
        table = shares_table(tests)
        charts.show(
            group_charts.shares(table.head(40)),
            "robustness",
            100 + 26 * len(table.head(40)),
            partial(file_names.file_name, network, k),
        )
        if len(table) > 40:
            st.caption(f"The chart shows 40 of the {len(table):,} actors; the download has them all.")
    name = file_names.file_name(network, k, f"drop{percent}-seed{seed}.csv")
    download_buttons.export(tab, side_by_side(tests, network), "shares", name, label="Download the shares (CSV)")


def _settings_for(question: Question, network: Network) -> SavedSettings:
    settings = same_names("k", "trials", "seed")(question, network)
    settings.general["drop"] = round(100 * question.arguments["drop"])
    return settings


VIEW = View(
    id="missing-data",
    page="compare",
    title="Missing data",
    show=show,
    answers=any_of("robustness"),
    settings_for=_settings_for,
)
