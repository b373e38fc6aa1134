"""Who is in the tightest group, and what does that prove?"""

from functools import partial

import streamlit as st

from kplex_core.exports import ResultExporter
from kplex_ui.figures import map_view
from kplex_ui.session.settings import SavedSettings
from kplex_ui.session.tab import Tab
from kplex_ui.views.largest_group import alternatives, confirmation, details, overview, running, staleness
from kplex_ui.views.view import View
from kplex_ui.widgets import answers, doubts, downloads, file_names, layout
from kplex_ui.widgets.text import literal


def show(tab: Tab, k: int) -> None:
    result = tab.result

    if tab.runs.error:
        st.error(literal(f"The last run failed. {tab.runs.error}"), icon=":material/error:")

    if tab.runs.job:
        st.title("Results", anchor=False)
        st.caption(literal(f"Solving for {tab.runs.job.title}."))
        running.watch(tab.runs.job)
    elif result is None or tab.runs.last is None:
        st.title("Results", anchor=False)
        layout.nothing_yet("Nothing has been solved yet. Choose k and press Run.", "solve", "Go to Solve")
        st.page_link("pages/history.py", label="Or reopen an earlier run", icon=":material/history:")
    elif not result.size:
        answers.show_origin(tab, tab.runs.last, partial(running.repeat, tab, tab.runs.last))
        staleness.show(tab, result)
        doubts.remind(tab, result.network)
        overview.show_headline(tab, result)
        st.page_link("pages/solve.py", label="Change the request", icon=":material/arrow_forward:")
    else:
        answers.show_origin(tab, tab.runs.last, partial(running.repeat, tab, tab.runs.last))
        staleness.show(tab, result)
        doubts.remind(tab, result.network)
        cliques = overview.show_headline(tab, result)
        shown, maxima = alternatives.choose(tab, result)
        picture = overview.show_picture(tab, shown, cliques)
        details.show_guarantees(tab, shown)
        details.show_composition(tab, shown)
        details.show_members(shown)
        alternatives.show_everyone(tab, result, maxima)
        details.show_progress(result)
        confirmation.show(tab, result)
        st.page_link("pages/compare.py", label="Is it larger than chance? See Compare", icon=":material/arrow_forward:")
        restyle = partial(map_view.as_seen, tab, key=overview.MAP)
        exporter = ResultExporter(shown, cliques, picture, maxima, restyle=restyle)
        downloads.show(tab, exporter, partial(file_names.result_file_name, shown), picture)


VIEW = View(
    id="largest-group",
    page="results",
    title="Largest group",
    show=show,
    answers=lambda question: question.is_run,
    settings_for=lambda question, network: SavedSettings(),
)
