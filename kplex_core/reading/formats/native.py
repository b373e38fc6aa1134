"""Has a native library read a file in another process, where it cannot take the app down with it."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

from kplex_core.errors import InputError
from kplex_core.wording import quoted

_LEAST_BYTES, _BYTES_PER_BYTE = 2**30, 400
_LEAST_SECONDS, _BYTES_PER_SECOND = 60, 50_000
_SAVE_AS_CSV = "Open it in its own program and save it as CSV."
_STOPPED_FROM_OUTSIDE = (-1, -2, -9, -15, -24)  # by the signals HUP, INT, KILL, TERM and XCPU


def read(kind: str, data: bytes, what: str, encoding: str | None = None) -> Any:
    memory, seconds = _LEAST_BYTES + _BYTES_PER_BYTE * len(data), _LEAST_SECONDS + len(data) / _BYTES_PER_SECOND
    script = str(Path(__file__).with_name("native_child.py"))
    command = [sys.executable, "-P", script, kind, str(memory), encoding or ""]
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    try:
        child = subprocess.run(command, input=data, capture_output=True, timeout=seconds, env=environment, check=False)
    except subprocess.TimeoutExpired:
        raise InputError(
            f"Reading the {what} did not end within {seconds:,.0f} seconds. "
            f"Try again when the machine is less busy. Otherwise: {_SAVE_AS_CSV}"
        ) from None
    except (OSError, ValueError) as error:
        raise InputError(f"The reader of the {what} could not be started ({quoted(error)}).") from None
    if child.returncode:
        raise InputError(_failure(kind, what, child.returncode, child.stderr.decode(errors="replace").strip()))
    return json.loads(child.stdout.rpartition(b"\n")[2])  # a library may have printed a warning before it


def _failure(kind: str, what: str, status: int, said: str) -> str:
    """Only the library's own verdict, or its crash, speaks of damage to the file."""
    errors = re.findall(r"(?m)^([\w.]*(?:Error|Exception|NotFound))(?:: (.*))?$", said)
    error, cause = errors[-1] if errors else ("", said.rpartition("\n")[2])
    shown = quoted(cause or error or "its reader crashed", 100)
    if status in _STOPPED_FROM_OUTSIDE:
        return f"The system stopped the reader of the {what}, perhaps for lack of memory. The file may be sound."
    if error in ("ImportError", "ModuleNotFoundError") or "Fatal Python error: init" in said:
        return f"The library that reads a {what} could not be loaded ({shown}). Install k-plex Explorer again."
    if error.endswith("MemoryError") or re.search("(?i)allocat|capacity overflow|cell limit", cause if error else said):
        reason = ": it spans too many cells, perhaps through one far from the rest" if kind == "workbook" else ""
        return f"Reading the {what} needs more memory than it may take{reason}. {_SAVE_AS_CSV}"
    if kind == "statistics" and (error.startswith("Unicode") or re.search("(?i)encoding|character set", cause)):
        return f"The text in the {what} is in an unexpected encoding ({shown}). Give its encoding, such as cp1252."
    if re.search("(?i)not supported|unsupported compression", cause):
        return f"The {what} is of a version or kind that cannot be read here ({shown}). {_SAVE_AS_CSV}"
    if not error or re.search("(?i)readstat|calamine|zip|xml|password|panic|notfound", error):
        return f"The {what} is damaged or locked ({shown}). {_SAVE_AS_CSV}"
    return f"The reader of the {what} failed ({error}: {shown}), though the file may be sound. {_SAVE_AS_CSV}"
