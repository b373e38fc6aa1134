import hashlib
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer

import networkx as nx
import pytest
import reference
from oracles import ties_of

import kplex_core as kp
from kplex_core.reading.samples import find_sample, sample_file

CONTENT = b"a,b\nb,c\n" * 1000


@pytest.mark.parametrize(
    ("name", "graph"),
    [
        ("karate", nx.relabel_nodes(nx.karate_club_graph(), lambda node: str(node + 1))),
        ("les-miserables", nx.les_miserables_graph()),
        ("florentine", nx.florentine_families_graph()),
        ("southern-women", nx.davis_southern_women_graph()),
    ],
)
def test_built_in_samples_are_networkxs(name, graph):
    network, sample = kp.load_sample(name), find_sample(name)
    assert ties_of(network) == ties_of(kp.as_network(graph))
    assert (network.n_actors, network.n_ties) == (sample.actors, sample.ties)


def test_every_sample_is_described_and_credited():
    assert all(sample.description and sample.credit and sample.licence for sample in kp.list_samples())
    assert "implies nothing" in find_sample("911").description
    assert (find_sample("reuters").thresholds, find_sample("geometry").thresholds) == ((3, 4, 5), (0, 1, 2))


@pytest.mark.parametrize("row", reference.rows("networks/SOURCES.tsv"))
def test_public_networks_have_their_known_counts(row):
    network = reference.network(f"sample:{row['sample_id']}" if row["sample_id"] else f"networks/{row['file']}")
    assert (network.n_actors, network.n_ties) == (int(row["actors"]), int(row["ties"]))
    if row["sample_id"]:
        sample = find_sample(row["sample_id"])
        assert (sample.url, sample.sha256) == (row["url"], row["sha256"])


class Host(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests += 1
        self.send_response(404 if self.path == "/gone" else 200)
        self.send_header("Content-Length", str(len(CONTENT)))
        self.end_headers()
        self.wfile.write({"/cut": CONTENT[:100], "/changed": CONTENT[::-1]}.get(self.path, CONTENT))

    def log_message(self, *_):
        pass


@pytest.fixture
def host(tmp_path, monkeypatch):
    monkeypatch.setenv("KPLEX_HOME", str(tmp_path))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Host) as server:
        server.requests = 0
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def hosted(host, path):
    url = f"http://127.0.0.1:{host.server_port}{path}"
    return replace(
        find_sample("911"), file="ties.csv", url=url, other_urls=(), sha256=hashlib.sha256(CONTENT).hexdigest()
    )


def test_a_sample_is_downloaded_once(host):
    sample = hosted(host, "/whole")
    assert not sample.is_available
    assert sample_file(sample).read_bytes() == sample_file(sample).read_bytes() == CONTENT
    assert host.requests == 1
    assert sample.is_available


def test_the_data_folder_comes_first_and_is_never_written_to(host, tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("data")
    monkeypatch.setenv("KPLEX_DATA_DIR", str(folder))
    (folder / "ties.csv").write_bytes(CONTENT)
    assert sample_file(hosted(host, "/whole")) == folder / "ties.csv"
    (folder / "ties.csv").write_bytes(b"damaged")
    assert sample_file(hosted(host, "/whole")).read_bytes() == CONTENT
    assert (folder / "ties.csv").read_bytes() == b"damaged"


@pytest.mark.parametrize(
    ("path", "cause"), [("/changed", "checksum"), ("/cut", "was cut"), ("/gone", "404"), ("/offline", "not be reached")]
)
def test_a_failed_download_leaves_nothing_and_says_what_to_do(host, tmp_path, path, cause):
    sample = hosted(host, path)
    if path == "/offline":
        host.shutdown()
        host.server_close()
    with pytest.raises(kp.InputError, match=cause) as failure:
        sample_file(sample)
    assert all(part in str(failure.value) for part in ("ties.csv", sample.url, str(tmp_path / "downloads")))
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


def test_the_next_address_is_tried(host):
    sample = replace(hosted(host, "/gone"), other_urls=(hosted(host, "/changed").url, hosted(host, "/whole").url))
    assert (sample_file(sample).read_bytes(), host.requests) == (CONTENT, 3)


def test_a_file_fetched_by_hand_may_keep_the_name_in_its_address(host, tmp_path):
    (tmp_path / "downloads").mkdir()
    (tmp_path / "downloads" / "gone").write_bytes(CONTENT)
    assert (sample_file(hosted(host, "/gone")).read_bytes(), host.requests) == (CONTENT, 0)
