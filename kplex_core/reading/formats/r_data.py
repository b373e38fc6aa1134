"""R's .rda and .rds, holding a matrix, a data frame, or an igraph or statnet object. Nothing in them is evaluated."""

import warnings
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from kplex_core import limits
from kplex_core.errors import InputError
from kplex_core.network.records import Records
from kplex_core.reading import containers, waves
from kplex_core.reading.builder import Builder
from kplex_core.reading.containers import Container
from kplex_core.reading.formats import matrices, r_conversion
from kplex_core.reading.options import ReadOptions
from kplex_core.reading.parts import Part, is_named_like_actors, is_named_like_prose
from kplex_core.reading.tables import choosing, frames
from kplex_core.reading.tables.sheet import Row
from kplex_core.reading.tables.table import Fit
from kplex_core.reading.tie_data import TieData
from kplex_core.wording import counted, quoted

_LARGE_CELLS = 250_000


class _Graph(NamedTuple):
    read: Callable[[ReadOptions], Records]


class _Waves(NamedTuple):
    """The networks of one list, which are all on the same actors."""

    actors: frozenset[Hashable]
    members: dict[str, Any]


class _Found(NamedTuple):
    name: str
    content: Any
    within: str = ""


def read(data: bytes, options: ReadOptions) -> Records:
    with warnings.catch_warnings(action="ignore"), _damage_reported():
        content = _convert(data)
        tops = content.items() if data.startswith(b"RD") else [("", content)]  # a workspace is no list
        found = {each.name: each for name, top in tops for each in _objects(str(name), top, r_conversion.DEEPEST_LIST)}
        if not found:
            raise InputError("Expected a matrix, a data frame, or an igraph or network object, but it holds none.")

        def rank(part: Part) -> tuple[int, ...]:
            content = found[part.name].content
            return not part.within, not part.is_set_aside, part.fit(), isinstance(content, _Graph | _Waves)

        return containers.read(Container("file", "object", list(map(_part, found.values())), rank), options)


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged file can fail anywhere in rdata, or give objects of any shape
        raise InputError(
            f"The R file holds an object that cannot be read, such as a fitted model, or is damaged ({quoted(error)}). "
            "In R, save the network alone with saveRDS."
        ) from None


def _part(found: _Found) -> Part:
    content = found.content

    def rows() -> list[Row]:
        return list(frames.from_pandas(content, "").rows()) if isinstance(content, pd.DataFrame) else []

    return Part(
        found.name,
        read=_damage_reported()(partial(_read_object, content)),
        fit=cache(_damage_reported()(partial(_fit, content))),
        rows=_damage_reported()(rows),
        title=_title(found.name.rpartition("$")[2]),
        is_large=getattr(content, "size", 0) > _LARGE_CELLS,
        is_set_aside=is_named_like_prose(found.name),
        within=found.within,
    )


def _title(key: str) -> str:
    return f"wave {key}" if key.isdecimal() and len(key) < 4 else key


def _convert(data: bytes) -> Any:
    classes = {
        "factor": lambda codes, about: pd.Series(codes).map(dict(enumerate(about["levels"], 1))).array,
        "igraph": lambda content, _: _Graph(partial(_igraph, content)),
        "network": lambda content, _: _Graph(partial(_statnet, content)),
    }
    return r_conversion.convert(data, classes)


def _objects(name: str, content: Any, depth: int) -> list[_Found]:
    """Whatever could be a network. A list of networks on the same actors is one too, and comes before them."""
    is_matrix = getattr(content, "ndim", 0) in (2, 3) or hasattr(content, "Dimnames")
    if is_matrix or isinstance(content, _Graph):
        return [_Found(name or "data", content)]
    if not isinstance(content, dict | list) or not depth:
        return []
    items = content.items() if isinstance(content, dict) else enumerate(content, 1)
    paths = {str(key): (f"{name}${key}" if name else str(key), item) for key, item in items}
    inner = {key: _objects(path, item, depth - 1) for key, (path, item) in paths.items()}
    found = [each for objects in inner.values() for each in objects]
    direct = {key: objects[0] for key, objects in inner.items() if objects and objects[0].name == paths[key][0]}
    networks = {key: each for key, each in direct.items() if _is_square(each.content) and not is_named_like_actors(key)}
    actors = {_actors(each.content) for each in networks.values()} if len(networks) > 1 else set()
    if len(actors) != 1 or (shared := actors.pop()) is None:
        return found
    joined = {each.name for each in networks.values()}
    whole = _Found(name or "list", _Waves(shared, {key: each.content for key, each in networks.items()}))
    return [whole, *(each._replace(within=whole.name) if joined & {each.name, each.within} else each for each in found)]


def _is_square(content: Any) -> bool:
    """Whether it is a graph, or a matrix of actors by actors, or several of these."""
    if isinstance(content, _Graph | _Waves):
        return True
    shape = tuple(getattr(content, "Dim", getattr(content, "shape", ())))
    is_numeric = hasattr(content, "Dim") or np.asarray(content[:1]).dtype.kind in "biuf"
    return is_numeric and len(shape) > 1 and shape[1] > 1 and shape[1] in (shape[0], *shape[2:])


def _actors(content: Any) -> frozenset[Hashable] | None:
    """None if it cannot simply be joined with others, such as a matrix of distances, in which all are tied."""
    if isinstance(content, _Waves):
        return content.actors
    if isinstance(content, np.ndarray) and content.ndim == 2:  # it has no names, and need not be read
        count, ties = len(content), int(np.ma.filled(content > 0, False).sum())
        return None if _is_full(count, ties) else frozenset(map(str, range(1, count + 1)))
    try:
        with _damage_reported():
            records = _read_object(content, ReadOptions())
    except InputError:
        return None
    count, weights = len(records.actors), np.ones(len(records.sources)) if records.weights is None else records.weights
    ties = int(np.count_nonzero(weights[records.sources != records.targets]))
    return None if _is_full(count, ties / max(1, len(records.relations))) else frozenset(records.actors)


def _is_full(actors: int, ties: float) -> bool:
    return actors > 4 and ties > 0.9 * actors * (actors - 1)


def _fit(content: Any) -> Fit:
    if isinstance(content, pd.DataFrame):
        return choosing.fit_of(frames.from_pandas(content, "")) if min(content.shape) > 1 else Fit.NO
    if hasattr(content, "Dimnames") or _is_square(content):
        return Fit.SURE
    values = np.asarray(content)
    if min(values.shape[:2]) < 2:
        return Fit.NO
    if values.dtype.kind in "OUS":
        return Fit.LIKELY
    values = np.nan_to_num(values.astype(float))
    are_ends = values.ndim == 2 and values.shape[1] <= 3 and not (values[:, :2] % 1).any()
    return Fit.LIKELY if are_ends or 2 * np.count_nonzero(values) < values.size else Fit.POSSIBLE


def _read_object(content: Any, options: ReadOptions) -> Records:
    if isinstance(content, _Graph):
        return content.read(options)
    if isinstance(content, _Waves):
        return waves.joined({_title(key): _read_object(member, options) for key, member in content.members.items()})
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
    values = np.ma.filled(np.asanyarray(getattr(content, "values", content)).astype(float), np.nan)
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
