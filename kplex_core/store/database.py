"""The SQLite file: its format's version, its transactions, and its failures in plain words."""

import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from kplex_core.errors import InputError
from kplex_core.store import items, migration
from kplex_core.store.checks import SIGNS_OF_DAMAGE

FORMAT = 3
_APPLICATION_ID = 0x6B504C58  # "kPLX"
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
        with closing(_up_to_date(path, write)) as connection:
            connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            if not _format(path, connection):
                _mark(connection, items.TABLE)
            yield connection
            connection.execute("COMMIT" if write else "ROLLBACK")
    except StoreError:
        raise
    except (OSError, sqlite3.Error, *SIGNS_OF_DAMAGE) as error:
        if cause := _outside_cause(path, error):
            raise StoreError(f"Cannot {'save to' if write else 'read'} {path}: {cause}.") from None
        raise _damaged(path) from None


def verify(path: Path) -> None:
    """Writing to a file whose structure is damaged could ruin what is still whole in it."""
    with transaction(path, write=False) as connection:
        _check_structure(path, connection, {items.TABLE})


def _check_structure(path: Path, connection: sqlite3.Connection, tables: set[str]) -> None:
    if (
        connection.execute("PRAGMA integrity_check(1)").fetchone()[0] != "ok"
        or {sql for (sql,) in connection.execute("SELECT sql FROM sqlite_master WHERE sql NOT NULL")} != tables
    ):
        raise _damaged(path)


def _up_to_date(path: Path, write: bool) -> sqlite3.Connection:
    """An older store that cannot be written to is still read, from a copy in memory."""
    with ExitStack() as unless_returned:
        connection = unless_returned.enter_context(closing(_connect(path, write)))
        # Deleted data is overwritten, and the file shrinks.
        connection.execute("PRAGMA secure_delete = ON")
        if not (version := _format(path, connection)):
            connection.execute("PRAGMA auto_vacuum = FULL")
        elif version == 1 or (write and version < FORMAT):
            try:
                _migrate(path, connection)
            except sqlite3.Error as error:
                if write or not _outside_cause(path, error):
                    raise
                connection.rollback()
                connection.backup(copy := sqlite3.connect(":memory:", isolation_level=None))
                _migrate(path, copy)
                return copy
        unless_returned.pop_all()
        return connection


def _migrate(path: Path, connection: sqlite3.Connection) -> None:
    connection.execute("BEGIN IMMEDIATE")
    if _format(path, connection) == 1:  # unless another process has just done it
        _check_structure(path, connection, migration.TABLES_OF_FORMAT_1)
        migration.from_format_1(connection)
    _mark(connection)  # format 3 only allows more kinds of item than format 2
    connection.execute("COMMIT")


def _connect(path: Path, write: bool) -> sqlite3.Connection:
    if write and not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        path.touch(0o600)
    in_use = write or (path.exists() and path.stat().st_size)
    return sqlite3.connect(path if in_use else ":memory:", timeout=30, isolation_level=None)


def _format(path: Path, connection: sqlite3.Connection) -> int:
    """0 for a file that is not yet in use. Raises unless it is that, or a store that this release can read."""
    version, application, tables = connection.execute(
        "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_user_version, pragma_application_id"
    ).fetchone()
    if application == _APPLICATION_ID and version > FORMAT:
        raise StoreError(
            f"{path} was written by a newer k-plex Explorer (format {version}; this one reads {FORMAT}). "
            "It is left untouched. Update the app to open it. If there is no newer one, the file is damaged."
        )
    if (application != _APPLICATION_ID or version < 1) and (application or version or tables):
        raise _damaged(path)
    return int(version)


def _mark(connection: sqlite3.Connection, *statements: str) -> None:
    for statement in (*statements, f"PRAGMA application_id = {_APPLICATION_ID}", f"PRAGMA user_version = {FORMAT}"):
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
