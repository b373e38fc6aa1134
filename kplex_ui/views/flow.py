"""The groups over time, with the numbers, names and colours that they have on Groups."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from kplex_core.analysis import GroupsOverTime, Profiles, numbered_name, over_time
from kplex_core.drawing import GREY, PART_COLOURS, group_colours
from kplex_core.wording import counted


class Flow(NamedTuple):
    """The lists go by a group's number, less 1."""

    followed: GroupsOverTime
    on_groups: Profiles
    own_names: list[tuple[str, ...]]
    first_names: list[tuple[str, ...]]
    names: list[str]
    colours: list[str]
    unit: str  # such as "wave" or "month"

    @classmethod
    def of(cls, followed: GroupsOverTime, on_groups: Profiles, unit: str) -> "Flow":
        followed = over_time.numbered_like(followed, on_groups.found)
        own_names = _own_names(followed, on_groups)
        names = [numbered_name("group", number, own) for number, own in enumerate(own_names, 1)]
        first_names = _first_names(followed, on_groups, own_names) if followed.found else own_names
        return cls(followed, on_groups, own_names, first_names, names, _colours(followed, on_groups, len(names)), unit)

    def named(self, numbers: Sequence[int]) -> str:
        *earlier, last = (self.names[number - 1] for number in numbers)
        return f"{', '.join(earlier)} and {last}" if earlier else last

    def merged(self, change: over_time.Change) -> str:
        """The parts are not called by the name of the whole, which they have yet to become."""
        before = self.followed.waves.index(change.wave) - 1
        numbers, then = self.followed.numbers[before], Profiles(self.followed.found[before])
        *earlier, last = (f"Group {number} ({_value_or_size(then, numbers.index(number))})" for number in change.before)
        return f"{', '.join(earlier)} and {last} merge into {self.named(change.after)}"

    def title(self, wave: str) -> str:
        """A bare number would read as a group's."""
        return f"{self.unit} {wave}" if wave.isdigit() and len(wave) < 4 else wave


def _value_or_size(profiles: Profiles, group: int) -> str:
    return profiles.value_for_a_name(group) or counted(int(profiles.sizes[group]), "member")


def _first_names(
    followed: GroupsOverTime, on_groups: Profiles, own_names: list[tuple[str, ...]]
) -> list[tuple[str, ...]]:
    """For the left edge of the chart. One that is named after two values may have had one of them at first."""
    names, first = list(own_names), Profiles(followed.found[0])
    for group, number in enumerate(followed.numbers[0]):
        is_ours = number <= on_groups.count and not on_groups.labels.get(number - 1, ("", ""))[0]
        if is_ours and on_groups.value_for_a_name(number - 1) and (value := first.value_for_a_name(group)):
            names[number - 1] = (value, *names[number - 1][1:])
    return names


def _own_names(followed: GroupsOverTime, on_groups: Profiles) -> list[tuple[str, ...]]:
    """One that has no name on Groups takes the one that it has in the first wave in which it stands out."""
    highest = max((number for numbers in followed.numbers for number in numbers), default=0)
    names = [*on_groups.own_names, *[()] * (highest - on_groups.count)]
    for numbers, found in zip(followed.numbers, followed.found, strict=True):
        unnamed = [
            group for group, number in enumerate(numbers) if found.beyond_chance[group] and not names[number - 1]
        ]
        if unnamed:
            in_this_wave = Profiles(found)
            for group in unnamed:
                name = in_this_wave.own_names[group]
                if name in names and len(name) == 1:  # such as an offshoot, with its parent's value of an attribute
                    name = (*name, in_this_wave.typical(group))
                names[numbers[group] - 1] = name
    return names


def _colours(followed: GroupsOverTime, on_groups: Profiles, count: int) -> list[str]:
    """One that has no colour on Groups takes the one least used in its waves. Those that could be chance are grey."""
    colours = {group + 1: colour for group, colour in group_colours(on_groups).items()}
    for number in sorted(followed.standing - colours.keys()):
        beside = Counter(colours.get(other) for numbers in followed.numbers if number in numbers for other in numbers)
        used = Counter(colours.values())
        colours[number] = min(PART_COLOURS, key=lambda colour: (beside[colour], used[colour]))
    return [colours[number] if number in followed.standing else GREY for number in range(1, count + 1)]
