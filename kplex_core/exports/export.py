"""`export`, for any answer."""

import os
import warnings
from pathlib import Path
from typing import Any

from kplex_core.errors import InputError, described, switch
from kplex_core.exports import writing
from kplex_core.exports.exporter import Exporter, files_for, key_file


def export(
    result: Any,
    path: str | os.PathLike[str],
    kind: str | None = None,
    exact: bool = False,
    *,
    key: str | os.PathLike[str] | None = None,
) -> tuple[Path, ...]:
    """Write an answer to a file. It warns if the file cannot give a name as it is.

    Args:
        result: A `Result`, main groups, or another answer that the manual lists under Exports.
        path: The file. Its extension chooses the format, and a .net comes with its .clu.
        kind: Which of the CSV tables, such as "members", "ties" or "actors". None is the first.
        exact: Unless true, text that a spreadsheet would evaluate gets an apostrophe in front.
        key: A CSV file. If given, names are replaced by codes, and this file says which is whose.

    Returns:
        The paths of the files written.

    Example:
        >>> import kplex_core as kp
        >>> result = kp.max_kplex(kp.load_sample("karate"))
        >>> [path.name for path in kp.export(result, "karate.net")]
        ['karate.net', 'karate.clu']
    """
    exporter = _exporter(result)
    files = files_for(writing.as_path(path), kind, exporter.kinds)
    files += key_file(key)
    for caution in exporter.write(files, switch("exact", exact)):
        warnings.warn(caution, stacklevel=2)
    return tuple(path for path, _ in files)


def _exporter(answer: Any) -> Exporter:
    from kplex_core.declarations.analysis import every_analysis  # which loads pandas

    network: Any = getattr(answer, "network", None)
    for analysis in every_analysis().values():
        if analysis.exported_type and isinstance(answer, analysis.exported_type):
            return analysis.exporter(answer, network)
    raise InputError(f"Expected a Result, such as max_kplex(network, k) returns, not {described(answer)}.")
