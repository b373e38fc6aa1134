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
    expect(analyst.picture).to_be_in_viewport(ratio=1)
    expect(analyst.picture).to_have_attribute("data-named", "11")
    analyst.pick("Clique 3")
    analyst.sees("It shares 2 with the 2-plex: Mohamed Atta, Marwan Al-Shehhi. Outside it: Ramzi Bin al-Shibh")
    analyst.sees("In the chosen clique only")
    cliques = pd.read_csv(io.BytesIO(analyst.download("The largest cliques")))
    assert list(cliques.groupby("group").size()) == [6, 6, 6]
    analyst.click_first_actor()
    analyst.sees("A member")
    members = pd.read_csv(io.BytesIO(analyst.download("Members (CSV)")))
    assert len(members) == 7
    assert members["strangers inside"].sum() == 2
    analyst.open_tab("Guarantees")
    analyst.sees("stays connected after losing any 4 members")


def test_a_first_visit_straight_to_a_former_address(serve, analysts):
    analyst = analysts(serve())
    analyst.visit("solve")
    analyst.sees("Press Run to find the largest")
    navigation = analyst.page.get_by_test_id("stSidebarNav")
    expect(navigation.get_by_role("link").first).to_contain_text("Network")
    expect(navigation).not_to_contain_text("app")
    analyst.press("Run")
    analyst.sees("6 actors form the largest 2-plex")
    addresses = {link.laddr.ip for link in psutil.Process(analyst.server.process.pid).net_connections()}
    assert addresses <= {"127.0.0.1", "::1"}


def test_a_run_survives_other_pages_widgets_and_a_refresh(analyst, hard_file):
    analyst.visit().upload("hard.txt", hard_file)
    expect(analyst.sidebar).to_contain_text("250 actors")
    analyst.solve(4)
    analyst.sees("none can have more than")
    analyst.type("k", 2)
    analyst.go("Network")
    analyst.page.reload()
    expect(analyst.sidebar).to_contain_text("Running: k = 4 on hard.txt")
    analyst.go("Largest k-plex")
    analyst.sees("For k = 4 on hard.txt. You can leave this page")
    for part in (analyst.main.get_by_test_id("stPlotlyChart"), analyst.main.get_by_role("button", name="Stop")):
        expect(part).to_be_in_viewport(ratio=1)
    analyst.press("Stop")
    analyst.sees("form the best 4-plex found before the run stopped; none can have more than")
    analyst.sees("Press Run for k = 2")
