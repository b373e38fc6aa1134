"""The largest group and the main groups, from wave to wave."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import pandas as pd
import streamlit as st

from kplex_core import Network
from kplex_core.analysis import GroupsOverTime, SweepPoint, over_time, size_text
from kplex_core.drawing import wave_map
from kplex_core.exports import coded_answers, wave_tables
from kplex_core.reading import UNSURE
from kplex_core.store import Question
from kplex_core.wording import counted, in_natural_order, plain_number
from kplex_ui import (
    alluvial,
    charts,
    controls,
    download_buttons,
    group_charts,
    map_view,
    naming,
    saved,
    waiting,
    widgets,
)
from kplex_ui.sections import main_groups
from kplex_ui.state import Tab
from kplex_ui.text import literal

RELATION = "relation"
_USUAL_WAVES = 14
_MOST_USUAL_RELATIONS = 40
_MOST_CHANGES = 500
_MOST_NAMED = 12


def ways_to_cut(network: Network) -> list[str]:
    timeline = network.records.timeline
    return [RELATION] * (len(network.relations) > 1) + (timeline.units if timeline else [])


def show(tab: Tab, k: int) -> None:
    heading, (way, waves) = st.container(), _choose(tab)
    rules = replace(tab.network.rules, relation=None) if way == RELATION else replace(tab.network.rules, period=None)
    if not (whole := waiting.with_rules(tab, rules)):
        return
    if len(waves) < 2:
        heading.info("Choose at least two.")
        return
    for note in whole.notes * (way != RELATION):
        if note.startswith(UNSURE):
            st.warning(literal(f"{note} If that is wrong, change it on the Network page."))
    _explain_rules(whole, way)

    def name_file(ending: str) -> str:
        return naming.file_name(whole, k, f"by-{way}-{ending}")

    if points := saved.answer(tab, whole, Question.of("sweep", ks=(k,), relations=waves)):
        heading.header(literal(_largest_sentence(points)), anchor=False)
        _show_largest(tab, points, name_file)
    least = main_groups.smallest_core(tab).value
    followed = saved.answer(tab, whole, Question.of("groups_over_time", k=k, min_size=least, relations=waves))
    if followed and followed.waves:
        _show_main_groups(tab, followed, lambda ending: name_file(f"min-core-{least}-{ending}"))


def _choose(tab: Tab) -> tuple[str, tuple[str, ...]]:
    network, ways = tab.network, ways_to_cut(tab.network)
    periods = {way: _periods(network, way) for way in ways if way != RELATION}
    full = [way for way, (busy, empty) in periods.items() if not empty and len(busy) <= _USUAL_WAVES]
    way = RELATION if RELATION in ways else full[-1] if full else ways[0]
    if len(ways) > 1:
        way = controls.tabs(tab.setting("cut", way, about=tab.opened.cast), "Cut by", ways, "By {}".format)
    if way != RELATION:
        if empty := periods[way][1]:
            st.caption(f"Skips {counted(empty, way)} without any tie.")
        return way, periods[way][0]
    offered = in_natural_order(network.relations[:1000])
    chosen = tab.setting("waves", offered[:_MOST_USUAL_RELATIONS], about=network)
    with st.expander(f"Which, and in what order? ({len(chosen.value):,} of {len(network.relations):,})"):
        return way, tuple(controls.several(chosen, "Waves or relations", offered))


def _periods(network: Network, unit: str) -> tuple[tuple[str, ...], int]:
    """Those with ties, and the number of the others."""
    assert network.records.timeline
    busy = tuple(filter(network.records.timeline.has_ties, every := network.periods(unit)))
    return busy, len(every) - len(busy)


def _explain_rules(whole: Network, way: str) -> None:
    each, rules = "wave" if way == RELATION else way, whole.rules
    if rules.weight_above is not None:
        st.info(
            literal(
                f"The threshold applies to each {each} by itself: a pair is tied only with {whole.measure} above "
                f"{plain_number(rules.weight_above)} within that {each}. A threshold that suits all the ties together "
                "may leave few. You can lower it on the Network page."
            )
        )
    if rules.mutual:
        st.caption(f"A tie is mutual only if both name each other within the same {each}.")


def _largest_sentence(points: Sequence[SweepPoint]) -> str:
    real, k, kind = list(filter(over_time.has_group, points)), points[0].result.k, points[0].result.group_name
    if not real:
        return f"There is never a {kind} of more than {counted(k, 'member')}, and any {k} would form one."
    *earlier, last = (size_text(point.result) for point in real)
    sizes = [point.result.size for point in real]
    if len(real) == 1:
        trend = last
    elif len(real) <= 6:
        trend = f"{', '.join(earlier)} and then {last}"
    else:
        trend = f"between {min(sizes)} and {max(sizes)}"
    if len(real) < len(points):
        return f"In {len(real)} of the {len(points)}, the largest {kind} has {trend} members. The others have none."
    groups = [set(point.maxima.in_any * over_time.has_group(point)) for point in points]
    throughout = len(set.intersection(*groups))
    who = counted(throughout, "actor is", "actors are") if throughout else "Nobody is"
    proof = "" if all(point.maxima.is_settled for point in points) else ", among those found"
    return f"The largest {kind} has {trend} members. {who} in a largest one every time{proof}."


def _show_largest(tab: Tab, points: Sequence[SweepPoint], name_file: Callable[[str], str]) -> None:
    rows, ties = [], [point.result.network.n_ties for point in points]
    for point, change in zip(points, [None, *(over_time.turnover(*pair) for pair in pairwise(points))], strict=True):
        size, equals = size_text(point.result), len(point.maxima.groups)
        size += f" ({'' if point.maxima.complete else 'at least '}{equals:,} equal)" * (equals > 1)
        row = {"": point.relation, "ties": f"{point.result.network.n_ties:,}"}
        row["largest group"] = size if over_time.has_group(point) else "none"
        for kind, actors in change._asdict().items() if change else ():
            row[kind] = _some(actors, _MOST_NAMED * (kind != "unclear"))
        rows.append(row)
    table = pd.DataFrame(rows).fillna("")
    table = table.drop(columns="unclear") if "unclear" in table and not table["unclear"].any() else table
    with st.container(height=430 if len(rows) > _USUAL_WAVES else "content", border=False):
        st.table(table.map(literal), hide_index=True, border="horizontal")
    st.caption(
        "Those who *stayed* are in every largest group, then and now. Those who *left* were in every one and are now "
        "in none; those who *joined*, the reverse. For the *unclear*, it depends on which of the equal groups is taken."
        " *None* means no group of more than k, since any k actors form a k-plex."
    )
    if max(ties) > 3 * min(ties):
        st.info(
            f"The ties number from {min(ties):,} to {max(ties):,}. Fewer ties alone make groups shrink and dissolve."
        )
    if real := [point for point in points if over_time.has_group(point)]:
        figure, shown, everyone = group_charts.presence(
            [point.maxima for point in real], [str(p.relation) for p in real]
        )
        cut = f" It shows the {shown} actors who appear most, of {everyone}." * (shown < everyone)
        with st.expander("Who is in it, wave by wave", expanded=shown <= 25):
            st.caption(f"Dark blue: in every largest group. Light blue: in at least one.{cut}")
            charts.show(figure, "wave-members", charts.rows_height(shown), name_file)
    label, name = "Download the largest groups (CSV)", name_file("largest-groups.csv")
    download_buttons.table(tab, label, name, wave_tables.largest_groups, points, coded_answers.sweep)


def _some(actors: Sequence[object], most: int) -> str:
    names = ", ".join(str(actor)[:40] for actor in actors[:most]) + ", …" * (len(actors) > most)
    return f"{len(actors):,}{f': {names}' * bool(most)}" * bool(actors)


def _show_main_groups(tab: Tab, followed: GroupsOverTime, name_file: Callable[[str], str]) -> None:
    st.subheader(f"Main groups from one to the next: {over_time.tally(followed)}", anchor=False)
    if not followed.complete:
        st.warning(f"The search was stopped after {counted(len(followed.waves), 'wave')}.")
    if any(followed.numbers):
        cut = f" It shows the {alluvial.MOST_GROUPS} largest of each wave." * (
            max(map(len, followed.numbers)) > alluvial.MOST_GROUPS
        )
        st.caption(f"A bar is a numbered group, as tall as it is large. A band holds the members that two share.{cut}")
        charts.show(alluvial.chart(followed), "alluvial", 400, name_file)
        st.caption(
            f"{over_time.RULE} If it lives on in two, it has *split*; if two live on in one, they have *merged*."
        )
        changes = wave_tables.changes(followed, most_named=4)
        widgets.table(
            changes.sort_values("change", key=_dull, kind="stable").head(_MOST_CHANGES),
            height=min(250, 38 + 35 * len(changes)),
        )
        with st.container(horizontal=True):
            coded = coded_answers.groups_over_time
            label = "Download a row for each actor and wave (CSV)"
            download_buttons.table(
                tab, label, name_file("actors.csv"), wave_tables.actors, followed, coded, type="primary"
            )
            every_change = partial(wave_tables.changes, most_named=1000)
            download_buttons.table(
                tab, "Download the changes (CSV)", name_file("changes.csv"), every_change, followed, coded
            )
        _show_map(tab, followed)
    main_groups.choose_smallest_core(tab)


def _dull(kinds: pd.Series) -> pd.Series:
    """Splits and mergers come first."""
    return ~kinds.isin(["split", "merged"])


def _show_map(tab: Tab, followed: GroupsOverTime) -> None:
    st.subheader("Step through the waves", anchor=False)
    shown, last = tab.setting("wave", 0, about=followed), len(followed.waves) - 1
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Earlier",
            icon=":material/chevron_left:",
            on_click=shown.change,
            args=(shown.value - 1,),
            disabled=not shown.value,
        )
        wave = controls.choice(
            shown, "Wave", range(last + 1), followed.waves.__getitem__, label_visibility="collapsed", width=260
        )
        st.button(
            "Later", icon=":material/chevron_right:", on_click=shown.change, args=(wave + 1,), disabled=wave == last
        )
        found = followed.found[wave]
        st.caption(
            f"{counted(found.network.n_ties, 'tie')}, {counted(len(found.groups), 'group')}. Actors keep their places."
        )
    if chart := map_view.prepared(tab, (followed, wave), lambda: wave_map(followed, wave)):
        map_view.show(tab, chart, "wave-map", 520, whole=followed.network)
