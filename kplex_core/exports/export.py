"""`export`, for any answer."""

import os
import warnings
from pathlib import Path

from kplex_core.analysis.actor_cohesion import ActorCohesion
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.key_players import KeyPlayers
from kplex_core.analysis.main_groups import MainGroups
from kplex_core.errors import switch
from kplex_core.exports import writing
from kplex_core.exports.catalogue import Exporter, files_for, key_file
from kplex_core.exports.of_groups import GroupsExporter
from kplex_core.exports.of_result import ResultExporter
from kplex_core.solver.result import Result, as_result

Answer = Result | MainGroups | ActorCohesion | KeyPlayers


def export(
    result: Answer,
    path: str | os.PathLike[str],
    kind: str | None = None,
    exact: bool = False,
    *,
    key: str | os.PathLike[str] | None = None,
) -> tuple[Path, ...]:
    """Write an answer, and return the files written. The kind follows from the extension; a .net comes with its .clu.

    `kind` chooses among the CSV tables, such as "members", "ties" or "actors". In them, text that a
    spreadsheet would evaluate gets an apostrophe in front, unless `exact`. With a `key`, names are replaced
    by codes, and that CSV file says which is whose.
    """
    exporter = _exporter(result)
    files = files_for(writing.as_path(path), kind, exporter.kinds)
    files += key_file(key)
    for caution in exporter.write(files, switch("exact", exact)):
        warnings.warn(caution, stacklevel=2)
    return tuple(path for path, _ in files)


def _exporter(answer: Answer) -> Exporter:
    if isinstance(answer, MainGroups):
        return GroupsExporter(answer.network, answer.k, Profiles(answer))
    if isinstance(answer, ActorCohesion):
        return GroupsExporter(answer.network, answer.k, cohesion=answer)
    if isinstance(answer, KeyPlayers):
        return GroupsExporter(answer.network, answer.k, plan=answer)
    return ResultExporter(as_result(answer))
