"""`kplex solve`."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from kplex_core.analysis import findings
from kplex_core.analysis.guarantees import Guarantee
from kplex_core.analysis.summary import equal_groups_sentence, headline
from kplex_core.cli import output
from kplex_core.cli.branch_and_cut import with_options
from kplex_core.cli.source import with_network
from kplex_core.control import Control
from kplex_core.errors import InputError, seconds_allowed
from kplex_core.exports import writing
from kplex_core.exports.catalogue import KINDS, Exporter, files_for
from kplex_core.network.network import Network
from kplex_core.solver.cokplex import max_cokplex
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.result import Result
from kplex_core.solver.solve import METHODS, max_kplex
from kplex_core.wording import duration

# After the limit or Ctrl-C, each of the three findings beside the group still gets this long.
_LEAST_SECONDS = 0.3


def _exports(context: click.Context, option: click.Parameter, values: tuple[str, ...]) -> list[tuple[Path, str]]:
    exports = []
    for value in values:
        kind, _, file = value.partition("=") if value.partition("=")[0] in KINDS else ("", "", value)
        exports += files_for(writing.as_path(file), kind or None)
    return exports


@click.command()
@output.k_option
@click.option("--method", type=click.Choice(list(METHODS)), default="auto", show_default=True)
@click.option("--time-limit", type=float, metavar="SECONDS", help="Then print the best group and its gap.")
@click.option("--threads", type=int, metavar="N", help="By default, every core.")
@output.scheduler_option
@click.option("--include", multiple=True, metavar="NAME", help="An actor who must be in the group; repeatable.")
@click.option("--exclude", multiple=True, metavar="NAME", help="An actor to leave out; repeatable.")
@click.option("--connected", is_flag=True, help="The group must hang together.")
@click.option("--csv", "csv_file", metavar="FILE", type=writing.as_path, help="Write the members.")
@click.option(
    "--export", "exports", multiple=True, metavar="[KIND=]FILE", callback=_exports,
    help=f"Write a file; repeatable. The kind follows from the extension, or is one of {', '.join(KINDS)}.",
)  # fmt: skip
@output.exact_csv_option
@output.json_option
@click.option("--co-k-plex", "cokplex", is_flag=True, help="Instead, the largest set in which nobody has k ties.")
@with_options
@with_network
def solve(
    network: Network,
    csv_file: Path | None,
    exports: list[tuple[Path, str]],
    exact_csv: bool,
    as_json: bool,
    cokplex: bool,
    **question: Any,
) -> None:
    """Find a largest k-plex. Ctrl-C prints the best found so far."""
    files = list(dict.fromkeys([(csv_file, "members"), *exports] if csv_file else exports))
    writing.check_targets([path for path, _ in files], network.records.files)
    with output.progress() as control:
        result = (_solve_cokplex if cokplex else max_kplex)(network, **question, control=control)
    left = 0 if control.stopped else seconds_allowed(question["time_limit"]) - result.seconds
    exporter = Exporter(result, seconds=min(findings.SECONDS, max(_LEAST_SECONDS, left / 3)))
    if not as_json:
        _say_result(exporter)
    written = []
    try:
        exporter.write(files, exact_csv)
        written = [str(path) for path, _ in files]
    finally:  # a full disk must not cost the answer too
        output.say_json({**_as_json(result), "files": written}) if as_json else output.say_section("Written", written)


def _solve_cokplex(
    network: Network, k: int, time_limit: float | None, options: BranchAndCut, control: Control, **unused: Any
) -> Result:
    if unused.pop("method") not in ("auto", "pbc") or any(value for name, value in unused.items() if name != "threads"):
        raise InputError("--co-k-plex is solved by branch-and-cut alone, with no other method or condition.")
    return max_cokplex(network, k, time_limit, options=options, control=control)


def _as_json(result: Result) -> dict[str, object]:
    plain = ("size", "members", "upper_bound", "status", "k", "method", "model", "seconds", "reason")
    network, work = result.network, result.work
    return {
        **{name: getattr(result, name) for name in plain},
        "actors": network.n_actors,
        "ties": network.n_ties,
        "rules": asdict(network.rules),
        "guesses": output.guess_lines(network),
        "doubts": network.doubts,
        "trace": [point._asdict() for point in result.trace],
        "work": {
            "subproblems": work.subproblems,
            "nodes": work.nodes,
            "cuts": work.cuts,
            "calls": [call._asdict() for call in work.calls],
        },
    }


def _say_result(exporter: Exporter) -> None:
    result = exporter.result
    output.say_network(result.network)
    output.say()
    output.say(headline(result))
    output.say(f"{METHODS[result.method]}, in {duration(result.seconds)}.")
    output.say_section("Members", map(str, result.members))
    if maxima := exporter.maxima:
        output.say_section("Is it the only one?", [equal_groups_sentence(result, maxima, result.size)])
    output.say_section("Guarantees", map(_promise_line, exporter.promises))


def _promise_line(promise: Guarantee) -> str:
    measured = "measured " * (promise.measured is not None) + promise.measured_text
    return f"{promise.name}: {promise.promised_text}, {measured}. {promise.meaning}"
