"""Every view, in the order in which its page offers it."""

from kplex_core.store import Question
from kplex_ui.pages import PAGES
from kplex_ui.session.tab import Tab
from kplex_ui.views import (
    chance,
    missing_data,
    other_models,
    other_settings,
    overlapping_groups,
    partitions,
    waves,
)
from kplex_ui.views.actors import brokers, connection, every_actor, key_players
from kplex_ui.views.groups import page as main_groups
from kplex_ui.views.largest_group import result
from kplex_ui.views.view import View
from kplex_ui.widgets import controls, doubts, layout, two_modes

VIEWS = (
    result.VIEW,
    main_groups.VIEW,
    overlapping_groups.VIEW,
    partitions.VIEW,
    every_actor.VIEW,
    brokers.VIEW,
    connection.VIEW,
    key_players.VIEW,
    waves.VIEW,
    other_settings.VIEW,
    other_models.VIEW,
    chance.VIEW,
    missing_data.VIEW,
)


def view_of(question: Question) -> View:
    return next(view for view in VIEWS if view.answers(question))


def setting_of(route: str) -> str:
    """The name of the setting that holds a page's view."""
    return f"{route}-view"


def show_page(tab: Tab) -> None:
    """The title, a choice among the page's views, the k that all pages share, and the chosen view."""
    route, network = tab.page.route, tab.network
    views = {view.id: view for view in VIEWS if view.page == route}
    layout.page_top(tab, PAGES[route].title)
    view, k = next(iter(views.values())), tab.setting("k", 2)
    with layout.controls_row(tab):
        if len(views) > 1:
            chosen = tab.setting(setting_of(route), view.id)
            view = views[controls.tabs(chosen, "View", list(views), lambda id: views[id].title)]
        if view.uses_k:
            controls.k(k, network.is_two_mode)
    doubts.remind(tab, network)
    if (view.takes_two_modes and network.is_two_mode) or not two_modes.offer_projection(tab):
        view.show(tab, k.value)
