import io

import pandas as pd
from playwright.sync_api import expect


def downloaded(analyst, label):
    return pd.read_csv(io.BytesIO(analyst.download(label)))


def test_equal_groups_and_the_group_around_an_actor(analyst):
    analyst.visit("solve").solve(3)
    analyst.sees("There are 15 equally large groups")
    first = set(downloaded(analyst, "Members (CSV)")["actor"])
    analyst.type("Which of them to show", 2)
    assert set(downloaded(analyst, "Members (CSV)")["actor"]) != first
    assert downloaded(analyst, "Equally large groups")["group"].nunique() == 15
    analyst.click_first_actor()
    analyst.press("Largest group with them")
    analyst.sees("k = 3 · with “")


def test_subgroups(analyst):
    analyst.visit("subgroups").pick("Overlapping groups")
    analyst.sees("114 maximal 2-plexes of 4 or more members.")
    expect(analyst.picture).to_have_attribute("data-named", "6")
    assert downloaded(analyst, "Group-by-actor matrix").shape[0] == 114
    assert downloaded(analyst, "Co-membership").shape[0] > 20
    analyst.type("k", 3)
    analyst.type("Minimum size", 4)
    analyst.sees("The list was cut at 2,000. It holds the largest")
    analyst.pick("Partitions")
    for kind, name in (("co-k-plexes", "co-3-plex"), ("k-plexes", " 3-plex")):
        analyst.select("Split into", kind)
        analyst.sees(f"{name}, proved to be the fewest possible")
        assert len(downloaded(analyst, "Parts (CSV)")) == 34


def test_compare(analyst):
    analyst.visit("compare")
    analyst.sees("With all ties, the largest group has 5 at k = 1, and 9 at k = 5.")
    assert set(downloaded(analyst, "Sizes and members")["weight above"]) == {0, 3, 4}
    analyst.pick("Other models")
    analyst.sees("The 2-plex has 6 members at 93.3% density; the 2-club has 18")
    assert list(downloaded(analyst, "Models (CSV)")["size"]) == [6, 5, 10, 18, 18, 23]
    analyst.pick("Chance")
    analyst.sees("of 200 trials the largest group was as large")
    assert len(downloaded(analyst, "Trials (CSV)")) == 200
    analyst.pick("Missing ties")
    analyst.sees("of the time for the clique")
    assert list(downloaded(analyst, "Shares (CSV)")) == ["actor", "2-plex", "clique"]
