import sys

import pytest


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    monkeypatch.setenv("KPLEX_HOME", str(tmp_path / "home"))
    # Streamlit makes the page the main module, which Dask's workers would later run.
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
