"""The store's one table. Each item has a checksum, and no index can be put out of step by a flipped bit."""

import hashlib
import json
import sqlite3
from collections.abc import Iterable
from typing import Any, NamedTuple

TABLE = "CREATE TABLE items (owner BLOB, key BLOB, about BLOB, checksum BLOB, content BLOB)"
# A flipped bit can turn a blob into text.
_OWNER, _KEY = "CAST(owner AS BLOB)", "CAST(key AS BLOB)"
_HEAD = f"SELECT rowid, {_OWNER}, {_KEY}, CAST(about AS BLOB), CAST(checksum AS BLOB) FROM items"


class Damaged(Exception):
    """One item is, and the others may be whole."""


class Item(NamedTuple):
    """`owner` is a network's id. `about` is small, and holds the checksum of the content."""

    row: int
    owner: str
    key: str
    about: dict[str, Any]


def _checksum(*parts: bytes) -> bytes:
    return hashlib.sha256(b"\0".join(parts)).digest()[:16]


def _head(owner: str, key: str, about: dict[str, Any]) -> tuple[bytes, ...]:
    fields = owner.encode(), key.encode(errors="replace"), json.dumps(about).encode()
    return *fields, _checksum(*fields)


def put(connection: sqlite3.Connection, owner: str, key: str, about: dict[str, Any], content: bytes = b"") -> None:
    head = _head(owner, key, {**about, "checksum": _checksum(content).hex()})
    connection.execute(f"DELETE FROM items WHERE {_OWNER} = ? AND {_KEY} = ?", head[:2])
    connection.execute("INSERT INTO items VALUES (?, ?, ?, ?, ?)", (*head, content))


def amend(connection: sqlite3.Connection, item: Item, **changes: object) -> None:
    about, checksum = _head(item.owner, item.key, item.about | changes)[2:]
    connection.execute("UPDATE items SET about = ?, checksum = ? WHERE rowid = ?", (about, checksum, item.row))


def scan(connection: sqlite3.Connection, owner: str | None = None, start: str = "") -> tuple[list[Item], list[int]]:
    """The whole items whose key has this start, and the rows of the damaged ones."""
    whole, damaged, key = [], [], start.encode(errors="replace")
    wanted = f"(?1 IS NULL OR {_OWNER} = ?1) AND (?3 = 0 OR substr({_KEY}, 1, ?3) = ?2)"
    for row, *fields, checksum in connection.execute(
        f"{_HEAD} WHERE {wanted}", (owner if owner is None else owner.encode(), key, len(key))
    ):
        if all(isinstance(field, bytes) for field in fields) and _checksum(*fields) == checksum:
            whole.append(Item(row, fields[0].decode(), fields[1].decode(), json.loads(fields[2])))
        else:
            damaged.append(row)
    return whole, damaged


def find(connection: sqlite3.Connection, owner: str | None, key: str) -> Item | None:
    whole, damaged = scan(connection, owner, key)
    found = next((item for item in whole if item.key == key), None)
    if damaged and not found:
        raise Damaged
    return found


def content_of(connection: sqlite3.Connection, item: Item) -> bytes:
    rows = connection.execute("SELECT CAST(content AS BLOB) FROM items WHERE rowid = ?", (item.row,)).fetchall()
    content = (rows and rows[0][0]) or b""
    if _checksum(content).hex() != item.about["checksum"]:
        raise Damaged
    return content


def delete(connection: sqlite3.Connection, rows: Iterable[int]) -> None:
    connection.executemany("DELETE FROM items WHERE rowid = ?", [(row,) for row in rows])
