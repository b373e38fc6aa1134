"""Choosing a part of the network, on which every page then works."""

from collections import Counter
from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st

from kplex_core.analysis import measures
from kplex_core.network import Subset
from kplex_core.wording import counted
from kplex_ui.session import selection
from kplex_ui.session.tab import Tab
from kplex_ui.views.groups import finding
from kplex_ui.widgets import actor_picker, controls, part_in_force, progress

_WAYS = {
    "value": "Those with an attribute's value",
    "component": "The largest component",
    "group": "One group or community",
    "around": "Everyone near an actor",
}
_MOST_OFFERED = 500
_Choice = tuple[int, Callable[[], Subset]]  # about how many actors, and how to make the rule


def show(tab: Tab) -> None:
    network, chosen = tab.network, tab.setting("part-way", "", about=tab.network)
    ways = [
        "",
        *(
            way
            for way in _WAYS
            if (way != "value" or network.attributes) and (way != "group" or not network.is_two_mode)
        ),
    ]
    everyone = "All of this part" if network.rules.subset else "Everyone"
    why = "Every page then works on those actors and the ties among them. They stay the same if the tie rules change."
    way = controls.choice(chosen, "Which actors?", ways, lambda way: _WAYS.get(way, everyone), help=why)
    choosers = {"value": _by_value, "component": _largest_component, "group": _one_group, "around": _around}
    if way and (choice := choosers[way](tab)):
        count, make_rule = choice
        label = f"Analyse only these {count:,}" if count != 1 else "Analyse only this actor"
        st.button(label, on_click=lambda: part_in_force.change(tab, make_rule()), disabled=count == network.n_actors)


def _by_value(tab: Tab) -> _Choice | None:
    network = tab.network
    titles = [title for title in network.attributes if title != network.records.naming.attribute] or list(
        network.attributes
    )
    with st.container(horizontal=True):
        attribute = controls.choice(tab.setting("part-attribute", titles[0], about=network), "Attribute", titles)
        counts = Counter(str(value) for value in network.attributes[attribute] if value is not None)
        values = sorted(value for value, _ in counts.most_common(_MOST_OFFERED))
        if not values:
            return None
        value = controls.choice(tab.setting("part-value", values[0], about=network), "Value", values)
    return counts[value], partial(network.with_value, attribute, value)


def _largest_component(tab: Tab) -> _Choice | None:
    network, key = tab.network, ("components", tab.network)
    numbers = progress.answer(
        tab, key, "Finding the components", lambda _: measures.components(network.graph), chore=True
    )
    if numbers is None:
        return None
    st.caption(f"A *component* is a piece with no tie to the rest. This network has {numbers.max(initial=0):,}.")
    places = np.flatnonzero(numbers == 1)
    return len(places), partial(network.subset_rule, places, "the largest component")


def _one_group(tab: Tab) -> _Choice | None:
    if not (profiles := finding.find(tab, tab.setting("k", 2).value, is_shown=False)):
        return None
    offered = [
        (parts.level, part)
        for parts in (profiles, profiles.communities)
        for part in np.argsort(~parts.beyond_chance, kind="stable")[:_MOST_OFFERED].tolist()
    ]
    if not offered:
        st.caption(profiles.sentence())
        return None
    setting = tab.setting("part-group", ("groups", selection.group_or_first(tab, profiles)), about=profiles)
    level, part = controls.choice(setting, "Which?", offered, lambda choice: profiles.at(choice[0]).title(choice[1]))
    return int(profiles.at(level).sizes[part]), partial(part_in_force.of_group, profiles.at(level), part)


def _around(tab: Tab) -> _Choice | None:
    network = tab.network
    with st.container(horizontal=True, vertical_alignment="bottom"):
        place = actor_picker.one(tab, selection.as_setting(tab), "Near whom?")
        steps = controls.tabs(tab.setting("part-steps", 1), "Steps", [1, 2], lambda steps: counted(steps, "step"))
    if place is None:
        return None
    return int(network.graph.ball(place, steps).sum()), partial(part_in_force.around, network, place, steps)
