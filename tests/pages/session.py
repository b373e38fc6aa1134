"""One session of the app, without a browser. It is far quicker, for all that needs no script or cookie."""

import re
import time
from pathlib import Path

from streamlit.testing.v1 import AppTest

TEXTS = ("title", "header", "subheader", "markdown", "caption", "text", "error", "warning", "info", "success")


class Session:
    def __init__(self, page="network", tab=None):
        self.app = AppTest.from_file(str(Path(__file__).parents[2] / "app.py"), default_timeout=120)
        if tab:
            self.app.query_params["tab"] = tab.id
        self.app.run()
        if resuming := self.tab.loader.job:
            assert resuming.wait(120)
            self.app.run()
        self.go(page)

    @property
    def tab(self):
        return self.app.session_state["tab"]

    @property
    def text(self):
        """What the page and its sidebar say, without Markdown's escapes."""
        assert not self.app.exception
        said = "\n".join(element.value for kind in TEXTS for element in getattr(self.app, kind))
        return re.sub(r"\\(.)", r"\1", said)

    def sees(self, text):
        deadline = time.monotonic() + 120
        while text not in self.text:
            assert time.monotonic() < deadline, f"{text!r} is not in:\n{self.text}"
            time.sleep(0.05)
            self.app.run()

    def waits_for(self, label):
        deadline = time.monotonic() + 120
        while not any(str(getattr(element, "label", "")).startswith(label) for element in self.app.main):
            assert time.monotonic() < deadline and not self.app.exception, f"{label!r} is not in:\n{self.text}"
            time.sleep(0.05)
            self.app.run()

    def go(self, page):
        self.app.switch_page(f"pages/{page}.py").run()

    def control(self, label):
        return next(element for element in self.app.main if str(getattr(element, "label", "")).startswith(label))

    def set(self, label, value):
        self.control(label).set_value(value).run()
        if loading := self.tab.loader.job:
            assert loading.wait(120)
            self.app.run()

    def press(self, label):
        self.set(label, True)

    def open_sample(self, identifier):
        self.go("network")
        self.set("Where the network comes from", "sample")
        self.set("Sample network", identifier)

    def paste(self, text):
        self.go("network")
        self.set("Where the network comes from", "paste")
        self.control("One tie in each row").set_value(text)
        self.press("Open")

    def solve(self, k, method="auto"):
        self.go("results")
        self.set("k", k)
        self.set("Method", method)
        self.press("Run")

    def open_tab(self, view, detail):
        self.tab.setting(f"{view}-detail", "").change(detail)
        self.app.run()

    def upload(self, label, name, text):
        self.go("network")
        self.set("Where the network comes from", "upload")
        self.set(label, (name, text.encode() if isinstance(text, str) else text, "text/csv"))

    def reopen_from_history(self):
        self.go("history")
        self.press("Open network")
        self.go("network")
