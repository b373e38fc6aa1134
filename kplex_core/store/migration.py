"""From format 1, which had a table each for networks, their parts and runs, to the one table of items."""

import json
import sqlite3

from kplex_core.store import checks, encoding, items, results
from kplex_core.store.questions import Question

TABLES_OF_FORMAT_1 = {
    "CREATE TABLE networks (id TEXT PRIMARY KEY, name TEXT NOT NULL, rules TEXT NOT NULL,"
    " actors INTEGER NOT NULL, ties INTEGER NOT NULL, opened REAL NOT NULL)",
    "CREATE TABLE parts (network TEXT NOT NULL REFERENCES networks ON DELETE CASCADE, name TEXT NOT NULL,"
    " piece INTEGER NOT NULL, content BLOB NOT NULL, PRIMARY KEY (network, name, piece))",
    "CREATE TABLE runs (id TEXT PRIMARY KEY, network TEXT NOT NULL REFERENCES networks ON DELETE CASCADE,"
    " rules TEXT NOT NULL, started REAL NOT NULL, finished INTEGER NOT NULL, result TEXT NOT NULL)",
}


def from_format_1(connection: sqlite3.Connection) -> None:
    """Within the caller's transaction. A row that cannot be read is carried over as a damaged item."""
    connection.execute(items.TABLE)
    connection.text_factory = bytes
    for table, carry in (("networks", _network), ("parts", _part), ("runs", _run)):
        for row in connection.execute(f"SELECT * FROM {table}"):
            try:
                carry(connection, *row)
            except checks.SIGNS_OF_DAMAGE:
                owner, content = row[table == "runs"], repr(row).encode()
                connection.execute("INSERT INTO items VALUES (?, x'', x'', x'', ?)", (owner, content))
    connection.text_factory = str
    for table in ("runs", "parts", "networks"):
        connection.execute(f"DROP TABLE {table}")


def _rules(text: bytes) -> dict[str, object]:
    return encoding.encode_rules(encoding.decode_rules({"period": None, **json.loads(text)}))


def _network(
    connection: sqlite3.Connection, owner: bytes, name: bytes, rules: bytes, actors: int, ties: int, opened: float
) -> None:
    about = {"name": name.decode(), "rules": _rules(rules), "actors": int(actors), "ties": int(ties)}
    items.put(connection, owner.decode(), "network", {**about, "opened": checks.moment(opened)})


def _part(connection: sqlite3.Connection, owner: bytes, name: bytes, piece: int, content: bytes) -> None:
    items.put(connection, owner.decode(), f"part/{name.decode()}/{piece}", {}, content)


def _run(
    connection: sqlite3.Connection,
    identifier: bytes,
    owner: bytes,
    rules: bytes,
    started: float,
    finished: int,
    text: bytes,
) -> None:
    saved = {"at_least": None, **json.loads(text)}
    asked = {name: saved[name] for name in ("k", "method", "include", "exclude", "connected")}
    about = {
        "question": Question.checked("max_kplex", asked).as_json(),
        "rules": _rules(rules),
        "started": checks.moment(started),
        "finished": bool(finished),
        "outcome": results.outcome_of_run(saved),
    }
    items.put(connection, owner.decode(), f"answer/{identifier.decode()}", about, encoding.packed(saved))
