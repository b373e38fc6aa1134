"""The selected actor and group, which stay selected from page to page.

A group is remembered by one of its members, since its number holds for one k and one set of tie rules only.
"""

from collections.abc import Hashable

from kplex_core import Network
from kplex_core.analysis import Parts
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab


def _actor(tab: Tab) -> Setting:
    return tab.setting("selected-actor", None, about=tab.opened.actor_set)


def _member_of_group(tab: Tab) -> Setting:
    return tab.setting("selected-group", None, about=tab.opened.actor_set)


def state(tab: Tab) -> tuple[Hashable, Hashable]:
    """It changes whenever the selection does."""
    return _actor(tab).value, _member_of_group(tab).value


def actor_in(tab: Tab, network: Network) -> int | None:
    """The selected actor's place, if this network has them."""
    actor = _actor(tab).value
    return None if actor is None else network.place_of.get(actor)


def as_setting(tab: Tab) -> Setting:
    """For a picker, whose value is the actor."""
    return _actor(tab)


def select_actor(tab: Tab, network: Network, place: int | None) -> None:
    _actor(tab).change(None if place is None else network.actors[place])


def group_in(tab: Tab, parts: Parts) -> int | None:
    """The selected actor's group or community, or else the one that was selected before them."""
    for setting in (_actor(tab), _member_of_group(tab)):
        place = None if setting.value is None else parts.network.place_of.get(setting.value)
        if place is not None and (group := int(parts.part_of[place])) >= 0:
            _member_of_group(tab).change(setting.value)
            return group
    return None


def group_or_first(tab: Tab, parts: Parts) -> int:
    """Until one is selected, it is the first that stands out from chance."""
    group = group_in(tab, parts)
    return int(parts.beyond_chance.argmax()) if group is None else group


def select_group(tab: Tab, parts: Parts, group: int) -> None:
    _actor(tab).change(None)
    _member_of_group(tab).change(parts.network.actors[parts.anchor(group)])
