"""The choice to replace names by codes. It holds for every download, on every page."""

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from kplex_core import Network
from kplex_core.exports import Codes, names_someone
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab


def setting() -> Setting:
    chosen: Setting = st.session_state["tab"].setting("codes", False)
    return chosen


def is_on() -> bool:
    return bool(setting().value)


def withheld(tab: Tab, network: Network) -> Setting:
    """The attributes that the analyst has unticked."""
    return tab.note(network, "withheld", ())


def codes_if_on(tab: Tab, network: Network) -> Callable[[], Codes] | None:
    """Making the codes copies the network, so it waits until a button is pressed."""
    return partial(Codes, network, tuple(withheld(tab, network).value)) if is_on() else None


def could_name_an_actor(texts: Sequence[str]) -> bool:
    """Of the open network, or of the last run's."""
    tab: Tab = st.session_state["tab"]
    networks = [tab.network, tab.result.network] if tab.result else [tab.network]
    return any(names_someone(network, texts) for network in networks)
