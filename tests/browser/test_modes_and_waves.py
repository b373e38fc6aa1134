import io
import re
from itertools import combinations

import pandas as pd
from playwright.sync_api import expect


def test_southern_women(analyst):
    analyst.visit().open_sample("Southern women")
    analyst.go("Largest k-plex")
    expect(analyst.field("A group of")).to_have_value("Women and events together")
    analyst.press("Run")
    analyst.sees("form the largest 2-biplex, proved optimal")
    analyst.open_tab("Guarantees")
    analyst.sees("Any two of the women have at least")
    expect(analyst.picture).to_have_attribute("data-named", "12")
    missing = pd.read_csv(io.BytesIO(analyst.download("Its missing ties")))
    assert len(missing)
    assert missing["target"].str.fullmatch(r"E\d+").all()
    assert not missing["source"].str.fullmatch(r"E\d+").any()
    analyst.sees("Where the bounds meet, the size is proved")
    assert b"--biplex --at-least 3 3" in analyst.download("Report (HTML)")

    analyst.go("Largest k-plex")
    analyst.type("Minimum women", 12)
    analyst.press("Run")
    analyst.sees("No 2-biplex has at least 12 women and 3 events. Lower either least number")
    analyst.go("Checks")
    analyst.pick("Chance")
    analyst.type("Minimum women", 3)
    analyst.sees("A 2-biplex of 12 members is")
    analyst.go("Groups")
    analyst.press("Project onto the women")
    analyst.sees("These are the women only")
    analyst.go("Largest k-plex")
    analyst.type("Minimum shared events", 3)
    analyst.press("Run")
    analyst.sees("actors form the largest 2-plex")
    analyst.sees("projected onto the women · at least 3 shared events")
    analyst.page.reload()
    analyst.go("Largest k-plex")
    analyst.select("A group of", "Women and events together")
    expect(analyst.sidebar).to_contain_text("32 actors, 89 ties")


def test_a_survey_of_three_waves(analyst):
    waves = {1: ["ABCDEFGHIJ", "KLMN"], 2: ["ABCDEF", "GHIJ", "KLMN"], 3: ["ABCDEK", "GHIJ"]}
    analyst.visit().pick("Upload")
    files = [
        {
            "name": f"wave{number}.csv",
            "mimeType": "text/csv",
            "buffer": "\n".join(
                ["pupil,friend", *(f"P{a},P{b}" for group in groups for a, b in combinations(group, 2))]
            ).encode(),
        }
        for number, groups in waves.items()
    ]
    analyst.main.locator("input[type=file]").first.set_input_files(files)
    analyst.sees("Joined 3 waves")
    analyst.go("Over time")
    analyst.sees(re.compile(r"splits from Group 1 .* in “wave2”"))
    analyst.sees("3 continued, 1 split, 1 dissolved")
    analyst.open_tab("Largest k-plex")
    analyst.sees("The largest 2-plex has 10, 6 and then 6 members. 5 actors stay in it throughout.")
    largest = pd.read_csv(io.BytesIO(analyst.download("Largest groups"))).set_index(["wave", "actor"])
    assert list(largest.loc[[("wave3", "PF"), ("wave3", "PK"), ("wave3", "PA")], "change"]) == [
        "left",
        "joined",
        "stayed",
    ]
    assert len(pd.read_csv(io.BytesIO(analyst.download("Actors over time")))) == 3 * 14
    analyst.open_tab("Map of each wave")
    spot = analyst.picture.get_attribute("data-first-actor")
    analyst.press("Later")
    analyst.sees("27 ties, 3 groups")
    assert analyst.picture.get_attribute("data-first-actor") == spot
    analyst.go("Network")
    analyst.select("Wave", "wave2")
    analyst.page.go_back()
    analyst.sees("3 continued, 1 split, 1 dissolved")
