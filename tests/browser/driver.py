"""Starts the app, and works it as an analyst would."""

import os
import re
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, nullcontext
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
CHROMIUM_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
CHROMIUM_FLAGS += ["--disable-gpu", "--disable-software-rasterizer"]  # an emulated GPU is far slower than none
# Playwright's own way to block requests would also switch off the cache.
CHROMIUM_FLAGS += ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost", "--no-proxy-server"]
expect.set_options(timeout=30_000)


class Server:
    def __init__(self, home, *options, command=None, folder=ROOT, **environment):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://localhost:{self.port}"
        self.home, self.folder = home, folder
        self.environment = {**os.environ, "KPLEX_HOME": str(home), **environment}
        command = command or [sys.executable, "-m", "streamlit", "run", "app.py"]
        self.command = [*command, "--server.port", str(self.port), "--server.headless", "true", *options]
        self.start()

    def start(self):
        self.process = subprocess.Popen(self.command, cwd=self.folder, env=self.environment)
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _ in range(300):
            try:
                opener.open(f"{self.url}/_stcore/health", timeout=1).close()
                return
            except OSError:
                time.sleep(0.1)
        self.kill()
        raise RuntimeError("The app did not start.")

    def kill(self):
        self.process.kill()
        self.process.wait()


class Analyst:
    """One browser with its own cookies. Requests to any other host are blocked and recorded."""

    def __init__(self, browser, server, width=1440, scheme="light"):
        self.server, self.outside_requests, self.script_errors = server, [], []
        self.context = browser.new_context(
            viewport={"width": width, "height": 900}, color_scheme=scheme, reduced_motion="reduce"
        )
        self.context.on("request", self._note_if_outside)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.script_errors.append(str(error)))

    def _note_if_outside(self, request):
        address = urlsplit(request.url)
        if address.scheme not in ("blob", "data") and address.netloc != f"localhost:{self.server.port}":
            self.outside_requests.append(request.url)

    def take_problems(self):
        problems, self.outside_requests, self.script_errors = self.outside_requests + self.script_errors, [], []
        return problems

    @property
    def main(self):
        return self.page.get_by_test_id("stMain")

    @property
    def sidebar(self):
        return self.page.get_by_test_id("stSidebarUserContent")

    def visit(self, path=""):
        self.page.goto(f"{self.server.url}/{path}")
        expect(self.sidebar).to_contain_text("Open network")
        self.settle()
        return self

    def settle(self):
        """One action may set off several runs of the script, so it must be found idle twice."""
        for _ in range(2):
            self.page.wait_for_timeout(150)
            expect(self.page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")

    def sees(self, text, timeout=60_000):
        expect(self.main).to_contain_text(text, timeout=timeout)
        self.settle()
        expect(self.page.get_by_test_id("stException")).to_have_count(0)

    def go(self, title):
        link = self.page.get_by_test_id("stSidebarNav").get_by_role("link", name=title)
        if link.get_attribute("aria-current") != "page":
            link.click()
            expect(link).to_have_attribute("aria-current", "page")
            self.settle()

    def press(self, label):
        self.main.get_by_role("button", name=label).first.click()
        self.settle()

    def pick(self, text):
        self.main.get_by_text(text, exact=True).first.click()
        self.settle()

    def select(self, label, option):
        box = self.main.get_by_role("combobox", name=label).first
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option).first.click()
        self.main.locator("h1").first.click(force=True)  # closes a list that allows several choices
        self.settle()

    def field(self, label):
        return self.page.get_by_label(label, exact=label in ("k", "Name")).and_(self.page.locator("input")).first

    def type(self, label, value):
        box = self.field(label)
        box.fill(str(value))
        box.press("Enter")
        self.settle()

    def open_sample(self, title):
        self.go("Network")
        self.pick("Sample")
        self.select("Sample network", title)
        expect(self.sidebar.locator("strong")).to_contain_text(title)
        self.settle()

    def upload(self, name, content):
        self.go("Network")
        self.pick("Upload")
        self.main.locator("input[type=file]").first.set_input_files(
            {"name": name, "mimeType": "text/plain", "buffer": content}
        )
        self.settle()

    def solve(self, k, method=None):
        self.go("Largest k-plex")
        self.type("k", k)
        if method:
            self.select("Method", method)
        self.press("Run")

    def open_tab(self, title):
        self.main.get_by_role("tab", name=title, exact=True).click()
        self.settle()

    @contextmanager
    def menu(self, label="Download"):
        """Opens a popover, yields its content, and closes it again."""
        body = self.page.get_by_test_id("stPopoverBody")
        self.main.get_by_test_id("stPopoverButton").filter(has_text=re.compile(label)).first.click()
        expect(body).to_be_visible()
        yield body
        self.settle()
        self.page.keyboard.press("Escape")
        expect(body).to_have_count(0)

    def download(self, label):
        """From the page's main button, or else from its Download menu."""
        expect(self.main.get_by_test_id("stDownloadButton").first).to_be_visible()
        on_the_page = self.main.get_by_test_id("stDownloadButton").get_by_role("button", name=label)
        with (
            nullcontext(self.main) if on_the_page.count() else self.menu() as place,
            self.page.expect_download() as download,
        ):
            place.get_by_role("button", name=label).first.click()
        self.last_file_name = download.value.suggested_filename
        return Path(download.value.path()).read_bytes()

    def tick_in_menu(self, text):
        with self.menu() as menu:
            menu.get_by_text(text, exact=True).click()

    def tick_row(self, row):
        """A table is a canvas, with rows of 33 pixels below its titles."""
        table = self.main.get_by_test_id("stDataFrame").first
        table.hover(position={"x": 15, "y": 17 + 33 * row})
        self.page.wait_for_timeout(300)  # the grid ticks only a row that it has seen hovered
        table.click(position={"x": 16, "y": 17 + 33 * row}, delay=50)
        self.settle()

    @property
    def length(self):
        return self.main.evaluate("main => main.scrollHeight")

    @property
    def picture(self):
        return self.main.locator(".frame[data-first-actor]").first

    def point_at_first_actor(self):
        self.page.evaluate("document.fonts.ready.then(() => {})")  # a late font can move the picture by a line
        self.picture.scroll_into_view_if_needed()
        box = self.picture.bounding_box()
        spot = self.picture.evaluate("frame => JSON.parse(frame.dataset.firstActor)")
        self.page.mouse.move(box["x"] + spot["x"] - 1, box["y"] + spot["y"])
        self.page.mouse.move(box["x"] + spot["x"], box["y"] + spot["y"])

    def click_first_actor(self):
        self.point_at_first_actor()
        self.page.mouse.down()
        self.page.mouse.up()
        self.settle()
