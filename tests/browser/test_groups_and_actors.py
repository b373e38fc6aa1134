import io
import json
from pathlib import Path

import pandas as pd
from PIL import Image
from playwright.sync_api import expect

import kplex_core as kp

CASES = Path(__file__).parents[1] / "cases"


def test_from_a_fresh_start_to_a_groups_csv(analyst):
    analyst.visit().pick("Or see the main groups")
    analyst.sees("2 communities stand out from chance.")
    analyst.sees("faction: 16 of 17 have “1”, against 50% overall")
    analyst.open_tab("Attributes")
    analyst.sees("adjusted Rand index of 0.77")
    assert len(pd.read_csv(io.BytesIO(analyst.download("Members of communities")))) == 34
    analyst.pick("Main groups")
    analyst.sees("No group stands out from chance; 3 could be chance.")
    analyst.sees("This group could be chance")
    analyst.tick_row(2)
    expect(analyst.main.locator("h3")).to_contain_text("Group 2")
    analyst.go("Actors")
    analyst.sees("Group 2, which could be chance; Community 2")
    analyst.go("Groups")
    analyst.page.reload()
    expect(analyst.main.locator("h3")).to_contain_text("Group 2")
    members = pd.read_csv(io.BytesIO(analyst.download("Members of Group 2")), dtype=str)
    assert set(members["actor"]) == set(kp.main_groups(kp.load_sample("karate")).groups[1].members)


def test_groups_appear_as_they_are_found_and_a_slow_core_is_marked(analyst):
    ties = kp.hamming_graph(8, 4).to_networkx().edges
    analyst.visit("subgroups").type("k", 3)
    analyst.upload("hard.txt", "\n".join(f"{u} {v}" for u, v in ties).encode())
    analyst.sees("Read as")
    analyst.go("Groups")
    expect(analyst.main).to_contain_text("The cores so far")
    analyst.press("Stop")
    analyst.sees("The search was cut short")
    analyst.sees("slow to prove, and taken as found")


def test_an_actor_and_the_key_players(analyst):
    analyst.visit().open_sample("Florentine families")
    analyst.go("Actors")
    analyst.type("Find an actor", "pazzi")
    analyst.sees("1 contact: none in a group that stands out")
    analyst.main.get_by_test_id("stButtonGroup").get_by_text("Largest k-plex").click()
    analyst.sees("The largest connected 2-plex with “Pazzi” has 3 members")
    analyst.solve(2)
    analyst.sees("Not a member · degree 1")
    analyst.go("Actors")
    analyst.pick("Key players")
    analyst.sees("from 4 to 3; proved the best.")
    assert b"Actors removed" in analyst.download("SVG")
    assert Image.open(io.BytesIO(analyst.download("PNG"))).width > 2000


def test_from_a_call_log_to_the_brokers_card_and_a_path_between_the_gangs(analyst):
    people = pd.read_csv(CASES / "people.csv", dtype=str).set_index("phone")["name"]
    people = people[~people.duplicated(keep=False)]
    broker = pd.read_csv(CASES / "people.csv", dtype=str).set_index("phone")["name"]["07700900030"]
    analyst.visit().upload("calls.csv", (CASES / "calls.csv").read_bytes())
    analyst.sees("Read as")
    analyst.main.locator("input[type=file]").last.set_input_files(CASES / "people.csv")
    analyst.sees("Matched")
    analyst.go("Actors")
    analyst.pick("Brokers")
    analyst.sees(f"Only “{broker}")
    analyst.pick("Every actor")
    analyst.type("Find an actor", broker)
    analyst.sees("id 07700900030 · In no main group")
    analyst.sees("8 contacts: 4 in Group 1, 2 in Group 2, 2 elsewhere")
    contacts = analyst.main.get_by_test_id("stDataFrame").nth(1)
    contacts.hover(position={"x": 40, "y": 50})
    analyst.page.wait_for_timeout(300)
    contacts.click(position={"x": 41, "y": 50}, delay=50)
    analyst.sees("· Group 1 (known_gang B and C)")
    analyst.pick("Two actors")
    analyst.select("To", people[people.index < "07700900012"].iloc[0])
    analyst.sees("steps apart, by")
    steps = pd.read_csv(io.BytesIO(analyst.download("Paths")), dtype=str).query("path == '1'")["actor"]
    assert steps.iloc[-1] < "07700900012" <= steps.iloc[0] < "07700900030"
    assert len(json.loads(analyst.picture.get_attribute("data-labels"))) >= len(steps)


def test_from_a_bibliography_to_the_coauthors_and_on_to_an_export_of_interviews(analyst):
    inputs = CASES.parent / "reading/files/inputs"
    analyst.visit().upload("savedrecs.txt", (inputs / "tagged-records.txt").read_bytes())
    analyst.sees("a Web of Science export")
    analyst.go("Groups")
    analyst.press("Project onto the authors")
    analyst.sees("These are the authors only")
    analyst.go("Over time")
    analyst.sees("No year has a group")
    analyst.upload("interviews.zip", (inputs / "canvas-export.zip").read_bytes())
    analyst.sees("Read 2 interviews")
