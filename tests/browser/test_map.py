import io
import json

import networkx as nx
import pandas as pd
from playwright.sync_api import expect


def open_map(analyst):
    analyst.visit("subgroups").sees("A core of")
    return analyst.main.locator(".map")


def leave(analyst):
    analyst.page.mouse.move(5, 5)
    analyst.settle()


def test_search_zoom_and_selection_in_both_directions(analyst):
    chart = open_map(analyst)
    analyst.point_at_first_actor()
    expect(chart.locator(".card")).to_contain_text("34Group 2 (faction 2), core · 17 ties")
    analyst.page.mouse.wheel(0, 120)
    analyst.page.wait_for_function("document.querySelector('[data-testid=stMain]').scrollTop > 0")
    expect(analyst.picture).to_have_attribute("data-zoom", "1.00")
    analyst.click_first_actor()
    analyst.sees("A core of 4, and 13 around it")
    analyst.page.mouse.wheel(0, -120)
    expect(analyst.picture).to_have_attribute("data-zoom", "1.36")
    leave(analyst)
    analyst.tick_row(1)
    expect(chart.get_by_label("Select a group")).to_have_value("0")
    expect(analyst.picture).to_have_attribute("data-zoom", "1.36")
    chart.get_by_label("Find an actor").fill("17")
    analyst.page.keyboard.press("Enter")
    expect(chart.locator(".card")).to_contain_text("17Group 3 (faction 1), periphery · 2 ties")
    expect(analyst.main.get_by_role("heading", name="Group 3 (faction 1)")).to_be_visible()


def test_a_drag_and_a_colour_reach_the_exports_and_other_pages(analyst):
    chart = open_map(analyst)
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


def test_a_large_network_opens_as_its_groups(analyst):
    graph = nx.disjoint_union(nx.connected_caveman_graph(5, 8), nx.path_graph(5100))
    analyst.visit().upload("large.csv", "".join(f"p{a},p{b}\n" for a, b in graph.edges).encode())
    analyst.sees("leaves out the 5,100 actors")
    analyst.click_first_actor()
    analyst.sees("Shows 8 of the 8 members of Group 1")
    analyst.main.get_by_label("Find an actor").fill("p4000")
    analyst.page.keyboard.press("Enter")
    expect(analyst.main.locator(".card")).to_contain_text("Go back to all groups")
    analyst.press("Back to all groups")
    analyst.sees("Each shape is a group")
    analyst.main.get_by_label("Find an actor").fill("p27")
    analyst.page.keyboard.press("Enter")
    analyst.sees("Shows 8 of the 8 members")
    expect(analyst.main.locator(".card b")).to_have_text("p27")


def test_the_report_opens_from_disk_and_asks_for_nothing(analyst, tmp_path):
    names = ["</script><img src=x onerror=alert(1)>", "<!--<script>", "Zoë", "Ben", "Cy"]
    ties = pd.DataFrame(nx.complete_graph(names).edges, columns=["source", "target"])
    analyst.visit().upload("cell.csv", ties.to_csv(index=False).encode())
    analyst.go("Groups")
    analyst.sees("1 group holds 5 of 5 actors")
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
        expect(page.locator(".long")).to_contain_text(name)
    assert json.loads(page.locator(".frame").get_attribute("data-labels")) == 5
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
