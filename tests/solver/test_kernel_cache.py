"""Whatever becomes of the cache, or of numba's insides, a kernel still runs."""

import pytest
from numba.core import caching as numba_caching

from kplex_core.solver.search import caching
from kplex_core.solver.search.compiling import kernel


def double(number):
    return 2 * number


def comes_from_the_cache():
    compiled = kernel(double)
    assert compiled(21) == 42
    return bool(compiled.compiled.stats.cache_hits)


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(caching, "FOLDER", tmp_path)


@pytest.mark.parametrize("kind", ["nbi", "nbc"])
@pytest.mark.parametrize("share", [0, 0.5])
@pytest.mark.parametrize("zeros", [False, True])
def test_a_spoilt_file_is_replaced(tmp_path, kind, share, zeros):
    assert not comes_from_the_cache()
    whole = (path := next(tmp_path.glob(f"*.{kind}"))).read_bytes()
    path.write_bytes(whole[: int(share * len(whole))].ljust(zeros * len(whole), b"\0"))
    assert not comes_from_the_cache()
    assert comes_from_the_cache()


@pytest.mark.parametrize("name", ["_load_overload", "_save_overload", "_index_key", "__init__"])
def test_a_change_in_numba_means_no_cache(monkeypatch, name):
    monkeypatch.setattr(numba_caching.Cache, name, None)
    assert not comes_from_the_cache()
    assert not comes_from_the_cache()


def test_kernels_of_another_numba_do_not_count_as_compiled(monkeypatch):
    assert not caching.holds("test_kernel_cache.double")
    comes_from_the_cache()
    assert caching.holds("test_kernel_cache.double")
    monkeypatch.setattr(caching, "_numba_version", lambda: "99.0.0")
    assert not caching.holds("test_kernel_cache.double")
