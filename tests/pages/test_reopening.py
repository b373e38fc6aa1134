import pytest
from saved_work import CALLS, OF_TWO_MODES, QUESTIONS, calls, filled
from session import Session

import kplex_core as kp
from kplex_ui.loading import saved_work
from kplex_ui.session import last_place
from kplex_ui.views import catalogue


@pytest.mark.parametrize("two_modes", [False, True])
def test_each_saved_analysis_reopens_on_a_page_that_asks_its_very_question(tmp_path, two_modes):
    """The app lists 2,000 groups."""
    questions = [
        question.of(question.function, **question.arguments | {"limit": question.arguments.get("limit") and 2000})
        for question in (OF_TWO_MODES if two_modes else QUESTIONS)
    ]
    network = kp.load_sample("southern-women") if two_modes else None
    history, session = filled(tmp_path / "home" / "history.sqlite", network, questions), Session("history")
    for entry in history.contents().answers:
        session.tab.load(
            "Opening", lambda control, entry=entry: saved_work.answer(session.tab.workspace.history, entry.id, control)
        )
        loading = session.tab.loader.job
        assert loading.wait(60)
        session.app.run()
        session.go(loading.value.page)
        session.sees(entry.label.name)
        assert entry.id in [kept.entry.id for kept in session.tab.page.answers]
        session.open_tab(catalogue.view_of(entry.question).id, "python")
        assert any(entry.question.function in lines.value for lines in session.app.code)


def test_a_guess_can_be_changed_after_a_restart_and_the_file_goes_with_its_network(tmp_path):
    (path := tmp_path / "calls.csv").write_bytes(CALLS)
    session = Session()
    session.set("Where the network comes from", "path")
    session.control("The file's path").set_value(str(path))
    session.press("Open")
    path.unlink()
    session = Session()
    assert (session.tab.network.name, session.tab.network.weights.max()) == ("calls.csv", 4)
    session.set("Which column is the strength of a tie?", "none")
    assert session.tab.network.weights.max() == 2
    session.go("history")
    for _ in range(2):
        session.press("Yes, delete it and its work")
    session.tab.workspace.flush()
    assert b"calls.csv" not in session.tab.workspace.history.path.read_bytes()
    assert "karate" in Session().tab.network.name


def test_each_analysis_has_one_view_whatever_the_titles_are():
    for question in QUESTIONS + OF_TWO_MODES:
        assert len([view for view in catalogue.VIEWS if view.answers(question)]) == 1
    assert len({view.id for view in catalogue.VIEWS}) == len(catalogue.VIEWS)


def test_a_place_that_was_saved_by_its_titles_reopens(tmp_path):
    history = filled(tmp_path / "home" / "history.sqlite", questions=[])
    settings = {"Actors-view": "Key players", "way": "Upload", "budget": 1}
    history.save_place(calls(), {"page": "actors", "settings": settings, "own": {}, "run": None})
    session = Session("actors")
    assert (session.control("View").value, session.tab.setting("way", "").value) == ("key-players", "upload")


@pytest.mark.parametrize(
    ("page", "settings", "route", "words"),
    [
        ("solve", {}, "results", "Press **Run**"),
        ("compare", {}, "waves", "A bar is a group"),
        ("compare", {"Compare-view": "Chance"}, "compare", "Each trial shuffles"),
        ("subgroups", {"Subgroups-view": "Split into strangers"}, "subgroups", "each a co-2-plex"),
    ],
)
def test_a_place_on_a_page_that_has_moved_reopens(tmp_path, page, settings, route, words):
    history = filled(tmp_path / "home" / "history.sqlite", questions=[])
    history.save_place(calls(), {"page": page, "settings": settings, "own": {}, "run": None})
    assert last_place.reopen(history, history.last_place(), kp.Control()).page == route
    Session(route).sees(words)
