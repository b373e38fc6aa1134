"""The work of opening a network. It runs in the background, so nothing here touches the page."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from kplex_core import Control, InputError, Network, Result, load_sample, read_network
from kplex_core.analysis.summary import lookalike_note
from kplex_core.samples import Sample, list_samples
from kplex_core.store.history import History, SavedNetwork
from kplex_core.ties import TieRules

_READING_STEPS = 6


@dataclass(frozen=True, eq=False)
class Origin:
    """A user's file, as its bytes or its path, and what they have said about reading it."""

    content: bytes | str
    name: str | None = None
    options: Mapping[str, str] = field(default_factory=dict)
    attributes: bytes | None = None


@dataclass(frozen=True, eq=False)
class Opened:
    network: Network
    origin: Origin | None = None
    sample: Sample | None = None
    lookalikes: str = ""
    result: Result | None = None  # of a reopened run


def open_sample(sample: Sample, control: Control) -> Opened:
    control._report("Reading the sample" if sample.is_available else "Downloading the sample")
    network = load_sample(sample.id)
    threshold = sample.thresholds[0] if sample.thresholds else 0
    return Opened(network.filter_ties(threshold or None), sample=sample)


def open_file(origin: Origin, control: Control) -> Opened:
    def announce(step: str) -> None:
        if control.stopped:
            raise InputError("Reading was stopped.")
        control._report(step, control.done + 1, _READING_STEPS)

    network = read_network(
        origin.content,
        name=origin.name,
        attributes=origin.attributes,
        progress=announce,
        **origin.options,
    )
    announce("Comparing the names")
    return Opened(network, origin, lookalikes=lookalike_note(network))


def apply_rules(opened: Opened, rules: TieRules, control: Control) -> Opened:
    control._report("Choosing the ties")
    return replace(opened, network=opened.network._with_rules(rules), result=None)


def reopen_network(history: History, saved: SavedNetwork, control: Control) -> Opened:
    return _reopened(history.open_network(saved.id, saved.rules))


def reopen_run(history: History, identifier: str, control: Control) -> Opened:
    result = history.open_run(identifier)
    return replace(_reopened(result.network), result=result)


def _reopened(network: Network) -> Opened:
    sample = next((sample for sample in list_samples() if network._records.arguments == (f"sample:{sample.id}",)), None)
    return Opened(network, sample=sample, lookalikes="" if sample else lookalike_note(network))
