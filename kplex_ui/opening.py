"""The work of opening a network. It runs in the background, so nothing here touches the page."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from kplex_core import Control, Network, load_sample, read_network
from kplex_core.analysis.summary import lookalike_note
from kplex_core.samples import Sample
from kplex_core.ties import TieRules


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


def open_sample(sample: Sample, control: Control) -> Opened:
    control._report("Reading the sample" if sample.is_available else "Downloading the sample")
    network = load_sample(sample.id)
    threshold = sample.thresholds[0] if sample.thresholds else 0
    return Opened(network.filter_ties(threshold or None), sample=sample)


def open_file(origin: Origin, control: Control) -> Opened:
    steps = iter(range(1, 100))
    network = read_network(
        origin.content,
        name=origin.name,
        attributes=origin.attributes,
        progress=lambda step: control._report(step, next(steps), 6),
        **origin.options,
    )
    control._report("Comparing the names", 5, 6)
    return Opened(network, origin, lookalikes=lookalike_note(network))


def apply_rules(opened: Opened, rules: TieRules, control: Control) -> Opened:
    control._report("Choosing the ties")
    return replace(opened, network=opened.network._with_rules(rules))
