import random
from collections import Counter
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from command import kplex, kplex_json
from oracles import ties_of

import kplex_core as kp
from kplex_core.exports import ResultExporter
from kplex_core.network import is_contact_log

CASES = Path(__file__).parents[1] / "cases"
JOINS = {"sum": sum, "max": max, "min": min, "mean": lambda weights: sum(weights) / len(weights)}


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("way", JOINS)
@pytest.mark.parametrize("rule", [{}, {"mutual": True}, {"same_wave": True}], ids=str)
def test_every_rule_against_plain_counting(seed, way, rule):
    chance = random.Random(seed)
    rows = [(*chance.sample("abcdefgh", 2), chance.randint(1, 9), chance.randint(1, 3)) for _ in range(70)]
    arcs, totals = {(first, second, wave) for first, second, _, wave in rows}, Counter()
    for first, second, weight, wave in rows:
        if "same_wave" not in rule or (second, first, wave) in arcs:
            totals[first, second] += weight
    expected = {
        frozenset(pair): JOINS[way]([totals[each] for each in (pair, pair[::-1]) if each in totals])
        for pair in totals
        if not rule or pair[::-1] in totals
    }
    network = kp.as_network(pd.DataFrame(rows, columns=["source", "target", "weight", "wave"]))
    assert ties_of(network.filter_ties(both_ways=way, **rule)) == expected


def test_calls_add_up_only_when_asked_and_the_rules_say_which(tmp_path):
    calls = kp.read_network(CASES / "calls.csv")
    heavier, summed = calls.filter_ties(2000), calls.filter_ties(2000, both_ways="sum")
    assert (heavier.n_ties, summed.n_ties) == (99, 153)
    assert is_contact_log(calls.records)
    assert b"duration above 2000, by the heavier direction" in ResultExporter(kp.max_kplex(heavier)).make("html")
    report = ResultExporter(kp.max_kplex(summed)).make("html")
    assert b"duration above 2000, both directions added up" in report and b"--both-ways sum" in report
    assert kplex_json("info", CASES / "calls.csv", "--weight-above", 2000, "--both-ways", "sum")["ties"] == 153
    with pytest.raises(kp.InputError, match="The choices are"):
        calls.filter_ties(both_ways="total")


def test_a_list_with_each_contact_from_both_sides_is_no_log():
    rows = "a,b,2020-01-01\nb,a,2020-01-01\nb,c,2020-01-02\nc,b,2020-01-02\n"
    assert not is_contact_log(kp.read_network(f"from,to,date\n{rows}".encode()).records)


def test_mutual_across_waves_is_told_from_mutual_within_one():
    survey = kp.read_network(CASES / "survey.csv")
    ever, at_once = survey.filter_ties(mutual=True), survey.filter_ties(same_wave=True)
    assert (ever.n_ties, at_once.n_ties) == (116, 102)
    assert "Of 116 pairs listed in both directions, 102 are so within one wave" in " ".join(ever.notes)
    assert "In wave “2”, 3 actors named nobody" in kplex("info", CASES / "survey.csv", "--same-wave").out


@pytest.mark.parametrize("kind", ["csv", "gexf", "graphml"])
def test_a_measure_that_varies_is_preferred_to_a_constant_weight(tmp_path, kind):
    table = pd.DataFrame({"source": list("abca"), "target": list("bcdd"), "weight": 1, "duration": [20, 80, 40, 90]})
    path, graph = tmp_path / f"ties.{kind}", nx.from_pandas_edgelist(table, edge_attr=True)
    table.to_csv(path, index=False) if kind == "csv" else getattr(nx, f"write_{kind}")(graph, path)
    network = kp.read_network(path).filter_ties(50)
    assert (network.n_ties, network.rules_text) == (2, "duration above 50")
    assert set(kp.read_network(path, weight_column="weight").weights) == {1}
