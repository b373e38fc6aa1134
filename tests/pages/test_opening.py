import threading

import networkx as nx
import reference
from session import Session

from kplex_core.reading import downloads, find_sample, samples
from kplex_ui.loading import opening


def test_a_failed_download_offers_an_upload(monkeypatch):
    monkeypatch.setenv("KPLEX_DATA_DIR", "")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(samples, "download", lambda urls, *rest: downloads.download(["http://127.0.0.1:0/"], *rest))
    session = Session()
    session.open_sample("dolphins")
    session.sees("Could not download dolphins.net")
    assert session.control("The sample's file").type == "file_uploader"


def test_opening_by_path_and_searching_many_names(tmp_path):
    graph = nx.relabel_nodes(nx.barabasi_albert_graph(6000, 3, seed=1), "user{}".format)
    nx.write_edgelist(graph, path := tmp_path / "large.csv", delimiter=",", data=False)
    session = Session()
    session.set("Where the network comes from", "path")
    session.control("The file's path").set_value(str(path))
    session.press("Open")
    session.sees("6,000 actors")
    session.go("results")
    session.set("Search the 6,000 names", "user2999")
    assert session.control("Must include").options == ["user2999"]
    session.set("Must include", ["user2999"])
    session.solve(2)
    session.sees("with “user2999”")


def test_pasted_text_and_tie_rules():
    session = Session()
    session.paste("a,b,5\nb,a,4\nb,c,1\nc,d,-2\n")
    session.sees("Dropped 1 negative value")
    session.set("Keep ties with a weight above", 1)
    session.sees("Keeps 1 of 2 ties")
    session.set("Direction", True)
    session.sees("mutual ties only, weight above 1")
    session.set("Where the network comes from", "sample")
    session.open_sample("southern-women")
    session.set("Two modes, or kinds of actor", 1)
    session.sees("18 actors, 139 ties")


def test_going_back_to_earlier_rules_finds_their_work_done_until_the_file_changes():
    session, threshold = Session(), "Keep ties with a weight above"
    session.paste("a,b,5\nb,c,1\nc,d,2\n")
    session.sees("Keeps 3 of 3 ties")
    first, jobs = session.tab.network, list(session.tab.analyses.jobs.values())
    for above, kept in ((1, 2), (2, 1), (0, 3)):
        session.set(threshold, above)
        session.sees(f"Keeps {kept} of 3 ties")
    assert session.tab.network is first
    assert jobs
    assert set(jobs) <= set(session.tab.analyses.jobs.values())
    session.paste("a,b,5\nb,c,3\nc,d,3\nd,a,1\n")
    session.sees("Keeps 4 of 4 ties")
    assert not set(jobs) & set(session.tab.analyses.jobs.values())
    session.set(threshold, 2)
    session.sees("Keeps 3 of 4 ties")


def test_a_stopped_reader_is_not_waited_for(monkeypatch):
    release = threading.Event()
    monkeypatch.setattr(opening, "lookalike_note", lambda _: release.wait(120) and "")
    session = Session()
    session.set("Where the network comes from", "paste")
    session.control("One tie in each row").set_value("a,b\n")
    session.control("Open").click().run()
    reading = session.tab.loader.job
    session.app.button(key=f"stop-{id(reading)}").click().run()
    assert not reading.finished
    assert not session.tab.loader.job
    release.set()
    assert reading.wait(120)
    session.app.run()
    assert session.tab.network.n_actors == 34
    assert not session.app.error


@reference.needs_reference
def test_a_sample_that_cannot_be_downloaded_has_a_link_and_is_taken_under_any_name(monkeypatch):
    monkeypatch.delenv("KPLEX_DATA_DIR")
    monkeypatch.setattr(downloads, "_failure_to_fetch", lambda *_: "the server could not be reached")
    session, sample = Session(), find_sample("911")
    session.open_sample("911")
    session.sees(f"[terrorists.csv](<{sample.url}>) (or [this copy](<{sample.other_urls[0]}>))")
    session.set("The sample's file", ("terrorists.csv", b"a,b\n", "text/csv"))
    session.sees("is not this sample's file")
    session.set(
        "The sample's file", ("x (1).txt", (reference.REFERENCE / "networks" / sample.file).read_bytes(), "text/csv")
    )
    assert (session.tab.opened.sample, session.tab.network.n_ties, sample.is_available) == (sample, 153, True)
