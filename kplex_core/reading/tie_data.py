"""The attributes of a file's ties, and which of them are the weight and the relation."""

from collections.abc import Mapping

from kplex_core.errors import InputError
from kplex_core.network.records import Guess
from kplex_core.reading.builder import Builder
from kplex_core.reading.options import NONE, ReadOptions
from kplex_core.reading.text import UNKNOWN_NUMBERS, as_number
from kplex_core.reading.titles import find_role
from kplex_core.wording import counted, listed, quoted

_MOST_ATTRIBUTES = 200


class TieData:
    """Holds the ties until all are known, since one attribute must be the weight of every tie or of none."""

    def __init__(self, builder: Builder, unit: str = "Line") -> None:
        self._builder, self._unit = builder, unit
        self._ties: list[tuple[int, int, bool, int]] = []
        self._columns: dict[str, dict[int, object]] = {}

    def __len__(self) -> int:
        return len(self._ties)

    def add(self, source: int, target: int, directed: bool, values: Mapping[str, object], place: int) -> None:
        """`place` is the tie's line or number, for a message."""
        for name, value in values.items():
            if value is not None and value != "" and not isinstance(value, dict | list):
                self._columns.setdefault(name, {})[len(self._ties)] = value
        self._ties.append((source, target, directed, place))

    def finish(self, options: ReadOptions, relation_names: tuple[str, ...] = ()) -> None:
        """Hands the ties to the builder. `relation_names` are the format's own words for the kind of tie."""
        builder, names = self._builder, list(self._columns)[:_MOST_ATTRIBUTES]
        numeric = [
            name for name in names if any(as_number(str(value)) is not None for value in self._columns[name].values())
        ]
        # A "value" may be any text. A "weight" with a word among its numbers is an error.
        sound = [name for name in numeric if name.lower() == "weight" or not self._strays(name)]
        own = [name for name in relation_names if name in names]
        weight = self._chosen(options, "weight_column", _with_role(sound, "weight"))
        relation = self._chosen(options, "relation_column", own[0] if own else _with_role(names, "relation"))
        if numeric or weight:
            question = "Which attribute is the strength of a tie?"
            builder.guesses.append(Guess("weight_column", question, weight or NONE, (NONE, *numeric)))
        if kinds := [name for name in names if name == relation or name not in numeric]:
            question = "Which attribute names the kind of tie?"
            builder.guesses.append(Guess("relation_column", question, relation or NONE, (NONE, *kinds)))
        weights, relations = self._weights(weight), self._columns.get(relation or "", {})
        for index, (source, target, directed, _) in enumerate(self._ties):
            kind = builder.relation(str(relations[index])) if index in relations else -1
            builder.tie(source, target, weights.get(index, 1), directed, kind)

    def _chosen(self, options: ReadOptions, option: str, guess: str | None) -> str | None:
        given: str | None = getattr(options, option)
        if given is None or given == NONE:
            return None if given else guess
        if given not in self._columns:
            raise InputError(
                f"{option}: the ties have no attribute {quoted(given)}. They have {listed(self._columns) or NONE}."
            )
        return given

    def _strays(self, name: str) -> list[int]:
        texts = ((index, str(value)) for index, value in self._columns[name].items())
        return [index for index, text in texts if as_number(text) is None and text.lower() not in UNKNOWN_NUMBERS]

    def _weights(self, name: str | None) -> dict[int, float]:
        if name is None:
            return {}
        values = self._columns[name]
        weights = {index: number for index, value in values.items() if (number := as_number(str(value))) is not None}
        if len(weights) < len(values) and (strays := self._strays(name)):
            place, found = self._ties[strays[0]][3], quoted(values[strays[0]])
            raise InputError(f"{self._unit} {place:,}: expected a number for the weight, but found {found}.")
        if blank := len(self._ties) - len(weights):
            self._builder.notes.append(f"Gave the weight 1 to {counted(blank, 'tie')} whose weight is blank.")
        return weights


def _with_role(names: list[str], role: str) -> str | None:
    return None if (found := find_role(names, role)) is None else names[found]
