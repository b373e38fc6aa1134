"""Only a real browser shows a widget falling back to its minimum."""

import networkx as nx
from playwright.sync_api import expect

PAGES = ["Network", "Largest k-plex", "Groups", "Actors", "Checks", "History"]
TYPED = {
    "Largest k-plex": {"Which of them to show": "2"},
    "Groups": {"Minimum size": "6"},
    "Actors": {"Actors to remove": "2"},
    "Checks": {"Trials": "20", "Seed": "5", "Ties to drop": "15"},
}
PICKED = {
    "Network": ["Paste", "Degrees"],
    "Largest k-plex": ["With neighbours", "Guarantees"],
    "Groups": ["Overlapping groups"],
    "Actors": ["Key players"],
    "Checks": ["Missing ties"],
}
_READ_WIDGETS = """main => [...main.querySelectorAll(
  "input:not([type=file]), [aria-checked], [aria-pressed], [role=tab][aria-selected=true], [data-testid=stMultiSelect]"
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
    analyst.visit().go("Largest k-plex")
    analyst.go("Groups")
    expect(analyst.field("k")).to_have_value("2")
    for k in "345":
        analyst.go("Groups")
        analyst.field("k").fill(k)  # and leave without pressing Enter
        analyst.go("Largest k-plex")
        expect(analyst.field("k")).to_have_value(k)


def ask_under_more(analyst):
    analyst.go("Largest k-plex")
    analyst.type("k", 3)
    analyst.select("Method", "IPBC, as published")
    with analyst.menu("More") as more:
        for text in ("The group must be connected", "The paper's cuts and switches", "hole"):
            more.get_by_text(text, exact=True).click()
            analyst.settle()
        analyst.type("Time limit", 90)
        analyst.type("Nodes between rounds", 7)
        more.get_by_role("combobox", name="Must leave out").fill("34")
        analyst.page.get_by_role("option", name="34").click()
        more.get_by_text("Must include").click()
        analyst.settle()
        return more.evaluate(_READ_WIDGETS)


def test_every_setting_across_every_pair_of_pages_a_reload_and_back(analyst):
    analyst.visit().type("Keep ties with a weight above", 1)
    under_more = ask_under_more(analyst)
    analyst.press("Run")
    analyst.sees("equally large groups")
    chosen = {}
    for page in PAGES:
        analyst.go(page)
        for text in PICKED.get(page, ()):
            analyst.pick(text)
        for label, value in TYPED.get(page, {}).items():
            analyst.type(label, value)
        chosen[page] = widgets(analyst)
    assert all(["k", "3"] in chosen[page] for page in PAGES[1:-1])
    assert len(under_more) > 12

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
    analyst.go("Largest k-plex")
    analyst.sees("weight above 1 · k = 3 · without “34” · connected")
    analyst.download("Members (CSV)")
    assert analyst.last_file_name == "zachary-s-karate-club-weight-above-1-k3-without-34-connected-members.csv"
    with analyst.menu("More") as more:
        more.get_by_text("The paper's cuts and switches").click()
        expect(analyst.field("Nodes between rounds")).to_be_visible()
        assert more.evaluate(_READ_WIDGETS) == under_more
