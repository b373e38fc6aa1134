import io
import json

import networkx as nx
import numpy as np
import pandas as pd
from playwright.sync_api import expect


def open_map(analyst):
    analyst.visit("subgroups").sees("holds these main groups")
    return analyst.main.locator(".map").first


def labels(analyst):
    analyst.settle()
    return json.loads(analyst.picture.get_attribute("data-labels"))


def choose(chart, label, option):
    chart.locator(".figure").evaluate("figure => { figure.open = true; }")
    chart.locator(".figure").get_by_label(label).select_option(label=option)


def leave(analyst):
    analyst.page.mouse.move(5, 5)
    analyst.settle()


def test_search_zoom_and_selection_in_both_directions(analyst):
    chart = open_map(analyst)
    analyst.point_at_first_actor()
    expect(chart.locator(".card")).to_contain_text(
        "34Group 2, which could be chance; Community 2 (faction 2); degree 17"
    )
    analyst.page.mouse.wheel(0, 120)
    analyst.page.wait_for_function("document.querySelector('[data-testid=stMain]').scrollTop > 0")
    expect(analyst.picture).to_have_attribute("data-zoom", "1.00")
    analyst.click_first_actor()
    analyst.sees("17 contacts: 14 in Community 2, 3 in Community 1")
    analyst.page.mouse.wheel(0, -120)
    expect(analyst.picture).to_have_attribute("data-zoom", "1.36")
    leave(analyst)
    analyst.press("Back to the communities")
    expect(analyst.main.locator("h3")).to_have_text("Community 2 (faction 2)")
    analyst.tick_row(1)
    expect(chart.get_by_label("Go to a group")).to_have_value("0")
    expect(analyst.picture).to_have_attribute("data-zoom", "1.36")
    chart.get_by_label("Find an actor").fill("17")
    analyst.page.keyboard.press("Enter")
    expect(chart.locator(".card")).to_contain_text("17Group 3, which could be chance; Community 1 (faction 1)")
    analyst.sees("2 contacts: 2 in Community 1")


def test_a_drag_and_a_colour_reach_the_exports_and_other_pages(analyst):
    chart = open_map(analyst)
    by_groups = analyst.picture.get_attribute("data-first-actor")
    choose(chart, "Layout", "By ties alone")
    expect(analyst.picture).not_to_have_attribute("data-first-actor", by_groups)
    chart.locator("summary").click()
    analyst.settle()
    before = dict(nx.read_gexf(io.BytesIO(analyst.download("GEXF"))).nodes("viz"))
    drawn = analyst.download("Picture (SVG)")
    chart.get_by_label("Colour").select_option("faction")
    expect(chart.locator(".legend")).not_to_contain_text("Group")
    analyst.point_at_first_actor()
    analyst.page.mouse.down()
    box = analyst.picture.bounding_box()
    analyst.page.mouse.move(box["x"] + 20, box["y"] + 20, steps=5)
    analyst.page.mouse.up()
    leave(analyst)
    graph = nx.read_gexf(io.BytesIO(analyst.download("GEXF")))
    after = dict(graph.nodes("viz"))
    assert [actor for actor in after if after[actor]["position"] != before[actor]["position"]] == ["34"]
    assert after["34"]["position"]["x"] < before["34"]["position"]["x"]
    assert len({(data["faction"], str(data["viz"]["color"])) for _, data in graph.nodes(data=True)}) == 2
    assert b">faction<" not in drawn and b">faction<" in analyst.download("Picture (SVG)")
    analyst.go("Network")
    expect(analyst.main.get_by_role("button", name="Undo drags")).to_be_visible()


def test_detail_follows_the_zoom_and_a_figure_is_exported_as_seen(analyst):
    chances = np.kron(np.eye(3), np.full((5, 5), 0.1)) + 0.7 * np.eye(15) + 0.002
    ties = nx.stochastic_block_model([14] * 15, chances, seed=1).edges
    analyst.visit().upload("blocks.csv", "".join(f"p{a},p{b}\n" for a, b in ties).encode())
    analyst.go("Groups")
    analyst.sees("15 groups stand out")
    chart = analyst.main.locator(".map").first
    assert len(labels(analyst)) == sum(" · " in label for label in labels(analyst)) == 15
    chart.get_by_label("Zoom out").click()
    assert len(labels(analyst)) == 3
    chart.get_by_label("Go to a group").select_option("4")
    expect(analyst.main.locator("h3")).to_contain_text("Group 5")
    assert sum(" · " not in label for label in labels(analyst)) > 5
    whole = analyst.download("Picture (SVG)")
    analyst.tick_in_menu("Pictures of only the part of the map that is in view")
    analyst.page.wait_for_timeout(600)
    assert analyst.download("Picture (SVG)").count(b"<text") != whole.count(b"<text")
    choose(chart, "Show", "Only the selected group")
    members = set(pd.read_csv(io.BytesIO(analyst.download("Members of Group 5")))["actor"])
    assert {name for label in labels(analyst) for name in label.split(" · ")} <= members
    choose(chart, "Labels", "Nothing")
    analyst.settle()
    analyst.page.reload()
    analyst.sees("A core of")
    assert labels(analyst) == []


def test_the_report_opens_from_disk_and_asks_for_nothing(analyst, tmp_path):
    names = ["</script><img src=x onerror=alert(1)>", "<!--<script>", "Zoë", "Ben", "Cy"]
    ties = pd.DataFrame(nx.complete_graph(names).edges, columns=["source", "target"])
    analyst.visit().upload("cell.csv", ties.to_csv(index=False).encode())
    analyst.go("Groups")
    analyst.sees("1 could be chance")
    analyst.sees("A core of")
    (report := tmp_path / "report.html").write_bytes(analyst.download("Report"))
    analyst.tick_in_menu("Replace names by codes")
    key = pd.read_csv(io.BytesIO(analyst.download("The key to the codes")))
    assert set(key["actor"]) == set(names)
    assert "Zoë".encode() not in analyst.download("Report") + analyst.download("Members of Group 1")

    page, requests = analyst.page, []
    page.goto("about:blank")
    page.on("request", lambda request: requests.append(request.url))
    page.goto(report.as_uri())
    for name in names:
        page.get_by_label("Find an actor").fill(name)
        page.keyboard.press("Enter")
        expect(page.locator(".card b")).to_have_text(name)
        expect(page.locator(".long").last).to_contain_text(name)
    assert len(json.loads(page.locator(".frame").get_attribute("data-labels"))) == 5
    expect(page.locator("img")).to_have_count(0)
    assert requests == analyst.take_problems() == [report.as_uri()]


def test_a_drag_survives_a_reload_with_the_pointer_still_on_the_map(analyst):
    open_map(analyst)
    analyst.point_at_first_actor()
    analyst.page.mouse.down()
    box = analyst.picture.bounding_box()
    analyst.page.mouse.move(box["x"] + 40, box["y"] + 40, steps=5)
    analyst.page.mouse.up()
    analyst.settle()
    analyst.page.reload()
    expect(analyst.main.get_by_role("button", name="Undo drags")).to_be_visible()
