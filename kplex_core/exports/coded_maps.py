"""A map on the coded network. Everyone stays where the analyst saw them, and all words are made anew."""

import re
from dataclasses import replace

from kplex_core.analysis.group_profiles import Profiles
from kplex_core.drawing.maps import Map
from kplex_core.drawing.styles import Colouring
from kplex_core.exports.codes import Codes


def coded_map(chart: Map, codes: Codes, profiles: Profiles | None = None) -> Map:
    """`profiles` are of the coded groups, whose names hold neither the analyst's words nor a value that is left out."""
    parts = profiles and profiles.at(chart.level)
    group_names = parts.names[: len(chart.group_names)] if parts else []
    new_group_name = dict(zip(chart.group_names, group_names, strict=True))
    mode_names = dict(zip(chart.network.mode_names, codes.network.mode_names, strict=True))

    def reworded(label: str) -> str:
        if label in new_group_name:
            return new_group_name[label]
        for old, new in mode_names.items():
            if old != new:
                label = re.sub(re.escape(old), new, label, flags=re.IGNORECASE)
        return label

    def relabelled(colouring: Colouring) -> Colouring:
        if colouring.attribute is not None:
            return colouring
        return colouring._replace(roles=[role._replace(label=reworded(role.label)) for role in colouring.roles])

    staying = (None, *codes.network.attributes)
    return replace(
        chart,
        network=codes.network,
        places=codes.places(chart.places),
        colourings=[relabelled(each) for each in chart.colourings if each.attribute in staying],
        sizings=[each for each in chart.sizings if each.attribute in staying],
        group_names=group_names,
        members=parts.members[: len(chart.members)] if parts else (),
    )
