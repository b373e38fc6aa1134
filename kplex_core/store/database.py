"""The SQLite file: its format's version, its transactions, and its failures in plain words."""

import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from kplex_core.errors import InputError

FORMAT = 1
_APPLICATION_ID = 0x6B504C58  # "kPLX"
_TABLES = (
    "CREATE TABLE networks (id TEXT PRIMARY KEY, name TEXT NOT NULL, rules TEXT NOT NULL,"
    " actors INTEGER NOT NULL, ties INTEGER NOT NULL, opened REAL NOT NULL)",
    "CREATE TABLE parts (network TEXT NOT NULL REFERENCES networks ON DELETE CASCADE, name TEXT NOT NULL,"
    " piece INTEGER NOT NULL, content BLOB NOT NULL, PRIMARY KEY (network, name, piece))",
    "CREATE TABLE runs (id TEXT PRIMARY KEY, network TEXT NOT NULL REFERENCES networks ON DELETE CASCADE,"
    " rules TEXT NOT NULL, started REAL NOT NULL, finished INTEGER NOT NULL, result TEXT NOT NULL)",
)
_SIGNS_OF_DAMAGE = (zlib.error, ValueError, LookupError, TypeError, AttributeError, AssertionError, OverflowError)
# SQLite's names for what is wrong around the file. Any other error of SQLite's is about what is in it.
_OUTSIDE_CAUSES = {
    "FULL": "the disk is full",
    "READONLY_DIRECTORY": "its folder is read-only",
    "READONLY": "the file is read-only",
    "CANTOPEN": "the file or its folder cannot be opened",
    "PERM": "permission is denied",
    "BUSY": "another program is using it",
    "LOCKED": "another program is using it",
    "IOERR": "the disk reported an error",
}


class StoreError(InputError):
    """Saved work could not be read or written. What was saved before is unchanged."""


@contextmanager
def transaction(path: Path, write: bool) -> Iterator[sqlite3.Connection]:
    """All or nothing. Reading a store that does not exist yet finds it empty, and creates no file."""
    try:
        with closing(_connect(path, write)) as connection:
            # Deleted data is overwritten, and the file shrinks.
            connection.execute("PRAGMA secure_delete = ON")
            connection.execute("PRAGMA foreign_keys = ON")
            if _is_unused(path, connection):
                connection.execute("PRAGMA auto_vacuum = FULL")
            connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            if _is_unused(path, connection):
                _create(connection)
            yield connection
            connection.execute("COMMIT" if write else "ROLLBACK")
    except StoreError:
        raise
    except (OSError, sqlite3.Error, *_SIGNS_OF_DAMAGE) as error:
        if cause := _outside_cause(path, error):
            raise StoreError(f"Cannot {'save to' if write else 'read'} {path}: {cause}.") from None
        raise _damaged(path) from None


def verify(path: Path) -> None:
    """Writing to a damaged file could ruin what is still whole in it."""
    with transaction(path, write=False) as connection:
        if (
            connection.execute("PRAGMA integrity_check(1)").fetchone()[0] != "ok"
            or connection.execute("PRAGMA foreign_key_check").fetchone()
            or {sql for (sql,) in connection.execute("SELECT sql FROM sqlite_master WHERE sql NOT NULL")} != {*_TABLES}
        ):
            raise _damaged(path)


def _connect(path: Path, write: bool) -> sqlite3.Connection:
    if write and not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        path.touch(0o600)
    in_use = write or (path.exists() and path.stat().st_size)
    return sqlite3.connect(path if in_use else ":memory:", timeout=30, isolation_level=None)


def _is_unused(path: Path, connection: sqlite3.Connection) -> bool:
    """Raises unless the file is that, or a store of this format."""
    version, application, tables = connection.execute(
        "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_user_version, pragma_application_id"
    ).fetchone()
    if application == _APPLICATION_ID and version > FORMAT:
        raise StoreError(
            f"{path} was written by a newer k-plex Explorer (format {version}; this one reads {FORMAT}). "
            "It is left untouched. Update the app to open it. If there is no newer one, the file is damaged."
        )
    if (application, version) != (_APPLICATION_ID, FORMAT) and (application or version or tables):
        raise _damaged(path)
    return not version


def _create(connection: sqlite3.Connection) -> None:
    for statement in (*_TABLES, f"PRAGMA application_id = {_APPLICATION_ID}", f"PRAGMA user_version = {FORMAT}"):
        connection.execute(statement)


def _damaged(path: Path) -> StoreError:
    return StoreError(f"{path} is damaged, and is left untouched. Move it elsewhere to start a new history.")


def _outside_cause(path: Path, error: Exception) -> str | None:
    if isinstance(error, OSError):
        return (error.strerror or str(error)).lower()
    name = getattr(error, "sqlite_errorname", "").removeprefix("SQLITE_")
    if name == "READONLY" and not _has_writable_header(path):
        return None
    return next((cause for start, cause in _OUTSIDE_CAUSES.items() if name.startswith(start)), None)


def _has_writable_header(path: Path) -> bool:
    """SQLite calls a file read-only if its 19th byte, the version needed to write it, is spoilt."""
    with suppress(OSError), path.open("rb") as file:
        return file.read(19)[18:] <= b"\2"
    return True
