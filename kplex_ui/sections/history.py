"""Saved runs and networks: reopen, compare, delete."""

import secrets
from collections import Counter
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta, timezone
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from kplex_core import Control
from kplex_core.analysis import conditions
from kplex_core.solver import METHODS
from kplex_core.store import SavedNetwork, SavedRun, StoreError
from kplex_core.wording import counted, unique_names
from kplex_ui import coding, controls, naming, widgets
from kplex_ui.opening import Opened, reopen_network, reopen_run
from kplex_ui.state import Tab

_STATES = {
    "optimal": "proved",
    "time_limit": "time ran out",
    "stopped": "stopped",
    "heuristic": "estimate",
    "infeasible": "impossible",
}


def _when(seconds: float) -> str:
    zone = timezone(timedelta(minutes=-(st.context.timezone_offset or 0)))
    return datetime.fromtimestamp(seconds, zone).strftime("%d %b %Y, %H:%M")


def _state(tab: Tab, run: SavedRun) -> str:
    if run.finished:
        return _STATES[run.status]
    return "running" if run.id in tab.workspace.unfinished else "interrupted"


def _question(run: SavedRun) -> str:
    return ", ".join([f"{run.network} ({run.rules})", f"k = {run.k}", *conditions(run)])


def _name(tab: Tab, run: SavedRun) -> str:
    size = f"{len(run.members)}" + f" to {run.upper_bound}" * (run.upper_bound > len(run.members))
    return f"{_question(run)}: {size} ({_state(tab, run)}) · {_when(run.started)}"


def show_runs(tab: Tab, runs: list[SavedRun]) -> None:
    st.subheader("Runs")
    rows = [
        {
            "network": run.network,
            "k": run.k,
            "size": len(run.members),
            "at most": run.upper_bound,
            "state": _state(tab, run),
            "when": _when(run.started),
            "method": METHODS[run.method],
            "rules": ", ".join([str(run.rules), *conditions(run)]),
        }
        for run in runs
    ]
    # The key follows the list, so a tick never slides onto another run.
    ticked = widgets.table(
        pd.DataFrame(rows),
        key=f"runs-{hash(tuple(run.id for run in runs))}",
        on_select="rerun",
        selection_mode="multi-row",
    ).selection.rows
    chosen = [runs[row] for row in ticked] or runs[:1]
    st.caption(
        f"{counted(len(chosen), 'run')} ticked."
        if ticked
        else "The buttons act on the newest run. Tick another, or several to compare them."
    )
    with st.container(horizontal=True):
        reopen = partial(reopen_run, tab.workspace.history, chosen[0].id)
        several = {"disabled": True, "help": "Tick only one run to reopen it."} if len(chosen) > 1 else dict[str, Any]()
        st.button("Reopen run", type="primary", on_click=_load, args=(tab, "results", reopen), **several)
        with st.popover(
            "Delete runs" if len(chosen) > 1 else "Delete run", key=f"delete-runs-{tab.settings.get('deleted')}"
        ):
            st.markdown(f"Delete {counted(len(chosen), 'run')} for good? The network stays, until you delete it below.")
            st.button("Yes, delete", key="delete-runs", on_click=_delete, args=(tab, chosen, []))
    if len(chosen) > 1:
        _compare(tab, sorted(chosen, key=lambda run: run.started))


def _compare(tab: Tab, runs: Sequence[SavedRun]) -> None:
    counts = Counter(actor for run in runs for actor in run.members)
    in_all = sum(count == len(runs) for count in counts.values())
    st.subheader(
        f"{counted(in_all, 'actor is', 'actors are')} in {'both' if len(runs) == 2 else f'all {len(runs)}'} "
        f"groups, and {len(counts) - in_all:,} "
        f"in only some."
    )
    st.text("\n".join(_name(tab, run) for run in runs))
    actors = [actor for actor, _ in counts.most_common()]
    titles = unique_names([_question(run) for run in runs], [])
    columns = {title: [actor in run.members for actor in actors] for title, run in zip(titles, runs, strict=True)}
    table = pd.DataFrame({"actor": actors, **columns})
    widgets.table(table.set_axis(["actor", *_short_titles(runs)], axis=1))
    name = naming.comparison_file_name([run.network for run in runs], [run.k for run in runs])
    widgets.csv_button(
        tab,
        "Download the comparison (CSV)",
        lambda: table,
        name,
        disabled=coding.is_on(),
        help="Runs on several networks share no codes." if coding.is_on() else None,
    )


def _short_titles(runs: Sequence[SavedRun]) -> Sequence[str]:
    """What differs comes first, since a narrow column cuts its title."""
    parts = [[run.network, str(run.rules), f"k = {run.k}", ", ".join(conditions(run))] for run in runs]
    order = sorted(range(4), key=lambda index: len({part[index] for part in parts}) == 1)
    return unique_names([" · ".join(filter(None, (part[index] for index in order))) for part in parts], [])


def show_networks(tab: Tab, networks: list[SavedNetwork]) -> None:
    st.subheader("Networks")
    by_id = {network.id: network for network in networks}

    titles = (
        f"{saved.name}: {counted(saved.actors, 'actor')}, {counted(saved.ties, 'tie')} ({saved.rules}) · "
        f"{_when(saved.opened)}"
        for saved in networks
    )
    describe = dict(zip(by_id, unique_names(list(titles), []), strict=True)).__getitem__
    chosen = by_id[controls.choice(tab.setting("saved", "", about=tab.opened), "Saved network", list(by_id), describe)]
    with st.container(horizontal=True):
        st.button(
            "Open network",
            on_click=_load,
            args=(tab, "network", partial(reopen_network, tab.workspace.history, chosen)),
        )
        with st.popover("Delete network", key=f"delete-networks-{tab.settings.get('deleted')}"):
            st.markdown("Delete this network, and every run on it, for good? Your own file is not touched.")
            st.button("Yes, delete it and its runs", on_click=_delete, args=(tab, [], [chosen.id]))


def _load(tab: Tab, page: str, work: Callable[[Control], Opened]) -> None:
    st.session_state["after-loading"] = page
    tab.load("Opening saved work", work)


def _delete(tab: Tab, runs: list[SavedRun], networks: list[str]) -> None:
    tab.settings["deleted"] = secrets.token_hex(4)  # a new key closes the popover
    try:
        tab.workspace.history.delete([run.id for run in runs], networks)
    except StoreError as error:
        tab.workspace.saving_error = str(error)
        return
    # What is deleted should not stay on the screen either.
    if tab.workspace.history.id_of(tab.network) in networks:
        tab.close_network()
    if (result := tab.result) and (
        tab.workspace.history.id_of(result.network) in networks
        or any((run.network, run.k, run.members) == (result.network.name, result.k, result.members) for run in runs)
    ):
        tab.result, tab.analyses = None, {}
