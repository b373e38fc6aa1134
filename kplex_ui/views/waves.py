"""The largest group and the main groups, from wave to wave."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

import pandas as pd
import streamlit as st

from kplex_core import Network
from kplex_core.analysis import GroupsOverTime, SweepPoint, over_time, size_text
from kplex_core.declarations.groups_over_time import GROUPS_OVER_TIME
from kplex_core.declarations.sweep import SWEEP
from kplex_core.drawing import wave_map
from kplex_core.exports import wave_tables
from kplex_core.network import DATE_ORDER_NOTE, id_of_note
from kplex_core.store import Question
from kplex_core.wording import counted, first_few, in_natural_order, plain_number
from kplex_ui.figures import alluvial, charts, group_charts, map_view
from kplex_ui.session.settings import SavedSettings
from kplex_ui.session.tab import Tab
from kplex_ui.views import main_groups
from kplex_ui.views.view import View
from kplex_ui.widgets import answers, controls, data_tables, download_buttons, file_names, progress
from kplex_ui.widgets.text import literal

RELATION = "relation"
_USUAL_WAVES = 14
_MOST_USUAL_RELATIONS = 40
_MOST_CHANGES = 500
_MOST_NAMED = 12


def ways_to_cut(network: Network) -> list[str]:
    timeline = network.records.timeline
    return ([RELATION] if len(network.relations) > 1 else []) + (timeline.units if timeline else [])


def show(tab: Tab, k: int) -> None:
    heading, (way, waves) = st.container(), _choose(tab)
    rules = replace(tab.network.rules, relation=None) if way == RELATION else replace(tab.network.rules, period=None)
    if not (whole := progress.with_rules(tab, rules)):
        return
    if len(waves) < 2:
        heading.info("Choose at least two.")
        return
    for note in whole.notes:
        if way != RELATION and id_of_note(note) == DATE_ORDER_NOTE:
            st.warning(literal(f"{note} If that is wrong, change it on the Network page."))
    _explain_rules(whole, way)

    def name_file(ending: str) -> str:
        return file_names.file_name(whole, k, f"by-{way}-{ending}")

    if points := answers.answer(tab, whole, Question.of("sweep", ks=(k,), relations=waves)):
        heading.header(literal(_largest_sentence(points, "wave" if way == RELATION else way)), anchor=False)
        _show_largest(tab, points, name_file)
    least = main_groups.smallest_core(tab).value
    followed = answers.answer(tab, whole, Question.of("groups_over_time", k=k, min_size=least, relations=waves))
    if followed and followed.waves:
        _show_main_groups(tab, followed, lambda ending: name_file(f"min-core-{least}-{ending}"))


def _choose(tab: Tab) -> tuple[str, tuple[str, ...]]:
    network, ways = tab.network, ways_to_cut(tab.network)
    periods = {way: _periods(network, way) for way in ways if way != RELATION}
    full = [way for way, (busy, empty) in periods.items() if not empty and len(busy) <= _USUAL_WAVES]
    way = RELATION if RELATION in ways else full[-1] if full else ways[0]
    if len(ways) > 1:
        way = controls.tabs(tab.setting("cut", way, about=tab.opened.actor_set), "Cut by", ways, "By {}".format)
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


def _largest_sentence(points: Sequence[SweepPoint], unit: str) -> str:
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
        return f"In {len(real)} of {len(points)} {unit}s, the largest {kind} has {trend} members. The others have none."
    groups = [set(point.maxima.in_any if over_time.has_group(point) else ()) for point in points]
    throughout = len(set.intersection(*groups))
    who = counted(throughout, "actor is", "actors are") if throughout else "Nobody is"
    proof = "" if all(point.maxima.is_settled for point in points) else ", among those found"
    return f"The largest {kind} has {trend} members. {who} in a largest one every time{proof}."


def _show_largest(tab: Tab, points: tuple[SweepPoint, ...], name_file: Callable[[str], str]) -> None:
    rows, ties = [], [point.result.network.n_ties for point in points]
    for point, change in zip(points, [None, *(over_time.turnover(*pair) for pair in pairwise(points))], strict=True):
        size, equals = size_text(point.result), len(point.maxima.groups)
        if equals > 1:
            size += f" ({equals:,} equal)" if point.maxima.complete else f" (at least {equals:,} equal)"
        row = {"": point.relation, "ties": f"{point.result.network.n_ties:,}"}
        row["largest group"] = size if over_time.has_group(point) else "none"
        for kind, actors in change._asdict().items() if change else ():
            row[kind] = _some(actors, _MOST_NAMED if kind != "unclear" else 0)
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
        cut = f" It shows the {shown} actors who appear most, of {everyone}." if shown < everyone else ""
        with st.expander("Who is in it, wave by wave", expanded=shown <= 25):
            st.caption(f"Dark blue: in every largest group. Light blue: in at least one.{cut}")
            charts.show(figure, "wave-members", charts.rows_height(shown), name_file)
    label, name = "Download the largest groups (CSV)", name_file("largest-groups.csv")
    download_buttons.export(tab, SWEEP.exporter(points, tab.network), "largest-groups", name, label=label)


def _some(actors: Sequence[object], most: int) -> str:
    if not actors:
        return ""
    if not most:
        return f"{len(actors):,}"
    return f"{len(actors):,}: {first_few([str(actor)[:40] for actor in actors], most)}"


def _show_main_groups(tab: Tab, followed: GroupsOverTime, name_file: Callable[[str], str]) -> None:
    st.subheader(f"Main groups from one to the next: {over_time.tally(followed)}", anchor=False)
    if not followed.complete:
        st.warning(f"The search was stopped after {counted(len(followed.waves), 'wave')}.")
    if any(followed.numbers):
        cut = (
            f" It shows the {alluvial.MOST_GROUPS} largest of each wave."
            if max(map(len, followed.numbers)) > alluvial.MOST_GROUPS
            else ""
        )
        st.caption(f"A bar is a numbered group, as tall as it is large. A band holds the members that two share.{cut}")
        charts.show(alluvial.chart(followed), "alluvial", 400, name_file)
        st.caption(
            f"{over_time.RULE} If it lives on in two, it has *split*; if two live on in one, they have *merged*."
        )
        changes = wave_tables.changes(followed, most_named=4)
        data_tables.table(
            changes.sort_values("change", key=_dull, kind="stable").head(_MOST_CHANGES),
            height=min(250, 38 + 35 * len(changes)),
        )
        with st.container(horizontal=True):
            exporter = GROUPS_OVER_TIME.exporter(followed, followed.network)
            label = "Download a row for each actor and wave (CSV)"
            download_buttons.export(tab, exporter, "actors", name_file("actors.csv"), label=label, type="primary")
            download_buttons.export(
                tab, exporter, "changes", name_file("changes.csv"), label="Download the changes (CSV)"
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


def _settings_for(question: Question, network: Network) -> SavedSettings:
    asked, timeline = question.arguments, network.records.timeline
    if "min_size" in asked:
        settings = main_groups.settings_for(question, network)
    else:
        settings = SavedSettings({"k": asked["ks"][-1]})
    first = asked["relations"][0]
    if timeline and first not in network.relations:
        settings.of_actors["cut"] = next((unit for unit in timeline.units if first in network.periods(unit)), RELATION)
    else:
        settings.of_actors["cut"], settings.of_network["waves"] = RELATION, list(asked["relations"])
    return settings


VIEW = View(
    id="waves-and-relations",
    page="compare",
    title="Waves and relations",
    show=show,
    answers=lambda question: "relations" in question.arguments,
    settings_for=_settings_for,
    is_offered=lambda network: bool(ways_to_cut(network)),
)
