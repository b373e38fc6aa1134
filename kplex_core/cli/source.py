"""The SOURCE argument, and the options that say how to read it."""

import functools
import shlex
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import click

from kplex_core.cli import output
from kplex_core.errors import InputError
from kplex_core.network.network import Network
from kplex_core.network.ties import BOTH_WAYS
from kplex_core.reading.detect import FORMATS
from kplex_core.reading.files import read_network
from kplex_core.reading.options import DELIMITERS, LAYOUTS, OPTION_NAMES, flag
from kplex_core.reading.samples import load_sample
from kplex_core.solver import warmup
from kplex_core.wording import quoted

_OPTIONS = (
    click.argument("source"),
    click.option("--weight-above", type=float, metavar="T", help="Keep the ties heavier than T."),
    click.option("--mutual", is_flag=True, help="Keep the ties listed in both directions."),
    click.option("--same-wave", is_flag=True, help="Keep the ties listed in both directions within one relation."),
    click.option("--both-ways", type=click.Choice(list(BOTH_WAYS)), help="The weight of a pair listed both ways."),
    click.option("--relation", metavar="NAME", help="Keep the ties of one relation."),
    click.option("--period", metavar="NAME", help='Keep the ties of a time, such as 2020-03 or "week of 2020-03-02".'),
    click.option(
        "--project", type=click.IntRange(1, 2), metavar="1|2", help="Project a two-mode network onto this mode."
    ),
    click.option("--only", metavar="ATTRIBUTE=VALUE", multiple=True, help="Keep the actors who have this value."),
    click.option("--format", type=click.Choice(FORMATS), metavar="NAME", help=f"One of {', '.join(FORMATS)}."),
    click.option("--attributes", metavar="FILE", help="A second table that describes the actors."),
    click.option("--encoding", metavar="NAME", help="The text's encoding, such as cp1250."),
    click.option("--part", metavar="NAME", help="A file in an archive, a sheet, a Pajek network; or all, as waves."),
    click.option("--layout", type=click.Choice(list(LAYOUTS)), metavar="NAME", help=f"One of {', '.join(LAYOUTS)}."),
    click.option("--header", type=click.Choice(["yes", "no"]), help="Whether the first row holds titles."),
    click.option("--skip-rows", metavar="N", help="Rows of title above the table."),
    click.option("--delimiter", type=click.Choice(list(DELIMITERS)), help="What separates the columns."),
    click.option("--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark of weights."),
    click.option("--source-column", metavar="COLUMN", help="A title, or a number from 1."),
    click.option("--target-column", metavar="COLUMN", help="A title, or a number from 1."),
    click.option("--weight-column", metavar="COLUMN", help="A title, a number from 1, or none. Several are relations."),
    click.option("--relation-column", metavar="COLUMN", help="A title, a number from 1, or none."),
    click.option("--within-column", metavar="COLUMN", help="The class in each of which the ids start again, or none."),
    click.option("--time-column", metavar="COLUMN", help="When each tie was; or two, from and until; or none."),
    click.option("--date-order", type=click.Choice(["day-first", "month-first"]), help="For dates such as 3/4/2020."),
    click.option("--modes", type=click.Choice(["one", "two"]), help="The kinds of actor in an edge list's columns."),
    click.option("--nobody", metavar="CODES", help="What stands for nobody or for no tie, such as 0,-99; or none."),
    click.option("--spelling", type=click.Choice(["unify", "exact"]), help="Whether 2.0 is 2, and Ana.Li is Ana Li."),
)


def with_network(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the SOURCE argument and its options, and hand it the network that they describe."""

    @functools.wraps(command)
    def opened(
        source: str, weight_above: float | None, mutual: bool, relation: str | None, project: int | None, **rest: Any
    ) -> None:
        reading = {name: value for name in (*OPTION_NAMES, "attributes") if (value := rest.pop(name)) is not None}
        if not source.startswith("sample:"):
            warmup.start_beside_reading(source)
            network = read_network(source, **reading)
        elif reading:
            raise InputError(f"{flag(next(iter(reading)))} is for your own files, not for a sample.")
        else:
            network = load_sample(source.removeprefix("sample:"))
        for doubt in network.records.doubts:
            output.say(f"Doubt: {doubt.sentence(_as_flags)}", err=True)
        rules = {name: rest.pop(name) for name in ("period", "both_ways", "same_wave")}
        network = network.filter_ties(mutual=mutual, relation=relation, **rules)
        for choice in rest.pop("only"):
            network = _only(network, choice)
        command((network.project(project) if project else network).filter_ties(weight_above), **rest)

    for option in reversed(_OPTIONS):
        opened = option(opened)
    return opened


def _only(network: Network, choice: str) -> Network:
    """A title or a value may hold an equals sign of its own."""
    if "=" not in choice:
        raise InputError(f"--only takes ATTRIBUTE=VALUE, such as faction=1, not {quoted(choice)}.")
    titles = (title for title in network.attributes if choice.startswith(f"{title}="))
    attribute = max(titles, key=len, default=choice.partition("=")[0])
    return network.with_rules(
        replace(network.rules, subset=network.with_value(attribute, choice[len(attribute) + 1 :]))
    )


def _as_flags(options: Mapping[str, str]) -> str:
    return shlex.join(f"{flag(option)}={value}" for option, value in options.items())
