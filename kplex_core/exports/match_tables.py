"""How groups and ties follow the actors' attributes, as tables."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from kplex_core.analysis.composition import UNKNOWN, Classes
from kplex_core.analysis.gathering import NO_GROUP
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.matching import Mixing, cross_counts
from kplex_core.analysis.parts import Parts
from kplex_core.wording import unique_names

_NO_VALUE = "(no value)"


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(value, 3)


def _levels(profiles: Profiles) -> Iterator[Parts]:
    return (parts for parts in (profiles, profiles.communities) if parts.count)


def agreement(profiles: Profiles) -> pd.DataFrame:
    """A row for each attribute. Only groups and communities that are beyond chance count."""
    rows = []
    for name, match in profiles.matches.items():
        mixing = profiles.mixings[name]
        figures = {
            "shared by two of a group": match.shared_within,
            "shared by any two": match.shared_overall,
            "adjusted Rand index, groups": match.adjusted_rand_index,
            "adjusted Rand index, communities": profiles.communities.matches[name].adjusted_rand_index,
            "E-I index": mixing.ei_index,
            "E-I index by chance": mixing.ei_index_by_chance,
            "modularity": mixing.modularity,
        }
        rows.append({"attribute": name, **{title: _rounded(figure) for title, figure in figures.items()}})
    return pd.DataFrame(rows, columns=None if rows else ["attribute", "shared by two of a group", "shared by any two"])


def by_value(profiles: Profiles) -> pd.DataFrame:
    """For each attribute, how many members of each group and community have each value."""
    rows = []
    for name, classes in profiles.attributes.classes.items():
        values = [*classes.values, _NO_VALUE]
        for parts in _levels(profiles):
            for part, value, count in cross_counts(parts.part_of, classes.value_of).tolist():
                if part == NO_GROUP:
                    rows.append((name, f"In no {parts.noun}", "", values[value], count))
                else:
                    rows.append(
                        (name, parts.names[part], "yes" if parts.beyond_chance[part] else "no", values[value], count)
                    )
    return pd.DataFrame(rows, columns=["attribute", "group or community", "beyond chance", "value", "actors"])


def crossed(parts: Parts, attribute: str, most_values: int) -> pd.DataFrame:
    """A row for each part that is beyond chance and one for everyone else, and a column for each value."""
    classes = parts.attributes.classes[attribute]
    titles = _titles(classes, most_values)
    column_of = np.minimum(classes.value_of, len(titles))
    counts = np.zeros((parts.count + 1, len(titles) + 2), int)
    np.add.at(counts, (parts.standing_part_of, np.where(classes.value_of == UNKNOWN, -1, column_of)), 1)
    first, *others = unique_names([parts.noun, *titles, "(other values)", _NO_VALUE], [])
    table = pd.DataFrame(counts, columns=others).loc[:, counts.any(axis=0)]
    table.insert(0, first, [*parts.names, "Everyone else"])
    return table[np.append(parts.beyond_chance, counts[-1].any())]


def misfits_of(parts: Parts, attribute: str) -> pd.DataFrame:
    match, rows = parts.matches[attribute], []
    values, value_of, _ = match.classes
    for place in match.misfits.tolist():
        part = parts.part_of[place]
        actor = str(parts.network.actors[place])
        rows.append((actor, parts.names[part], values[value_of[place]], values[match.usual_value[part]]))
    return pd.DataFrame(rows, columns=["actor", "group or community", "their value", "most common there"], dtype=object)


def misfits(profiles: Profiles) -> pd.DataFrame:
    """For each attribute, the members who differ from most of their group or community."""
    rows = [
        (name, *row)
        for name in profiles.attributes.classes
        for parts in _levels(profiles)
        for row in misfits_of(parts, name).itertuples(index=False)
    ]
    return pd.DataFrame(rows, columns=["attribute", "actor", "group or community", "their value", "most common there"])


def densities(profiles: Profiles) -> pd.DataFrame:
    """For each attribute, a row for each two of its values that have any tie."""
    rows = []
    for name, mixing in profiles.mixings.items():
        values = mixing.classes.values
        for (first, second, ties), pairs in zip(mixing.ties.tolist(), mixing.pairs.tolist(), strict=True):
            rows.append((name, values[first], values[second], ties, pairs, round(ties / pairs, 6)))
    return pd.DataFrame(rows, columns=["attribute", "value", "other value", "ties", "pairs", "density"])


def density_matrix(mixing: Mixing, most_values: int) -> pd.DataFrame:
    titles = _titles(mixing.classes, most_values)
    matrix, is_shown = np.zeros((len(titles), len(titles))), mixing.ties[:, 1] < len(titles)
    first, second, ties = mixing.ties[is_shown].T
    matrix[first, second] = matrix[second, first] = ties / mixing.pairs[is_shown]
    corner, *others = unique_names(["value", *titles], [])
    table = pd.DataFrame(matrix.round(3), columns=others)
    table.insert(0, corner, titles)
    return table


def _titles(classes: Classes, most_values: int) -> list[str]:
    """Of the most common values."""
    return list(map(str, classes.values[:most_values]))
