"""A map on the coded network. Everyone stays where the analyst saw them, and all words are made anew."""

import re
from dataclasses import replace

from kplex_core.analysis.group_profiles import Profiles
from kplex_core.drawing.description import NO_LABELS, Map
from kplex_core.drawing.group_maps import names_of
from kplex_core.drawing.styles import Colouring
from kplex_core.exports.codes import Codes


def coded_map(chart: Map, codes: Codes, profiles: Profiles | None = None) -> Map:
    """`profiles` are of the coded groups, whose names hold no actor's name, and none of the analyst's words."""
    mode_names = dict(zip(chart.network.mode_names, codes.network.mode_names, strict=True))

    def reworded(label: str) -> str:
        for old, new in mode_names.items():
            if old != new:
                label = re.sub(re.escape(old), new, label, flags=re.IGNORECASE)
        return label

    def relabelled(colouring: Colouring) -> Colouring:
        if colouring.attribute is not None:
            return colouring
        return colouring._replace(roles=[role._replace(label=reworded(role.label)) for role in colouring.roles])

    tiers = {}
    for parts in (profiles, profiles.communities) if profiles else ():
        titles, labels = names_of(parts)
        tiers[parts.level] = chart.tiers[parts.level]._replace(titles=titles, labels=labels)
    staying = (None, *codes.network.attributes)
    coded = replace(
        chart,
        network=codes.network,
        places=codes.places(chart.places),
        colourings=[relabelled(each) for each in chart.colourings if each.attribute in staying],
        sizings=[each for each in chart.sizings if each.attribute in staying],
        tiers=tiers,
    )
    # A look may name an attribute that is left out, and that title must not get through either.
    label = chart.look.label if chart.look.label == NO_LABELS or coded.labelled_by else ""
    return replace(coded, look=chart.look._replace(colour=coded.colouring.key, size=coded.sizing.key, label=label))
