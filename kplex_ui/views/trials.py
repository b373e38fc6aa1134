"""What the views that run many trials share."""

from kplex_core import Network
from kplex_core.store import Question
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import answers, controls, layout

# Beyond this, hundreds of trials take long enough that the user should be the one to start them.
_MOST_TIES_UNASKED = 20_000


def count_and_seed(tab: Tab) -> tuple[int, int]:
    with layout.controls_row(tab):
        trials = controls.number(tab.setting("trials", 200), "Trials", 10, 100_000, step=100, width=140)
        why = "The same seed gives the same trials again."
        return trials, controls.number(tab.setting("seed", 0), "Seed", 0, 10**9, help=why, width=125)


def may_start(tab: Tab, network: Network, question: Question) -> bool:
    return network.n_ties <= _MOST_TIES_UNASKED or answers.asked_for(tab, network, question, "Start the trials")
