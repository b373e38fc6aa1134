from session import Session

import kplex_core as kp


def test_five_sessions_at_once_each_get_their_own_answer():
    crowd = {k: Session() for k in range(1, 6)}
    for k, session in crowd.items():
        session.solve(k, "ipbc")
    for k, session in crowd.items():
        session.sees(f"{kp.max_kplex(kp.load_sample('karate'), k).size} actors form the largest")
        session.sees(f"karate club · ties in either direction · k = {k}")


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
