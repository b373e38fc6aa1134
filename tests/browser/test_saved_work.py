import time

from playwright.sync_api import expect

from kplex_core.store.history import History


def tick_rows(analyst, *rows):
    box = analyst.main.get_by_test_id("stDataFrame").first.bounding_box()
    for row in rows:
        analyst.page.mouse.move(box["x"] + 15, y := box["y"] + 33 * (row + 1.5))
        analyst.page.wait_for_timeout(300)  # the grid ticks only a row that it has seen hovered
        analyst.page.mouse.click(box["x"] + 16, y, delay=50)
        analyst.settle()


def test_a_killed_server_loses_nothing(serve, analysts, hard_file):
    analyst = analysts(serve())
    history = History(analyst.server.home / "history.sqlite")
    analyst.visit("solve").solve(2)
    analyst.sees("6 actors form the largest 2-plex")
    analyst.upload("hard.txt", hard_file)
    expect(analyst.sidebar).to_contain_text("250 actors")
    analyst.solve(4)
    deadline = time.monotonic() + 60
    while len(history.runs()[0].members) < 20:
        assert time.monotonic() < deadline
        time.sleep(0.1)
    analyst.server.kill()
    saved = history.runs()[0]
    analyst.page.goto("about:blank")
    analyst.server.start()

    analyst.visit("history").press("Reopen run")
    analyst.sees(f"{len(saved.members)} actors form the best 4-plex found before the run stopped")
    analyst.sees(f"none can have more than {saved.upper_bound}")
    analyst.press("Go on from this group")
    analyst.sees("No group can be larger than")
    analyst.press("Stop")
    analyst.sees("before the run stopped")
    assert history.open_run(history.runs()[0].id).trace[0].lower == len(saved.members)

    analyst.go("History")
    tick_rows(analyst, 0, 1)
    analyst.sees("in both groups")
    analyst.sees("(interrupted)")
    titles = analyst.download("Download the comparison").decode("utf-8-sig").splitlines()[0]
    assert titles.startswith('actor,"hard.txt (ties in either direction), k = 4"')
    analyst.press("Delete runs")
    analyst.page.get_by_role("button", name="Yes, delete", exact=True).click()
    analyst.sees("The buttons act on the newest run")
    analyst.sees(str(history.path))
    analyst.press("Reopen run")
    analyst.sees("6 actors form the largest 2-plex")
    assert len(history.runs()) == 1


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
    other.sees("No run is saved yet")
    expect(other.page.locator("body")).not_to_contain_text("private.txt")
    expect(other.page.get_by_role("button", name="Stop")).to_have_count(0)

    owner.visit("history").sees("Reopen run")
    expect(owner.sidebar).to_contain_text("Running: k = 4 on private.txt")
