import time

import marked
import numpy as np
import pytest
import streamlit as st
from session import Session

from kplex_ui.widgets import part_in_force

VIEWS = {
    "subgroups": {"main-groups": "Members of Group", "overlapping-groups": "Co-membership", "partitions": "Parts"},
    "actors": {"every-actor": "Actors", "brokers": "Brokers", "connection": "Paths", "key-players": "Key players"},
    "compare": {
        "other-k-and-thresholds": "Sizes",
        "other-models": "Models",
        "chance": "Trials",
        "missing-data": "Shares",
    },
}


@pytest.fixture
def offered(monkeypatch):
    """What each download button would give, by its label."""
    buttons, real = {}, st.download_button

    def recorded(label, content, name, *more, **options):
        buttons[label] = content, name
        return real(label, content, name, *more, **options)

    monkeypatch.setattr(st, "download_button", recorded)
    return buttons


def marked_session(seed, numbered):
    ties, table = marked.files(seed, numbered)
    session = Session()
    session.upload("Your network file", f"{marked.NAMES[0]}.csv", ties)
    session.upload("CSV or xlsx", "actors.csv", table)
    session.set("Which column is the strength", session.tab.network.records.first_rows[0][2])
    session.set("Keep ties with", 1.0)
    session.set("Relation", session.tab.network.relations[1])
    session.tab.settings.general["trials"] = 10
    ids = session.tab.network.actors
    session.tab.settings.about(session.tab.opened.actor_set).update({"path-from": ids[0], "path-to": ids[9]})
    part = session.tab.network.subset_rule(np.arange(len(ids) - 1), f"those near {marked.NAMES[1]}")
    part_in_force.change(session.tab, part)
    session.sees("A part of the network")
    return session


def wait_for(session, offered, label):
    deadline = time.monotonic() + 120
    while not any(each.startswith(label) for each in offered):
        assert not session.app.exception and time.monotonic() < deadline, label
        session.app.run()


def test_no_download_on_any_page_holds_a_marked_name(offered):
    session, checked = marked_session(3, numbered=True), set()

    def check():
        for label, (content, name) in offered.items():
            if name not in checked and not label.startswith(("The key", "Picture (PNG)")):
                assert not marked.MARK.findall(name.encode() + marked.readable(content())), label
                checked.add(name)
        offered.clear()

    session.solve(2)
    session.sees("For a paper")
    assert marked.MARK.search(offered["Members (CSV)"][0]())
    session.set("Replace names by codes", True)
    for scope in ("neighbours", "network"):
        offered.clear()
        checked.clear()
        session.set("Show", scope)
        session.sees("These attributes stay")
        check()
    for page, views in VIEWS.items():
        session.go(page)
        for view, label in views.items():
            offered.clear()
            session.set("View", view)
            wait_for(session, offered, label)
            check()
    for page, label in (("waves", "Largest groups"), ("network", "Ties")):
        session.go(page)
        wait_for(session, offered, label)
        check()
    session.go("history")
    wait_for(session, offered, "Download the study")
    check()
    assert len(checked) > 40


def test_an_unticked_attribute_stays_out_after_a_restart(offered):
    session = marked_session(4, numbered=False)
    session.solve(2)
    session.sees("For a paper")
    session.set("Replace names by codes", True)
    session.sees("“boss”, as a value names an actor")
    session.set("gender", False)
    session.tab.workspace.flush()
    Session("results").sees("These attributes stay")
    titles = offered["Members (CSV)"][0]().decode().splitlines()[0]
    assert titles.endswith("returned inside,class,age")
