"""Choosing actors. In a large network the names are searched here, and never all sent to the browser."""

from collections.abc import Hashable
from itertools import islice

import streamlit as st

from kplex_core import Network
from kplex_ui.state import Tab

_MOST_OFFERED = 1000
_MOST_MATCHES = 50


def conditions(tab: Tab) -> dict[str, object]:
    """The `include`, `exclude` and `connected` arguments of a run."""
    network = tab.network
    # Thresholds and directions keep the same actors, and so keep the choice.
    keys = [tab.remembered(f"{name}-{tab.edition}-{network.rules.projection}", []) for name in ("include", "exclude")]
    connected = tab.remembered("connected", False)
    in_use = any(st.session_state[key] for key in (*keys, connected))
    with st.expander("Around particular actors", expanded=in_use):
        offered = _offered(network)
        with_them, without_them = (
            column.multiselect(
                label, list(dict.fromkeys([*st.session_state[key], *offered])), key=key, help=why,
                format_func=lambda place: str(network.actors[place]), placeholder="Type a name",
            )
            for column, key, (label, why) in zip(st.columns(2), keys, _PICKERS, strict=True)
        )  # fmt: skip
        st.checkbox(
            "The group must hang together", key=connected,
            help="A group of fewer than 2k − 1 members may otherwise fall into separate pieces.",
        )  # fmt: skip
    return {
        "include": _named(network, with_them),
        "exclude": _named(network, without_them),
        "connected": st.session_state[connected],
    }


_PICKERS = (
    ("Must include", "Finds the largest group around these actors."),
    ("Must leave out", "Shows what is left without these actors."),
)


def _named(network: Network, places: list[int]) -> list[Hashable]:
    return [network.actors[place] for place in places]


def _offered(network: Network) -> list[int]:
    if network.n_actors <= _MOST_OFFERED:
        return sorted(range(network.n_actors), key=lambda place: str(network.actors[place]).casefold())
    wanted = st.text_input(f"Search the {network.n_actors:,} names, then choose below", key="name-search").strip()
    if not wanted:
        return []
    folded = wanted.casefold()
    containing = (place for place, actor in enumerate(network.actors) if folded in str(actor).casefold())
    exact = [network.actors.index(wanted)] if wanted in network.actors else []
    matches = list(dict.fromkeys([*exact, *islice(containing, _MOST_MATCHES)]))
    st.caption(
        f"The first {_MOST_MATCHES} matches are offered."
        if len(matches) >= _MOST_MATCHES
        else f"Names that match: {len(matches)}."
    )
    return matches
