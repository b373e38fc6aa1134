"""A wrong argument gets the right answer or an InputError, in every public function."""

import inspect
import io

import networkx as nx
import pandas as pd
import pytest
from oracles import ties_of

import kplex_core as kp

NETWORK = kp.load_sample("florentine")
FUNCTIONS = {name: found for name in kp.__all__ if inspect.isfunction(found := getattr(kp, name))}
FUNCTIONS |= {"BranchAndCut": kp.BranchAndCut, "filter_ties": NETWORK.filter_ties, "subset": NETWORK.subset}
FUNCTIONS |= {"project": kp.load_sample("southern-women").project}
WRONG = [kp.Control, -1, "text", [[object()]], object(), float("nan"), {"a": 1}]


def good_arguments(name, tmp_path):
    usual = {
        "network": NETWORK,
        "k": 2,
        "min_size": 4,
        "members": NETWORK.actors[:3],
        "trials": 2,
        "id": "karate",
        "result": kp.max_kplex(NETWORK),
        "groups": [NETWORK.actors[:3]],
        "path": tmp_path / "out.csv",
        "mode": 1,
        "a": "Medici",
        "b": "Pazzi",
        "actors": ["Medici"],
        "source": b"a,b\n" if name == "read_network" else NETWORK,
        "n": 20,
        "density": 0.5,
        "c": 1,
        "length": 4,
        "distance": 2,
        "weight": 2,
    }
    if "biplex" in name:
        usual["network"] = kp.load_sample("southern-women")
    return {key: value for key, value in usual.items() if key in inspect.signature(FUNCTIONS[name]).parameters}


@pytest.mark.parametrize(
    "name", [name for name, function in FUNCTIONS.items() if inspect.signature(function).parameters]
)
def test_every_argument_of_every_function_is_checked(name, tmp_path):
    function, good = FUNCTIONS[name], good_arguments(name, tmp_path)
    function(**good)
    unnoticed = []
    for parameter in inspect.signature(function).parameters:
        for value in WRONG:
            try:
                function(**{**good, parameter: value})
                unnoticed.append((parameter, value))
            except kp.InputError:
                pass
    # Any text can name a network, and anything hashable an actor.
    assert unnoticed == {"read_network": [("name", "text")], "overlap": [("groups", WRONG[3])]}.get(name, [])


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda: kp.max_kplex(NETWORK, control=kp.Control), r"with brackets: Control\(\)"),
        (lambda: kp.max_kplex(NETWORK, options=kp.BranchAndCut.paper), r"BranchAndCut.paper\(\)"),
        (lambda: kp.overlap(kp.max_kplex(NETWORK).members), "in place of a group"),
        (lambda: kp.guarantees(NETWORK), "Expected a Result"),
        (lambda: kp.export(kp.max_kplex(NETWORK), "no/such/folder.csv"), "no such folder"),
        (lambda: kp.partition(NETWORK, 2, 10), "cokplexes must be True or False"),
        (lambda: kp.overlap([["a"]]).linkage(), "at least two actors"),
        (lambda: kp.Network("ties.csv"), "read_network"),
    ],
)
def test_common_mistakes_are_named(mistake, words):
    with pytest.raises(kp.InputError, match=words):
        mistake()


def test_one_value_serves_for_several():
    assert [(point.result.k, point.weight_above) for point in kp.sweep(NETWORK, 3, 0.5)] == [(3, 0.5)]
    assert kp.read_network(b"from,to,relation\na,b,1\nb,c,2\n").filter_ties(relation=2).n_ties == 1


@pytest.mark.parametrize("index_col", [0, None])
def test_frames_as_pandas_reads_them_back(index_col):
    graph = nx.convert_node_labels_to_integers(nx.florentine_families_graph(), 101)
    expected = {frozenset(edge): 1 for edge in graph.edges}
    for frame in (nx.to_pandas_adjacency(graph), pd.DataFrame(graph.edges, columns=["boss", "aide"])):
        assert ties_of(kp.as_network(pd.read_csv(io.StringIO(frame.to_csv()), index_col=index_col))) == expected
