"""Who stays in a largest group when some ties go unrecorded?"""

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
from kplex_ui.widgets import answers, controls, details, downloads, file_names, layout

_MOST_CHARTED = 24
_ABOUT = (
    "Recorded networks lack some ties. A member whose bar is long would be in a largest group even so. A k-plex "
    "forgives a few missing ties, so its members usually stay more often than a clique's."
)


def show(tab: Tab, k: int) -> None:
    network = tab.network
    with layout.controls_row(tab):
        percent = controls.number(tab.setting("drop", 10), "Ties to drop (%)", 1, 90, step=5, width=130)
    trials, seed = count_and_seed(tab)
    questions = [
        Question.of("robustness", k=each, drop=percent / 100, trials=trials, seed=seed)
        for each in sorted({k, 1}, reverse=True)
    ]
    explanation = f"Each trial drops {percent}% of the ties at random, as if they had gone unrecorded."
    tests = []
    with st.container():
        if not may_start(tab, network, questions[0]):
            st.caption(explanation)
            return
        for question in questions:
            if not (test := answers.answer(tab, network, question)):
                return
            tests.append(test)
            if not answers.is_finished(tab):
                break
        if unsolved := sum(test.unsolved for test in tests):
            st.warning(f"{counted(unsolved, 'trial')} ran out of time, and are left out of the shares.")
    table = shares_table(tests)
    if table.empty:
        return
    averages = [f"{table[model].mean():.0%} of the time for the {model}" for model in table.columns[1:]]
    st.header(f"A member stays in a largest group {', and '.join(averages)}.", anchor=False)
    main, panel = layout.main_and_panel()
    with main:
        shown, name_chart = (
            table.head(_MOST_CHARTED).assign(actor=network.names_of(table["actor"][:_MOST_CHARTED])),
            partial(file_names.file_name, network, k),
        )
        charts.show(group_charts.shares(shown), "robustness", 130 + 22 * len(shown), "Who stays", name_chart)
    with panel:
        st.markdown(f"{explanation} Where several groups are equally large, being in any of them counts.")
        if len(table) > _MOST_CHARTED:
            st.caption(f"The chart shows {_MOST_CHARTED} of the {len(table):,} actors; the download has them all.")
    details.show(tab, "missing-data", details.about(_ABOUT))
    name = file_names.file_name(network, k, f"drop{percent}-seed{seed}.csv")
    downloads.offer(tab, side_by_side(tests, network), lambda _: name, "shares")


def _settings_for(question: Question, network: Network) -> SavedSettings:
    settings = same_names("k", "trials", "seed")(question, network)
    settings.general["drop"] = round(100 * question.arguments["drop"])
    return settings


VIEW = View(
    id="missing-data",
    page="compare",
    title="Missing ties",
    show=show,
    answers=any_of("robustness"),
    settings_for=_settings_for,
)
