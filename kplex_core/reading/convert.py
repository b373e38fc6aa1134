"""Networks from the objects of other libraries."""

import sys
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from kplex_core.errors import InputError
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.network.records import Records
from kplex_core.reading.builder import with_modes_from_attribute
from kplex_core.reading.options import ReadOptions
from kplex_core.wording import quoted

NetworkLike: TypeAlias = Any  # a Network, or anything that `as_network` takes


def as_network(source: NetworkLike) -> Network:
    """A network from another library's object.

    Args:
        source: A networkx graph, a pandas data frame, or a scipy or numpy square matrix. A data frame is read as
            the same table in a file would be. The actors of a matrix are its row numbers.

    Returns:
        A `Network`. One that already is comes back as it is.

    Example:
        >>> import kplex_core as kp
        >>> import networkx as nx
        >>> kp.as_network(nx.path_graph(4)).n_ties
        3
    """
    if isinstance(source, Network):
        return source
    # A library that was never imported cannot have made the object, and importing is slow.
    if (nx := sys.modules.get("networkx")) and isinstance(source, nx.Graph):
        return Network(_from_networkx(source))
    if (pd := sys.modules.get("pandas")) and isinstance(source, pd.DataFrame):
        return Network(_from_table(source))
    sparse = sys.modules.get("scipy.sparse")
    if isinstance(source, np.ndarray) or (sparse and sparse.issparse(source)):
        return Network(_from_matrix(source))
    raise InputError(
        "Expected a Network, a networkx graph, a pandas edge table or a square matrix, "
        f"not {type(source).__name__}. To open a file, use read_network."
    )


def _weights(values: Any) -> Array:
    try:
        weights = np.array(values, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"Every weight must be a number: {error}.") from None
    if weights.ndim != 1:
        raise InputError("Every weight must be a single number.")
    if not np.isfinite(weights).all():
        raise InputError(f"The weight of tie {np.argmin(np.isfinite(weights)) + 1} is missing or infinite.")
    return weights


def _from_networkx(graph: Any) -> Records:
    place = {node: index for index, node in enumerate(graph)}
    edges = list(graph.edges(data="weight", default=1))
    names = dict.fromkeys(name for _, data in graph.nodes(data=True) for name in data)
    records = Records(
        actors=tuple(place),
        sources=np.array([place[edge[0]] for edge in edges], np.int32),
        targets=np.array([place[edge[1]] for edge in edges], np.int32),
        weights=_weights([edge[2] for edge in edges]),
        directed=graph.is_directed(),
        attributes={str(name): [data.get(name) for _, data in graph.nodes(data=True)] for name in names},
        format="networkx graph",
        name=str(graph.name or "network"),
    )
    return with_modes_from_attribute(records)


def _from_table(frame: Any) -> Records:
    """Read as a file would be. The actors are then the frame's own values again, and not their text."""
    from kplex_core.reading.tables import choosing, frames

    records = choosing.read(frames.from_pandas(frame, "a data frame"), ReadOptions())
    _refuse_lost_actors(frame, records)
    names, originals = set(records.actors), dict[str, Any]()
    sources = [frame.iloc[:, column] for column in range(min(frame.shape[1], 50))] + [frame.index, frame.columns]

    def coverage(values: Any) -> int:
        return len(names.intersection(frames.text_of(value).strip() for value in values.array[:1000].tolist()))

    for values in sorted(sources, key=coverage, reverse=True):
        if len(originals) < len(names):
            found = {frames.text_of(value).strip(): value for value in dict.fromkeys(values.tolist())}
            originals = {name: found[name] for name in found.keys() & names} | originals
    return replace(records, actors=[originals.get(str(actor), actor) for actor in records.actors])


def _refuse_lost_actors(frame: Any, records: Records) -> None:
    """pandas turns a name such as NA into a missing value. In the first column, that cannot mean nobody."""
    titles = list(map(str, frame.columns))
    source = next(
        (guess.value for guess in records.guesses if guess.option == "source_column"), records.first_rows[0][0]
    )
    if records.format.startswith("edge list") and source in titles:
        lost = frame.iloc[:, titles.index(source)].isna().to_numpy()
        if lost.any():
            raise InputError(
                f"Row {quoted(frame.index[lost.argmax()])} of the edge table lacks an actor. If names such as NA were "
                "read as missing, read the file with keep_default_na=False, or with read_network."
            )


def _from_matrix(matrix: Any) -> Records:
    from scipy.sparse import coo_array

    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"An adjacency matrix must be square, and this one has the shape {matrix.shape}.")
    if matrix.dtype.kind not in "biuf":
        raise InputError(f"An adjacency matrix must hold numbers, and this one holds {matrix.dtype}.")
    entries = coo_array(matrix)
    return Records(
        actors=range(matrix.shape[0]),
        sources=entries.row.astype(np.int32),
        targets=entries.col.astype(np.int32),
        weights=_weights(entries.data),
        directed=True,
        format="matrix",
    )
