import io

import pandas as pd
from PIL import Image

import kplex_core as kp


def test_from_a_fresh_start_to_a_groups_csv(analyst):
    analyst.visit().pick("Or see the main groups")
    analyst.sees("3 groups hold 32 of 34 actors.")
    analyst.sees("A core of")
    analyst.tick_row(2)
    analyst.sees("A core of 4, and 13 around it")
    analyst.sees("faction: 16 of 17 have “2”, against 50% overall")
    analyst.go("Actors")
    analyst.sees("Group 2 (faction 2) · degree 17")
    analyst.go("Groups")
    analyst.page.reload()
    analyst.sees("A core of 4, and 13 around it")
    members = pd.read_csv(io.BytesIO(analyst.download("Members of Group 2")), dtype=str)
    assert set(members["actor"]) == set(kp.main_groups(kp.load_sample("karate")).groups[1].members)


def test_an_actor_and_the_key_players(analyst):
    analyst.visit().open_sample("Florentine families")
    analyst.go("Actors")
    analyst.type("Find an actor", "pazzi")
    analyst.sees("The largest connected 2-plex with “Pazzi” has 3 members")
    analyst.solve(2)
    analyst.sees("Not a member · degree 1")
    analyst.go("Actors")
    analyst.pick("Key players")
    analyst.sees("from 4 to 3; proved the best.")
    assert b"Actors removed" in analyst.download("SVG")
    assert Image.open(io.BytesIO(analyst.download("PNG"))).width > 2000
