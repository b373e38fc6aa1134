"""`kplex list`."""

import codecs
from collections.abc import Iterator
from pathlib import Path
from typing import IO

import click

from kplex_core.analysis.listing import Group, count_maximal_kplexes, maximal_kplexes
from kplex_core.cli import files, output
from kplex_core.cli.source import with_network
from kplex_core.errors import InputError
from kplex_core.exports import writing
from kplex_core.exports.spreadsheets import CSV_ENCODING, write_rows
from kplex_core.network.network import Network


@click.command("list")
@output.k_option
@click.option("--min-size", type=int, required=True, metavar="Q", help="The minimum size.")
@click.option("--limit", type=int, metavar="N", help="Only the N largest, in falling order of size.")
@click.option("--count", is_flag=True, help="Print only how many there are.")
@click.option("--threads", type=int, metavar="N", help="For --count. By default, every core.")
@files.csv_option("a row for each member of each group")
@output.scheduler_option
@output.exact_csv_option
@output.json_option
@with_network
def list_groups(
    network: Network,
    k: int,
    min_size: int,
    limit: int | None,
    count: bool,
    threads: int | None,
    scheduler: str | None,
    csv_file: Path | None,
    exact_csv: bool,
    as_json: bool,
) -> None:
    """List every maximal k-plex, one on each line, with tabs between the members."""
    if count and csv_file:
        raise InputError("--count keeps no groups, so there is nothing for --csv to write.")
    if count and limit is not None:
        raise InputError("--count counts them all, so it takes no --limit.")
    if scheduler and not count:
        raise InputError("--scheduler works with --count only.")
    output.note_two_modes(network)
    output.say_section("Guesses", output.guess_lines(network), err=True)
    if not count and not csv_file:
        for group in maximal_kplexes(network, k, min_size, limit=limit):
            output.say_json(group, indent=None) if as_json else click.echo("\t".join(map(output.printable, group)))
        return
    with output.progress() as control:
        if csv_file:
            groups = maximal_kplexes(network, k, min_size, limit=limit, control=control)
            with writing.replacing([csv_file], network.records.files) as (draft,):
                total = _write_groups(draft, groups, exact_csv)
        else:
            total = count_maximal_kplexes(network, k, min_size, threads, scheduler=scheduler, control=control)
    if control.stopped:
        raise click.Abort
    output.say_json({"count": total}) if as_json else output.say(str(total))


def _write_groups(draft: IO[bytes], groups: Iterator[Group], exact: bool) -> int:
    number, file = 0, codecs.getwriter(CSV_ENCODING)(draft, "replace")
    write_rows(file, [("group", "size", "actor")])
    for number, group in enumerate(groups, 1):
        write_rows(file, [(number, len(group), actor) for actor in group], exact)
    return number
