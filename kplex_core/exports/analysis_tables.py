"""Lists of groups, sweeps and comparisons as tables."""

from collections import Counter
from collections.abc import Sequence

import pandas as pd

from kplex_core.analysis.cohesion import measure_text
from kplex_core.analysis.comparison import ComparedModel, SweepPoint
from kplex_core.analysis.listing import Group
from kplex_core.analysis.maxima import Maxima
from kplex_core.analysis.overlap import Overlap
from kplex_core.analysis.trust import Robustness, Significance


def groups(listed: Sequence[Group], kind: str = "group") -> pd.DataFrame:
    rows = [(number, len(group), str(actor)) for number, group in enumerate(listed, 1) for actor in group]
    return pd.DataFrame(rows, columns=[kind, "size", "actor"])


def presence(maxima: Maxima) -> pd.DataFrame:
    met = Counter(actor for group in maxima.groups for actor in group)
    counts = met.most_common()
    counts += [(actor, 0) for actor in maxima.in_any if actor not in met]
    title = "groups" if maxima.complete else "groups listed"
    table = pd.DataFrame([(str(actor), count) for actor, count in counts], columns=["actor", title])
    if (always := maxima.always) is not None:
        table["is in"] = ["all of them" if actor in always else "only some" for actor, _ in counts]
    return table


def membership(overlap: Overlap) -> pd.DataFrame:
    table = pd.DataFrame(overlap.membership.astype(int), columns=list(map(str, overlap.actors)))
    table.insert(0, "group", range(1, len(table) + 1), allow_duplicates=True)
    return table


def co_membership(overlap: Overlap) -> pd.DataFrame:
    table = pd.DataFrame(overlap.co_membership, columns=list(map(str, overlap.actors)))
    table.insert(0, "actor", list(table.columns), allow_duplicates=True)
    return table


def sweep(points: Sequence[SweepPoint]) -> pd.DataFrame:
    rows = []
    for point in points:
        result, always = point.result, point.maxima.always
        for actor in point.maxima.in_any:
            in_all = None if always is None else actor in always
            rows.append((point.weight_above or 0, result.k, result.size, result.upper_bound, str(actor), in_all))
    return pd.DataFrame(rows, columns=["weight above", "k", "size", "upper bound", "actor", "in every largest group"])


def models(compared: Sequence[ComparedModel]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "model": row.result.group_name,
            "size": row.result.size,
            "upper bound": row.result.upper_bound,
            "density": round(row.cohesion.density, 3),
            "least degree": row.cohesion.least_degree,
            "diameter": measure_text(row.cohesion.diameter),
            "connectivity": measure_text(row.cohesion.connectivity),
            "shared with the k-plex": row.overlap,
            "members": "; ".join(map(str, row.result.members)),
        }
        for row in compared
    )


def trials(test: Significance) -> pd.DataFrame:
    rows = [(trial, *bounds) for trial, bounds in enumerate(test.bounds, 1)]
    return pd.DataFrame(rows, columns=["trial", "size", "upper bound"])


def shares(tests: Sequence[Robustness]) -> pd.DataFrame:
    """A column for each k. Those who stay most often come first."""
    by_model = {"clique" if test.k == 1 else f"{test.k}-plex": test.shares for test in tests if test.shares}
    ranked = (sorted(share, key=share.__getitem__, reverse=True) for share in by_model.values())
    actors = list(dict.fromkeys(actor for ranking in ranked for actor in ranking))
    columns = {model: [share.get(actor) for actor in actors] for model, share in by_model.items()}
    return pd.DataFrame({"actor": list(map(str, actors)), **columns})
