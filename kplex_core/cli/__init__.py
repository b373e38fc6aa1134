"""The `kplex` command."""

import atexit
import gc
import io
import sys

import click

from kplex_core.cli import app, describe, groups, listing, solving
from kplex_core.errors import InputError
from kplex_core.solver import warmup
from kplex_core.version import __version__


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="k-plex Explorer")
def kplex() -> None:
    """Find cohesive subgroups in networks. A SOURCE is a file's path, or sample:ID."""


for command in (
    app.app,
    describe.samples,
    describe.info,
    groups.groups,
    groups.actors,
    solving.solve,
    listing.list_groups,
):
    kplex.add_command(command)


def main() -> None:
    atexit.register(gc.freeze)  # spares the last collection, a tenth of a second
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a name may not fit the terminal's code page
    try:
        kplex()
    except InputError as error:
        message = str(error)
    except MemoryError:
        message = "The computer ran out of memory."
    except OSError as error:
        message = f"{error.strerror}: {error.filename}" if error.filename else str(error)
    finally:
        warmup.finish_later()
    click.echo(message, err=True)
    sys.exit(2)
