"""The tabs below the map of groups."""

from functools import partial

import streamlit as st

from kplex_core.analysis import Parts, Profiles, chance, communities, group_findings
from kplex_core.drawing import GREY, Map, group_colours, main_group_picture
from kplex_core.exports import group_tables, match_tables
from kplex_core.wording import only_if, quoted
from kplex_ui.figures import map_view
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import controls, data_tables, details, group_facts
from kplex_ui.widgets.details import Detail
from kplex_ui.widgets.text import literal

MODULARITY = (
    "*Modularity* is the share of ties that stay within groups, less the share that would by chance. It is near 0 "
    f"where there are no groups, and at most 1.\n\n{chance.MEANING} {chance.METHOD}"
)
_MOST_PAIRS = 200
_MOST_VALUES = 25
_MOST_ROWS = 5000
_STEPS = """
1. The largest connected k-plex among the actors who are still free becomes a *core*.
2. Free actors join it if they are tied to at least half of it.
3. If the core and those who joined, a *knot*, have as many ties to an earlier group as among themselves, they start no
   group. Those of them join the earlier one who are tied to it, and then have a third of their ties in it.
4. When no core is left, a free actor joins the group that has most of their ties (three or more, or all). A third will
   do if chance gives as many under once in 50 times. Two of those ties must be to earlier members, not to latecomers.

Whoever joins needs two ties into the group, and a share of their ties there that is twice what chance would give, or
25 points more. Everyone else is in no group, and nobody is in two.
"""


def show(tab: Tab, profiles: Profiles, parts: Parts, part: int) -> None:
    tabs = {"members": Detail("Members", partial(_show_members, tab, profiles, parts, part))}
    if parts is profiles:
        tabs["guarantees"] = Detail("Guarantees", partial(_show_guarantees, tab, profiles, part))
    if parts.matches or parts.contrasts(part):
        tabs["attributes"] = Detail("Attributes", partial(_show_attributes, tab, profiles, parts, part))
    if parts.count > 1:
        tabs["between"] = Detail(f"Ties between {parts.level}", partial(_show_between, parts))
    tabs["measures"] = Detail(f"All {parts.level}", partial(_show_measures, profiles, parts))
    tabs["findings"] = Detail("Findings", partial(_show_findings, profiles))
    tabs["method"] = Detail("How they are made", partial(_show_method, profiles))
    details.show(tab, "main-groups", tabs)


def draw_group(tab: Tab, profiles: Profiles, group: int, height: int = 400) -> None:
    def draw() -> Map:
        return main_group_picture(profiles, group, group_colours(profiles).get(group, GREY))

    picture = map_view.prepared(tab, (profiles, group), draw, "group-picture")
    if picture:
        map_view.show(tab, picture, "main-group", height)


def _show_members(tab: Tab, profiles: Profiles, parts: Parts, part: int) -> None:
    said_above = ["community", "community beyond chance"]
    if parts is not profiles:
        members = group_tables.community_members(profiles, part).drop(columns=said_above)
        members["group"] = members["group"].astype("Int64").where(members["group"] > 0)
        data_tables.of_actors(
            tab, parts.network, members.head(_MOST_ROWS), "members", height=min(420, 38 + 35 * len(members))
        )
        return
    picture, table = st.columns(2, gap="medium")
    with picture:
        draw_group(tab, profiles, part)
    with table:
        said_above += ["group", "group beyond chance", *(["core proved"] if profiles.found.unproved else [])]
        members = group_tables.members(profiles, part).drop(columns=said_above)
        data_tables.of_actors(tab, parts.network, members, "members", height=min(420, 38 + 35 * len(members)))


def _show_guarantees(tab: Tab, profiles: Profiles, group: int) -> None:
    core = profiles.core_result(group)
    st.markdown(literal(f"These are about the core of {profiles.names[group]}, and not its periphery."))
    group_facts.show_guarantees(core, group_facts.promises_of(tab, core))


def _show_attributes(tab: Tab, profiles: Profiles, parts: Parts, part: int) -> None:
    if parts.matches:
        setting = tab.setting("matched-attribute", next(iter(parts.matches)), about=tab.opened.actor_set)
        label = f"Do the {parts.level} match what I know? Compare with"
        attribute = controls.choice(setting, label, sorted(parts.matches), width=360)
        match, mixing = st.columns(2, gap="medium")
        with match:
            _show_match(tab, parts, attribute)
        with mixing:
            _show_mixing(profiles, attribute)
    st.markdown(f"**Who is in {literal(parts.names[part])}?**")
    group_facts.show_contrasts(parts.contrasts(part))
    st.caption("These are descriptions, not statistical tests. Download has the tables for every attribute.")


def _show_match(tab: Tab, parts: Parts, attribute: str) -> None:
    st.markdown(literal(group_findings.match_sentence(parts, attribute)))
    table = match_tables.crossed(parts, attribute, _MOST_VALUES)
    data_tables.table(table, height=min(250, 38 + 35 * len(table)))
    if len(misfits := match_tables.misfits_of(parts, attribute)):
        st.markdown("**Actors who do not fit**")
        data_tables.of_actors(
            tab, parts.network, misfits.head(_MOST_ROWS), "misfits", height=min(215, 38 + 35 * len(misfits))
        )


def _show_mixing(profiles: Profiles, attribute: str) -> None:
    mixing = profiles.mixings[attribute]
    if mixing.ei_index is None:
        st.markdown(literal(f"No tie joins two actors who have a value of {quoted(attribute)}."))
        return
    st.markdown(
        literal(
            f"Taken as groups, the values of {quoted(attribute)} have a modularity of {mixing.modularity:.2f}, and an "
            f"E-I index of {mixing.ei_index:.2f} where chance would give {mixing.ei_index_by_chance:.2f}. That index "
            "is −1 if every tie joins two with the same value, and 1 if none does."
        )
    )
    table = match_tables.density_matrix(mixing, _MOST_VALUES)
    data_tables.table(table, height=min(250, 38 + 35 * len(table)))
    cut = only_if(len(mixing.classes.values) > _MOST_VALUES, f" It shows the {_MOST_VALUES} most common values.")
    st.caption(f"The *density* within and between values: the share of such pairs who are tied.{cut}")


def _show_between(parts: Parts) -> None:
    if not (pairs := len(parts.ties_between)):
        st.markdown(f"No tie runs between two {parts.level}.")
        return
    cut = only_if(pairs > _MOST_PAIRS, f" It shows {_MOST_PAIRS} of {pairs:,} pairs; the download has them all.")
    st.caption(f"The ties between each pair of {parts.level}, and the actors who have most of them.{cut}")
    data_tables.table(group_tables.between(parts, _MOST_PAIRS))


def _show_measures(profiles: Profiles, parts: Parts) -> None:
    st.caption(
        f"*Density* is the share of a {parts.noun}'s pairs who are tied. *Share of ties inside* is how many of its "
        "members' ties stay within it. The *most central* members have most ties inside it."
    )
    table = group_tables.groups(profiles) if parts is profiles else group_tables.communities(profiles)
    data_tables.table(table.sort_values("beyond chance", ascending=False, kind="stable"))


def _show_findings(profiles: Profiles) -> None:
    st.caption("The report opens with these sentences. The button in the corner copies them.")
    paragraphs = group_findings.findings(profiles), " ".join(group_findings.doubts(profiles))
    st.code("\n\n".join(paragraphs), language=None, wrap_lines=True)


def _show_method(profiles: Profiles) -> None:
    st.markdown(profiles.rule if profiles.found.by_former_rule else _STEPS)
    st.markdown(f"**Chance.** {chance.MEANING} {chance.METHOD}\n\n**Communities.** {communities.METHOD}")
