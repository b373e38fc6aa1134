"""What commands print, and their progress bar."""

import json
import signal
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict

import click

from kplex_core.analysis.summary import lookalike_note, network_counts
from kplex_core.control import Control
from kplex_core.network.network import Network
from kplex_core.reading.options import flag

k_option = click.option("-k", type=int, required=True, help="Each member may be a stranger to k − 1 others.")
exact_csv_option = click.option(
    "--exact-csv", is_flag=True, help="Do not guard names such as @ana against spreadsheets."
)
scheduler_option = click.option("--scheduler", metavar="ADDRESS", help="Search on a Dask cluster, which gets the ties.")
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON for programs.")


def printable(text: object) -> str:
    """A name must not be able to steer the terminal."""
    whole = str(text)
    return whole if whole.isprintable() else "".join(letter if letter.isprintable() else " " for letter in whole)


def say(text: str = "", err: bool = False) -> None:
    click.echo(printable(text), err=err)


def say_json(content: object, indent: int | None = 2) -> None:
    click.echo(json.dumps(content, indent=indent))


def say_section(title: str, lines: Iterable[str], err: bool = False) -> None:
    if shown := list(lines):
        for line in ("", title, *(f"  {line}" for line in shown)):
            say(line, err)


def say_network(network: Network, err: bool = False) -> None:
    say(f"{network.name}: {network_counts(network)}", err)
    say_section("How it was read", network.notes, err)
    say_section("Guesses", guess_lines(network), err)
    say_section("Check", filter(None, [lookalike_note(network)]), err)


def note_two_modes(network: Network) -> None:
    if network.is_two_mode:
        first, second = network.mode_names
        say(
            f"Note: this network has two modes, {first} and {second}, and a k-plex counts two of one mode as "
            "strangers. For groups of both, use kplex solve --biplex; for groups of one, --project 1 or --project 2.",
            err=True,
        )


def network_json(network: Network) -> dict[str, object]:
    counts = {"actors": network.n_actors, "ties": network.n_ties}
    rules = asdict(network.rules) | {"subset": network.rules.subset and network.rules.subset.words}
    return {**counts, "rules": rules, "guesses": guess_lines(network), "doubts": network.doubts}


@contextmanager
def progress() -> Iterator[Control]:
    """A control whose progress shows on standard error, if that is a terminal. Ctrl-C stops it; a second one quits."""
    control, finished = Control(), threading.Event()

    def show() -> None:
        if finished.wait(0.3):
            return
        from tqdm import tqdm

        with tqdm(bar_format="{desc} [{elapsed}]", leave=False, dynamic_ncols=True) as bar:
            while not finished.wait(0.1):
                best = control.best_so_far()
                share = f", {control.done:,} of {control.total:,}" if control.total else ""
                bar.set_description_str(
                    control.step + share + (f"; size {best.size} to {best.upper_bound}" if best else "")
                )

    thread = threading.Thread(target=show, daemon=True)
    if sys.stderr.isatty():
        thread.start()
    before = signal.getsignal(signal.SIGINT)

    def interrupted(*_: object) -> None:
        signal.signal(signal.SIGINT, before)
        control.stop()

    if listening := threading.current_thread() is threading.main_thread() and callable(before):
        signal.signal(signal.SIGINT, interrupted)
    try:
        yield control
    finally:
        if listening:
            signal.signal(signal.SIGINT, before)
        finished.set()
        if thread.is_alive():
            thread.join()


def guess_lines(network: Network) -> list[str]:
    """Each guess, as the flag that would override it."""
    given = network.records.origin.options if network.records.origin else {}
    return [
        f"{guess.question} {guess.value} (change with {flag(guess.option)})"
        for guess in network.guesses
        if guess.option not in given
    ]
