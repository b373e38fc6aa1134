"""The --csv and --export options, and writing what they ask for."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click

from kplex_core.cli import output
from kplex_core.exports import writing
from kplex_core.exports.codes import attributes_left_out
from kplex_core.exports.exporter import KEY, Exporter, files_for, key_file
from kplex_core.exports.of_groups import GROUP_KINDS
from kplex_core.exports.of_result import RESULT_KINDS
from kplex_core.network.network import Network

Files = list[tuple[Path, str]]


def csv_option(content: str) -> Callable[[Any], Any]:
    return click.option("--csv", "csv_file", metavar="FILE", type=writing.as_path, help=f"Write {content}.")


def export_option(kinds: Sequence[str]) -> Callable[[Any], Any]:
    def parse(context: click.Context, option: click.Parameter, values: tuple[str, ...]) -> Files:
        exports = []
        for value in values:
            kind, equals, file = value.partition("=")
            if not (equals and (kind in kinds or _is_a_kind_elsewhere(kind))):
                kind, file = "", value
            exports += files_for(writing.as_path(file), kind or None, kinds)
        return exports

    key = click.option(
        "--code-names",
        "key",
        metavar="KEYFILE",
        callback=lambda context, option, value: key_file(value),
        help="In the files, replace names by codes; this CSV file says which is whose.",
    )
    export = click.option(
        "--export",
        "exports",
        multiple=True,
        metavar="[KIND=]FILE",
        callback=parse,
        help=f"Write a file; repeatable. The kind follows from the extension, or is one of {', '.join(kinds)}.",
    )
    return lambda command: export(key(command))


def _is_a_kind_elsewhere(word: str) -> bool:
    """Another command's kind is a slip to point out, and not the start of a file's name."""
    from kplex_core.declarations.analysis import every_analysis

    declared = (kind for analysis in every_analysis().values() if analysis.exported_type for kind in analysis.tables)
    return word in (*RESULT_KINDS, *GROUP_KINDS, *declared)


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
        if as_json:
            output.say_json({**as_json, "files": written})
        else:
            output.say_section("Written", written)


def _say_which_attributes_stay(network: Network) -> None:
    left_out = attributes_left_out(network)
    lines = [f"{title}: left out, as {reason}" for title, reason in left_out.items()]
    lines += [f"{title}: stays" for title in network.attributes if title not in left_out]
    output.say_section("Attributes in the coded files", lines)
