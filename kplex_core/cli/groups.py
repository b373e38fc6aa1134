"""`kplex groups` and `kplex actors`."""

from pathlib import Path

import click
import numpy as np

from kplex_core.analysis import brokers, group_findings
from kplex_core.analysis.actor_cohesion import actor_cohesion
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.key_players import KeyPlayers, key_players
from kplex_core.analysis.main_groups import main_groups
from kplex_core.analysis.measures import actor_measures, estimate_note
from kplex_core.analysis.parts import Parts
from kplex_core.analysis.summary import cohesion_sentence
from kplex_core.cli import files, output
from kplex_core.cli.source import with_network
from kplex_core.errors import InputError, whole_number
from kplex_core.exports.of_groups import GROUP_KINDS, GroupsExporter
from kplex_core.exports.of_networks import FOR_PRINT
from kplex_core.network.network import Network
from kplex_core.wording import counted

_MOST_PRINTED = 20
_MOST_BROKERS = 5
_SECONDS_FOR_BETWEENNESS = 30  # unless a limit is given; exact values could take hours on a large network
_ACTOR_KINDS = ("actors", "key-players", *(kind for kind in GROUP_KINDS if kind not in ("actors", *FOR_PRINT)))
_k_option = click.option("-k", default=2, show_default=True, help="Each member may be a stranger to k − 1 others.")
_min_size_option = click.option(
    "--min-size", default=4, show_default=True, metavar="Q", help="The minimum size of a core."
)
_patience_option = click.option(
    "--patience", type=float, metavar="SECONDS", help="Take a core as found if its proof takes longer than this."
)
_limit_option = click.option("--time-limit", type=float, metavar="SECONDS", help="For each search.")


@click.command()
@_k_option
@_min_size_option
@_limit_option
@_patience_option
@files.csv_option("a row for each member of each group")
@files.export_option(GROUP_KINDS)
@output.exact_csv_option
@output.json_option
@with_network
def groups(
    network: Network,
    k: int,
    min_size: int,
    time_limit: float | None,
    patience: float | None,
    csv_file: Path | None,
    exports: files.Files,
    key: files.Files,
    exact_csv: bool,
    as_json: bool,
) -> None:
    """Find the main groups and their communities, and tell them from chance. Ctrl-C prints those found so far."""
    targets = files.checked(network, csv_file, "members", exports + key)
    output.note_two_modes(network)
    with output.progress() as control:
        profiles = Profiles(main_groups(network, k, min_size, time_limit, patience, control=control))
    if not as_json:
        _say_groups(profiles)
    files.write(GroupsExporter(profiles), targets, exact_csv, _groups_json(profiles) if as_json else None)


def _say_groups(profiles: Profiles) -> None:
    output.say_network(profiles.network)
    output.say()
    output.say(f"{profiles.sentence()} {profiles.coverage()}")
    communities = profiles.communities
    if communities.count:
        output.say(f"{communities.sentence()} {communities.coverage()} {profiles.why_it_leads()}")
    for index in np.argsort(~profiles.beyond_chance, kind="stable").tolist():
        group = profiles.found.groups[index]
        lines = [f"Core ({profiles.core_text(index)}): {', '.join(map(str, group.core))}"]
        if group.periphery:
            lines.append(f"Periphery ({len(group.periphery):,}): {', '.join(map(str, group.periphery))}")
        output.say_section(profiles.title(index), [*lines, *map(str, profiles.contrasts(index))])
    for index, community in enumerate(profiles.found.communities):
        lines = [
            f"Main groups: {', '.join(str(group + 1) for group in community.groups)}",
            f"Members ({len(community.members):,}): {', '.join(map(str, community.members))}",
        ]
        output.say_section(communities.title(index), lines)
    pairs = [
        f"{profiles.names[first]} and {profiles.names[second]}: {counted(ties, 'tie')}, "
        f"most by {profiles.network.actors[carriers[0][0]]}"
        for first, second, ties, carriers in profiles.bridges(_MOST_PRINTED)
    ]
    output.say_section("Most ties between groups", pairs)
    output.say_section("How far to believe it", group_findings.doubts(profiles))


def _groups_json(profiles: Profiles) -> dict[str, object]:
    def measures(parts: Parts, index: int) -> dict[str, object]:
        return {
            "name": parts.names[index],
            "density": parts.densities[index],
            "share_inside": parts.shares_inside[index],
        }

    found, communities = profiles.found, profiles.communities
    return {
        "groups": [measures(profiles, index) | vars(group) for index, group in enumerate(found.groups)],
        "communities": [measures(communities, index) | vars(each) for index, each in enumerate(found.communities)],
        "modularity": {parts.level: parts.modularity for parts in (profiles, communities)},
        **{name: getattr(found, name) for name in ("lead", "complete", "k", "min_size")},
        **output.network_json(found.network),
    }


@click.command()
@_k_option
@_min_size_option
@click.option("--key-players", "budget", type=int, metavar="B", help="Also find the B whose removal matters most.")
@_limit_option
@_patience_option
@files.csv_option("a row for each actor")
@files.export_option(_ACTOR_KINDS)
@output.exact_csv_option
@output.json_option
@with_network
def actors(
    network: Network,
    k: int,
    min_size: int,
    budget: int | None,
    time_limit: float | None,
    patience: float | None,
    csv_file: Path | None,
    exports: files.Files,
    key: files.Files,
    exact_csv: bool,
    as_json: bool,
) -> None:
    """For each actor, their betweenness and other measures, their largest connected k-plex, and their main group."""
    from kplex_core.declarations.key_players import KEY_PLAYERS  # which loads pandas

    targets = files.checked(network, csv_file, "actors", exports + key)
    output.note_two_modes(network)
    if budget is not None:
        whole_number("--key-players", budget, 0)
    elif any(kind == "key-players" for _, kind in targets):
        raise InputError("To export the key players, say how many with --key-players B.")
    with output.progress() as control:
        profiles = Profiles(main_groups(network, k, min_size, time_limit, patience, control=control))
        cohesion = actor_cohesion(network, k, time_limit, control=control)
        measures = actor_measures(
            network, _SECONDS_FOR_BETWEENNESS if time_limit is None else time_limit, control=control
        )
        plan = None if budget is None else key_players(network, k, budget, time_limit, control=control)
    exporter = GroupsExporter(
        profiles, cohesion, KEY_PLAYERS.exporter(plan, network) if plan else None, measures=measures
    )
    if not as_json:
        notes = profiles.sentence(), profiles.unproved_sentence(), estimate_note(measures)
        _say_actors(exporter, " ".join(filter(None, [cohesion_sentence(cohesion), *notes])))
        if plan:
            _say_plan(plan)
        return files.write(exporter, targets, exact_csv, None)
    from kplex_core.exports import group_tables

    columns = {title: values.tolist() for title, values in group_tables.scores(network, profiles, None).items()}
    for title in {"group beyond chance", "core proved", "community beyond chance"} & columns.keys():
        columns[title] = [{"yes": True, "no": False}.get(word) for word in columns[title]]
    columns |= {"size": list(cohesion.sizes.values()), "upper bound": list(cohesion.bounds.values())}
    columns |= {title: measures[title].tolist() for title in measures.columns.drop("ties")}
    keys = ["actor", *(title.replace(" ", "_") for title in columns)]
    answer = {
        "scores": [dict(zip(keys, row, strict=True)) for row in zip(network.actors, *columns.values(), strict=True)],
        "complete": cohesion.complete and profiles.found.complete,
        "k": k,
        "brokers": [network.actors[broker.place] for broker in brokers.brokers(profiles.at(profiles.found.lead))],
        "key_players": plan and _plan_json(plan),
    }
    return files.write(exporter, targets, exact_csv, {**answer, **output.network_json(network)})


def _say_actors(exporter: GroupsExporter, sentence: str) -> None:
    from kplex_core.declarations.key_players import CAUTION
    from kplex_core.exports import group_tables

    output.say_network(exporter.network)
    output.say()
    output.say(sentence)
    table = group_tables.actors(exporter.network, exporter.profiles, exporter.cohesion, exporter.measure_columns())
    table = table.iloc[:, : table.shape[1] - len(exporter.network.attributes)]
    leading = table.sort_values([table.columns[3], "ties"], ascending=False, kind="stable").head(_MOST_PRINTED)
    title = f"The first {len(leading)} of {len(table):,} actors; --csv writes them all"
    lines = leading.map(output.printable).to_string(index=False).splitlines()
    output.say_section(title if len(leading) < len(table) else "Actors", lines)
    parts = exporter.profiles.at(exporter.profiles.found.lead)
    found = brokers.brokers(parts)
    reasons = [f"{exporter.network.actors[each.place]}: {brokers.why(each, parts)}" for each in found[:_MOST_BROKERS]]
    output.say_section("Brokers", [brokers.headline(found, parts), *reasons, *([CAUTION] if found else [])])


def _say_plan(plan: KeyPlayers) -> None:
    from kplex_core.declarations.key_players import CAUTION, alternatives_sentence, headline

    output.say_section("Key players", filter(None, [headline(plan), alternatives_sentence(plan), CAUTION]))


def _plan_json(plan: KeyPlayers) -> dict[str, object]:
    return {
        **{name: getattr(plan, name) for name in ("actors", "budget", "lower_bound", "is_optimal", "alternatives")},
        "remaining": plan.remaining.members,
        "removals": [removal._asdict() for removal in plan.removals],
    }
