import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from oracles import ties_of

import kplex_core as kp


def pairs(**weights):
    return {frozenset(pair): weight for pair, weight in weights.items()}


def test_listed_ties_become_a_simple_graph_and_each_step_is_counted():
    network = kp.read_network(b"from,to,weight\na,b,2\nb,a,2\na,c,1\na,c,3\nc,c,1\nb,d,0\nb,e,-1\n")
    assert ties_of(network) == pairs(ab=2, ac=4)
    assert set(network.actors) == set("abcde")
    notes = " ".join(network.notes)
    for step in ("1 value of zero", "1 negative value", "1 loop", "1 repeated tie", "1 pair listed in both"):
        assert step in notes


def test_filters_keep_every_actor_and_add_up():
    network = kp.load_sample("les-miserables")
    strong = network.filter_ties(weight_above=3)
    expected = {frozenset(edge[:2]): edge[2] for edge in nx.les_miserables_graph().edges(data="weight") if edge[2] > 3}
    assert ties_of(strong) == expected == ties_of(strong.filter_ties(weight_above=1))
    assert strong.actors == network.actors
    assert network.n_ties == 254


def test_added_decimals_do_not_slip_past_a_threshold():
    assert kp.read_network(b"a,b,0.1\na,b,0.2\n").filter_ties(0.3).n_ties == 0


def test_a_networkx_graph_keeps_its_nodes_and_is_left_alone():
    graph = nx.MultiDiGraph([((0, 0), "x"), ("x", (0, 0)), ("x", 7), ("x", 7)])
    graph.add_node("alone", age=3)
    before = graph.copy()
    back = kp.as_network(graph).to_networkx()
    assert list(back) == [(0, 0), "x", 7, "alone"]
    assert back.nodes["alone"] == {"age": 3}
    assert [weight for _, _, weight in back.edges(data="weight")] == [1, 2]
    assert nx.utils.graphs_equal(graph, before)


def test_tables_and_matrices():
    table = pd.DataFrame({"Weight": [2, 3], "Target": ["b", "c"], "Source": ["a", "b"]})
    assert ties_of(kp.as_network(table)) == pairs(ab=2, bc=3)
    matrix = np.array([[0, 2, 0], [2, 0, 0], [0, 1, 0]])
    for source in (matrix, scipy.sparse.csr_array(matrix), scipy.sparse.coo_matrix(matrix)):
        assert ties_of(kp.as_network(source)) == {frozenset((0, 1)): 2, frozenset((1, 2)): 1}
    assert ties_of(kp.as_network(pd.DataFrame(matrix, list("abc"), list("abc")))) == pairs(ab=2, bc=1)


@pytest.mark.parametrize(
    "source",
    [
        "file.csv",
        np.ones((2, 3)),
        pd.DataFrame({"a": ["x", None], "b": ["y", "z"]}),
        nx.Graph([(1, 2, {"weight": "strong"})]),
    ],
)
def test_what_is_no_network_is_refused(source):
    with pytest.raises(kp.InputError):
        kp.as_network(source)
