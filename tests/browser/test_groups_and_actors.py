import io

import pandas as pd
from PIL import Image

import kplex_core as kp


def tick(analyst, row):
    """A table is a canvas, with rows of 35 pixels below its titles."""
    analyst.main.get_by_test_id("stDataFrame").first.click(position={"x": 17, "y": 17 + 35 * row})
    analyst.settle()


def test_from_a_fresh_start_to_a_groups_csv(analyst):
    analyst.visit().pick("Next: see the main groups")
    analyst.sees("3 groups hold 32 of 34 actors.")
    analyst.sees("What is guaranteed of its core")
    tick(analyst, 2)
    analyst.sees("Group 2 (faction 2): a core of 4, and 13 around it")
    analyst.sees("faction: 16 of 17 have “2”, against 50% overall")
    analyst.go("Actors")
    analyst.go("Subgroups")
    analyst.page.reload()
    analyst.sees("Group 2 (faction 2): a core of 4")
    members = pd.read_csv(io.BytesIO(analyst.download("Download this group")), dtype=str)
    assert set(members["actor"]) == set(kp.main_groups(kp.load_sample("karate")).groups[1].members)


def test_an_actor_and_the_key_players(analyst):
    analyst.visit().open_sample("Florentine families")
    analyst.go("Actors")
    analyst.type("Find an actor", "pazzi")
    analyst.sees("The largest connected 2-plex with “Pazzi” has 3 members")
    analyst.pick("Key players")
    analyst.sees("from 4 to 3; proved the best.")
    assert b"Actors removed" in analyst.download("Save chart as SVG")
    assert Image.open(io.BytesIO(analyst.download("Save chart as PNG"))).width > 2000
