"""Getting back to saved work: the network, and the page and settings that show an answer."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from kplex_core import Control, Network
from kplex_core.store import History, Question, SavedNetwork, StoreError, open_study
from kplex_core.wording import counted, quoted
from kplex_ui.opening import Opened, reopened
from kplex_ui.workspace import Kept, Workspace


@dataclass(frozen=True)
class Arrival:
    """A network, and where to be in it. Some settings hold for the network alone, and some for its cast."""

    opened: Opened | None
    page: str = ""
    settings: Mapping[str, Any] = field(default_factory=dict)
    of_network: Mapping[str, Any] = field(default_factory=dict)
    of_cast: Mapping[str, Any] = field(default_factory=dict)
    answer: Kept | None = None
    news: str = ""


def network(history: History, saved: SavedNetwork, control: Control) -> Arrival:
    return Arrival(reopened(history, history.open_network(saved.id, saved.rules)), "network")


def answer(history: History, identifier: str, control: Control) -> Arrival:
    kept = Kept(*history.open_answer(identifier))
    return Arrival(reopened(history, kept.network), *_place_of(kept.entry.question, kept.network), answer=kept)


def study(history: History, content: bytes, name: str, control: Control) -> Arrival:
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
    # The pages then show the study's analyses, and not new ones at other settings. The newest has the last word.
    settings: list[dict[str, Any]] = [{}, {}, {}]
    own = [entry for entry in history.contents().answers[::-1] if entry.network == history.id_of(found.network)]
    for entry in sorted(own, key=lambda entry: entry.question.function != "robustness"):  # that is also run at k = 1
        for merged, more in zip(settings, _place_of(entry.question, found.network)[1:], strict=True):
            merged |= {name: value for name, value in more.items() if not name.endswith("-view")}
    runs = [entry for entry in own if entry.question.is_run and "time_limit" not in entry.question.arguments]
    run = Kept(*history.open_answer(runs[-1].id)) if runs else None
    return Arrival(reopened(history, found.network), "history", settings[0], settings[1], settings[2], run, news)


def desk(history: History, saved: Mapping[str, Any], control: Control) -> Arrival:
    """Where the analyst last was."""
    opened, run = saved["network"] and reopened(history, history.open_network(saved["network"], saved["rules"])), None
    with suppress(StoreError):  # it may have been deleted; if it is damaged, History says so
        run = Kept(*history.open_answer(saved["run"])) if saved["run"] else None
    own = saved["own"]
    return Arrival(opened or None, saved["page"], saved["settings"], own.get("network", {}), own.get("cast", {}), run)


def carry_notes(workspace: Workspace, before: Opened, opened: Opened) -> Opened:
    """Another reading is saved as another network. The analyst's words go along, and the answers cannot."""
    history, old, new = workspace.history, before.network, opened.network
    workspace.flush()
    with suppress(StoreError):
        for name, value in list(workspace.notes(old).items()):
            if name not in workspace.notes(new) and (old.actors == new.actors or not name.startswith("moved/")):
                workspace.set_note(new, name, value)
        owner = history.id_of(old)
        if owner != history.id_of(new) and (count := sum(each.network == owner for each in history.contents().answers)):
            earlier = counted(count, "earlier analysis stays", "earlier analyses stay")
            return replace(opened, news=f"This is saved as another version of the network. Your {earlier} in History.")
    return opened


def _place_of(question: Question, network: Network) -> tuple[str, dict[str, Any], dict[str, Any], dict[str, Any]]:
    asked = question.arguments
    if question.is_run:
        return "results", {}, {}, {}
    k, of_network, of_cast = asked.get("k") or asked["ks"][-1], dict[str, Any](), dict[str, Any]()
    page, view = _VIEWS.get(question.title, ("compare", question.title))
    settings: dict[str, Any] = {
        f"{page.title()}-view": view,
        "k": k,
        **{n: asked[n] for n in ("budget", "trials", "seed") if n in asked},
    }
    if "min_size" in asked and "limit" in asked:
        of_network[f"least-{k}"] = asked["min_size"]
    elif "min_size" in asked:
        settings["smallest-core"] = asked["min_size"]
    if question.function == "significance":
        of_network["trial-seconds"] = asked.get("time_limit")
    if "drop" in asked:
        settings["drop"] = round(100 * asked["drop"])
    if "thresholds" in asked:
        settings["largest-k"], of_network["thresholds"] = (
            settings.pop("k"),
            [float(t or 0) for t in asked["thresholds"]],
        )
    for mode, least in enumerate(asked.get("at_least", ()), 1):
        of_cast[f"fewest-{mode}-{k}"] = least
    if waves := asked.get("relations"):
        units = network.records.timeline.units if network.records.timeline and waves[0] not in network.relations else []
        of_cast["cut"] = next((unit for unit in units if waves[0] in network.periods(unit)), "relation")
        of_network |= {} if units else {"waves": list(waves)}
    return page, settings, of_network, of_cast


# Where it is not the view of Compare that has the question's title.
_VIEWS = {
    **{
        title: ("subgroups", title)
        for title in ("Main groups", "Overlapping groups", "Split into groups", "Split into strangers")
    },
    "Overlapping groups of both kinds": ("subgroups", "Overlapping groups"),
    "Each actor's largest group": ("actors", "Every actor"),
    "Key players": ("actors", "Key players"),
    "Largest group over time": ("compare", "Waves and relations"),
    "Main groups over time": ("compare", "Waves and relations"),
}
