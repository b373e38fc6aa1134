import time

from playwright.sync_api import expect
from saved_work import CALLS

from kplex_core.store.history import History


def test_a_killed_server_loses_nothing(serve, analysts, hard_file):
    analyst = analysts(serve())
    history = History(analyst.server.home / "history.sqlite")
    analyst.visit("solve").solve(2)
    analyst.sees("6 actors form the largest 2-plex")
    analyst.upload("hard.txt", hard_file)
    expect(analyst.sidebar).to_contain_text("250 actors")
    analyst.solve(4)
    deadline = time.monotonic() + 60
    while len(history.contents().answers[0].outcome["members"]) < 20:
        assert time.monotonic() < deadline
        time.sleep(0.1)
    analyst.server.kill()
    saved = history.open_answer(history.contents().answers[0].id)[2]
    analyst.page.goto("about:blank")
    analyst.server.start()

    analyst.visit("history").press("Reopen run")
    analyst.sees(f"{len(saved.members)} actors form the best 4-plex found before the run stopped")
    analyst.sees(f"none can have more than {saved.upper_bound}")
    analyst.press("Go on from this group")
    analyst.sees("none can have more than")
    analyst.press("Stop")
    analyst.sees("before the run stopped")
    assert history.open_answer(history.contents().answers[0].id)[2].trace[0].lower == len(saved.members)

    analyst.go("History")
    for row in (1, 2):
        analyst.tick_row(row)
    analyst.sees("in both groups")
    analyst.sees("(interrupted)")
    titles = analyst.download("Download the comparison").decode("utf-8-sig").splitlines()[0]
    assert titles.startswith('actor,"hard.txt (all ties), k = 4"')
    analyst.press("Delete runs")
    analyst.page.get_by_role("button", name="Yes, delete", exact=True).click()
    analyst.sees("The buttons act on the newest")
    analyst.sees(str(history.path))
    analyst.press("Reopen run")
    analyst.sees("6 actors form the largest 2-plex")
    assert len(history.contents().answers) == 1


ANALYSES = [
    ("Groups", "Groups and communities", "1 could be chance", "Groups"),
    ("Groups", "Overlapping groups", "is maximal when", "Groups (CSV)"),
    ("Groups", "Partitions", "The network splits into", "Parts (CSV)"),
    ("Actors", "Every actor", "Tick a row to see", "Actors (CSV)"),
    ("Actors", "Key players", "shrinks the largest", "Key players (CSV)"),
    ("Over time", None, "A bar is a group", "Actors over time"),
    ("Checks", "Other k and thresholds", "Dark blue", "Sizes and members"),
    ("Checks", "Other models", "Looser models", "Models (CSV)"),
    ("Checks", "Chance", "Each trial shuffles", "Trials (CSV)"),
    ("Checks", "Missing ties", "A member stays", "Shares (CSV)"),
]


def tables(analyst, notice=""):
    found = []
    for page, view, text, button in ANALYSES:
        analyst.go(page)
        if view:
            analyst.pick(view)
        else:
            analyst.open_tab("Largest k-plex")
        analyst.sees(text)
        analyst.sees(notice)
        found.append(analyst.download(button))
    return found


def test_a_study_outlasts_the_server_and_opens_elsewhere(serve, analysts, tmp_path):
    analyst = analysts(serve()).visit()
    analyst.upload("calls.csv", CALLS)
    analyst.solve(1)
    analyst.sees("5 actors form the largest clique")
    analyst.open_tab("Name or note")
    analyst.type("Name", "For the *paper*")
    analyst.go("Groups")
    analyst.sees("A core of")
    analyst.point_at_first_actor()
    analyst.page.mouse.down()
    analyst.page.mouse.move(700, 600, steps=8)
    analyst.page.mouse.up()
    analyst.main.locator("select.colour").select_option("Degree")
    analyst.press("Name it")
    (name := analyst.page.get_by_test_id("stPopoverBody").get_by_label("Name")).fill("The Mondays")
    name.press("Enter")
    analyst.sees("Group 1 (The Mondays)")
    analyst.page.keyboard.press("Escape")
    first, drawn = (
        tables(analyst),
        lambda: (analyst.go("Groups"), analyst.pick("Groups and communities"), analyst.download("Pajek network"))[2],
    )
    arranged = drawn()
    assert b"The Mondays" in first[0]
    analyst.go("History")
    analyst.sees("13 analyses, your words on 1 group, the map as you arranged it, its original file")
    study, history = analyst.download("Download the study"), History(analyst.server.home / "history.sqlite")
    saved = history.contents().answers
    analyst.go("Checks")
    analyst.sees("A member stays")
    analyst.server.kill()
    analyst.page.goto("about:blank")
    analyst.server.start()

    analyst.visit().sees("A member stays in a largest group")
    assert (tables(analyst), drawn()) == (first, arranged)
    assert history.contents().answers == saved  # so nothing was worked out again
    analyst.go("Largest k-plex")
    analyst.sees("For the *paper*")
    analyst.go("Network")
    analyst.select("Which column is the strength of a tie?", "none")
    analyst.sees("Your 13 earlier analyses stay in History")
    analyst.go("History")
    analyst.sees("0 analyses, your words on 1 group")
    assert len(history.contents().networks) == 2
    analyst.server.kill()

    analyst.page.goto("about:blank")
    analyst.server.environment["KPLEX_HOME"] = str(tmp_path / "elsewhere")
    analyst.server.start()
    analyst.visit().upload("calls-study.kplex", study)
    analyst.sees("with 13 analyses of calls.csv. Every group in it fits")
    assert (tables(analyst, "This is from the study file “calls-study.kplex”"), drawn()) == (first, arranged)
    analyst.press("Run it again")
    expect(analyst.main).not_to_contain_text("This is from the study file")
    analyst.sees("Group 1 (The Mondays)")
    analyst.go("Largest k-plex")
    analyst.sees("Largest k-plex: This is from the study file")
    analyst.press("Run it again")
    analyst.sees("Run again here, it agrees with the study file: 5 members")
    expect(analyst.main).not_to_contain_text("This is from the study file")
    analyst.sees("For the *paper*")


def test_visitors_to_a_shared_server_are_kept_apart(serve, analysts, hard_file):
    """A list of hosts that is not loopback alone says that others can come. It still listens on loopback."""
    server = serve("--server.allowedHosts", "localhost", "--server.allowedHosts", "lab.example")
    owner = analysts(server).visit()
    expect(owner.main.get_by_text("Path", exact=True)).to_have_count(0)
    owner.upload("private.txt", hard_file)
    expect(owner.sidebar).to_contain_text("private.txt")
    owner.solve(4)
    expect(owner.sidebar).to_contain_text("Running")

    other = analysts(server).visit("history?" + owner.page.url.partition("?")[2])
    other.sees("No analysis is saved yet")
    expect(other.page.locator("body")).not_to_contain_text("private.txt")
    expect(other.page.get_by_role("button", name="Stop")).to_have_count(0)

    owner.visit("history").sees("Reopen run")
    expect(owner.sidebar).to_contain_text("Running: k = 4 on private.txt")
