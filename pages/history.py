"""What did I run before?"""

import streamlit as st

from kplex_core.store import StoreError
from kplex_ui import hosting, shell, waiting, widgets
from kplex_ui.sections import history
from kplex_ui.text import literal

MOST_RUNS = 1000

tab = shell.enter()
store = tab.workspace.history
st.title("History", anchor=False)

if tab.loading:
    waiting.follow(tab.loading, until_stopped=True)
elif page := st.session_state.pop("after-loading", None):
    if tab.load_error:
        st.error(literal(tab.load_error), icon=":material/error:")
    else:
        widgets.go_to(page)

try:
    runs, networks = store.runs(MOST_RUNS), store.networks()
except StoreError as error:
    if str(error) != tab.workspace.saving_error:
        st.error(literal(error), icon=":material/error:")
else:
    if runs:
        history.show_runs(tab, runs)
    else:
        widgets.nothing_yet("No run is saved yet. Every run is saved here as it happens.", "solve", "Go to Solve")
    if len(runs) == MOST_RUNS:
        st.caption(f"Only the newest {MOST_RUNS:,} runs are listed.")
    if networks:
        history.show_networks(tab, networks)

st.divider()
if hosting.is_local():
    st.caption("Your networks and runs are kept on this computer, in this one file. Deleting overwrites them there.")
    st.text(str(store.path))
else:
    st.caption(
        "Your networks and runs are kept on this server, in a private file that only this browser's cookie opens."
    )
