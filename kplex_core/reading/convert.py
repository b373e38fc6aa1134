"""Networks from the objects of other libraries."""

import re
import sys
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from kplex_core.errors import InputError
from kplex_core.network.graph import Array
from kplex_core.network.network import Network
from kplex_core.network.records import Records
from kplex_core.reading.builder import two_modes_from_attribute
from kplex_core.reading.columns import find_role
from kplex_core.wording import quoted

NetworkLike: TypeAlias = Any  # a Network, or anything that `as_network` takes


def as_network(source: NetworkLike) -> Network:
    """A `Network` from a networkx graph, a pandas edge table, or a scipy or numpy square matrix.

    A table's ends are the columns named like source and target, or else its first two; its
    weights are the column named like weight. The actors of a matrix are its row numbers.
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
    return replace(records, first_mode=two_modes_from_attribute(records))


def _from_table(table: Any) -> Records:
    import pandas as pd

    if table.shape[1] > 2 and re.fullmatch(r"Unnamed: 0|", str(table.columns[0])):  # a written index
        table = table.set_index(table.columns[0])
    if table.shape[1] < 2:
        raise InputError("An edge table needs two columns, one for each end of a tie.")
    if table.shape[1] > 2 and sorted(map(str, table.columns)) == sorted(map(str, table.index)):
        square = _from_matrix(table.rename(columns=str)[list(map(str, table.index))].to_numpy())
        return replace(square, actors=tuple(table.index.tolist()))
    titles = [str(column) for column in table.columns]
    source, target, weight = (find_role(titles, role) for role in ("source", "target", "weight"))
    if source is None or target is None:
        source, target = [column for column in range(len(titles)) if column != weight or len(titles) == 2][:2]
    ends = pd.concat([table.iloc[:, source], table.iloc[:, target]], ignore_index=True)
    codes, actors = pd.factorize(ends)
    if (codes < 0).any():
        row = table.index[int(np.argmin(codes)) % len(table)]
        raise InputError(
            f"Row {quoted(row)} of the edge table lacks an actor. If names such as NA were read "
            "as missing, read the file with keep_default_na=False, or with read_network."
        )
    return Records(
        actors=tuple(actors.tolist()),
        sources=codes[: len(table)].astype(np.int32),
        targets=codes[len(table) :].astype(np.int32),
        weights=None if weight in (None, source, target) else _weights(table.iloc[:, weight]),
        directed=True,
        format="edge table",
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
