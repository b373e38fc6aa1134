import io

import pandas as pd
import psutil
from playwright.sync_api import expect
from reference import needs_reference


@needs_reference
def test_from_the_911_network_to_a_csv(analyst):
    analyst.visit().open_sample("9/11 network")
    analyst.solve(2)
    analyst.sees("7 actors form the largest 2-plex, proved optimal; the largest clique has 6.")
    analyst.sees("3 largest cliques of 6 members")
    analyst.sees("Mohamed Atta – Waleed Alshehri")
    analyst.sees("stays connected after losing any 4 members")
    expect(analyst.picture).to_be_in_viewport(ratio=1)
    expect(analyst.picture).to_have_attribute("data-named", "11")
    analyst.main.get_by_text("How the answer was reached").click()
    analyst.sees("No group can be larger")
    analyst.click_first_actor()
    analyst.sees("A member")
    members = pd.read_csv(io.BytesIO(analyst.download("Download members")))
    assert len(members) == 7
    assert members["strangers inside"].sum() == 2


def test_a_first_visit_straight_to_results(serve, analysts):
    analyst = analysts(serve())
    analyst.visit("results")
    analyst.sees("Nothing has been solved yet")
    navigation = analyst.page.get_by_test_id("stSidebarNav")
    expect(navigation.get_by_role("link").first).to_contain_text("Network")
    expect(navigation).not_to_contain_text("app")
    analyst.pick("Go to Solve")
    analyst.press("Run")
    analyst.sees("6 actors form the largest 2-plex")
    addresses = {link.laddr.ip for link in psutil.Process(analyst.server.process.pid).net_connections()}
    assert addresses <= {"127.0.0.1", "::1"}


def test_a_run_survives_other_pages_widgets_and_a_refresh(analyst, hard_file):
    analyst.visit().upload("hard.txt", hard_file)
    expect(analyst.sidebar).to_contain_text("250 actors")
    analyst.solve(4)
    analyst.sees("No group can be larger than")
    analyst.type("How loose may the group be?", 2)
    analyst.go("Network")
    analyst.page.reload()
    expect(analyst.sidebar).to_contain_text("Running: k = 4 on hard.txt")
    analyst.go("Solve")
    analyst.sees("A run is under way, for k = 4 on hard.txt (ties in either direction). Stop it, or wait")
    analyst.press("Stop")
    analyst.sees("form the best 4-plex found before the run stopped; none can have more than")
