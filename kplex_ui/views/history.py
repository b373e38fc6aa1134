"""Saved work: reopen, compare, name, hand on, delete."""

import secrets
from collections import Counter
from collections.abc import Sequence
from datetime import datetime, timedelta, timezone
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from kplex_core.exports import to_csv
from kplex_core.store import SavedAnswer, SavedNetwork, study_of
from kplex_core.wording import counted, only_if, quoted, unique_names
from kplex_ui.loading import saved_work
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import answers, controls, data_tables, download_buttons, file_names, name_codes
from kplex_ui.widgets.text import literal

_MOST_LISTED = 2000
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


def _state(tab: Tab, entry: SavedAnswer) -> str:
    if not entry.question.is_run:
        state = "finished" if entry.finished else "stopped"
    elif entry.finished:
        state = _STATES[entry.outcome["status"]]
    else:
        state = "running" if entry.id in tab.workspace.unfinished else "interrupted"
    return f"from a study file, not rerun ({state})" if entry.imported else state


def _verdict(entry: SavedAnswer) -> str:
    if not entry.question.is_run:
        return str(entry.outcome["verdict"])
    size, bound = len(entry.outcome["members"]), entry.outcome["upper_bound"]
    return f"{size:,} to {bound:,} members" if bound > size else counted(size, "member")


def _names(networks: list[SavedNetwork], answers: list[SavedAnswer]) -> dict[str, str]:
    """Of several with one name, the first to be worked on keeps it."""
    began = {each.id: each.opened for each in networks} | {entry.network: entry.started for entry in answers}
    names, seen = {}, Counter[str]()
    for each in sorted(networks, key=lambda each: began[each.id]):
        seen[each.name] += 1
        names[each.id] = each.name + only_if(seen[each.name] > 1, f", version {seen[each.name]}")
    return names


def show_answers(tab: Tab, networks: list[SavedNetwork], answers: list[SavedAnswer]) -> None:
    st.subheader("Analyses")
    names = _names(networks, answers)
    own = tab.workspace.history.id_of(tab.network)  # another tab may have worked on another network since
    newest = next((entry for entry in answers[:_MOST_LISTED] if entry.network == own), answers[0])
    rank = {each.id: place for place, each in enumerate(networks)}
    listed = sorted(answers[:_MOST_LISTED], key=lambda entry: (entry.network != newest.network, rank[entry.network]))
    labels = [tab.workspace.label_of(entry) for entry in listed]
    rows = [
        {
            "network": names[entry.network],
            **({"name": label.name} if any(each.name for each in labels) else {}),
            "analysis": str(entry.question),
            "answer": _verdict(entry),
            "state": _state(tab, entry),
            "tie rules": entry.rules_text,
            "when": _when(entry.started),
            **({"note": label.note} if any(each.note for each in labels) else {}),
        }
        for entry, label in zip(listed, labels, strict=True)
    ]
    # The key follows the list, so a tick never slides onto another row.
    key = f"answers-{hash(tuple(entry.id for entry in listed))}"
    ticked = data_tables.table(
        pd.DataFrame(rows), key=key, on_select="rerun", selection_mode="multi-row"
    ).selection.rows
    chosen = [listed[row] for row in ticked] or [newest]
    of_which = " on the open network" if newest.network == own else ""
    hint = f"The buttons act on the newest{of_which}, in the first row. Tick another, or several runs to compare them."
    cut = f" Only the newest {_MOST_LISTED:,} are listed." if len(answers) > _MOST_LISTED else ""
    has_versions = len({each.name for each in networks}) < len(networks)
    versions = only_if(has_versions, " A new *version* comes from a changed file, reading or table of actors.")
    st.caption((f"{len(chosen):,} ticked." if ticked else hint) + cut + versions)
    _show_buttons(tab, chosen)
    if len(runs := [entry for entry in chosen if entry.question.is_run]) > 1:
        _compare(tab, sorted(runs, key=lambda run: run.started), names)


def _show_buttons(tab: Tab, chosen: list[SavedAnswer]) -> None:
    one, many = ("run", "runs") if all(entry.question.is_run for entry in chosen) else ("analysis", "analyses")
    several: dict[str, Any] = {"disabled": True, "help": "Tick only one."} if len(chosen) > 1 else {}
    what = counted(len(chosen), one, many) if several else quoted(chosen[0].question, 100)
    with st.container(horizontal=True):
        reopen = partial(saved_work.answer, tab.workspace.history, chosen[0].id)
        st.button(f"Reopen {one}", type="primary", on_click=tab.load, args=("Opening saved work", reopen), **several)
        with st.popover("Name or note", **several):
            answers.edit_label_of(tab, chosen[0])
        with st.popover(f"Delete {many if several else one}", key=f"delete-runs-{tab.settings.general.get('deleted')}"):
            st.markdown(literal(f"Delete {what} for good? The network stays, until you delete it below."))
            st.button("Yes, delete", key="delete-runs", on_click=_delete, args=(tab, [each.id for each in chosen], []))


def _parts(run: SavedAnswer, network: str) -> list[str]:
    return [network, run.rules_text, f"k = {run.question.arguments['k']}", run.question.settings(but=("k", "method"))]


def _compare(tab: Tab, runs: Sequence[SavedAnswer], names: dict[str, str]) -> None:
    groups, parts = [run.outcome["members"] for run in runs], [_parts(run, names[run.network]) for run in runs]
    counts = Counter(actor for group in groups for actor in group)
    in_all, which = (
        sum(count == len(runs) for count in counts.values()),
        "both" if len(runs) == 2 else f"all {len(runs)}",
    )
    st.subheader(
        f"{counted(in_all, 'actor is', 'actors are')} in {which} groups, and {len(counts) - in_all:,} in only some."
    )
    questions = [", ".join(filter(None, [f"{network} ({rules})", *rest])) for network, rules, *rest in parts]
    lines = (
        f"{asked}: {_verdict(run)} ({_state(tab, run)}) · {_when(run.started)}"
        for asked, run in zip(questions, runs, strict=True)
    )
    st.text("\n".join(lines))
    actors, titles = [actor for actor, _ in counts.most_common()], unique_names(questions, [])
    columns = {
        title: [actor in group for actor in actors] for title, group in zip(titles, map(set, groups), strict=True)
    }
    table = pd.DataFrame({"actor": actors, **columns})
    data_tables.table(table.set_axis(["actor", *_short_titles(parts)], axis=1))
    name = file_names.comparison_file_name([part[0] for part in parts], [run.question.arguments["k"] for run in runs])
    exact = download_buttons.exact_csv(tab).value
    download_buttons.with_real_names("Download the comparison (CSV)", lambda: to_csv(table, exact), name)


def _short_titles(parts: Sequence[Sequence[str]]) -> Sequence[str]:
    """What differs comes first, since a narrow column cuts its title."""
    order = sorted(range(4), key=lambda index: len({part[index] for part in parts}) == 1)
    return unique_names([" · ".join(filter(None, (part[index] for index in order))) for part in parts], [])


def show_networks(tab: Tab, networks: list[SavedNetwork], answers: list[SavedAnswer], is_damaged: bool) -> None:
    st.subheader("Networks")
    by_id, history = {network.id: network for network in networks}, tab.workspace.history
    names = _names(networks, answers)
    titles = (
        f"{names[each.id]}: {counted(each.actors, 'actor')}, {counted(each.ties, 'tie')} ({each.rules_text}) · "
        f"{_when(each.opened)}"
        for each in networks
    )
    describe = dict(zip(by_id, unique_names(list(titles), []), strict=True)).__getitem__
    choice = tab.setting("saved", history.id_of(tab.network), about=tab.opened)
    chosen = by_id[controls.choice(choice, "Saved network", list(by_id), describe)]
    kinds = Counter(name.partition("/")[0] for name in chosen.notes)
    held = [counted(sum(entry.network == chosen.id for entry in answers), "analysis", "analyses")]
    if kinds["group"]:
        held.append(f"your words on {counted(kinds['group'], 'group')}")
    held += (["the map as you arranged it"] if kinds["moved"] else []) + (
        ["its original file"] if chosen.has_source else []
    )
    st.caption(f"Saved with it: {', '.join(held)}. Its *study* is one file with all of that, to hand on.")
    with st.container(horizontal=True, vertical_alignment="center"):
        reopen = partial(saved_work.network, history, chosen)
        st.button("Open network", on_click=tab.load, args=("Opening saved work", reopen))
        with st.popover("Delete network", key=f"delete-networks-{tab.settings.general.get('deleted')}"):
            what = f"{quoted(names[chosen.id])}, its copy of your file and all work on it"
            st.markdown(literal(f"Delete {what}, for good? Your own file stays."))
            st.button("Yes, delete it and its work", on_click=_delete, args=(tab, [], [chosen.id]))
        download, with_source = st.container(width="content"), False
        if chosen.has_source:
            why = "It lets a colleague change how the file was read. It may hold columns that the network does not."
            with_source = controls.switch(tab.setting("share-source", True), "With the original file", help=why)
        with download:
            study, name = partial(study_of, history, chosen, with_source), file_names.study_file_name(chosen.name)
            download_buttons.with_real_names("Download the study", study, name, type="primary")
    if is_damaged:
        st.warning("Some saved work is damaged, so the study may lack analyses, notes or the original file.")
    if name_codes.is_on():
        st.caption("A study holds the real names, so it is not offered while downloads have codes in their place.")
        controls.switch(name_codes.setting(), "Replace names by codes")


def open_study_file(tab: Tab, file: Any) -> None:
    tab.workspace.forget_labels()
    tab.load("Opening the study", partial(saved_work.study, tab.workspace.history, file.getvalue(), file.name))


def _delete(tab: Tab, answers: list[str], networks: list[str]) -> None:
    tab.settings.general["deleted"] = secrets.token_hex(4)  # a new key closes the popover
    tab.workspace.delete(answers, networks)
    if tab.workspace.saving_error:
        return
    st.toast("Deleted.")
    # What is deleted should not stay on the screen either.
    history, tab.analyses.given = tab.workspace.history, {}
    tab.analyses.forget_finished()
    if history.id_of(tab.network) in networks:
        tab.close_network()
    if tab.runs.last and (tab.runs.last.entry.id in answers or history.id_of(tab.runs.last.network) in networks):
        tab.runs.last = None
