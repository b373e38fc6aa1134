"""Who is in the tightest group, and what does that prove?"""

from functools import partial

import streamlit as st

from kplex_core.exports import ResultExporter
from kplex_ui import map_view, naming, saved, shell, widgets
from kplex_ui.sections import (
    alternatives,
    confirmation,
    doubts,
    downloads,
    result_details,
    result_overview,
    running,
    staleness,
)
from kplex_ui.text import literal

tab = shell.enter()
result = tab.result

if tab.solve_error:
    st.error(literal(f"The last run failed. {tab.solve_error}"), icon=":material/error:")

if tab.solving:
    st.title("Results", anchor=False)
    st.caption(literal(f"Solving for {tab.solving.title}."))
    running.watch(tab.solving)
elif result is None or tab.run is None:
    st.title("Results", anchor=False)
    widgets.nothing_yet("Nothing has been solved yet. Choose k and press Run.", "solve", "Go to Solve")
    st.page_link("pages/history.py", label="Or reopen an earlier run", icon=":material/history:")
elif not result.size:
    saved.show_origin(tab, tab.run, partial(running.repeat, tab, tab.run))
    staleness.show(tab, result)
    doubts.remind(tab, result.network)
    result_overview.show_headline(tab, result)
    st.page_link("pages/solve.py", label="Change the request", icon=":material/arrow_forward:")
else:
    saved.show_origin(tab, tab.run, partial(running.repeat, tab, tab.run))
    staleness.show(tab, result)
    doubts.remind(tab, result.network)
    cliques = result_overview.show_headline(tab, result)
    shown, maxima = alternatives.choose(tab, result)
    picture = result_overview.show_picture(tab, shown, cliques)
    result_details.show_guarantees(tab, shown)
    result_details.show_composition(tab, shown)
    result_details.show_members(shown)
    alternatives.show_everyone(tab, result, maxima)
    result_details.show_progress(result)
    confirmation.show(tab, result)
    st.page_link("pages/compare.py", label="Is it larger than chance? See Compare", icon=":material/arrow_forward:")
    restyle = partial(map_view.as_seen, tab, key=result_overview.MAP)
    exporter = ResultExporter(shown, cliques, picture, maxima, restyle=restyle)
    downloads.show(tab, exporter, partial(naming.result_file_name, shown), picture)
