"""Every file is written here: whole or not at all, and never over the data that it came from."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO

from kplex_core.errors import InputError, described


def as_path(value: object) -> Path:
    if not isinstance(value, str | os.PathLike) or "\0" in str(value):
        raise InputError(f"Expected the path of a file to write, not {described(value)}.")
    return Path(os.path.expanduser(value))  # noqa: PTH111  (Path's own raises on a name such as ~x.csv)


def check_targets(targets: Sequence[Path], inputs: Iterable[Path]) -> None:
    """Call it before long work too, so that a mistyped folder is found at once."""
    for index, path in enumerate(targets):
        with _reported([path]):
            if path.is_dir():
                cause = "it is a folder"
            elif not path.parent.is_dir():
                cause = "no such folder"
            elif _is_stream(path):
                continue
            elif path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
                cause = "the network was read from it. Choose another name"
            elif path.exists() and not os.access(path, os.W_OK):
                cause = "the file is read-only"
            elif path.resolve() in map(Path.resolve, targets[:index]):
                cause = "two of the exports have that name"
            else:
                continue
        raise InputError(f"Cannot write {path}: {cause}.")


@contextmanager
def replacing(targets: Sequence[Path], inputs: Iterable[Path]) -> Iterator[list[IO[bytes]]]:
    """An open draft beside each target. They take the targets' names once all of them are whole."""
    check_targets(targets, inputs)
    drafts: dict[Path, Path] = {}
    try:
        with _reported(targets):
            with ExitStack() as stack:
                files = [stack.enter_context(_draft(target, drafts)) for target in targets]
                yield files
            _rename_all(drafts)
    finally:
        for draft in drafts:
            with suppress(OSError):
                draft.unlink()


def _rename_all(drafts: Mapping[Path, Path]) -> None:
    """If one file cannot be replaced, as when Excel has it open, the others get their old content back."""
    set_aside: dict[Path, Path] = {}
    written: list[Path] = []
    try:
        for number, (draft, target) in enumerate(drafts.items(), 1):
            if number < len(drafts) and target.exists():  # nothing can fail after the last
                set_aside[target] = target.replace(draft.with_suffix(".old"))
            written.append(draft.replace(target))
    except BaseException:
        for target in written:
            with suppress(OSError):
                target.unlink()
        for target, old in set_aside.items():
            with suppress(OSError):
                old.replace(target)
        raise
    for old in set_aside.values():
        with suppress(OSError):
            old.unlink()


@contextmanager
def _draft(target: Path, drafts: dict[Path, Path]) -> Iterator[IO[bytes]]:
    if _is_stream(target):
        with target.open("ab") as stream:
            yield stream
        return
    real = target.resolve()  # a link stays a link
    draft = real.with_name(f".kplex-{secrets.token_hex(6)}.part")
    with draft.open("xb") as file:
        drafts[draft] = real
        if real.exists():
            with suppress(OSError):  # some disks have no permissions
                shutil.copymode(real, draft)
        yield file
        file.flush()
        os.fsync(file.fileno())


def _is_stream(path: Path) -> bool:
    """A pipe or /dev/stdout is written to, and never replaced."""
    return path.exists() and (not path.is_file() or path.parent in (Path("/dev"), Path("/dev/fd")))


@contextmanager
def _reported(targets: Sequence[Path]) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise InputError(f"Cannot write {' and '.join(map(str, targets))}: {cause}.") from None
