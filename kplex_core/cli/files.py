"""The --csv and --export options, and writing what they ask for."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click

from kplex_core.cli import output
from kplex_core.exports import writing
from kplex_core.exports.catalogue import KEY, KINDS, Exporter, files_for, key_file
from kplex_core.exports.codes import attributes_left_out
from kplex_core.network.network import Network

Files = list[tuple[Path, str]]


def csv_option(content: str) -> Callable[[Any], Any]:
    return click.option("--csv", "csv_file", metavar="FILE", type=writing.as_path, help=f"Write {content}.")


def export_option(kinds: Sequence[str]) -> Callable[[Any], Any]:
    def parse(context: click.Context, option: click.Parameter, values: tuple[str, ...]) -> Files:
        exports = []
        for value in values:
            kind, _, file = value.partition("=") if value.partition("=")[0] in KINDS else ("", "", value)
            exports += files_for(writing.as_path(file), kind or None, kinds)
        return exports

    key = click.option(
        "--code-names", "key", metavar="KEYFILE", callback=lambda context, option, value: key_file(value),
        help="In the files, replace names by codes; this CSV file says which is whose.",
    )  # fmt: skip
    export = click.option(
        "--export", "exports", multiple=True, metavar="[KIND=]FILE", callback=parse,
        help=f"Write a file; repeatable. The kind follows from the extension, or is one of {', '.join(kinds)}.",
    )  # fmt: skip
    return lambda command: export(key(command))


def checked(network: Network, csv_file: Path | None, csv_kind: str, exports: Files) -> Files:
    """Before the search, so that a slip in a path costs no time."""
    files = list(dict.fromkeys([(csv_file, csv_kind), *exports] if csv_file else exports))
    writing.check_targets([path for path, _ in files], network.records.files)
    return files


def write(exporter: Exporter, files: Files, exact: bool, as_json: dict[str, object] | None) -> None:
    written = []
    try:
        cautions = exporter.write(files, exact)
        written = [str(path) for path, _ in files]
        for caution in cautions:
            output.say(f"Note: {caution}", err=True)
        if not as_json and any(kind == KEY for _, kind in files):
            _say_which_attributes_stay(exporter.network)
    finally:  # a full disk must not cost the answer too
        output.say_json({**as_json, "files": written}) if as_json else output.say_section("Written", written)


def _say_which_attributes_stay(network: Network) -> None:
    left_out = attributes_left_out(network)
    lines = [f"{title}: left out, as {reason}" for title, reason in left_out.items()]
    lines += [f"{title}: stays" for title in network.attributes if title not in left_out]
    output.say_section("Attributes in the coded files", lines)
