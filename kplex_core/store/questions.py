"""A question to a network: a public function and its arguments. The app runs it, saves it, and shows it as Python."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from kplex_core.control import Control
from kplex_core.network.network import Network
from kplex_core.network.records import Origin, Records
from kplex_core.network.subset import Subset
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.result import Result
from kplex_core.store.checks import require

if TYPE_CHECKING:
    from kplex_core.declarations.analysis import Analysis


def _declared(function: str) -> "Analysis[Any]":
    from kplex_core.declarations.analysis import analysis_named  # the declarations import this folder

    return analysis_named(function)


@dataclass(frozen=True)
class Question:
    function: str
    pairs: tuple[tuple[str, Any], ...]

    @classmethod
    def of(cls, function: str, **arguments: Any) -> "Question":
        """None is no argument."""
        names = (argument.name for argument in _declared(function).arguments)
        return cls(function, tuple((name, arguments[name]) for name in names if arguments.get(name) is not None))

    @classmethod
    def of_result(cls, result: Result) -> "Question":
        asked = {name: getattr(result, name) or None for name in ("k", "include", "exclude", "connected", "at_least")}
        return cls.of("max_biplex", **asked) if result.at_least else cls.of("max_kplex", method=result.method, **asked)

    @classmethod
    def checked(cls, function: str, arguments: Mapping[str, Any]) -> "Question":
        """From a file."""
        known = {argument.name: argument for argument in _declared(function).arguments}
        needed = {name for name, argument in known.items() if argument.is_required}
        require(known.keys() >= arguments.keys() >= needed, "an analysis has other settings than it needs")
        question = cls.of(function, **{name: known[name].checked(value) for name, value in arguments.items()})
        require(str(question), "an analysis has no name")
        return question

    def as_json(self) -> tuple[str, dict[str, Any]]:
        return self.function, self.arguments

    @property
    def analysis(self) -> "Analysis[Any]":
        return _declared(self.function)

    @property
    def arguments(self) -> dict[str, Any]:
        return dict(self.pairs)

    @property
    def is_run(self) -> bool:
        return self.analysis.is_run

    @property
    def title(self) -> str:
        return self.analysis.title_for(self.arguments)

    def settings(self, but: tuple[str, ...] = ()) -> str:
        """The arguments in words."""
        known = {argument.name: argument for argument in self.analysis.arguments}
        return ", ".join(filter(None, (known[name].in_words(value) for name, value in self.pairs if name not in but)))

    def __str__(self) -> str:
        return ", ".join(filter(None, [self.title, self.settings()]))

    def ask(self, network: Network, control: Control) -> Any:
        answer = self.analysis.function(network, **self.arguments, control=control)
        return list(answer) if self.analysis.gives_iterator else answer

    def python(self, network: Network, answer: object = None) -> str:
        """A run's `answer` also holds the switches of branch-and-cut, and how long it had."""
        arguments = ["network", *_spelt(self.arguments)]
        if isinstance(answer, Result):
            if answer.options not in (None, BranchAndCut()):
                arguments.append(f"options=kp.{answer.options!r}")
            if answer.status in ("stopped", "time_limit") and "time_limit" not in self.arguments:
                arguments.append(f"time_limit={answer.seconds:.3g}")
        call = f"kp.{self.function}({', '.join(arguments)})"
        if self.analysis.gives_iterator:
            call = f"list({call})"
        lines = ["import kplex_core as kp", "", *_opening(network), f"answer = {call}"]
        return "\n".join([*lines, f"print({self.analysis.printed})"])


def _spelt(arguments: Mapping[str, object]) -> list[str]:
    return [f"{name}={value!r}" for name, value in arguments.items()]


def _choosing(records: Records, subset: Subset) -> list[str]:
    actors, count = records.actors, len(records.actors)
    if subset.by_value and records.first_mode is None:
        attribute, value = subset.by_value
        values = f"values = zip(network.actors, network.attributes[{attribute!r}])"
        return [values, f"network = network.subset(actor for actor, value in values if str(value) == {value!r})"]
    return [f"network = network.subset({[actors[place] for place in np.flatnonzero(subset.mask(count)).tolist()]!r})"]


def _opening(network: Network) -> list[str]:
    origin, rules = network.records.origin or Origin(network.name), network.rules
    if origin.sample:
        steps = [f"kp.load_sample({origin.sample!r})"]
    else:
        arguments = [repr(origin.file), *_spelt(origin.options)]
        if origin.actor_table:
            arguments.append(f"attributes={origin.actor_table!r}")
        steps = [f"kp.read_network({', '.join(arguments)})"]
    names = ("relation", "period", "mutual", "same_wave", "both_ways")
    if chosen := {name: getattr(rules, name) for name in names if name in rules.chosen()}:
        steps.append(f"filter_ties({', '.join(_spelt(chosen))})")
    if rules.projection is not None:
        steps.append(f"project({rules.projection})")
    if rules.weight_above is not None:
        steps.append(f"filter_ties(weight_above={rules.weight_above!r})")
    if rules.subset is None:
        return [f"network = {'.'.join(steps)}"]
    # A subset comes before any projection, as it does in the rules.
    lines = [f"network = {steps[0]}", *_choosing(network.records, rules.subset)]
    return [*lines, f"network = {'.'.join(['network', *steps[1:]])}"] if steps[1:] else lines
