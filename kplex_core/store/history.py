"""Saving, listing, reopening and deleting networks, and all the work on them."""

import hashlib
import json
import sqlite3
import threading
import time
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary, WeakValueDictionary

from kplex_core.network.network import Network
from kplex_core.network.records import Records
from kplex_core.network.ties import TieRules
from kplex_core.store import checks, database, encoding, items, results
from kplex_core.store.database import StoreError
from kplex_core.store.entries import Contents, Label, SavedAnswer, Source, saved_answer, saved_network
from kplex_core.store.items import Damaged, Item
from kplex_core.store.questions import Question

MOST_SOURCE_BYTES = 50 * 2**20
_PLACE = "desk"  # the key of the item that says where the analyst last was
_PIECE_BYTES = 2**26  # well below SQLite's limit on one value


class History:
    """Every method raises `StoreError` if the file or an item cannot be used, and then leaves them as they were."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._verified = False
        self._writing = threading.RLock()
        self._ids: WeakKeyDictionary[Records, str] = WeakKeyDictionary()
        self._loaded: WeakValueDictionary[tuple[str, TieRules], Network] = WeakValueDictionary()
        self._spoilt: set[tuple[str, str]] = set()  # items whose content was found damaged, until they are saved anew

    @contextmanager
    def changing(self) -> Iterator[sqlite3.Connection]:
        with self._writing:
            self._verify()
            with database.transaction(self.path, write=True) as connection:
                yield connection

    def _verify(self) -> None:
        if not self._verified:
            database.verify(self.path)
            self._verified = True

    def has_damaged_structure(self) -> bool:
        """Then nothing can be saved or deleted, and SQLite may leave rows out of a query with no error."""
        try:
            self._verify()
        except StoreError:
            return True
        return False

    @contextmanager
    def _reading(self, what: str) -> Iterator[sqlite3.Connection]:
        try:
            with database.transaction(self.path, write=False) as connection:
                yield connection
        except Damaged:
            raise _damaged(what) from None

    def id_of(self, network: Network) -> str:
        """A source is kept once, under the hash of its content."""
        if network.records not in self._ids:
            self._encoded(network.records)
        return self._ids[network.records]

    def _encoded(self, records: Records) -> dict[str, bytes]:
        parts = encoding.compressed(encoding.encode_records(records))
        self._ids.setdefault(records, encoding.identifier(parts))
        return parts

    def save_network(self, network: Network, source: Source | None = None) -> str:
        """With the tie rules last chosen for it."""
        with self.changing() as connection:
            return self.put_network(connection, network, source, is_chosen=True)

    def put_network(
        self, connection: sqlite3.Connection, network: Network, source: Source | None = None, is_chosen: bool = False
    ) -> str:
        parts = {} if network.records in self._ids else self._encoded(network.records)
        owner = self._ids[network.records]
        whole = items.scan(connection, owner)[0]
        keys = {item.key for item in whole if (owner, item.key) not in self._spoilt}
        if "network" not in keys or (owner, "part") in self._spoilt:
            self._spoilt.discard((owner, "part"))
            items.delete(connection, (item.row for item in whole if item.key.startswith("part/")))
            for name, part in (parts or self._encoded(network.records)).items():
                for start in range(0, len(part), _PIECE_BYTES):
                    items.put(connection, owner, f"part/{name}/{start}", {}, part[start : start + _PIECE_BYTES])
        if is_chosen or "network" not in keys:
            about = {"name": network.name, "actors": network.n_actors, "ties": network.n_ties, "opened": time.time()}
            items.put(connection, owner, "network", about | _rules_of(network))
        if source and "source" not in keys and len(source.content) <= MOST_SOURCE_BYTES:
            about = {"name": source.name, "options": dict(source.options)}
            items.put(connection, owner, "source", about, zlib.compress(source.content, 1))
            self._spoilt.discard((owner, "source"))
        self._loaded[owner, network.rules] = network
        return owner

    def open_network(self, owner: str, rules: TieRules) -> Network:
        if network := self._loaded.get((owner, rules)):
            return network
        if relative := next((each for (other, _), each in list(self._loaded.items()) if other == owner), None):
            network = relative.with_rules(rules)
        else:
            with self._reading("network") as connection:
                whole, damaged = items.scan(connection, owner, "part/")
                if not whole and not damaged:
                    raise _gone("network")
                self._spoilt.add((owner, "part"))  # taken back below, if nothing raises
                pieces = defaultdict(list)
                for item in sorted(whole, key=lambda item: int(item.key.split("/")[2])):
                    pieces[item.key.split("/")[1]].append(items.content_of(connection, item))
                parts = {name: b"".join(part) for name, part in pieces.items()}
                if encoding.identifier(parts) != owner:
                    raise Damaged
                records = encoding.decode_records({name: zlib.decompress(part) for name, part in parts.items()})
                network = Network(records, rules)
                self._spoilt.discard((owner, "part"))
        self._ids[network.records], self._loaded[owner, rules] = owner, network
        return network

    def source(self, owner: str) -> Source | None:
        with self._reading("copy of the original file") as connection:
            item = items.find(connection, owner, "source")
            self._spoilt.add((owner, "source"))  # taken back below, if nothing raises
            content = zlib.decompress(items.content_of(connection, item)) if item else b""
            self._spoilt.discard((owner, "source"))
            return item and Source(content, item.about["name"], item.about["options"])

    def answer_id(self, network: Network, question: Question) -> str:
        """An analysis is kept once for each question. Runs each have an id of their own."""
        asked = [self.id_of(network), encoding.encode_rules(network.rules), question.as_json()]
        return hashlib.sha256(json.dumps(asked).encode()).hexdigest()[:24]

    def save_answer(self, network: Network, saved: SavedAnswer, answer: object, is_update: bool = False) -> None:
        """An update of an answer that was deleted meanwhile is dropped. Its label outlasts a new answer."""
        with self.changing() as connection:
            earlier = self.entry(connection, saved.id)
            if earlier and earlier.finished and not saved.finished:
                return
            if earlier or not is_update:
                self.put_answer(connection, network, replace(saved, label=earlier.label) if earlier else saved, answer)

    def put_answer(self, connection: sqlite3.Connection, network: Network, saved: SavedAnswer, answer: object) -> None:
        analysis, owner = saved.question.analysis, self.put_network(connection, network)
        content: Any = analysis.encode(answer)
        about = {
            "question": saved.question.as_json(),
            **_rules_of(network),
            "outcome": results.outcome_of_run(content)
            if saved.question.is_run
            else {"verdict": analysis.verdict(answer)},
            **{name: getattr(saved, name) for name in ("started", "finished", "imported", "label")},
        }
        items.put(connection, owner, f"answer/{saved.id}", about, encoding.packed(content))

    def entry(self, connection: sqlite3.Connection, identifier: str) -> SavedAnswer | None:
        with suppress(Damaged):
            item = items.find(connection, None, f"answer/{identifier}")
            return saved_answer(item) if item else None
        return None

    def find_answer(self, identifier: str) -> SavedAnswer | None:
        with self._reading("analysis") as connection:
            item = items.find(connection, None, f"answer/{identifier}")
            return item and saved_answer(item)

    def open_answer(self, identifier: str, network: Network | None = None) -> tuple[SavedAnswer, Network, Any]:
        with self._reading("analysis") as connection:
            if not (item := items.find(connection, None, f"answer/{identifier}")):
                raise _gone("analysis")
            saved, content = saved_answer(item), items.content_of(connection, item)
        network = network or self.open_network(saved.network, saved.rules)
        try:
            return (
                saved,
                network,
                saved.question.analysis.decode(encoding.unpacked(content), network, saved.question.arguments),
            )
        except checks.SIGNS_OF_DAMAGE:  # its checksum fits, so it was damaged while still in format 1
            raise _damaged("analysis") from None

    def label_answer(self, identifier: str, label: Label) -> None:
        with self.changing() as connection, suppress(Damaged):
            if item := items.find(connection, None, f"answer/{identifier}"):
                items.amend(connection, item, label=label)

    def save_note(self, network: Network, name: str, value: object) -> None:
        """A note is any small thing about a network: a group's label, or how its map looks."""
        with self.changing() as connection:
            items.put(connection, self.put_network(connection, network), f"note/{name}", {"value": value})

    def notes(self, owner: str) -> dict[str, Any]:
        with self._reading("note") as connection:
            return {
                item.key.removeprefix("note/"): item.about["value"]
                for item in items.scan(connection, owner, "note/")[0]
            }

    def save_place(self, network: Network, place: Mapping[str, Any]) -> None:
        """Where the analyst is. It belongs to the open network if that is saved, and is deleted with it."""
        with self.changing() as connection:
            whole, damaged = items.scan(connection, None, _PLACE)
            items.delete(connection, [*(item.row for item in whole), *damaged])
            is_saved = items.scan(connection, owner := self.id_of(network), "network")[0]
            about = {**place, "rules": encoding.encode_rules(network.rules)}
            items.put(connection, owner if is_saved else "", _PLACE, about if is_saved else {**about, "own": {}})

    def last_place(self) -> dict[str, Any] | None:
        with self._reading("record of where you were") as connection:
            item = items.find(connection, None, _PLACE)
            return item and {**item.about, "network": item.owner, "rules": encoding.decode_rules(item.about["rules"])}

    def contents(self) -> Contents:
        with self._reading("list") as connection:
            whole, damaged = items.scan(connection)
            by_owner: dict[str, dict[str, Item]] = defaultdict(dict)
            for item in whole:
                by_owner[item.owner][item.key] = item
            networks = [saved_network(owner, own) for owner, own in by_owner.items() if owner]
            answers = [saved_answer(item) for item in whole if item.key.startswith("answer/")]
        networks.sort(key=lambda network: -network.opened)
        answers.sort(key=lambda answer: -answer.started)
        return Contents(networks, answers, len(damaged) or int(self.has_damaged_structure()))

    def delete(self, answers: Iterable[str] = (), networks: Iterable[str] = (), damaged: bool = False) -> None:
        """A network takes its file and all the work on it along."""
        with self.changing() as connection:
            scans = [items.scan(connection, owner) for owner in networks]
            keys, (whole, spoilt) = {f"answer/{identifier}" for identifier in answers}, items.scan(connection)
            scans.append(([item for item in whole if item.key in keys], spoilt if damaged else []))
            items.delete(
                connection, (row for whole, spoilt in scans for row in (*(item.row for item in whole), *spoilt))
            )


def _rules_of(network: Network) -> dict[str, Any]:
    return {"rules": encoding.encode_rules(network.rules), "rules_text": network.rules_text}


def _gone(what: str) -> StoreError:
    return StoreError(f"That {what} has been deleted, or its entry is damaged.")


def _damaged(what: str) -> StoreError:
    return StoreError(f"That saved {what} is damaged. Your other saved work is not affected.")
