"""Only a real browser shows a widget falling back to its minimum."""

import networkx as nx
from playwright.sync_api import expect

PAGES = ["Network", "Solve", "Results", "Subgroups", "Actors", "Compare", "History"]
TYPED = {
    "Solve": {"How loose may the group be?": "3", "Time limit": "90", "Nodes between rounds": "7"},
    "Results": {"Which of them to show": "2"},
    "Subgroups": {"Fewest members": "6"},
    "Actors": {"Actors to remove": "2"},
    "Compare": {"Trials": "20", "Seed": "5", "Ties to drop": "15"},
}
PICKED = {
    "Network": ["Paste"],
    "Solve": ["IPBC, as published", "Advanced", "Around particular actors", "The group must hang together", "hole"],
    "Results": ["With neighbours", "Write names exactly in CSV files"],
    "Subgroups": ["Overlapping groups"],
    "Actors": ["Key players"],
    "Compare": ["Missing data"],
}
_READ_WIDGETS = """main => [...main.querySelectorAll(
  "input:not([type=file]), [aria-checked], [aria-pressed], [data-testid=stMultiSelect]"
)].map((one) => [
  one.ariaLabel ?? one.textContent,
  ["checkbox", "radio"].includes(one.type) ? one.checked : one.ariaChecked ?? one.ariaPressed ?? one.value,
])"""


def widgets(analyst):
    return analyst.main.evaluate(_READ_WIDGETS)


def assert_shows(analyst, expected):
    for _ in range(100):
        if (found := widgets(analyst)) == expected:
            return
        analyst.page.wait_for_timeout(100)
    assert found == expected


def test_k_is_the_same_on_the_first_visit_to_each_page(analyst):
    analyst.visit().go("Solve")
    analyst.go("Subgroups")
    expect(analyst.field("k")).to_have_value("2")
    for k in "345":
        analyst.go("Subgroups")
        analyst.field("k").fill(k)  # and leave without pressing Enter
        analyst.go("Solve")
        expect(analyst.field("How loose may the group be?")).to_have_value(k)


def test_every_setting_across_every_pair_of_pages_a_reload_and_back(analyst):
    analyst.visit().type("Keep ties with a weight above", 1)
    chosen = {}
    for page in PAGES:
        analyst.go(page)
        for text in PICKED.get(page, ()):
            analyst.pick(text)
        for label, value in TYPED.get(page, {}).items():
            analyst.type(label, value)
        if page == "Solve":
            analyst.select("Must leave out", "34")
        chosen[page] = widgets(analyst)
        if page == "Solve":
            analyst.press("Run")
            analyst.sees("equally large groups")
    assert all(["k", "3"] in chosen[page] for page in ("Subgroups", "Actors", "Compare"))
    assert len(chosen["Solve"]) > 15

    for _, page in nx.eulerian_circuit(nx.complete_graph(PAGES, nx.DiGraph), "History"):
        analyst.go(page)
        assert_shows(analyst, chosen[page])
    for page in PAGES[:-1]:
        analyst.go(page)
        analyst.page.reload()
        assert_shows(analyst, chosen[page])
    for page in PAGES[-3::-1]:
        analyst.page.go_back()
        assert_shows(analyst, chosen[page])
    analyst.go("Results")
    analyst.sees("weight above 1 · k = 3 · without “34” · connected")
    with analyst.page.expect_download() as download:
        analyst.press("Download members")
    assert (
        download.value.suggested_filename == "zachary-s-karate-club-weight-above-1-k3-without-34-connected-members.csv"
    )
