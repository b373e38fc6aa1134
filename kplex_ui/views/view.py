"""What a view's declaration holds."""

from collections.abc import Callable
from dataclasses import dataclass

from kplex_core import Network
from kplex_core.store import Question
from kplex_ui.session.settings import SavedSettings
from kplex_ui.session.tab import Tab


def same_names(*names: str) -> Callable[[Question, Network], SavedSettings]:
    """For a view whose settings are named like its analysis's arguments."""
    return lambda question, network: SavedSettings({name: question.arguments[name] for name in names})


_ONLY_K = same_names("k")


@dataclass(frozen=True)
class View:
    id: str  # it is in saved work, so it never changes
    page: str
    title: str
    show: Callable[[Tab, int], None]  # with the k that all pages share
    # Whether a saved answer to this question belongs here.
    answers: Callable[[Question], bool]
    # The settings with which the view asks that very question again.
    settings_for: Callable[[Question, Network], SavedSettings] = _ONLY_K
    uses_k: bool = True
    takes_two_modes: bool = False  # or else it first offers a projection


def any_of(*functions: str) -> Callable[[Question], bool]:
    return lambda question: question.function in functions
