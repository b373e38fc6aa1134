"""Getting back to saved work: the network, and the page and settings that show an answer."""

from collections.abc import Sequence

from kplex_core import Control, Network
from kplex_core.store import History, SavedAnswer, SavedNetwork, open_study
from kplex_core.wording import counted, quoted
from kplex_ui.loading.loader import LoadedWork
from kplex_ui.loading.opening import reopened
from kplex_ui.session.settings import SavedSettings
from kplex_ui.session.workspace import RecordedAnswer
from kplex_ui.views.catalogue import setting_of, view_of


def network(history: History, saved: SavedNetwork, control: Control) -> LoadedWork:
    return LoadedWork(reopened(history, history.open_network(saved.id, saved.rules)), "network")


def answer(history: History, identifier: str, control: Control) -> LoadedWork:
    recorded = RecordedAnswer(*history.open_answer(identifier))
    view = view_of(recorded.entry.question)
    settings = view.settings_for(recorded.entry.question, recorded.network)
    settings.general[setting_of(view.page)] = view.id
    return LoadedWork(reopened(history, recorded.network), view.page, settings, recorded)


def study(history: History, content: bytes, name: str, control: Control) -> LoadedWork:
    control.report("Checking every group against the network")
    found = open_study(history, content, name)
    news = (
        f"Opened the study {quoted(name)}, with {counted(len(found.answers), 'analysis', 'analyses')} of "
        f"{found.network.name}. Every group in it fits the network. That a group is the largest, and other figures, "
        "are the file's word until you run them again."
    )
    if found.left_out:
        news += f" Its maker's copy of {found.left_out:,} more was damaged."
    if found.may_lack_more:
        news += " It was made from damaged saved work, so analyses, notes or the original file may be missing."
    own = [entry for entry in history.contents().answers[::-1] if entry.network == history.id_of(found.network)]
    runs = [entry for entry in own if entry.question.is_run and "time_limit" not in entry.question.arguments]
    run = RecordedAnswer(*history.open_answer(runs[-1].id)) if runs else None
    return LoadedWork(reopened(history, found.network), "history", _settings_of_study(own, found.network), run, news)


def _settings_of_study(entries: Sequence[SavedAnswer], network: Network) -> SavedSettings:
    """With these, the pages show the study's analyses and not new ones. The newest has the last word."""
    settings = SavedSettings()
    # A view may also ask its question of the cliques, so k = 1 gives way to any other k.
    for entry in sorted(entries, key=lambda entry: entry.question.arguments.get("k") != 1):
        settings.update(view_of(entry.question).settings_for(entry.question, network))
    return settings
