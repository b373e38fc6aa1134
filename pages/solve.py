"""How loose may the group be?"""

from types import SimpleNamespace

import streamlit as st

from kplex_core.analysis import conditions, headline, meaning_of_k
from kplex_core.solver import METHODS
from kplex_ui import shell
from kplex_ui.views.largest_group import advanced, running
from kplex_ui.views.network import tie_rules
from kplex_ui.widgets import actor_picker, controls, doubts, file_names, layout, two_modes
from kplex_ui.widgets.text import literal

EXPLANATIONS = {
    "auto": "Proves its answer, and is by far the fastest.",
    "ipbc": "Proves its answer by the 2006 algorithm: one integer program for each actor's surroundings.",
    "pbc": "Proves its answer by a single integer program. For small networks.",
    "heuristic": "A large group at once, and a limit on how much larger one could be. No proof.",
}

tab = shell.enter()

st.title("Solve", anchor=False)
network = tab.network
if network.is_two_mode:
    st.markdown(
        "A **k-biplex** is a group of both kinds of actor, in which each member is tied to all but at most k − 1 "
        "members of the other kind. This finds the largest one."
    )
else:
    st.markdown(
        "A **k-plex** is a group in which each member is tied to all but at most k − 1 of the others: "
        "a clique that forgives missing ties. This finds the largest one."
    )

doubts.remind(tab, network)
if network.records.first_mode is not None:
    kinds, bounds = st.columns(2, gap="large")
    with kinds:
        two_modes.choose(tab, "A group of")
    with bounds:
        if network.is_two_mode:
            at_least = two_modes.least_sizes(tab, tab.setting("k", 2).value)
            two_modes.offer_one_kind(tab)
        else:
            tie_rules.threshold(tab)

question, method_column = st.columns(2, gap="large")
with question:
    k = controls.number(tab.setting("k", 2), "How loose may the group be? k =", 1, 1000)
    st.markdown(meaning_of_k(k, network.is_two_mode))
with method_column if network.is_two_mode else question:
    controls.number(
        running.time_limit(tab),
        "Time limit in seconds",
        0,
        10**7,
        step=30,
        help="At the limit you get the best group so far, and how far it could be from the largest. 0 means no limit.",
    )
if network.is_two_mode:
    settings = actor_picker.conditions(tab) | {"at_least": at_least}
else:
    with method_column:
        method = controls.choice(
            tab.setting("method", "auto"),
            "Method",
            list(METHODS),
            METHODS.__getitem__,
            st.radio,
            captions=list(EXPLANATIONS.values()),
            help="IPBC is iterative peel-and-branch-and-cut: it drops actors with too few ties, and searches the rest.",
        )
    settings = actor_picker.conditions(tab) | advanced.show(tab, method, k) | {"method": method, "at_least": None}

obstacle = running.obstacle(tab)
with st.container(horizontal=True, vertical_alignment="center"):
    if st.button("Run", type="primary", icon=":material/play_arrow:", disabled=bool(obstacle), width=160):
        running.start(tab, network, None, k=k, **settings)
        tab.settle()
        if tab.runs.job:
            st.rerun()
    asked = [file_names.question(network, k), *conditions(SimpleNamespace(network=network, **settings))]
    st.caption(literal(obstacle or f"For {', '.join(asked)}."))

if tab.runs.job:
    st.session_state["awaiting-result"] = True
    running.watch(tab.runs.job)
elif tab.runs.error:
    st.error(literal(tab.runs.error), icon=":material/error:")
elif tab.result and st.session_state.pop("awaiting-result", False):
    layout.go_to("results")
elif tab.result:
    st.caption(literal(f"Last run, {file_names.question(tab.result.network, tab.result.k)}: {headline(tab.result)}"))
    st.page_link("pages/results.py", label="See that result", icon=":material/arrow_forward:")
