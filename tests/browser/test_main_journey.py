import io
import sys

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
    analyst.sees("No group can be larger")
    expect(analyst.picture).to_be_in_viewport(ratio=1)
    expect(analyst.picture).to_have_attribute("data-named", "11")
    analyst.click_first_actor()
    analyst.sees("A member")
    members = pd.read_csv(io.BytesIO(analyst.download("Download members")))
    assert len(members) == 7
    assert members["strangers inside"].sum() == 2

    analyst.open_sample("Reuters")
    analyst.go("Results")
    analyst.sees("9/11 network · ties in either direction · k = 2")
    analyst.solve(3, "IPBC, as published")
    analyst.sees("11 actors form the largest 3-plex, proved optimal; the largest clique has 8.")
    analyst.sees("weight above 3")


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
    analyst.press("Stop")
    analyst.sees("form the best 4-plex found before the run stopped; none can have more than")


def test_failures_show_as_messages(serve, analysts, tmp_path):
    """The solver is broken on purpose, and the sample's address is a closed port."""
    launcher = tmp_path / "broken.py"
    launcher.write_text(
        "import runpy\n"
        "from kplex_core import downloads, samples\n"
        "from kplex_core.solver import accelerated\n"
        "accelerated.solve = lambda *_, **__: 1 / 0\n"
        "samples.download = lambda url, *rest: downloads.download('http://127.0.0.1:0/', *rest)\n"
        "runpy.run_module('streamlit', run_name='__main__')\n"
    )
    command = [sys.executable, str(launcher), "run", "app.py"]
    analyst = analysts(serve(command=command, KPLEX_DATA_DIR="", no_proxy="127.0.0.1")).visit()
    analyst.select("Sample network", "Dolphins")
    analyst.sees("Could not download dolphins.net")
    analyst.press("Upload the file instead")
    analyst.sees("Your network file")
    analyst.solve(2)
    analyst.sees("Something went wrong inside the program (ZeroDivisionError")


def test_branch_and_cut_settings_and_a_second_opinion(analyst):
    analyst.visit().open_sample("johnson8-2-4")
    analyst.go("Solve")
    analyst.pick("Peel and branch-and-cut")
    analyst.pick("Advanced")
    analyst.press("Use the paper's settings")
    expect(analyst.main.get_by_label("Least starting value").and_(analyst.page.locator("input"))).to_have_value("0.75")
    analyst.press("Run")
    analyst.sees("5 actors form the largest 2-plex")
    analyst.pick("Advanced: what the solver did")
    analyst.sees("Branch-and-cut took 1 call")
    analyst.sees("independent-set")
    analyst.press("Confirm with IPBC, accelerated")
    analyst.sees("Confirmed: IPBC, accelerated also proves 5")
