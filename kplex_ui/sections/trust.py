"""How far to trust the largest group."""

import statistics
from functools import partial

import numpy as np
import streamlit as st

from kplex_core.analysis import chance_sentence, headline
from kplex_core.drawing import RED
from kplex_core.exports import analysis_tables as tables
from kplex_core.exports import coded_answers
from kplex_core.store import Question
from kplex_core.wording import counted, duration
from kplex_ui import charts, controls, download_buttons, group_charts, naming, saved
from kplex_ui.sections import two_modes
from kplex_ui.state import Tab
from kplex_ui.text import literal

# Beyond this, hundreds of trials take long enough that the user should be the one to start them.
_MOST_TIES_UNASKED = 20_000
_USUAL_SECONDS = 10.0  # for each search, as in `significance`
_LONGER = 6


def _trial_controls(tab: Tab) -> tuple[int, int]:
    trials = controls.number(tab.setting("trials", 200), "Trials", 10, 100_000, step=100, width=170)
    why = "The same seed gives the same trials again."
    return trials, controls.number(tab.setting("seed", 0), "Seed", 0, 10**9, help=why, width=170)


def show_significance(tab: Tab, k: int) -> None:
    network, answer_place = tab.network, st.container()
    with st.container(horizontal=True):
        trials, seed = _trial_controls(tab)
        least = two_modes.least_sizes(tab, k) if network.is_two_mode else None
    seconds = tab.setting("trial-seconds", None, about=network)
    question = Question.of("significance", k=k, trials=trials, seed=seed, at_least=least, time_limit=seconds.value)
    explanation = "Each trial shuffles the ties at random, while every actor keeps their number of ties."
    explanation += " Every tie still joins the two kinds of actor." * network.is_two_mode
    with answer_place:
        if network.n_ties > _MOST_TIES_UNASKED and not saved.asked_for(tab, network, question, "Start the trials"):
            st.caption(explanation)
            return
        test = saved.answer(tab, network, question)
        if not test or not test.bounds:
            return
        if not (size := test.observed.size):
            st.info(literal(headline(test.observed)))
            return
        st.header(chance_sentence(test), anchor=False)
        st.caption(
            f"{explanation} In {test.as_large:,} of {counted(len(test.bounds), 'trial')} the largest group "
            f"{'may have been' if test.least_p < test.p else 'was'} as large. "
            "p = (1 + as large) / (1 + trials); below 0.05, chance is usually thought an unlikely cause."
        )
        if test.unsolved:
            st.warning(f"{counted(test.unsolved, 'trial')} ran out of time, and are not charted.")
        if test.is_beyond_chance is None and test.least_p < test.p:
            longer = _LONGER * (seconds.value or _USUAL_SECONDS)
            st.button(f"Give each search {duration(longer)}", on_click=seconds.change, args=(longer,))
        figure = charts.histogram(np.array(test.sizes), "Largest group in a shuffled network", "Trials")
        figure.add_vline(
            size, line={"color": RED, "dash": "dash"}, annotation_text="Your network", annotation_position="top"
        )
        ends = min((size, *test.sizes)) - 1, max((size, *test.sizes)) + 1
        figure.update_xaxes(range=ends, dtick=1 + (ends[1] - ends[0]) // 20)
        charts.show(figure.update_layout(margin_t=30), "chance", name_file=partial(naming.file_name, network, k))
    name = naming.file_name(network, k, f"chance-seed{seed}.csv")
    download_buttons.table(tab, "Download the trials (CSV)", name, tables.trials, test, coded_answers.significance)


def show_robustness(tab: Tab, k: int) -> None:
    network, answer_place = tab.network, st.container()
    with st.container(horizontal=True):
        percent = controls.number(tab.setting("drop", 10), "Ties to drop (%)", 1, 90, step=5, width=170)
        trials, seed = _trial_controls(tab)
    questions = [
        Question.of("robustness", k=each, drop=percent / 100, trials=trials, seed=seed) for each in sorted({k, 1})[::-1]
    ]
    question = questions[0]
    explanation = f"Each trial drops {percent}% of the ties at random, as if they had gone unrecorded."

    with answer_place:
        if network.n_ties > _MOST_TIES_UNASKED and not saved.asked_for(tab, network, question, "Start the trials"):
            st.caption(explanation)
            return
        tests = []
        for each in questions:
            if not (test := saved.answer(tab, network, each)):
                return
            tests.append(test)
            if not saved.is_finished(tab):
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
        table = tables.shares(tests)
        charts.show(
            group_charts.shares(table.head(40)),
            "robustness",
            100 + 26 * len(table.head(40)),
            partial(naming.file_name, network, k),
        )
        if len(table) > 40:
            st.caption(f"The chart shows 40 of the {len(table):,} actors; the download has them all.")
    name = naming.file_name(network, k, f"drop{percent}-seed{seed}.csv")
    download_buttons.table(tab, "Download the shares (CSV)", name, tables.shares, tests, coded_answers.robustness)
