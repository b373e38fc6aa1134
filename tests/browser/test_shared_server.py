from playwright.sync_api import expect


def test_visitors_share_the_slots_and_nothing_else(serve, analysts, hard_file):
    server = serve(KPLEX_SHARED="1")
    heavy, quick = analysts(server).visit(), analysts(server).visit()
    (cookie,) = [cookie for cookie in heavy.context.cookies() if cookie["name"] == "kplex_visitor"]
    assert cookie["httpOnly"] and "kplex_visitor" not in heavy.page.evaluate("document.cookie")

    heavy.upload("dense.txt", hard_file)
    heavy.sees("250")
    heavy.solve(3)
    heavy.go("Actors")
    heavy.pick("Key players")
    expect(heavy.sidebar).to_contain_text("Running: Key players")
    quick.solve(2)
    quick.sees("6 actors form the largest 2-plex")

    with quick.page.expect_download() as download:
        quick.page.get_by_role("button", name="Members (CSV)").click()
    assert "/media/" in download.value.url and download.value.suggested_filename.endswith("members.csv")
    quick.go("Network")  # the file must outlast other runs of the script
    quick.go("History")
    assert [each.context.request.get(download.value.url).status for each in (heavy, quick)] == [404, 200]

    # The closed tab's unasked search ends. The run that was started goes on.
    watching = heavy.context.new_page()
    watching.goto(f"{server.url}/history")
    expect(watching.get_by_test_id("stSidebarUserContent")).to_contain_text("Running: Key players")
    heavy.page.close()
    heavy.page = watching
    expect(heavy.sidebar).not_to_contain_text("Key players")
    expect(heavy.sidebar).to_contain_text("Running: k = 3")
