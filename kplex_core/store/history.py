"""Saving, listing, reopening and deleting networks and runs."""

import hashlib
import json
import threading
import time
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from weakref import WeakKeyDictionary, WeakValueDictionary

from kplex_core.network import Network
from kplex_core.records import Records
from kplex_core.solver import checker
from kplex_core.solver.result import Result
from kplex_core.store import database, encoding
from kplex_core.store.database import StoreError
from kplex_core.ties import TieRules

_PIECE_BYTES = 2**26  # well below SQLite's limit on one value


@dataclass(frozen=True)
class SavedNetwork:
    id: str
    name: str
    rules: TieRules
    actors: int
    ties: int
    opened: float


@dataclass(frozen=True)
class SavedRun:
    """`finished` is false while the run goes on, and stays so if the program ends first."""

    id: str
    network: str
    rules: TieRules
    started: float
    finished: bool
    k: int
    method: str
    status: str
    members: tuple[str, ...]
    upper_bound: int
    conditional: bool


class History:
    """Every method raises `StoreError` if the file cannot be used, and then leaves it as it was."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._verified = False
        self._writing = threading.Lock()
        self._ids: WeakKeyDictionary[Records, str] = WeakKeyDictionary()
        self._loaded: WeakValueDictionary[tuple[str, TieRules], Network] = WeakValueDictionary()

    def save_network(self, network: Network) -> str:
        """A source is kept once, under the hash of its content, with the tie rules last chosen for it."""
        records = network._records
        with self._writing:
            self._verify()
            parts = None if records in self._ids else dict(encoding.encode_records(records))
            if parts:
                self._ids[records] = hashlib.sha256(
                    b"".join(hashlib.sha256(part).digest() for part in parts.values())
                ).hexdigest()[:32]
            identifier = self._ids[records]
            about = encoding.encode_rules(network.rules), network.n_actors, network.n_ties, time.time(), identifier
            with database.transaction(self.path, write=True) as connection:
                if not connection.execute(
                    "UPDATE networks SET rules = ?, actors = ?, ties = ?, opened = ? WHERE id = ?", about
                ).rowcount:
                    name = network.name.encode(errors="replace").decode()
                    connection.execute(
                        "INSERT INTO networks (rules, actors, ties, opened, id, name) VALUES (?, ?, ?, ?, ?, ?)",
                        (*about, name),
                    )
                    for part, content in parts.items() if parts else encoding.encode_records(records):
                        for start in range(0, len(content), _PIECE_BYTES):
                            piece = content[start : start + _PIECE_BYTES]
                            connection.execute(
                                "INSERT INTO parts VALUES (?, ?, ?, ?)", (identifier, part, start, piece)
                            )
            self._loaded[identifier, network.rules] = network
        return identifier

    def add_run(self, identifier: str, started: float, result: Result, finished: bool) -> None:
        network = self.save_network(result.network)
        row = (
            identifier,
            network,
            encoding.encode_rules(result.network.rules),
            started,
            finished,
            encoding.encode_result(result),
        )
        with database.transaction(self.path, write=True) as connection:
            connection.execute("INSERT INTO runs VALUES (?, ?, ?, ?, ?, ?)", row)

    def update_run(self, identifier: str, result: Result, finished: bool) -> None:
        """A run that was deleted meanwhile stays deleted."""
        row = finished, encoding.encode_result(result), identifier
        with database.transaction(self.path, write=True) as connection:
            connection.execute("UPDATE runs SET finished = ?, result = ? WHERE id = ?", row)

    def networks(self) -> list[SavedNetwork]:
        """The most recently used first."""
        with database.transaction(self.path, write=False) as connection:
            rows = connection.execute("SELECT id, name, rules, actors, ties, opened FROM networks ORDER BY opened DESC")
            return [SavedNetwork(id, name, encoding.decode_rules(rules), *rest) for id, name, rules, *rest in rows]

    def runs(self, limit: int = -1) -> list[SavedRun]:
        """The newest first."""
        query = (
            "SELECT runs.id, name, runs.rules, started, finished, json_remove(result, '$.trace', '$.calls') "
            "FROM runs JOIN networks ON networks.id = network ORDER BY started DESC LIMIT ?"
        )
        with database.transaction(self.path, write=False) as connection:
            return [_saved_run(*row) for row in connection.execute(query, (limit,))]

    def open_network(self, identifier: str, rules: TieRules) -> Network:
        if network := self._loaded.get((identifier, rules)):
            return network
        pieces = defaultdict(list)
        with database.transaction(self.path, write=False) as connection:
            for name, content in connection.execute(
                "SELECT name, content FROM parts WHERE network = ? ORDER BY piece", (identifier,)
            ):
                pieces[name].append(content)
            if not pieces:
                raise StoreError("That network has been deleted.")
            network = Network(encoding.decode_records({name: b"".join(part) for name, part in pieces.items()}), rules)
        self._ids[network._records], self._loaded[identifier, rules] = identifier, network
        return network

    def open_run(self, identifier: str) -> Result:
        """The group is checked against the definition again, in case the file was damaged."""
        with database.transaction(self.path, write=False) as connection:
            row = connection.execute("SELECT network, rules, result FROM runs WHERE id = ?", (identifier,)).fetchone()
            if row is None:
                raise StoreError("That run has been deleted.")
            rules = encoding.decode_rules(row[1])
        network = self.open_network(row[0], rules)
        with database.transaction(self.path, write=False):
            result = encoding.decode_result(row[2], network)
            if not checker.is_kplex(network._graph, network._places(result.members), result.k):
                raise ValueError("The saved group is no k-plex.")
        return result

    def delete(self, runs: Iterable[str] = (), networks: Iterable[str] = ()) -> None:
        """A network takes its runs with it."""
        with self._writing:
            self._verify()
            with database.transaction(self.path, write=True) as connection:
                connection.executemany("DELETE FROM runs WHERE id = ?", [(identifier,) for identifier in runs])
                connection.executemany("DELETE FROM networks WHERE id = ?", [(identifier,) for identifier in networks])

    def id_of(self, network: Network) -> str | None:
        return self._ids.get(network._records)

    def _verify(self) -> None:
        if not self._verified:
            database.verify(self.path)
            self._verified = True


def _saved_run(identifier: str, name: str, rules: str, started: float, finished: int, result: str) -> SavedRun:
    saved = json.loads(result)
    return SavedRun(
        identifier, name, encoding.decode_rules(rules), started, bool(finished),
        saved["k"], saved["method"], saved["status"], tuple(saved["members"]), saved["upper_bound"],
        conditional=bool(saved["include"] or saved["exclude"] or saved["connected"]),
    )  # fmt: skip
