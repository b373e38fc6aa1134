"""Is the largest group larger than chance would give?"""

from collections.abc import Sequence
from functools import partial

import numpy as np
import plotly.graph_objects as go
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
from kplex_ui.widgets import answers, details, downloads, file_names, layout, two_modes
from kplex_ui.widgets.text import literal

_USUAL_SECONDS = 10.0  # for each search, as in `significance`
_LONGER = 6
_ABOUT = (
    "The bars show how large the largest group gets when the same actors have the same degrees, but their ties are "
    "dealt at random. A group that is no larger than these may still be real: its size alone does not show it."
)


def show(tab: Tab, k: int) -> None:
    network, (trials, seed) = tab.network, count_and_seed(tab)
    least = two_modes.least_sizes(tab, k) if network.is_two_mode else None
    seconds = tab.setting("trial-seconds", None, about=network)
    question = Question.of("significance", k=k, trials=trials, seed=seed, at_least=least, time_limit=seconds.value)
    explanation = "Each trial shuffles the ties at random, while every actor keeps their degree."
    if network.is_two_mode:
        explanation += " Every tie still joins the two kinds of actor."
    with st.container():
        if not may_start(tab, network, question):
            st.caption(explanation)
            return
        test = answers.answer(tab, network, question)
    if not test or not test.bounds:
        return
    if not test.observed.size:
        st.info(literal(headline(test.observed)))
        return
    st.header(chance_sentence(test), anchor=False)
    main, panel = layout.main_and_panel()
    with main:
        name_chart = partial(file_names.file_name, network, k)
        charts.show(_chart(test.observed.size, test.sizes), "chance", 380, "The trials", name_chart)
    with panel:
        was = "may have been" if test.least_p < test.p else "was"
        st.markdown(
            f"{explanation} In {test.as_large:,} of {counted(len(test.bounds), 'trial')} the largest group "
            f"{was} as large."
        )
        st.caption("p = (1 + as large) / (1 + trials). At 0.05 or less, chance is usually thought an unlikely cause.")
        if test.unsolved:
            st.warning(f"{counted(test.unsolved, 'trial')} ran out of time, and are not charted.")
        if test.is_beyond_chance is None and test.least_p < test.p:
            longer = _LONGER * (seconds.value or _USUAL_SECONDS)
            st.button(f"Give each search {duration(longer)}", on_click=seconds.change, args=(longer,))
    details.show(tab, "chance", details.about(_ABOUT))
    name = file_names.file_name(network, k, f"chance-seed{seed}.csv")
    downloads.offer(tab, SIGNIFICANCE.exporter(test, network), lambda _: name, "trials")


def _chart(size: int, sizes: Sequence[int]) -> go.Figure:
    figure = charts.histogram(np.array(sizes), "Largest group in a shuffled network", "Trials")
    figure.add_vline(
        size, line={"color": RED, "dash": "dash"}, annotation_text="Your network", annotation_position="top"
    )
    ends = min((size, *sizes)) - 1, max((size, *sizes)) + 1
    figure.update_xaxes(range=ends, dtick=1 + (ends[1] - ends[0]) // 20)
    return figure.update_layout(margin_t=30)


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
