"""The app in Chromium: how long a click takes to show its answer, and five sessions at once."""

import shutil
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import click
from playwright.sync_api import Browser, Locator, expect, sync_playwright

import kplex_core as kp
from benchmarks.common import print_heading, print_machine, print_row

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "browser"))
from driver import CHROMIUM_FLAGS, Analyst, Server

# Timed inside the page, since every call through the test driver adds a wait of its own.
_CLICK_AND_WAIT = """async (element, [selector, text]) => {
  const started = performance.now();
  element.click();
  const shown = (found) => (found.getAttribute("aria-label") ?? found.textContent).includes(text);
  const views = () => [...document.querySelectorAll(".stBidiComponent div")].map((div) => div.shadowRoot ?? div);
  while (![document, ...views()].some((root) => [...root.querySelectorAll(selector)].some(shown))) {
    if (performance.now() - started > 120000) throw new Error(`${text} never showed`);
    await new Promise((resume) => setTimeout(resume, 15));
  }
  return (performance.now() - started) / 1000;
}"""
# Until the script has run and the page has been painted. One click may set off several runs, so it waits for calm.
_CLICK_AND_SETTLE = """async (element) => {
  const app = document.querySelector("[data-testid=stApp]"), started = performance.now();
  let busy = started;
  const watcher = new MutationObserver(() => requestAnimationFrame(() => { busy = performance.now(); }));
  watcher.observe(app, {attributeFilter: ["data-test-script-state"]});
  const stalls = new PerformanceObserver(() => { busy = performance.now(); });  // as when a map is painted
  stalls.observe({entryTypes: ["longtask"]});
  element.click();
  while (app.dataset.testScriptState !== "notRunning" || performance.now() - busy < 600) {
    await new Promise((resume) => setTimeout(resume, 15));
  }
  watcher.disconnect();
  stalls.disconnect();
  return (busy - started) / 1000;
}"""
_CHOICES = "[data-testid=stButtonGroup] button, [data-testid=stRadio] label:has(input), [role=tab]"
_STEPS = "[data-testid=stNumberInputStepUp]", "[data-testid=stNumberInputStepDown]"
_PICTURE = ".frame[data-first-actor]"


def timed(analyst: Analyst, title: str, control: Locator, selector: str, text: str) -> None:
    print_row([title, f"{control.first.evaluate(_CLICK_AND_WAIT, [selector, text], timeout=0):.2f}"])
    analyst.page.wait_for_timeout(4000)  # an analyst reads before the next click


def run_button(analyst: Analyst) -> Locator:
    return analyst.main.get_by_role("button", name="Run")


def small_network(analyst: Analyst) -> None:
    analyst.visit().open_sample("9/11 network")
    analyst.go("Largest k-plex")
    timed(analyst, "From Run to a drawn result, 9/11 network", run_button(analyst), _PICTURE, "of 11 actors")


def page_changes(analyst: Analyst) -> None:
    """On a network of 7,343 actors, each page having been seen once."""
    pages = (
        ("Groups", "p", "A core of"),
        ("Actors", "h2", "The largest connected"),
        ("Checks", "p", "Dark blue"),
        ("History", "h3", "Networks"),
        ("Network", "h3", "Which pairs count"),
        ("Largest k-plex", "p", "Peeling"),
    )
    analyst.open_sample("Computational geometers")
    analyst.solve(2)
    analyst.sees("Peeling")
    for page, _, text in pages:
        analyst.go(page)
        analyst.sees(text)
    for page, selector, text in pages:
        link = analyst.page.get_by_test_id("stSidebarNav").get_by_role("link", name=page)
        timed(analyst, f"To {page}, {analyst.sidebar.locator('strong').inner_text()}", link, selector, text)


def controls(analyst: Analyst) -> None:
    """Each page's views, choices and first number, on the same network. The first round does their work."""
    for page in ("Network", "Groups", "Actors", "Largest k-plex", "Checks"):
        analyst.go(page)
        choices, seconds = analyst.main.locator(_CHOICES).locator("visible=true"), defaultdict(list)
        clicks = {
            label: choices.filter(has_text=label).first
            for label in (text.strip().splitlines()[0] for text in reversed(choices.all_inner_texts()))
        }
        if analyst.main.locator(_STEPS[0]).locator("visible=true").count():
            steps = (analyst.main.locator(step).locator("visible=true").first for step in _STEPS)
            clicks |= dict(zip(("a number up", "a number down"), steps, strict=True))
        for _ in range(2):
            for label, control in clicks.items():
                if control.count() and control.is_enabled():
                    seconds[label].append(control.evaluate(_CLICK_AND_SETTLE))
                    expect(analyst.main.get_by_test_id("stProgress")).to_have_count(0, timeout=120_000)
        for label, taken in reversed(seconds.items()):
            print_row([f"{page}: {label}", f"{taken[-1]:.2f}, and {taken[0]:.2f} the first time"])


def first_start(browser: Browser) -> None:
    with tempfile.TemporaryDirectory() as home, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as empty:
        server = Server(home, NUMBA_CACHE_DIR=empty)
        try:
            analyst = Analyst(browser, server).visit("solve")
            timed(analyst, "From Run to a drawn result, nothing compiled", run_button(analyst), _PICTURE, "actors")
        finally:
            server.kill()


def large_network(analyst: Analyst, file: Path) -> None:
    def link(title: str) -> Locator:
        return analyst.page.get_by_test_id("stSidebarNav").get_by_role("link", name=title)

    def choice(text: str) -> Locator:
        return analyst.main.get_by_text(text, exact=True)

    analyst.go("Network")
    analyst.pick("Upload")
    started = time.perf_counter()
    analyst.main.locator("input[type=file]").first.set_input_files(file)
    expect(analyst.sidebar.locator("strong")).to_contain_text(file.stem, timeout=300_000)
    analyst.sees("actors of the densest cores", timeout=300_000)
    print_row(["Uploading, reading, saving and drawing the large file", f"{time.perf_counter() - started:.1f}"])
    analyst.page.wait_for_timeout(4000)
    timed(analyst, "To Largest k-plex", link("Largest k-plex"), "button", "Run")
    timed(analyst, "From Run to the proved answer", run_button(analyst), "h2", "proved optimal")
    timed(analyst, "The group with its neighbours", choice("With neighbours"), "p", "neighbours with most ties")
    timed(analyst, "The whole network", choice("Whole network"), _PICTURE, "of 2,000 actors")
    analyst.pick("The group")
    for page, selector, text in (
        ("History", "h3", "Networks"),
        ("Network", "h3", "Which pairs count"),
        ("Largest k-plex", "h2", "proved optimal"),
        ("Groups", "button", "Partitions"),
        ("Checks", "button", "Other models"),
    ):
        timed(analyst, f"To {page}", link(page), selector, text)


def five_sessions(browser: Browser, server: Server) -> None:
    """They resume the work before them, and so share its network."""
    network = kp.load_sample("geometry")
    crowd = {k: Analyst(browser, server).visit("solve") for k in range(1, 6)}
    for k, analyst in crowd.items():
        analyst.type("k", k)
        analyst.select("Method", "IPBC, as published")
    for analyst in crowd.values():
        run_button(analyst).click()
    for k, analyst in crowd.items():
        analyst.sees(f"{kp.max_kplex(network, k).size} actors form the largest", timeout=120_000)
        analyst.sees(f"k = {k} · IPBC, as published")
        analyst.context.close()
    print("\nFive sessions that solved at once each got their own right answer.")


@click.command(help=__doc__)
@click.option("--large", type=click.Path(exists=True, path_type=Path), help="A file kept by benchmarks.large --keep.")
@click.option("--crowd/--no-crowd", default=True, help="Also try five sessions at once.")
def main(large: Path | None, crowd: bool) -> None:
    print_machine()
    kp.max_kplex(kp.hamming_graph(8, 2), 1)
    with tempfile.TemporaryDirectory() as home, sync_playwright() as playwright:
        server = Server(home)
        try:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=CHROMIUM_FLAGS)
            analyst = Analyst(browser, server)
            print_heading("From a click to its answer", ["What", "Seconds"])
            small_network(analyst)
            page_changes(analyst)
            controls(analyst)
            if crowd:
                five_sessions(browser, server)
            if large:
                large_network(analyst, large)
            first_start(browser)
        finally:
            server.kill()


if __name__ == "__main__":
    main()
