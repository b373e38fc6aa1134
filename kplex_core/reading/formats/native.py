"""Has a native library read a file in another process, where it cannot take the app down with it."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from kplex_core.errors import InputError
from kplex_core.wording import quoted

_LEAST_BYTES, _BYTES_PER_BYTE = 2**30, 400
_LEAST_SECONDS, _BYTES_PER_SECOND = 60, 50_000


def read(kind: str, data: bytes, what: str) -> Any:
    memory, seconds = _LEAST_BYTES + _BYTES_PER_BYTE * len(data), _LEAST_SECONDS + len(data) / _BYTES_PER_SECOND
    command = [sys.executable, "-P", str(Path(__file__).with_name("native_child.py")), kind, str(memory)]
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    try:
        child = subprocess.run(command, input=data, capture_output=True, timeout=seconds, env=environment, check=False)
    except subprocess.TimeoutExpired:
        cause = "reading it does not end"
    else:
        if child.returncode == 0:
            return json.loads(child.stdout)
        said = child.stderr.decode(errors="replace").strip()
        vast = any(sign in said.lower() for sign in ("memory", "capacity overflow", "cell limit"))
        cause = (
            "it spans too many cells" if vast else (said.splitlines() or ["its reader crashed"])[-1].split(": ", 1)[-1]
        )
    raise InputError(
        f"The {what} is damaged or locked ({quoted(cause)}). Open it in its own program and save it as CSV."
    )
