"""A network with two kinds of actor: asking about both together, or projecting it onto one."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from kplex_core.analysis import of_each_mode
from kplex_core.store import Question
from kplex_ui.loading.opening import UserFile
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import controls, layout
from kplex_ui.widgets.text import literal


def _project(tab: Tab, mode: int, shared: int = 1) -> None:
    """A threshold is about other weights afterwards, so it goes."""
    change: dict[str, Any] = {"projection": mode or None, "weight_above": float(shared - 1) or None}
    tab.open("Applying the tie rules", lambda recipe: replace(recipe, rules=replace(recipe.rules, **change)))


def choose(tab: Tab, label: str, **options: Any) -> None:
    first, second = tab.network.mode_names
    names = [f"{first} and {second} together", f"{first} only", f"{second} only"]
    names = [name[:1].upper() + name[1:] for name in names]
    meanings = [
        "Keeps the data as they are.",
        f"A projection: two {first} are tied if they share any of the {second}.",
        f"A projection: two {second} are tied if they share any of the {first}.",
    ]
    setting = Setting("projection", tab.loader.recipe.rules.projection or 0, lambda mode: _project(tab, mode))
    why = literal(" ".join(f"{name}: {meaning}" for name, meaning in zip(names, meanings, strict=True)))
    controls.choice(setting, label, range(3), names.__getitem__, help=why, **options)


def least_shared(tab: Tab, **options: Any) -> None:
    mode, above = tab.network.rules.projection or 1, tab.loader.recipe.rules.weight_above
    label = f"Minimum shared {tab.network.mode_names[2 - mode]}"
    options["help"] = "Two are tied if they share at least this many."
    controls.number(Setting("shared", int(above or 0) + 1, partial(_project, tab, mode)), literal(label), 1, **options)


def offer_one_kind(tab: Tab) -> None:
    """Two modes may be only a guess, from a list in which nobody happens to stand in both columns."""
    origin = tab.opened.recipe.source
    if isinstance(origin, UserFile) and any(guess.option == "modes" for guess in tab.network.guesses):
        one_kind = replace(origin, options={**origin.options, "modes": "one"})
        st.button("No, the actors are all of one kind", on_click=tab.read, args=(one_kind,))


def least_sizes(tab: Tab, k: int) -> tuple[int, int]:
    usual = max(2, 2 * k - 1)
    why = f"With {2 * k - 1} (2k − 1) or more of each, the group hangs together. With fewer it may fall into pieces."
    with layout.controls_row(tab):
        first, second = (
            controls.number(
                tab.setting(f"fewest-{mode}-{k}", usual, about=tab.opened.actor_set),
                literal(f"Minimum {name}"),
                1,
                10**6,
                help=why,
                width=150,
            )
            for mode, name in enumerate(tab.network.mode_names, 1)
        )
    return first, second


def offer_projection(tab: Tab) -> bool:
    """In place of a view that is about one kind of actor. Returns whether it was needed."""
    network = tab.network
    if not network.is_two_mode:
        if mode := network.rules.projection:
            pairs = max(1, network.n_actors * (network.n_actors - 1) // 2)
            with layout.controls_row(tab):
                least_shared(tab, width=200)
                st.button("Back to both kinds", on_click=_project, args=(tab, 0))
            crowded = " Raise the minimum above to tell groups apart." if 2 * network.n_ties > pairs else ""
            kept = network.mode_names[mode - 1]
            st.caption(
                literal(
                    f"These are the {kept} only, and {network.n_ties / pairs:.0%} of their pairs are tied.{crowded}"
                )
            )
        return False
    firsts = int(network.in_first_mode.sum())
    st.header("This view is about one kind of actor. Which?", anchor=False)
    st.markdown(
        literal(f"This network has {of_each_mode(network, (firsts, network.n_actors - firsts))}.")
        + " A *projection* keeps one kind, and ties two of them if they share one of the other. It holds on every page,"
        " until you go back to both kinds."
    )
    with st.container(horizontal=True):
        for mode, name in enumerate(network.mode_names, 1):
            st.button(literal(f"Project onto the {name}"), type="primary", on_click=_project, args=(tab, mode))
        offer_one_kind(tab)
    st.page_link("pages/results.py", label="Or find the largest group of both kinds", icon=":material/arrow_forward:")
    return True


def settings_for(question: Question) -> dict[str, int]:
    """The settings of `least_sizes` that ask a saved question again."""
    asked = question.arguments
    return {f"fewest-{mode}-{asked['k']}": least for mode, least in enumerate(asked.get("at_least", ()), 1)}
