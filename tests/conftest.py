import os

import pytest
from reference import REFERENCE

from kplex_core import Control
from kplex_core.solver import warmup

pytest.register_assert_rewrite("oracles")


@pytest.fixture(autouse=True, scope="session")
def private_folders(tmp_path_factory):
    """No test touches the user's own saved work, or downloads a sample."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("KPLEX_HOME", str(tmp_path_factory.mktemp("home")))
        patch.setenv("KPLEX_DATA_DIR", str(REFERENCE / "networks"))
        patch.delenv("KPLEX_SCHEDULER", raising=False)
        warmup.wait(Control())  # so that no test depends on which ran first
        yield


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("KPLEX_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"KPLEX_NO_SKIPS forbids this skip: {report.longrepr}"
    return report
