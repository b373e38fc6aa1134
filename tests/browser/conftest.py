import os
import shutil

import networkx as nx
import pytest
from driver import CHROMIUM_FLAGS, Analyst, Server
from playwright.sync_api import sync_playwright

import kplex_core as kp
from kplex_core.store import History


@pytest.fixture(scope="package")
def browser():
    found = os.environ.get("KPLEX_CHROMIUM") or shutil.which("chromium") or shutil.which("google-chrome")
    if not found:
        pytest.skip("Chromium is neither on PATH nor named by KPLEX_CHROMIUM")
    kp.max_kplex(nx.path_graph(3))  # compile once, for every server
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, args=CHROMIUM_FLAGS)


@pytest.fixture
def serve(browser, tmp_path):
    servers = []

    def start(*options, **more):
        servers.append(Server(tmp_path / "home", *options, **more))
        return servers[-1]

    yield start
    for server in servers:
        server.kill()


@pytest.fixture
def analysts(browser):
    """Makes analysts, and checks in the end that no page reached for another host."""
    made = []

    def arrive(server, **more):
        made.append(Analyst(browser, server, **more))
        return made[-1]

    yield arrive
    for analyst in made:
        analyst.context.close()
    assert not [problem for analyst in made for problem in analyst.take_problems()]


@pytest.fixture(scope="package")
def common_server(browser, tmp_path_factory):
    """Starting a server takes longer than most tests, so those that can share one do."""
    server = Server(tmp_path_factory.mktemp("common"))
    yield server
    server.kill()


@pytest.fixture(scope="package")
def regular(browser, common_server):
    """A browser that has already loaded and compiled the page's scripts."""
    return Analyst(browser, common_server)


def forget(server):
    history = History(server.home / "history.sqlite")
    history.delete(networks=["", *(network.id for network in history.contents().networks)])


@pytest.fixture
def analyst(regular):
    """Each test starts with nothing saved."""
    forget(regular.server)
    yield regular
    regular.page.goto("about:blank")
    regular.page.set_viewport_size({"width": 1440, "height": 900})
    regular.page.emulate_media(color_scheme="light")
    assert not regular.take_problems()


@pytest.fixture(scope="session")
def hard_file():
    """A network that no run finishes while a test watches."""
    return "\n".join(nx.generate_edgelist(nx.gnp_random_graph(250, 0.75, seed=1), data=False)).encode()
