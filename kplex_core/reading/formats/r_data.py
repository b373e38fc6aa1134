"""R's .rda and .rds, holding a matrix, a data frame, or an igraph or statnet object. Nothing in them is evaluated."""

import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import rdata

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network.records import Guess, Records
from kplex_core.reading.builder import Builder
from kplex_core.reading.formats import matrices
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.tables import choosing, frames
from kplex_core.reading.tables.table import Fit
from kplex_core.reading.tie_data import TieData
from kplex_core.wording import counted, listed, quoted

_DEEPEST_LIST = 3


class _Graph(NamedTuple):
    read: Callable[[ReadOptions], Records]


def read(data: bytes, options: ReadOptions) -> Records:
    try:
        with warnings.catch_warnings(action="ignore"):
            objects = dict(_networks("", _convert(data), _DEEPEST_LIST))
            if not objects:
                raise InputError("Expected a matrix, a data frame, or an igraph or network object, but it holds none.")
            name = options.part or max(objects, key=lambda name: _fit(objects[name]))
            if name not in objects:
                raise InputError(f"The file has no object {quoted(name)}. It holds {listed(objects)}.")
            records = _read_object(objects[name], options)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged file can fail anywhere in rdata, or give objects of any shape
        raise InputError(f"The R file is damaged, or holds an object of an unknown form ({quoted(error)}).") from None
    part = (Guess("part", "Which object is the network?", name, tuple(objects)),) if len(objects) > 1 else ()
    return replace(records, guesses=part + records.guesses)


def _convert(data: bytes) -> Any:
    classes = {
        **rdata.conversion.DEFAULT_CLASS_MAP,
        "factor": lambda codes, about: pd.Series(codes).map(dict(enumerate(about["levels"], 1))).array,
        "igraph": lambda content, _: _Graph(partial(_igraph, content)),
        "network": lambda content, _: _Graph(partial(_statnet, content)),
    }
    parsed = rdata.parser.parse_data(data, extension=".rda" if data.startswith(b"RD") else ".rds")
    return rdata.conversion.convert(parsed, classes, default_encoding="utf-8")


def _networks(name: str, content: Any, depth: int) -> Iterator[tuple[str, Any]]:
    if (
        isinstance(content, _Graph | pd.DataFrame)
        or getattr(content, "ndim", 0) in (2, 3)
        or hasattr(content, "Dimnames")
    ):
        yield name or "data", content
    elif isinstance(content, dict | list) and depth:
        for key, item in content.items() if isinstance(content, dict) else enumerate(content, 1):
            yield from _networks(f"{name}${key}" if name else str(key), item, depth - 1)


def _fit(content: Any) -> int:
    if isinstance(content, pd.DataFrame):
        return choosing.fit_of(frames.from_pandas(content, "")) if min(content.shape) > 1 else Fit.NO
    return (
        Fit.SURE + 1
        if isinstance(content, _Graph)
        else Fit.SURE
        if len(set(getattr(content, "shape", ())[:2])) < 2
        else Fit.POSSIBLE
    )


def _read_object(content: Any, options: ReadOptions) -> Records:
    if isinstance(content, _Graph):
        return content.read(options)
    if isinstance(content, pd.DataFrame):
        return choosing.read(frames.from_pandas(content, "an R data frame"), options)
    if hasattr(content, "Dimnames"):
        return _sparse(content, options)
    labels = [
        list(map(frames.text_of, content.coords[dimension].values.tolist())) if dimension in content.coords else []
        for dimension in getattr(content, "dims", ())
    ] + [[], [], []]
    values = np.asarray(content)
    if values.ndim == 2 and (values.dtype.kind in "OUS" or (values.shape[1] <= 3 < len(values) and not labels[0])):
        return choosing.read(frames.FrameSheet("an R matrix", labels[1] or None, values.T.tolist()), options)
    values = np.ma.filled(np.ma.asarray(getattr(content, "values", content)).astype(float), np.nan)
    values[values == -(2**31)] = np.nan  # R's missing whole number
    if values.ndim == 3 and values.shape[1] == values.shape[2] != values.shape[0]:  # as the sna package stacks them
        return matrices.read("R", values, labels[1], labels[2], labels[0], options)
    return matrices.read("R", np.moveaxis(np.atleast_3d(values), 2, 0), labels[0], labels[1], labels[2], options)


def _sparse(matrix: Any, options: ReadOptions) -> Records:
    """A compressed sparse matrix of the Matrix package, as a list of its entries."""
    (rows, columns), builder = map(int, matrix.Dim), Builder()
    row_names, column_names = ([] if names is None else list(map(str, names)) for names in matrix.Dimnames)
    two_mode = rows != columns or bool(row_names and column_names and row_names != column_names)
    builder.numbered_actors(rows + (columns if two_mode else 0), 1, len(matrix.p))
    builder.names[: len(row_names)] = row_names
    if two_mode:
        builder.names[rows:] = column_names or [f"column {number}" for number in range(1, columns + 1)]
        builder.first_mode = np.arange(rows + columns) < rows
    values = np.nan_to_num(np.asarray(getattr(matrix, "x", np.ones(len(matrix.i))), float))
    targets = np.repeat(np.arange(columns), np.diff(matrix.p)) + (rows if two_mode else 0)
    for source, target, value in zip(matrix.i.tolist(), targets.tolist(), values.tolist(), strict=True):
        builder.tie(_place(source, rows), target, value, directed=not (two_mode or hasattr(matrix, "uplo")))
    return builder.records("R sparse matrix")


def _place(number: float, count: int) -> int:
    if not 0 <= number < count:
        raise InputError(f"Expected ties among the object's {count:,} actors, but one refers to actor {number + 1:g}.")
    return int(number)


def _plain(values: Any) -> list[object]:
    """An R vector's elements, with None for NA, and whole numbers as such."""
    items = (item.item() if isinstance(item, np.ndarray | np.generic) and item.size == 1 else item for item in values)
    kept = (item if isinstance(item, str | int | float) and item == item else None for item in items)
    return [int(item) if isinstance(item, float) and item.is_integer() else item for item in kept]


def _igraph(content: list[Any], options: ReadOptions) -> Records:
    """A list: the number of vertices, whether it is directed, the two ends, four indices, and the attributes."""
    builder, count, directed = Builder(), int(content[0][0]), bool(content[1][0])
    builder.numbered_actors(count, 1, limits.UNMENTIONED_ACTORS)
    of_actors, of_ties = (
        {str(name): _plain(values) for name, values in dict(part or {}).items()} for part in content[8][2:4]
    )
    for name, values in of_actors.items():
        for place, value in enumerate(values[:count]):
            builder.describe(place, name, value)
    ties = TieData(builder, "Edge")
    for index, (source, target) in enumerate(zip(content[2], content[3], strict=True)):
        values_of_tie = {name: values[index] for name, values in of_ties.items()}
        ties.add(_place(source, count), _place(target, count), directed, values_of_tie, index + 1)
    ties.finish(options)
    builder.name_from("name", "label")
    return builder.records("R igraph object")


def _statnet(content: dict[str, Any], options: ReadOptions) -> Records:
    """`gal` describes the network, `val` each vertex, and `mel` each edge, where a deleted one is NULL."""
    builder, about = Builder(), dict(zip(content["gal"], _plain(content["gal"].values()), strict=True))
    count, first = len(content["val"]), about.get("bipartite")
    builder.numbered_actors(count, 1, count)
    if isinstance(first, int) and not isinstance(first, bool) and 0 < first < count:
        builder.first_mode = np.arange(count) < first
    for place, values in enumerate(content["val"]):
        for name, value in zip(values, _plain(values.values()), strict=True):
            builder.describe(place, str(name), None if name == "na" else value)
    ties, missing = TieData(builder, "Edge"), 0
    for number, edge in enumerate(filter(None, content["mel"]), 1):
        values = dict(zip(map(str, edge["atl"]), _plain(edge["atl"].values()), strict=True))
        if values.pop("na", False):
            missing += 1
        else:
            source, target = (_place(edge[end].item() - 1, count) for end in ("outl", "inl"))
            ties.add(source, target, bool(about.get("directed")), values, number)
    if missing:
        builder.notes.append(f"Took {counted(missing, 'missing value')} as no tie.")
    ties.finish(options)
    builder.name_from("vertex.names")
    return builder.records("R network object")
