"""Runs the `kplex` command in this process."""

import contextlib
import io
import json
from types import SimpleNamespace
from unittest import mock

from kplex_core.cli import main


def kplex(*arguments):
    out, err = io.StringIO(), io.StringIO()
    words = mock.patch("sys.argv", ["kplex", *map(str, arguments)])
    with words, contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main()
        except SystemExit as ending:
            return SimpleNamespace(code=ending.code, out=out.getvalue(), err=err.getvalue())
    raise AssertionError("The command did not exit.")


def kplex_json(*arguments):
    run = kplex(*arguments, "--json")
    assert (run.code, run.err) == (0, "")
    return json.loads(run.out)
