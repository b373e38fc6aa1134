"""`kplex samples` and `kplex info`."""

from dataclasses import asdict

import click

from kplex_core.analysis.summary import lookalike_note
from kplex_core.cli import output
from kplex_core.cli.source import with_network
from kplex_core.errors import InputError
from kplex_core.network.network import Network
from kplex_core.reading.options import flag
from kplex_core.reading.samples import list_samples, sample_file


@click.command()
@click.option("--download", is_flag=True, help="Download every sample that is not here yet.")
def samples(download: bool) -> None:
    """List the sample networks."""
    failures = []
    output.say(f"{'ID':17}{'Actors':>7}{'Ties':>9}  {'State':15}Title")
    for sample in list_samples():
        if download and sample.url:
            try:
                sample_file(sample)
            except InputError as error:
                failures.append(str(error))
        state = "built in" if not sample.url else "here" if sample.is_available else "to download"
        output.say(f"{sample.id:17}{sample.actors:>7,}{sample.ties:>9,}  {state:15}{sample.title}")
    if failures:
        raise InputError("\n".join(failures))


@click.command()
@output.json_option
@with_network
def info(network: Network, as_json: bool) -> None:
    """Show how a network was read."""
    facts = {
        "format": network.records.format,
        "isolated": int((network.degrees == 0).sum()),
        "two_mode": network.is_two_mode,
        "relations": list(network.relations),
        "attributes": list(network.attributes),
        "credit": network.records.credit,
    }
    if as_json:
        lookalikes = filter(None, [lookalike_note(network)])
        guesses = [{**asdict(guess), "flag": flag(guess.option)} for guess in network.guesses]
        sizes = {"name": network.name, "actors": network.n_actors, "ties": network.n_ties}
        output.say_json(
            {
                **sizes,
                **facts,
                "rules": asdict(network.rules),
                "notes": [*network.notes, *lookalikes],
                "guesses": guesses,
                "doubts": network.doubts,
            }
        )
        return
    output.say_network(network)
    texts = {
        name: ", ".join(value) if isinstance(value, list) else "yes" if value is True else value
        for name, value in facts.items()
    }
    output.say_section(
        "About", [f"{name.replace('_', '-').capitalize()}: {text}" for name, text in texts.items() if text]
    )
