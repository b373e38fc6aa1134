"""What did I do before, and how do I hand it on?"""

from functools import partial

import streamlit as st

from kplex_core.store import MOST_SOURCE_BYTES, StoreError
from kplex_core.wording import counted
from kplex_ui import shell
from kplex_ui.session import hosting
from kplex_ui.views import history
from kplex_ui.widgets import controls, layout, progress
from kplex_ui.widgets.text import literal

tab = shell.enter()
workspace = tab.workspace
layout.page_top(tab, "History")

with st.container():
    if tab.loader.job:
        progress.follow(tab.loader.job, until_stopped=True)
    elif tab.loader.error:
        st.error(literal(tab.loader.error), icon=":material/error:")

workspace.flush()
try:
    networks, answers, damaged = workspace.history.contents()
except StoreError as error:
    if str(error) != workspace.saving_error:
        st.error(literal(error), icon=":material/error:")
else:
    if damaged:
        st.warning(
            f"At least {counted(damaged, 'saved item is', 'saved items are')} damaged, and not listed. "
            "What is listed is whole."
        )
        if workspace.history.has_damaged_structure():
            st.caption(
                "The file itself is damaged, so nothing in it can be changed or deleted. Download each network's "
                "study, move the file elsewhere, and open the studies again."
            )
        else:
            st.button("Delete what is damaged", on_click=workspace.delete, args=([], [], True))
    if answers:
        history.show_answers(tab, networks, answers)
    else:
        layout.nothing_yet(
            "No analysis is saved yet. Each is saved here as it happens.", "results", "Find the largest k-plex"
        )
    if networks:
        history.show_networks(tab, networks, answers, is_damaged=bool(damaged))

st.subheader("Open a study")
controls.upload(
    "study", "A study file from a colleague, or from another computer", partial(history.open_study_file, tab)
)

st.divider()
files = f"with a copy of each original file of up to {MOST_SOURCE_BYTES >> 20} MB"
if hosting.is_local():
    st.caption(f"Your work is kept on this computer, {files}, in this one file. What you delete is wiped from it.")
    st.text(str(workspace.history.path))
else:
    st.caption(
        f"Your work is kept on this server, {files}, in a private file that only this browser's cookie opens. "
        "If the cookie is cleared, the work is out of reach, so download the study of what you want to keep."
    )
