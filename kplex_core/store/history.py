"""Saving, listing, reopening and deleting networks and runs."""

import json
import threading
import time
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import get_args
from weakref import WeakKeyDictionary, WeakValueDictionary

from kplex_core.analysis.maxima import problem_of
from kplex_core.network.network import Network
from kplex_core.network.records import Records
from kplex_core.network.ties import TieRules
from kplex_core.solver.result import Result, Status
from kplex_core.solver.solve import METHODS
from kplex_core.store import database, encoding
from kplex_core.store.database import StoreError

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
    include: tuple[str, ...]
    exclude: tuple[str, ...]
    connected: bool
    at_least: None = None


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
        records = network.records
        with self._writing:
            self._verify()
            parts = None if records in self._ids else dict(encoding.encode_records(records))
            if parts:
                self._ids[records] = encoding.identifier(parts)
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
            return [_saved_network(*row) for row in rows]

    def runs(self, limit: int = -1) -> list[SavedRun]:
        """The newest first."""
        query = (
            "SELECT runs.id, name, runs.rules, started, finished, json_remove(result, '$.trace', '$.calls') "
            "FROM runs LEFT JOIN networks ON networks.id = network ORDER BY started DESC LIMIT ?"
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
                raise self._deleted("network")
            parts = {name: b"".join(part) for name, part in pieces.items()}
            if encoding.identifier(parts) != identifier:
                raise ValueError("The network is not the one that was saved.")
            network = Network(encoding.decode_records(parts), rules)
        self._ids[network.records], self._loaded[identifier, rules] = identifier, network
        return network

    def open_run(self, identifier: str) -> Result:
        """The group is checked against the definition again, in case the file was damaged."""
        with database.transaction(self.path, write=False) as connection:
            row = connection.execute("SELECT network, rules, result FROM runs WHERE id = ?", (identifier,)).fetchone()
            if row is None:
                raise self._deleted("run")
            rules = encoding.decode_rules(row[1])
        network = self.open_network(row[0], rules)
        with database.transaction(self.path, write=False):
            result = encoding.decode_result(row[2], network)
            _check(result)
        return result

    def delete(self, runs: Iterable[str] = (), networks: Iterable[str] = ()) -> None:
        """A network takes its runs with it."""
        with self._writing:
            self._verify()
            with database.transaction(self.path, write=True) as connection:
                connection.executemany("DELETE FROM runs WHERE id = ?", [(identifier,) for identifier in runs])
                connection.executemany("DELETE FROM networks WHERE id = ?", [(identifier,) for identifier in networks])

    def id_of(self, network: Network) -> str | None:
        return self._ids.get(network.records)

    def _deleted(self, what: str) -> StoreError:
        """Damage can hide a row too."""
        database.verify(self.path)
        return StoreError(f"That {what} has been deleted.")

    def _verify(self) -> None:
        if not self._verified:
            database.verify(self.path)
            self._verified = True


def _check(result: Result) -> None:
    """Format 1 has no checksum on a run, but a run says most things twice."""
    network, members, last = result.network, set(result.members), result.trace[-1:]
    if not (
        (not members or problem_of(result).is_group(network.places(result.members)))
        and result.method in METHODS
        and result.status in get_args(Status)
        and result.is_plex
        and len(network.places(result.members)) == result.size
        and (not members or (members.issuperset(result.include) and members.isdisjoint(result.exclude)))
        and all(point[:3] == (result.seconds, result.size, result.upper_bound) for point in last)
        and all(point.lower <= result.size and point.upper >= result.upper_bound for point in result.trace)
    ):
        raise ValueError("The saved run contradicts itself.")
    network.places(result.include + result.exclude)


def _time(seconds: float) -> float:
    if not 0 <= seconds < 2**33:
        raise ValueError("That is no date.")
    return seconds


def _saved_network(identifier: str, name: str, rules: str, actors: int, ties: int, opened: float) -> SavedNetwork:
    return SavedNetwork(identifier, str(name), encoding.decode_rules(rules), int(actors), int(ties), _time(opened))


def _saved_run(identifier: str, name: str, rules: str, started: float, finished: int, result: str) -> SavedRun:
    saved = json.loads(result)
    if not isinstance(name, str) or saved["method"] not in METHODS or saved["status"] not in get_args(Status):
        raise ValueError("The run is not one that was saved.")
    return SavedRun(
        identifier, name, encoding.decode_rules(rules), _time(started), bool(finished),
        saved["k"], saved["method"], saved["status"], tuple(saved["members"]), saved["upper_bound"],
        tuple(saved["include"]), tuple(saved["exclude"]), saved["connected"],
    )  # fmt: skip
