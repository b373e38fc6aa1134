"""Random networks, written as tables in the ways that R, pandas, Stata and surveys write them."""

import re
from typing import NamedTuple

import networkx as nx

FIRST = [
    "Ada",
    "Bram",
    "Cleo",
    "Dov",
    "Esme",
    "Faro",
    "Gus",
    "Hana",
    "Ivo",
    "Jun",
    "Kira",
    "Lev",
    "Mara",
    "Nils",
    "Opal",
    "Pax",
    "Quin",
    "Rosa",
    "Saul",
    "Tova",
    "Uri",
    "Vera",
    "Wim",
    "Xena",
]
LAST = ["Valk", "Brenn", "O'Hara", "Okoro", "Lind", "Amadi", "Roos", "Müller de Wit"]
ENDS = [
    ("from", "to"),
    ("Source", "Target"),
    ("ego", "alter"),
    ("sender_id", "receiver_id"),
    ("Name1", "Name2"),
    ("V1", "V2"),
    ("pupil_a", "pupil_b"),
    ("i", "j"),
    ("nadawca", "odbiorca"),
    ("mentor", "mentee"),
    ("actor", "partner"),
]


class Case(NamedTuple):
    """The rows, and what they mean. With `by_position` the file does not hold the names."""

    rows: list
    graph: nx.Graph
    by_position: bool = False


def random_network(chance):
    n = chance.randint(6, 24)
    graph = nx.gnm_random_graph(n, chance.randint(n, min(3 * n, n * (n - 1) // 3)), seed=chance)
    names = chance.choice(
        [
            list(range(1, n + 1)),
            list(range(n)),
            sorted(chance.sample(range(101, 900), n)),
            chance.sample(FIRST, n),
            [f"{first} {chance.choice(LAST)}" for first in chance.sample(FIRST, n)],
            [f"P{number:02}" for number in range(1, n + 1)],
        ]
    )
    heaviest = chance.choice([1, 1, 5, 40])
    nx.set_edge_attributes(graph, {edge: chance.randint(1, heaviest) for edge in graph.edges}, "weight")
    return nx.relabel_nodes(graph, dict(enumerate(names)))


def as_r_names(name):
    return "X" * str(name)[0].isdigit() + re.sub(r"[^\w.]", ".", str(name))


def traits(chance, graph):
    known = {
        "age": lambda: chance.randint(11, 17),
        "sex": lambda: chance.choice("MF"),
        "gender": lambda: chance.randint(1, 2),
        "Team": lambda: chance.choice(["red", "blue"]),
        "income": lambda: round(chance.uniform(900, 4000), 2),
    }
    titles = chance.sample(list(known), chance.randint(0, 3))
    return titles, {actor: [known[title]() for title in titles] for actor in graph}


def cells_of(graph, actor, nothing=0):
    return [graph[actor][other]["weight"] if other in graph[actor] else nothing for other in graph]


def labelled_matrix(chance, graph):
    spelt = chance.choice([lambda name: name, as_r_names, lambda name: as_r_names(name).replace(".", "_").lower()])
    nothing, corner = chance.choice([0, 0, 0, 0.0, "", None]), chance.choice([[""], [""], ["name"], ["ID"], []])
    titles, values = traits(chance, graph) if corner else ([], dict.fromkeys(graph, ()))
    actors = chance.sample(list(graph), len(graph)) if corner and chance.random() < 0.2 else graph
    body = [[actor, *cells_of(graph, actor, nothing), *values[actor]] for actor in actors]
    return Case([[*corner, *map(spelt, graph), *titles], *body], graph)


def matrix_with_made_up_titles(chance, graph):
    prefix, first = chance.choice([("V", 1), ("v", 1), ("id", 1), ("", 0), ("X", 1), ("var", 1)])
    titles = [f"{prefix}{number}" for number in range(first, first + len(graph))]
    labels = chance.choice([None, list(graph), list(range(1, len(graph) + 1))])
    body = [[*(labels or ())[row : row + 1], *cells_of(graph, actor)] for row, actor in enumerate(graph)]
    return Case([[""] * bool(labels) + titles, *body], graph, by_position=True)


def bare_matrix(chance, graph):
    header = chance.choice([[], [list(graph)]])
    return Case([*header, *(cells_of(graph, actor) for actor in graph)], graph, by_position=not header)


def stacked_matrices(chance, graph):
    layers = [nx.create_empty_copy(graph) for _ in range(chance.randint(2, 3))]
    for first, second in graph.edges:
        chance.choice(layers).add_edge(first, second, weight=1)
    labelled, named, rows = chance.random() < 0.5, chance.random() < 0.5, []
    for title, layer in zip(("advice", "friendship", "trust"), layers, strict=False):
        rows += [[title]] * named + [["", *graph]] * labelled
        rows += [[actor] * labelled + cells_of(layer, actor) for actor in graph]
    return Case(rows, graph, by_position=not labelled)


def spread_matrix(chance, graph):
    """As tidyr spreads an edge list: a row for each sender, and a column for each receiver."""
    arcs = nx.DiGraph([chance.sample(edge, 2) for edge in graph.edges])
    senders, receivers = ([actor for actor, count in degrees if count] for degrees in (arcs.out_degree, arcs.in_degree))
    body = [[actor, *(1 if other in arcs[actor] else None for other in receivers)] for actor in senders]
    return Case([["from", *receivers], *body], nx.Graph(arcs))


def edge_list(chance, graph):
    graph = graph.edge_subgraph(graph.edges)
    ties = [(*chance.sample((first, second), 2), weight) for first, second, weight in graph.edges(data="weight")]
    columns = dict(zip(chance.choice(ENDS), zip(*ties, strict=True), strict=False))
    if isinstance(ties[0][0], int) and chance.random() < 0.2:
        columns[list(columns)[1]] = [float(tie[1]) for tie in ties]
    before = {
        "": range(1, len(ties) + 1),
        "case": range(1, len(ties) + 1),
        "school_id": [640] * len(ties),
        "wave": [chance.randint(1, 3) for _ in ties],
        "onset": [1.5 * number for number in range(len(ties))],
        "date": [f"2021-03-{chance.randint(10, 28)}" for _ in ties],
    }
    after = {
        chance.choice(["weight", "calls", "n"]): [tie[2] for tie in ties],
        "year": [chance.choice([2019, 2020]) for _ in ties],
        "same_floor": [chance.randint(0, 1) for _ in ties],
        "note": [chance.choice(["by phone", "met"]) for _ in ties],
    }
    lead, tail = (
        {title: more[title] for title in more if chance.random() < share}
        for more, share in ((before, 0.2), (after, 0.4))
    )
    columns = lead | columns | tail
    rows = [list(columns), *map(list, zip(*columns.values(), strict=True))]
    if not lead and len(columns) == 3 and rows[0][2] in ("weight", "calls") and chance.random() < 0.5:
        rows.append(["Total", "", sum(tie[2] for tie in ties)])
    return Case(rows, graph)


def untitled_edge_list(chance, graph):
    width, ties = chance.choice([2, 3]), list(graph.edges(data="weight"))
    ties = chance.choice([ties, chance.sample(ties, len(ties))])
    return Case([list(tie[:width]) for tie in ties], graph.edge_subgraph(graph.edges))


def all_pairs(chance, graph):
    titles = chance.choice([["tie"], ["connected"], ["friend_tie", "advice_tie"], ["marriage", "business"], ["value"]])
    kind = {frozenset(edge): chance.choice(titles) for edge in graph.edges}
    body = [
        [a, b, *(int(kind.get(frozenset((a, b))) == title) for title in titles)] for a in graph for b in graph if a != b
    ]
    return Case([[*chance.choice(ENDS), *titles], *body], graph)


def survey(chance, graph):
    arcs = nx.DiGraph([chance.sample(edge, 2) for edge in graph.edges])
    arcs.add_nodes_from(graph)
    slots = max(2, *(count for _, count in arcs.out_degree))
    nobody = chance.choice([code for code in ("", "", None, ".", 0, -99, 999) if code not in graph])
    series = chance.choice(["friend{}", "Friend {}", "nom_{}", "q7_{}", "vriend{}"])
    (titles, values), key = traits(chance, graph), chance.choice(["id", "pupil", "Respondent", "code"])
    body = [[actor, *values[actor], *[*arcs[actor], *[nobody] * slots][:slots]] for actor in graph]
    return Case([[key, *titles, *(series.format(number + 1) for number in range(slots))], *body], graph)


def staff_list(chance, graph):
    actors, (titles, values) = list(graph), traits(chance, graph)
    boss = {actor: chance.choice(actors[:place]) for place, actor in enumerate(actors) if place}
    header = ["EmployeeId", "Surname", *titles, chance.choice(["ReportsTo", "manager_id", "Supervisor"])]
    body = [[actor, chance.choice(LAST), *values[actor], boss.get(actor)] for actor in actors]
    return Case([header, *body], nx.Graph(boss.items()))


def adjacency_list(chance, graph):
    return Case([[actor, *graph[actor]] for actor in graph], graph)


def two_mode_matrix(chance, graph):
    events = [
        f"club {letter}" for letter in "ABCDEFGHIJKLMNOPQRSTUVWX"[: chance.choice([len(graph), chance.randint(3, 9)])]
    ]
    attended = nx.Graph([(actor, event) for actor in graph for event in events if chance.random() < 0.4])
    attended.add_nodes_from([*graph, *events])
    body = [[actor, *(int(event in attended[actor]) for event in events)] for actor in graph]
    return Case([[chance.choice(["", "name"]), *events], *body], attended)


LAYOUTS = [
    labelled_matrix,
    matrix_with_made_up_titles,
    bare_matrix,
    stacked_matrices,
    spread_matrix,
    edge_list,
    untitled_edge_list,
    all_pairs,
    survey,
    staff_list,
    adjacency_list,
    two_mode_matrix,
]


def written(chance, rows):
    """None is a missing value. R quotes text and writes NA; pandas and Excel leave a blank; Stata writes a point."""
    quotes, missing, delimiter = chance.choice(
        [
            (True, "NA", ","),
            (True, "NA", " "),
            (False, "", ","),
            (False, "", ";"),
            (False, ".", "\t"),
            (False, "", "\t"),
        ]
    )

    def cell(value):
        return missing if value is None else f'"{value}"' if quotes and isinstance(value, str) else str(value)

    return "".join(delimiter.join(map(cell, row)) + "\n" for row in rows).encode()
