import csv
import io
from itertools import combinations

import openpyxl
from playwright.sync_api import expect

NAMES = [
    "<img src=x onerror=ran=1>",
    "</script><b>bold</b>",
    "**stars** [a](b) $x$",
    "=1+1",
    "@ana 'o\"k'",
    ":red[c] `d` <i>e</i>",
]
FILE = "<u>_my_ **file** [x](y).csv"


def as_csv(rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue().encode()


def assert_nothing_was_rendered(analyst):
    page = analyst.page
    assert page.evaluate("window.ran") is None
    expect(page.locator("img[src=x], a[href$='/b'], a[href='b'], a[href='y'], .katex, u")).to_have_count(0)
    expect(page.locator("code:not([data-testid=stCode] code)")).to_have_count(0)  # but for the app's own Python
    for word in ("bold", "stars", "file", "e", "my"):
        expect(page.get_by_test_id("stApp").get_by_text(word, exact=True)).to_have_count(0)


def test_markup_in_names_attributes_and_file_names(analyst, tmp_path):
    analyst.visit().upload(FILE, as_csv([("from", "to"), *list(combinations(NAMES, 2))[1:]]))
    expect(analyst.sidebar).to_contain_text(FILE)
    analyst.pick("Add a table that describes the actors")
    table = {
        "name": "a.csv",
        "mimeType": "text/csv",
        "buffer": as_csv([("id", NAMES[2]), *((name, NAMES[1]) for name in NAMES)]),
    }
    analyst.main.locator("input[type=file]").last.set_input_files(table)
    analyst.sees(f"attribute of the actors: “{NAMES[2]}”")
    assert_nothing_was_rendered(analyst)

    analyst.solve(2)
    analyst.sees(f"{NAMES[0]} – {NAMES[1]}")
    analyst.sees(FILE)
    analyst.click_first_actor()
    analyst.sees(f"{NAMES[2]}: {NAMES[1]}")
    analyst.point_at_first_actor()
    expect(analyst.main.locator(".card b")).to_have_text(NAMES[-1])
    for title, text in (("Cliques", NAMES[2]), ("Python", "import kplex_core"), ("Matrix", "Blue is a tie")):
        analyst.open_tab(title)
        analyst.sees(text)
        assert_nothing_was_rendered(analyst)
    expect(analyst.main.locator(".ytick text").filter(has_text=NAMES[0]).first).to_be_attached()
    assert set(analyst.main.locator(".ytick text").all_text_contents()) >= set(NAMES)
    assert_nothing_was_rendered(analyst)

    assert b"\n'=1+1," in analyst.download("Members (CSV)")
    analyst.tick_in_menu("Write names exactly in CSV files")
    assert b"\n=1+1," in analyst.download("Members (CSV)")
    sheet = openpyxl.load_workbook(io.BytesIO(analyst.download("All tables")))["members"]
    assert {(cell.value, cell.data_type) for cell in sheet["A"][1:]} == {(name, "s") for name in NAMES}
    (report := tmp_path / "report.html").write_bytes(analyst.download("Report"))

    for page, view, text in (
        ("Groups", "Groups and communities", "Back to the groups"),
        ("Actors", "Every actor", "Click one to go on"),
        ("Actors", "Brokers", "accuses nobody"),
        ("Actors", "Key players", "Removing “"),
    ):
        analyst.go(page)
        analyst.pick(view)
        analyst.sees(text)
        assert_nothing_was_rendered(analyst)
    analyst.go("Groups")
    analyst.pick("Overlapping groups")
    analyst.type("k", 1)
    analyst.open_tab("Co-membership")
    for page, text in (
        ("Groups", "joins the closest actors first"),
        ("Checks", "Dark blue"),
        ("History", "Saved network"),
    ):
        analyst.go(page)
        analyst.sees(text)
        assert_nothing_was_rendered(analyst)
        if page != "History":
            expect(analyst.main.locator(".ytick text").filter(has_text=NAMES[0]).first).to_be_attached()

    analyst.page.goto("about:blank")
    analyst.page.set_content(report.read_text("utf-8"))
    for text in (*NAMES, FILE):
        expect(analyst.page.locator("body")).to_contain_text(text)
    assert_nothing_was_rendered(analyst)


def test_thirty_long_names_do_not_overlap_in_a_narrow_window(analyst):
    analyst.page.set_viewport_size({"width": 900, "height": 900})
    analyst.page.emulate_media(color_scheme="dark")
    analyst.visit()
    names = [f"Maximiliana Wojciechowska {number}" for number in range(30)]
    analyst.upload("thirty.csv", as_csv(combinations(names, 2)))
    expect(analyst.sidebar).to_contain_text("30 actors")
    analyst.solve(2)
    analyst.sees("30 actors form")
    expect(analyst.picture).to_have_attribute("data-named", "30")
