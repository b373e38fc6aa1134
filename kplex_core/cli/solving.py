"""`kplex solve`."""

from pathlib import Path
from typing import Any

import click

from kplex_core.analysis import findings
from kplex_core.analysis.composition import Attributes
from kplex_core.analysis.guarantees import Guarantee
from kplex_core.analysis.summary import equal_groups_sentence, headline
from kplex_core.cli import files, output
from kplex_core.cli.branch_and_cut import with_options
from kplex_core.cli.source import with_network
from kplex_core.control import Control
from kplex_core.errors import InputError, seconds_allowed
from kplex_core.exports.of_result import RESULT_KINDS, ResultExporter
from kplex_core.network.network import Network
from kplex_core.solver.biplex import max_biplex
from kplex_core.solver.cokplex import max_cokplex
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.result import Result
from kplex_core.solver.solve import METHODS, max_kplex
from kplex_core.wording import duration, only_if

# After the limit or Ctrl-C, each of the three findings beside the group still gets this long.
_LEAST_SECONDS = 0.3


@click.command()
@output.k_option
@click.option("--method", type=click.Choice(list(METHODS)), default="auto", show_default=True)
@click.option("--time-limit", type=float, metavar="SECONDS", help="Then print the best group and its gap.")
@click.option("--threads", type=int, metavar="N", help="By default, every core.")
@output.scheduler_option
@click.option("--include", multiple=True, metavar="NAME", help="An actor who must be in the group; repeatable.")
@click.option("--exclude", multiple=True, metavar="NAME", help="An actor to leave out; repeatable.")
@click.option("--connected", is_flag=True, help="The group must hang together.")
@files.csv_option("the members")
@files.export_option(RESULT_KINDS)
@output.exact_csv_option
@output.json_option
@click.option("--co-k-plex", "cokplex", is_flag=True, help="Instead, the largest set in which nobody has k ties.")
@click.option("--biplex", is_flag=True, help="In two modes: each member may miss k − 1 of the other mode.")
@click.option("--at-least", nargs=2, type=int, metavar="A B", help="A biplex's fewest of each mode; by default 2k − 1.")
@with_options
@with_network
def solve(
    network: Network,
    csv_file: Path | None,
    exports: files.Files,
    key: files.Files,
    exact_csv: bool,
    as_json: bool,
    cokplex: bool,
    biplex: bool,
    at_least: tuple[int, int] | None,
    **question: Any,
) -> None:
    """Find a largest k-plex. Ctrl-C prints the best found so far."""
    targets = files.checked(network, csv_file, "members", exports + key)
    if biplex and cokplex:
        raise InputError("Choose either --biplex or --co-k-plex.")
    if at_least and not biplex:
        raise InputError("--at-least is about biplexes, so it needs --biplex.")
    if not biplex:
        output.note_two_modes(network)
    with output.progress() as control:
        if biplex:
            result = _solve_biplex(network, at_least, control, **question)
        else:
            result = (_solve_cokplex if cokplex else max_kplex)(network, **question, control=control)
    left = 0 if control.stopped else seconds_allowed(question["time_limit"]) - result.seconds
    exporter = ResultExporter(result, seconds=min(findings.SECONDS, max(_LEAST_SECONDS, left / 3)))
    if not as_json:
        _say_result(exporter)
    files.write(exporter, targets, exact_csv, _as_json(result) if as_json else None)


def _solve_cokplex(
    network: Network, k: int, time_limit: float | None, options: BranchAndCut, control: Control, **unused: Any
) -> Result:
    if unused.pop("method") not in ("auto", "pbc") or any(value for name, value in unused.items() if name != "threads"):
        raise InputError("--co-k-plex is solved by branch-and-cut alone, with no other method or condition.")
    return max_cokplex(network, k, time_limit, options=options, control=control)


def _solve_biplex(network: Network, at_least: tuple[int, int] | None, control: Control, **question: Any) -> Result:
    unused = [question.pop(name) for name in ("method", "connected", "scheduler", "options")]
    if unused != ["auto", False, None, BranchAndCut()]:
        raise InputError("--biplex is solved by the method auto on this machine, and takes no --connected.")
    return max_biplex(network, at_least=at_least, **question, control=control)


def _as_json(result: Result) -> dict[str, object]:
    plain = ("size", "members", "upper_bound", "status", "k", "method", "model", "seconds", "reason", "at_least")
    network, work = result.network, result.work
    return {
        **{name: getattr(result, name) for name in plain},
        **output.network_json(network),
        "trace": [point._asdict() for point in result.trace],
        "work": {
            "subproblems": work.subproblems,
            "nodes": work.nodes,
            "cuts": work.cuts,
            "calls": [call._asdict() for call in work.calls],
        },
    }


def _say_result(exporter: ResultExporter) -> None:
    result = exporter.result
    output.say_network(result.network)
    output.say()
    output.say(headline(result))
    output.say(f"{METHODS[result.method]}, in {duration(result.seconds)}.")
    if result.at_least:
        network, members = result.network, result.network.places(result.members)
        for name, mode in zip(network.mode_names, (True, False), strict=True):
            output.say_section(f"The {name}", map(str, network.named(members[network.in_first_mode[members] == mode])))
    else:
        output.say_section("Members", map(str, result.members))
    if maxima := exporter.maxima:
        output.say_section("Is it the only one?", [equal_groups_sentence(result, maxima, result.size)])
    contrasts = Attributes(result.network).contrasts(result.network.places(result.members))
    output.say_section("Who is in it", map(str, contrasts))
    output.say_section("Guarantees", map(_promise_line, exporter.promises))


def _promise_line(promise: Guarantee) -> str:
    measured = only_if(promise.measured is not None, "measured ") + promise.measured_text
    return f"{promise.name}: {promise.promised_text}, {measured}. {promise.meaning}"
