"""Who is in the tightest group, and what does that prove?"""

import streamlit as st

from kplex_ui import shell, widgets
from kplex_ui.sections import result_details, result_overview, running
from kplex_ui.text import literal

tab = shell.enter()
result = tab.result

if tab.solving:
    st.title("Results", anchor=False)
    running.watch(tab.solving)
    st.stop()
st.session_state.pop("awaiting-result", None)
if tab.solve_error:
    st.error(literal(f"The last run failed. {tab.solve_error}"), icon=":material/error:")
if result is None:
    st.title("Results", anchor=False)
    widgets.nothing_yet("Nothing has been solved yet. Choose k and press Run.", "solve", "Go to Solve")
    st.stop()

cliques = result_overview.show_headline(tab, result)
if not result.size:
    st.page_link("pages/solve.py", label="Change the request", icon=":material/arrow_forward:")
    st.stop()
result_overview.show_picture(tab, result, cliques)
result_details.show_guarantees(result)
result_details.show_members(result)
result_details.show_progress(result)
