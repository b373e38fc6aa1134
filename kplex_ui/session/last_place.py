"""Where the analyst last was: the page, the settings, the network and the run. The app reopens there."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from kplex_core import Control
from kplex_core.store import History, StoreError
from kplex_ui.loading.loader import LoadedWork
from kplex_ui.loading.opening import OpenNetwork, reopened
from kplex_ui.pages import FORMER_ROUTES
from kplex_ui.session.settings import SavedSettings, Settings
from kplex_ui.session.workspace import RecordedAnswer

# Free text is saved only with the network that it is about, so that it is deleted with that.
_NEVER_SAVED = ("pasted", "path", "deleted")


def describe(route: str, settings: Settings, opened: OpenNetwork, run: RecordedAnswer | None) -> dict[str, Any]:
    return {
        "page": route,
        "has_page_for_waves": True,
        "settings": {name: value for name, value in settings.general.items() if name not in _NEVER_SAVED},
        # The store's format calls a set of actors a "cast".
        "own": {"network": dict(settings.about(opened.network)), "cast": dict(settings.about(opened.actor_set))},
        "run": run and run.entry.id,
    }


def reopen(history: History, place: Mapping[str, Any], control: Control) -> LoadedWork:
    opened, run = None, None
    if place["network"]:
        opened = reopened(history, history.open_network(place["network"], place["rules"]))
    if place["run"]:
        with suppress(StoreError):  # it may have been deleted; if it is damaged, History says so
            run = RecordedAnswer(*history.open_answer(place["run"]))
    own = place["own"]
    settings = SavedSettings(_with_ids(place["settings"]), own.get("network", {}), own.get("cast", {}))
    page = FORMER_ROUTES.get(place["page"], place["page"])
    if page == "compare" and not place.get("has_page_for_waves"):  # waves were then that page's first view
        was_on_first_view = settings.general.get("compare-view") in (None, "waves-and-relations")
        if was_on_first_view and opened and opened.network.has_waves:
            page = "waves"
    return LoadedWork(opened, page, settings, run)


def _with_ids(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Store format 2 kept these choices by their titles. Each id is that title in lower case, with dashes."""
    updated: dict[str, Any] = {}
    for name, value in settings.items():
        if name.endswith("-view") or name in ("way", "whose-group"):
            updated[name.lower()] = re.sub(r"\W+", "-", value.lower())
        else:
            updated[name] = value
    if (view := updated.get("subgroups-view")) in ("split-into-groups", "split-into-strangers"):
        updated |= {"subgroups-view": "partitions", "into-strangers": view == "split-into-strangers"}
    return updated
