import json
import os
import subprocess
import sys
import zipfile

from driver import ROOT
from playwright.sync_api import expect


def test_the_wheel_works_outside_the_checkout(serve, analysts, tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    command = [sys.executable, "-m", "kplex_core"]

    def run(*words):
        environment = {**os.environ, "PYTHONPATH": str(site)}
        return subprocess.run(words, cwd=tmp_path, env=environment, capture_output=True, text=True, check=True).stdout

    assert str(site) in run(sys.executable, "-c", "import kplex_core; print(kplex_core.__file__)")
    assert json.loads(run(*command, "solve", "sample:karate", "-k", "2", "--json"))["size"] == 6
    analyst = analysts(serve(command=[*command, "app"], folder=tmp_path, PYTHONPATH=str(site))).visit()
    expect(analyst.picture).to_be_visible()
    analyst.sees("Read as: Pajek")
