"""What the analyst has chosen in a tab. It survives other pages and a reload, which a widget's own value does not."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary


class Setting(NamedTuple):
    name: str
    value: Any
    change: Callable[[Any], None]


@dataclass
class SavedSettings:
    """Settings that come with saved work. Some hold for its network alone, and some for any network of its actors."""

    general: dict[str, Any] = field(default_factory=dict)
    of_network: dict[str, Any] = field(default_factory=dict)
    of_actors: dict[str, Any] = field(default_factory=dict)

    def update(self, other: "SavedSettings") -> None:
        self.general.update(other.general)
        self.of_network.update(other.of_network)
        self.of_actors.update(other.of_actors)


class Settings:
    def __init__(self) -> None:
        self.general: dict[str, Any] = {}
        self._about: WeakKeyDictionary[Any, dict[str, Any]] = WeakKeyDictionary()

    def about(self, subject: object) -> dict[str, Any]:
        """Those that hold for one network or answer alone, and go when it goes."""
        return self._about.setdefault(subject, {})

    def get(self, name: str, default: object, about: object = None) -> Setting:
        values = self.general if about is None else self.about(about)
        return Setting(name, values.get(name, default), partial(values.__setitem__, name))

    def copy(self) -> "Settings":
        twin = Settings()
        twin.general.update(self.general)
        for subject, values in self._about.items():
            twin.about(subject).update(values)
        return twin
