"""Each page's answer is on its first screen, and no page is long."""

from pathlib import Path

import pytest
from playwright.sync_api import expect
from reference import needs_reference

CASES = Path(__file__).parents[1] / "cases"
LONGEST = 1800
PICTURES = ".frame[data-first-actor], [data-testid=stPlotlyChart], [data-testid=stDataFrame]"


def assert_opens_well(analyst, last_words):
    analyst.sees(last_words)
    expect(analyst.main.get_by_test_id("stProgress")).to_have_count(0, timeout=60_000)
    for width, height, share in ((1024, 768, 0.6), (1440, 900, 0.95)):
        analyst.page.set_viewport_size({"width": width, "height": height})
        expect(analyst.main.locator("h2, [data-testid=stMetric]").first).to_be_in_viewport(ratio=1)
        expect(analyst.main.get_by_test_id("stColumn").locator(PICTURES).first).to_be_in_viewport(ratio=share)
        assert analyst.length <= LONGEST
    expect(analyst.main.get_by_test_id("stDownloadButton")).to_have_count(1)


@needs_reference
@pytest.mark.parametrize("network", ["9/11 network", "Erdős collaborators", "Reuters news"])
def test_the_networks_that_our_users_named(analyst, network):
    analyst.visit().sees("k-plex Explorer")
    expect(analyst.main.get_by_role("img", name="A 2-plex")).to_be_in_viewport(ratio=1)
    analyst.press(network)
    expect(analyst.sidebar.locator("strong")).to_contain_text(network.split()[0])
    assert_opens_well(analyst, "Read as")
    analyst.solve(2)
    assert_opens_well(analyst, "Choose one to light it up")
    main = analyst.main
    for part in (
        main.get_by_role("heading", name="proved optimal"),
        main.get_by_role("row", name="Diameter at most 2"),
        main.get_by_role("row", name="Connectivity at least"),
        main.get_by_test_id("stPlotlyChart").filter(has_text="Actors left by peeling"),
        main.get_by_role("button", name="Members (CSV)"),
        main.get_by_role("button", name="Run"),
        main.get_by_text("largest clique", exact=False).filter(has_text="members:"),
        analyst.picture,
    ):
        expect(part.first).to_be_in_viewport(ratio=1)
    expect(analyst.field("Method")).to_have_value("IPBC, accelerated")
    with analyst.menu() as menu:
        labels = menu.get_by_test_id("stDownloadButton").all_inner_texts()
        assert len(set(labels)) == len(labels) > 10 and "Members" not in labels
    analyst.pick("Whole network")
    analyst.sees("A large map opens on the group")
    if network == "Reuters news":
        assert float(analyst.picture.get_attribute("data-zoom")) > 2
    for page, last_words in (("Groups", "A core of"), ("Actors", "Click one to go on"), ("Checks", "Dark blue")):
        analyst.go(page)
        assert_opens_well(analyst, last_words)
    analyst.go("History")
    assert analyst.length <= LONGEST


def test_a_group_keeps_its_name_and_stays_selected_over_time(analyst):
    listed = analyst.page.get_by_test_id("stSidebarNav").get_by_role("link", name="Over time")
    analyst.visit("waves").sees("This network has no waves or dates")
    expect(listed).to_have_count(0)
    analyst.upload("calls.csv", (CASES / "calls.csv").read_bytes())
    assert_opens_well(analyst, "Read as")
    analyst.go("Groups")
    analyst.pick("Could be chance (13)")
    analyst.sees("This group could be chance")
    analyst.pick("Stand out (2)")
    analyst.tick_row(2)
    with analyst.menu("Name it") as form:
        form.get_by_label("Name").fill("Northside")
        analyst.page.keyboard.press("Enter")
    analyst.go("Over time")
    assert_opens_well(analyst, "splits from Group 2 (Northside) in “2025-04”. Group 1 (10 members)")
    analyst.sees("merge into Group 1 (0770")
    expect(analyst.main.locator("h3")).to_have_text("Group 2 (Northside)")
    analyst.tick_row(1)
    analyst.go("Groups")
    expect(analyst.main.locator("h3")).to_contain_text("Group 1 (0770")
