from session import Session

import kplex_core as kp


def test_five_sessions_at_once_each_get_their_own_answer():
    crowd = {k: Session() for k in range(1, 6)}
    for k, session in crowd.items():
        session.solve(k, "ipbc")
    for k, session in crowd.items():
        session.sees(f"{kp.max_kplex(kp.load_sample('karate'), k).size} actors form the largest")
        session.sees(f"karate club · k = {k}")


def test_a_duplicated_tab_goes_its_own_way():
    first = Session()
    first.solve(2)
    first.sees("6 actors form")
    second = Session("results", tab=first.tab)
    second.sees("6 actors form")
    second.open_sample("florentine")
    second.solve(1)
    second.sees("3 actors form")
    refreshed = Session("results", tab=first.tab)
    refreshed.sees("6 actors form")
    assert "Florentine" not in refreshed.text


def test_a_damaged_store_leaves_the_app_usable(tmp_path):
    (path := tmp_path / "home" / "history.sqlite").parent.mkdir()
    path.write_bytes(b"damage" * 1000)
    session = Session()
    session.solve(2)
    session.sees("6 actors form the largest 2-plex")
    session.sees("Your work is not being saved")
    session.go("history")
    session.sees("is damaged, and is left untouched")
    assert path.read_bytes() == b"damage" * 1000


def test_history_offers_this_tabs_network_and_not_the_last_one_opened():
    first = Session()
    first.open_sample("florentine")
    first.solve(2)
    second = Session(tab=first.tab)
    second.open_sample("les-miserables")
    second.solve(2)
    first.go("history")
    assert first.control("Saved network").value == first.tab.workspace.history.id_of(first.tab.network)
    assert "Florentine" in first.app.dataframe[0].value["network"][0]


def test_two_tabs_share_their_notes():
    first = Session()
    second = Session(tab=first.tab)
    assert second.tab.note(second.tab.network, "moved/whole/{}", {}).value == {}
    first.tab.note(first.tab.network, "moved/whole/{}", {}).change({"3": [1, 2]})
    assert second.tab.note(second.tab.network, "moved/whole/{}", {}).value == {"3": [1, 2]}
