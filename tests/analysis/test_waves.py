import io
import random
import zipfile
from datetime import date, timedelta
from itertools import combinations

import networkx as nx
import openpyxl
import pytest
from oracles import maxima, random_graph, ties_of
from reference import needs_reference

import kplex_core as kp
from kplex_core.analysis.over_time import turnover
from kplex_core.exports import wave_tables


def waves_of(*waves):
    """Each wave is a list of cliques."""
    rows = [
        f"{first},{second},{number}"
        for number, cliques in enumerate(waves, 1)
        for clique in cliques
        for first, second in combinations(clique, 2)
    ]
    return kp.read_network("\n".join(["from,to,wave", *rows]).encode())


def pairs(network):
    return {"".join(sorted(pair)): weight for pair, weight in ties_of(network).items()}


def test_each_kind_of_change_is_told_apart():
    network = waves_of(["abcdefghij", "klmn", "opqr", "stuv", "wxyz"], ["abcdef", "ghij", "klmnopqr", "stuv", "ABCD"])
    followed = kp.groups_over_time(network)
    members = [
        {number: "".join(sorted(group.members)) for number, group in zip(numbers, found.groups, strict=True)}
        for numbers, found in zip(followed.numbers, followed.found, strict=True)
    ]
    told = {
        (kind, *sorted(map(members[0].get, before)), "to", *sorted(map(members[1].get, after)))
        for _, kind, before, after in followed.changes
    }
    assert told == {
        ("split", "abcdefghij", "to", "abcdef", "ghij"),
        ("merged", "klmn", "opqr", "to", "klmnopqr"),
        ("continued", "stuv", "to", "stuv"),
        ("dissolved", "wxyz", "to"),
        ("formed", "to", "ABCD"),
    }
    assert members[1][1] == "abcdef"
    table = wave_tables.actors(followed).set_index(["wave", "actor"])
    assert len(table) == 2 * network.n_actors
    assert list(table.loc["2", "g"][["role", "the actor", "origin of the group"]]) == ["core", "moved", "split"]
    assert table.loc["2", "w"]["group"] == 0


@pytest.mark.parametrize("seed", range(5))
def test_a_planted_group_that_splits_is_reported_as_a_split(seed):
    rows, halves = ["from,to,wave"], [set(map(str, range(10))), set(map(str, range(10, 20)))]
    for wave, sizes in ((1, [20, 12, 12]), (2, [10, 10, 12, 12])):
        graph = nx.random_partition_graph(sizes, 0.9, 0.03, seed=seed + 10 * wave)
        rows += [f"{first},{second},{wave}" for first, second in graph.edges]
    followed = kp.groups_over_time(kp.read_network("\n".join(rows).encode()))
    assert sorted(change.kind for change in followed.changes) == ["continued", "continued", "split"]
    split = next(change for change in followed.changes if change.kind == "split")
    parts = [set(followed.found[1].groups[followed.numbers[1].index(number)].members) for number in split.after]
    assert sorted(parts, key=min) == halves


def test_equal_maxima_do_not_pass_for_change():
    network = waves_of(["abcd", "efgh"], ["efgh", "abcd"], ["abcd", "efg"], ["bcde"])
    points = kp.sweep(network, 1, relations=[1, 2, 3, 4])
    assert [point.relation for point in points] == ["1", "2", "3", "4"]
    changes = [["".join(sorted(actors)) for actors in turnover(*points[index : index + 2])] for index in range(3)]
    assert changes == [["", "", "", "abcdefgh"], ["", "", "", "abcdefgh"], ["bcd", "e", "a", ""]]
    with pytest.raises(kp.InputError, match="no relation “5”"):
        kp.sweep(network, 1, relations=["1", "5"])


def test_who_is_in_all_and_any_maxima_is_exact_without_their_list():
    for seed in range(150):
        graph, k, connected = random_graph(seed), 1 + seed % 3, seed % 5 == 0
        include = list(graph)[:1] * (seed % 4 == 0)
        result = kp.max_kplex(graph, k, include=include, connected=connected)
        found, right = kp.all_maxima(result, limit=1), maxima(graph, k, include, (), connected)
        assert found.is_settled or (include and result.size <= 2 * k - 2)
        if found.is_settled and result.size:
            assert (set(found.in_any), set(found.always)) == (frozenset.union(*right), frozenset.intersection(*right))


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m-%d",
        "%Y-%m-%dT09:30:00Z",
        "%Y/%m/%d 23:59",
        "%d/%m/%Y",
        "%m/%d/%Y 9:05 PM",
        "%d.%m.%y",
        "%d %B %Y",
        "%d-%b-%Y",
        '"%b %d, %Y"',
        "%Y%m%d",
        "seconds",
        "milliseconds",
        "serial",
    ],
)
@pytest.mark.parametrize("count", [60, 3500])
def test_dates_are_cut_by_year_month_week_or_day(spelling, count):
    chance = random.Random(0)
    calls = [(*chance.sample("abcdefgh", 2), date(2019, 12, 1) + timedelta(chance.randrange(70))) for _ in range(count)]

    def written(day):
        seconds = (day - date(1970, 1, 1)).days * 86400 + 50_000
        return {"seconds": seconds, "milliseconds": 1000 * seconds, "serial": (day - date(1899, 12, 30)).days}.get(
            spelling
        ) or day.strftime(spelling)

    network = kp.read_network(
        "\n".join(["caller,callee,date", *(f"{a},{b},{written(day)}" for a, b, day in calls)]).encode()
    )
    assert not network.doubts
    names = {
        "year": lambda day: f"{day:%Y}",
        "month": lambda day: f"{day:%Y-%m}",
        "week": lambda day: f"week of {day - timedelta(day.weekday())}",
        "day": str,
    }
    for unit, name in names.items():
        assert set(network.periods(unit)) >= {name(day) for *_, day in calls}
        for period in network.periods(unit)[:12]:
            expected = {"".join(sorted(pair)) for *pair, day in calls if name(day) == period}
            assert pairs(network.filter_ties(period=period)).keys() == expected


def test_doubtful_and_missing_dates_are_pointed_out():
    rows = b"from,to,date\na,b,03/04/2020\nb,c,05/04/2020\nc,a,\na,d,04/06/2020\n"
    network = kp.read_network(rows)
    assert network.periods("month") == ("2020-04", "2020-05", "2020-06")
    assert "could be either" in " ".join(network.notes)
    assert "for 1 tie; these count for the whole network" in " ".join(network.notes)
    assert kp.read_network(rows, date_order="month-first").periods("month")[0] == "2020-03"
    for wrong in (lambda: network.periods("era"), lambda: network.filter_ties(period="2020-13")):
        with pytest.raises(kp.InputError, match=r"era|not a period"):
            wrong()
    with pytest.raises(kp.InputError, match="no dates"):
        kp.read_network(rows, time_column="none").periods("day")


def test_ties_that_last_from_one_date_to_another():
    network = kp.read_network(
        b"source,target,start,end\na,b,2018-05-01,2020-02-01\nb,c,2019-01-01,\nc,a,2021-01-01,2021-01-02\n"
    )
    assert [sorted(pairs(network.wave(year))) for year in network.periods("year")] == [
        ["ab"],
        ["ab", "bc"],
        ["ab", "bc"],
        ["ac", "bc"],
    ]


def test_a_dynamic_gexf():
    network = kp.read_network(b"""<gexf><graph mode="dynamic" timeformat="date">
      <attributes class="edge" mode="dynamic"><attribute id="w" title="weight" type="float"/></attributes>
      <nodes><node id="a"/><node id="b"/><node id="c"/><node id="d" start="2020-03-01"/></nodes><edges>
      <edge source="a" target="b"><spells><spell start="2020-01-05" endopen="2020-02-01"/>
        <spell start="2020-03-09"/></spells></edge>
      <edge source="b" target="c"><attvalues><attvalue for="w" value="2" end="2020-01-31"/>
        <attvalue for="w" value="5" start="2020-02-01" end="2020-02-10"/></attvalues></edge>
      <edge source="c" target="d"/><edge source="a" target="c" timestamp="2020-02-29"/></edges></graph></gexf>""")
    assert pairs(network) == {"ab": 1, "bc": 5, "cd": 1, "ac": 1}
    months = [pairs(network.wave(month)) for month in network.periods("month")]
    assert months == [{"ab": 1, "bc": 2}, {"bc": 5, "ac": 1}, {"ab": 1, "cd": 1}]


def test_a_gexf_whose_times_are_numbers():
    graph = nx.Graph()
    graph.add_edge("a", "b", start=1, end=2)
    graph.add_edge("b", "c", start=2, end=3)
    network = kp.read_network("\n".join(nx.generate_gexf(graph)).encode())
    assert [point.result.network.n_ties for point in kp.sweep(network, 1, relations=network.periods("step"))] == [
        1,
        2,
        1,
    ]


TABLES = {"wave10": "from,to\na,b\nb,e", "wave2": "from,to\na,b\nb,c\nc,d\nd,a", "wave1": "from,to\nb,a\na,c"}


def zipped(tables):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, text in tables.items():
            archive.writestr(f"survey/{name}.csv", text)
    return packed.getvalue()


def workbook(tables):
    book = openpyxl.Workbook()
    for name, text in tables.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(packed := io.BytesIO())
    return packed.getvalue()


@pytest.mark.parametrize("pack", [zipped, workbook])
def test_files_or_sheets_on_the_same_actors_are_waves(pack):
    assert 'part="all"' in kp.read_network(pack(TABLES)).doubts[0]
    network = kp.read_network(pack(TABLES), part="all")
    assert (network.relations, network.doubts) == (("wave1", "wave2", "wave10"), ())
    assert [sorted(pairs(network.wave(name))) for name in network.relations] == [
        ["ab", "ac"],
        ["ab", "ad", "bc", "cd"],
        ["ab", "be"],
    ]
    with pytest.raises(kp.InputError, match="other actors"):
        kp.read_network(pack({**TABLES, "wave3": "from,to\nx,y\ny,z"}), part="all")


@needs_reference
def test_reuters_by_week_and_as_a_whole():
    network = kp.load_sample("reuters")
    assert (network.n_ties, network.filter_ties(3).n_ties, network.relations) == (148_038, 5_616, ())
    assert (len(network.periods("day")), network.periods("day")[0], len(network.periods("week"))) == (
        66,
        "2001-09-11",
        10,
    )
    assert sum(network.wave(day).n_ties for day in network.periods("day")) == 243_447  # as the file's notes say
    busiest = {}
    for week in network.periods("week"):
        for pair, weight in ties_of(network.wave(week).filter_ties(3)).items():
            busiest[pair] = max(weight, busiest.get(pair, 0))
    assert busiest == ties_of(network.filter_ties(3))


def test_where_everyone_is_in_some_largest_group_nothing_is_claimed():
    maxima = kp.all_maxima(kp.max_kplex(nx.path_graph(5000), 1), limit=10)
    assert (len(maxima.groups), maxima.is_settled, maxima.always) == (10, False, None)
