"""Is the largest group larger than chance would give?"""

from functools import partial

import numpy as np
import streamlit as st

from kplex_core import Network
from kplex_core.analysis import headline
from kplex_core.declarations.significance import SIGNIFICANCE, chance_sentence
from kplex_core.drawing import RED
from kplex_core.store import Question
from kplex_core.wording import counted, duration
from kplex_ui.figures import charts
from kplex_ui.session.settings import SavedSettings
from kplex_ui.session.tab import Tab
from kplex_ui.views.trials import count_and_seed, may_start
from kplex_ui.views.view import View, any_of, same_names
from kplex_ui.widgets import answers, download_buttons, file_names, two_modes
from kplex_ui.widgets.text import literal

_USUAL_SECONDS = 10.0  # for each search, as in `significance`
_LONGER = 6


def show(tab: Tab, k: int) -> None:
    network, answer_place = tab.network, st.container()
    with st.container(horizontal=True):
        trials, seed = count_and_seed(tab)
        least = two_modes.least_sizes(tab, k) if network.is_two_mode else None
    seconds = tab.setting("trial-seconds", None, about=network)
    question = Question.of("significance", k=k, trials=trials, seed=seed, at_least=least, time_limit=seconds.value)
    explanation = "Each trial shuffles the ties at random, while every actor keeps their number of ties."
    if network.is_two_mode:
        explanation += " Every tie still joins the two kinds of actor."
    with answer_place:
        if not may_start(tab, network, question):
            st.caption(explanation)
            return
        test = answers.answer(tab, network, question)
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
        charts.show(figure.update_layout(margin_t=30), "chance", name_file=partial(file_names.file_name, network, k))
    name = file_names.file_name(network, k, f"chance-seed{seed}.csv")
    download_buttons.export(
        tab, SIGNIFICANCE.exporter(test, network), "trials", name, label="Download the trials (CSV)"
    )


def _settings_for(question: Question, network: Network) -> SavedSettings:
    settings = same_names("k", "trials", "seed")(question, network)
    settings.of_network["trial-seconds"] = question.arguments.get("time_limit")
    settings.of_actors.update(two_modes.settings_for(question))
    return settings


VIEW = View(
    id="chance",
    page="compare",
    title="Chance",
    show=show,
    answers=any_of("significance"),
    settings_for=_settings_for,
    takes_two_modes=True,
)
