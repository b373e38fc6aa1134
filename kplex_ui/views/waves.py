"""The flow of the main groups from wave to wave."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from kplex_core import Network
from kplex_core.analysis import GroupsOverTime, chance, over_time
from kplex_core.declarations.groups_over_time import GROUPS_OVER_TIME
from kplex_core.declarations.sweep import SWEEP
from kplex_core.drawing import wave_map
from kplex_core.exports import wave_tables
from kplex_core.network import DATE_ORDER_NOTE, id_of_note, silence_notes
from kplex_core.store import Question
from kplex_core.wording import counted, first_few, in_natural_order, only_if, quoted
from kplex_ui.figures import alluvial, charts, map_view
from kplex_ui.session import selection
from kplex_ui.session.settings import SavedSettings, Setting
from kplex_ui.session.tab import Tab
from kplex_ui.views import largest_over_time
from kplex_ui.views.flow import Flow
from kplex_ui.views.groups import finding
from kplex_ui.views.view import View
from kplex_ui.widgets import (
    answers,
    controls,
    data_tables,
    details,
    downloads,
    file_names,
    layout,
    name_codes,
    progress,
)
from kplex_ui.widgets.details import Detail
from kplex_ui.widgets.patience import Asking
from kplex_ui.widgets.text import literal

RELATION = "relation"
_USUAL_WAVES = 14
_MOST_USUAL_RELATIONS = 40
_MOST_CHANGES = 500
_MOST_IN_HEADLINE = 3
_MOST_TOLD = 6
_MOST_MEMBERS = 300


def show(tab: Tab, k: int) -> None:
    network = tab.network
    if not network.has_waves:
        layout.nothing_yet(
            "This network has no waves or dates, so nothing can change over time.", "network", "Open another"
        )
        return
    way, waves = _choose(tab)
    finding.choose_minimum_core_size(tab)
    unit, least = network.terms.relation if way == RELATION else way, finding.minimum_core_size(tab).value
    rules = replace(network.rules, relation=None) if way == RELATION else replace(network.rules, period=None)
    if len(waves) < 2:
        st.info("Choose at least two.")
        return
    with st.container():
        if not (whole := progress.with_rules(tab, rules)):
            return
        asking = Asking(tab, whole, "groups_over_time", {"k": k, "min_size": least, "relations": waves})
        followed = asking.answer()
        if not (followed and followed.waves and (on_groups := finding.find(tab, k, is_shown=False))):
            return
        key = ("flow", followed, on_groups)
        flow = progress.answer(tab, key, "Naming the groups", lambda _: Flow.of(followed, on_groups, unit), chore=True)
        if not flow:
            return

    name_file = partial(_name_file, whole, k, f"by-{unit}-minimum-core-size-{least}")
    with st.container(gap="xxsmall"):
        st.header(literal(_headline(flow, unit)), anchor=False)
        _show_cautions(followed, way, unit, network.rules.period is not None)
        asking.show_offers(followed.found)
    tabs = {}
    if any(followed.numbers):
        _show_flow(tab, flow, name_file)
        tabs["map"] = Detail(f"Map of each {unit}", partial(_show_map, tab, flow))
        tabs["changes"] = Detail("Changes", partial(_show_changes, flow))
        downloads.offer(tab, GROUPS_OVER_TIME.exporter(flow.followed, whole), name_file, "actors")
    with st.container():
        points = answers.answer(tab, whole, Question.of("sweep", ks=(k,), relations=waves))
    if points:
        name_largest = partial(_name_file, whole, k, f"by-{unit}")
        tabs["largest"] = Detail("Largest k-plex", partial(largest_over_time.show, points, unit, name_largest))
        main = None if any(followed.numbers) else "largest-groups"
        downloads.offer(tab, SWEEP.exporter(points, whole), name_largest, main)
    details.show(tab, VIEW.id, tabs)


def _choose(tab: Tab) -> tuple[str, tuple[str, ...]]:
    network, timeline = tab.network, tab.network.records.timeline
    periods = {unit: _periods(network, unit) for unit in (timeline.units if timeline else [])}
    full = [unit for unit, (busy, empty) in periods.items() if not empty and len(busy) <= _USUAL_WAVES]
    ways = {RELATION: network.terms.relation} if len(network.relations) > 1 else {}
    ways |= {unit: unit for unit in periods}
    way = full[-1] if full and RELATION not in ways else next(iter(ways))
    with layout.controls_row(tab):
        if len(ways) > 1:
            way = controls.tabs(
                tab.setting("cut", way, about=tab.opened.actor_set), "Cut by", list(ways), lambda id: f"By {ways[id]}"
            )
        if way != RELATION:
            if empty := periods[way][1]:
                st.caption(f"Skips {counted(empty, way)} without any tie.", width="content")
            return way, periods[way][0]
        offered = in_natural_order(network.relations[:1000])
        chosen = tab.setting("waves", offered[:_MOST_USUAL_RELATIONS], about=network)
        with st.popover(f"{len(chosen.value):,} of {counted(len(network.relations), ways[way])}", key="which-waves"):
            return way, tuple(controls.several(chosen, "Which, and in what order?", offered, width=420))


def _periods(network: Network, unit: str) -> tuple[tuple[str, ...], int]:
    """Those with ties, and the number of the others."""
    assert network.records.timeline
    busy = tuple(filter(network.records.timeline.has_ties, every := network.periods(unit)))
    return busy, len(every) - len(busy)


def _headline(flow: Flow, unit: str) -> str:
    followed = flow.followed
    if not any(followed.numbers):
        least = followed.found[0].min_size
        return f"No {unit} has a group of {least} or more. Try a larger k, or a lower minimum core size."
    if not followed.standing:
        return f"In no {unit} does a group stand out from chance."
    turns = [change for change in followed.findings if change.kind in ("split", "merged")]
    told = turns or [change for change in followed.findings if change.kind != "continued"]
    if not told:
        return "No group that stands out from chance splits, merges, forms or dissolves."
    if len(told) <= _MOST_IN_HEADLINE:
        return " ".join(_event(flow, change) for change in told)
    times = Counter(change.kind for change in told)
    if turns:
        return f"Groups split {counted(times['split'], 'time')} and merge {counted(times['merged'], 'time')}."
    gone = counted(times["dissolved"], "group dissolves", "groups dissolve")
    return f"{gone} and {counted(times['formed'], 'new one forms', 'new ones form')}; none splits or merges."


def _event(flow: Flow, change: over_time.Change) -> str:
    when = quoted(flow.title(change.wave))
    if change.kind == "split":
        others = [number for number in change.after if number not in change.before]
        verb = "splits" if len(others) == 1 else "split"
        return f"{flow.named(others)} {verb} from {flow.named(change.before)} in {when}."
    if change.kind == "merged":
        return f"{flow.merged(change)} in {when}."
    if change.kind == "formed":
        return f"{flow.named(change.after)} forms in {when}."
    return f"{flow.named(change.before)} is gone in {when}."


def _show_cautions(followed: GroupsOverTime, way: str, unit: str, is_one_period: bool) -> None:
    whole, ties = followed.network, [found.network.n_ties for found in followed.found]
    captions = []
    if followed.standing:
        steps, standing = counted(len(followed.waves) - 1, "step"), len(followed.standing)
        captions.append(
            f"{counted(standing, 'group stands', 'groups stand')} out from chance in at least one {unit}. Over "
            f"{steps} from {unit} to {unit}: {over_time.tally(followed)}."
        )
    if others := len({number for numbers in followed.numbers for number in numbers} - followed.standing):
        captions.append(f"The {others:,} in grey could be chance.")
    if whole.rules.mutual:
        captions.append(f"A tie is mutual only if both name each other within the same {unit}.")
        captions += silence_notes(whole.records) if way == RELATION else []
    if way != RELATION and is_one_period:
        captions.append("This page shows all of the time, whatever is chosen on Network.")
    if way != RELATION and len(ties) > _USUAL_WAVES:
        captions.append(f"One {unit} may hold too few ties to show a group, which then seems to come and go.")
    if max(ties) > 3 * min(ties):
        captions.append(
            f"The ties number from {min(ties):,} to {max(ties):,}, and fewer ties alone make groups dissolve."
        )
    st.caption(literal(" ".join(captions)), help=chance.MEANING)
    if whole.rules.weight_above is not None:
        threshold = whole.terms.threshold(whole.rules.weight_above)
        st.info(
            literal(
                f"The threshold applies to each {unit} by itself: a pair needs {threshold} within that "
                f"{unit}. If few ties are left, lower it on Network."
            )
        )
    if not followed.complete:
        st.warning(f"The search was stopped after {counted(len(followed.waves), unit)}.")
    for note in whole.notes:
        if way != RELATION and id_of_note(note) == DATE_ORDER_NOTE:
            st.warning(literal(f"{note} If that is wrong, change it on the Network page."))


def _chosen_number(tab: Tab, flow: Flow) -> Setting:
    """A group that is also on Groups is the selection that all pages share. Any other is chosen here alone."""
    own = tab.setting("wave-group", None, about=flow.followed)

    def change(number: int) -> None:
        if number <= flow.on_groups.count:
            selection.select_group(tab, flow.on_groups, number - 1)
        own.change((number, selection.state(tab)))

    group = selection.group_in(tab, flow.on_groups)
    if own.value and own.value[1] == selection.state(tab):
        return Setting(own.name, own.value[0], change)
    return Setting(own.name, None if group is None else group + 1, change)


def _show_flow(tab: Tab, flow: Flow, name_file: Callable[[str], str]) -> None:
    followed, sizes = flow.followed, dict[int, dict[str, int]]()
    for wave, numbers, found in zip(followed.waves, followed.numbers, followed.found, strict=True):
        for number, group in zip(numbers, found.groups, strict=True):
            sizes.setdefault(number, {})[wave] = len(group.members)
    by_weight = sorted(
        sizes, key=lambda number: (number not in followed.standing, -sum(sizes[number].values()), number)
    )
    rows = {
        number: (
            flow.names[number - 1] + only_if(number not in followed.standing, " (chance?)"),
            max(sizes[number].values()),
            len(sizes[number]),
        )
        for number in by_weight
    }
    main, panel = layout.main_and_panel()
    chosen, in_view = _chosen_number(tab, flow), tab.setting("wave", None, about=followed)

    def clicked(spot: Sequence[int] | dict[str, int]) -> None:
        number, wave = spot.values() if isinstance(spot, dict) else spot
        chosen.change(number)
        in_view.change(wave)

    with panel.container(gap="xsmall"):
        table = pd.DataFrame.from_dict(rows, orient="index", columns=["group", "largest size", f"{flow.unit}s"])
        number = data_tables.pick_row(table, chosen, id(flow), 215)
        present = [wave for wave, numbers in enumerate(followed.numbers) if number in numbers]
        _show_story(flow, number, in_view.value if in_view.value in present else present[-1])
    with main.container(gap="xxsmall"):
        labels = [] if name_codes.is_on() else flow.first_names  # the chart is saved as it is shown
        titles = list(map(flow.title, followed.waves))
        figure = alluvial.chart(followed, titles, alluvial.Groups(flow.names, labels, flow.colours), number)
        charts.show(figure, "alluvial", 430, "The flow of groups", name_file, on_click=clicked)
        is_cut = max(map(len, followed.numbers)) > alluvial.MOST_GROUPS
        st.caption(
            "A bar is a group, as tall as it is large, and a band holds the members that two share. A group has the "
            "number, name and colour that it has on Groups; any other is numbered after those."
            + only_if(is_cut, f" It shows the {alluvial.MOST_GROUPS} largest of each column.")
        )


def _show_story(flow: Flow, number: int, wave: int) -> None:
    followed = flow.followed
    st.subheader(literal(flow.names[number - 1]), anchor=False)
    if number in followed.standing:
        own = [change for change in followed.findings if number in change.before + change.after]
        events = [_event(flow, change) for change in own if change.kind != "continued"]
        waves = sum(number in numbers for numbers in followed.numbers)
        lasting = f"It is there in {waves:,} of {counted(len(followed.waves), flow.unit)}."
        st.markdown(literal(" ".join([lasting, *events[:_MOST_TOLD]])))
    else:
        st.markdown(f"**This group could be chance** in every {flow.unit} in which it is found.")
    group = followed.found[wave].groups[followed.numbers[wave].index(number)]
    doubts = only_if(not group.beyond_chance, ", where it could be chance")
    doubts += only_if(not group.is_proved, f", with a core that is not proved (at most {group.upper_bound:,})")
    with st.container(height=130, border=False):
        when = quoted(flow.title(followed.waves[wave]))
        members = first_few(followed.network.names_of(group.members), _MOST_MEMBERS)
        st.caption(literal(f"{len(group.members):,} in {when}{doubts}: {members}"))


def _show_changes(flow: Flow) -> None:
    st.caption(f"{over_time.RULE} If it lives on in two, it has *split*; if two live on in one, they have *merged*.")
    changes = wave_tables.changes(flow.followed)
    dullness = changes["change"].map({"split": 0, "merged": 0, "continued": 2}).fillna(1)
    order = np.lexsort((dullness, changes["beyond chance"] == "no"))
    data_tables.table(changes.iloc[order].head(_MOST_CHANGES))


def _show_map(tab: Tab, flow: Flow) -> None:
    followed = flow.followed
    shown, last = tab.setting("wave", None, about=followed), len(followed.waves) - 1
    shown = shown._replace(value=shown.value or 0)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Earlier",
            icon=":material/chevron_left:",
            on_click=shown.change,
            args=(shown.value - 1,),
            disabled=not shown.value,
        )
        wave = controls.choice(
            shown,
            "Wave",
            range(last + 1),
            lambda index: flow.title(followed.waves[index]),
            label_visibility="collapsed",
            width=260,
        )
        st.button(
            "Later", icon=":material/chevron_right:", on_click=shown.change, args=(wave + 1,), disabled=wave == last
        )
        found = followed.found[wave]
        st.caption(
            f"{counted(found.network.n_ties, 'tie')}, {counted(int(found.beyond_chance.sum()), 'group')} beyond "
            "chance. Actors keep their places."
        )
    if chart := map_view.prepared(
        tab, (followed, wave), lambda: wave_map(followed, wave, flow.names, flow.own_names, flow.colours)
    ):
        map_view.show(tab, chart, "wave-map", 500, whole=followed.network)


def _name_file(network: Network, k: int, settings: str, ending: str) -> str:
    return file_names.file_name(network, k, f"{settings}-{ending}")


def _settings_for(question: Question, network: Network) -> SavedSettings:
    asked, timeline = question.arguments, network.records.timeline
    if "min_size" in asked:
        settings = finding.settings_for(question, network)
    else:
        settings = SavedSettings({"k": asked["ks"][-1], f"{VIEW.id}-detail": "largest"})
    first = asked["relations"][0]
    if timeline and first not in network.relations:
        settings.of_actors["cut"] = next((unit for unit in timeline.units if first in network.periods(unit)), RELATION)
    else:
        settings.of_actors["cut"], settings.of_network["waves"] = RELATION, list(asked["relations"])
    return settings


VIEW = View(
    id="waves-and-relations",
    page="waves",
    title="Over time",
    show=show,
    answers=lambda question: "relations" in question.arguments,
    settings_for=_settings_for,
)
