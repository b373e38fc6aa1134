"""A question to a network: a public function and its arguments. The app runs it, saves it, and shows it as Python."""

import inspect
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import kplex_core
from kplex_core.control import Control
from kplex_core.network.network import Network
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.result import Result
from kplex_core.solver.solve import METHODS
from kplex_core.store.encoding import a, require, several
from kplex_core.wording import counted, listed, plain_number, quoted

# Each function in plain words, with the arguments that it must be given, and a line that shows its answer.
_FUNCTIONS = {
    "max_kplex": ("Largest group", "k method", "print(answer.size, answer.members)"),
    "max_biplex": ("Largest group of both kinds", "k at_least", "print(answer.size, answer.members)"),
    "main_groups": ("Main groups", "k min_size", "print([group.members for group in answer.groups])"),
    "actor_cohesion": ("Each actor's largest group", "k", "print(answer.sizes)"),
    "key_players": ("Key players", "k budget", "print(answer.actors, answer.remaining.size)"),
    "maximal_kplexes": ("Overlapping groups", "k min_size limit", "print(answer)"),
    "maximal_biplexes": ("Overlapping groups of both kinds", "k at_least limit", "print(answer)"),
    "partition": ("Split into groups", "k cokplexes", "print(answer.parts)"),
    "sweep": ("Other k and thresholds", "ks", "print([point.result.size for point in answer])"),
    "groups_over_time": ("Main groups over time", "k min_size relations", "print(answer.changes)"),
    "compare_models": ("Other models", "k", "print([(each.result.group_name, each.result.size) for each in answer])"),
    "significance": ("Chance", "k trials seed", "print(answer.p)"),
    "robustness": ("Missing data", "k drop trials seed", "print(answer.shares)"),
}


def _whole(value: Any, least: int = 1) -> int:
    require(a(int, value) >= least, "a setting is too small")
    return int(value)


def _pair(values: Any) -> tuple[int, int]:
    first, second = map(_whole, values)
    return first, second


# For each argument: how to check a saved value, and how to say it.
_ARGUMENTS: dict[str, tuple[Callable[[Any], object], Callable[[Any], str]]] = {
    "k": (_whole, "k = {}".format),
    "ks": (lambda ks: tuple(map(_whole, ks)), lambda ks: f"k = {ks[0]}" + f" to {ks[-1]}" * (len(ks) > 1)),
    "method": (lambda name: METHODS[name] and name, lambda name: METHODS[name] * (name != "auto")),
    "min_size": (_whole, "least size {}".format),
    "at_least": (_pair, lambda pair: "at least {} and {} of the two kinds".format(*pair)),
    "budget": (_whole, "removing at most {}".format),
    "limit": (_whole, lambda _: ""),
    "time_limit": (lambda seconds: a(float, seconds), lambda _: ""),
    "cokplexes": (lambda switch: a(bool, switch), lambda _: ""),
    "connected": (lambda switch: a(bool, switch), lambda switch: "connected" * switch),
    "include": (lambda actors: several(str, actors), lambda actors: f"with {listed(actors)}" * bool(actors)),
    "exclude": (lambda actors: several(str, actors), lambda actors: f"without {listed(actors)}" * bool(actors)),
    "relations": (
        lambda names: several(str, names),
        lambda names: f"{counted(len(names), 'wave')} from {quoted(names[0], 24)}",
    ),
    "thresholds": (
        lambda values: tuple(value and a(float, value) for value in values),
        lambda values: ("thresholds " + ", ".join(plain_number(value or 0) for value in values)) * any(values),
    ),
    "drop": (lambda share: a(float, share), "dropping {:.0%} of the ties".format),
    "trials": (_whole, lambda trials: counted(trials, "trial")),
    "seed": (lambda seed: _whole(seed, 0), "seed {}".format),
}


@dataclass(frozen=True)
class Question:
    function: str
    pairs: tuple[tuple[str, Any], ...]

    @classmethod
    def of(cls, function: str, **arguments: Any) -> "Question":
        """None is no argument."""
        return cls(function, tuple((name, arguments[name]) for name in _ARGUMENTS if arguments.get(name) is not None))

    @classmethod
    def of_result(cls, result: Result) -> "Question":
        asked = {name: getattr(result, name) or None for name in ("k", "include", "exclude", "connected", "at_least")}
        return cls.of("max_biplex", **asked) if result.at_least else cls.of("max_kplex", method=result.method, **asked)

    @classmethod
    def checked(cls, function: str, arguments: Mapping[str, Any]) -> "Question":
        """From a file."""
        needed, known = _FUNCTIONS[function][1].split(), inspect.signature(getattr(kplex_core, function)).parameters
        require(known.keys() >= arguments.keys() >= {*needed}, "an analysis has other settings than it needs")
        question = cls.of(function, **{name: _ARGUMENTS[name][0](value) for name, value in arguments.items()})
        require(str(question), "an analysis has no name")
        return question

    def as_json(self) -> tuple[str, dict[str, Any]]:
        return self.function, self.arguments

    @property
    def arguments(self) -> dict[str, Any]:
        return dict(self.pairs)

    @property
    def is_run(self) -> bool:
        return self.function in ("max_kplex", "max_biplex")

    @property
    def title(self) -> str:
        if self.function == "sweep" and "relations" in self.arguments:
            return "Largest group over time"
        return "Split into strangers" if self.arguments.get("cokplexes") else _FUNCTIONS[self.function][0]

    @property
    def settings(self) -> str:
        return ", ".join(filter(None, (_ARGUMENTS[name][1](value) for name, value in self.pairs)))

    def __str__(self) -> str:
        return f"{self.title}, {self.settings}"

    def ask(self, network: Network, control: Control) -> Any:
        answer = getattr(kplex_core, self.function)(network, **self.arguments, control=control)
        return list(answer) if isinstance(answer, Iterator) else answer

    def python(self, network: Network, answer: object = None) -> str:
        """A run's `answer` also holds the switches of branch-and-cut, and how long it had."""
        arguments = [f"{name}={value!r}" for name, value in self.pairs]
        if isinstance(answer, Result) and answer.options not in (None, BranchAndCut()):
            arguments.append(f"options=kp.{answer.options!r}")
        if (
            isinstance(answer, Result)
            and answer.status in ("stopped", "time_limit")
            and "time_limit" not in self.arguments
        ):
            arguments.append(f"time_limit={answer.seconds:.3g}")
        call = f"kp.{self.function}({', '.join(['network', *arguments])})"
        call = f"list({call})" if self.function.startswith("maximal") else call
        return (
            f"import kplex_core as kp\n\nnetwork = {_opening(network)}\nanswer = {call}\n{_FUNCTIONS[self.function][2]}"
        )


def _opening(network: Network) -> str:
    (source, *words), rules = network.records.arguments or (network.name,), network.rules
    options = [f"{word[2:].replace('-', '_')}={value!r}" for word, value in zip(words[::2], words[1::2], strict=True)]
    steps = [f"kp.read_network({', '.join([repr(source), *options])})"]
    if source.startswith("sample:"):
        steps = [f"kp.load_sample({source.removeprefix('sample:')!r})"]
    names = ("relation", "period", "mutual", "same_wave", "both_ways")
    if chosen := [f"{name}={getattr(rules, name)!r}" for name in names if name in rules.chosen()]:
        steps.append(f"filter_ties({', '.join(chosen)})")
    steps += [f"project({rules.projection})"] * (rules.projection is not None)
    steps += [f"filter_ties(weight_above={rules.weight_above!r})"] * (rules.weight_above is not None)
    return ".".join(steps)
