"""How a function of the search is compiled, and how it runs before that.

Every kernel is also plain Python. On a small network that is done sooner than numba is even imported.
"""

import threading
import time
from collections.abc import Callable
from contextvars import ContextVar
from functools import update_wrapper, wraps
from types import FunctionType, ModuleType
from typing import Any, TypeVar, cast

from kplex_core.solver.search.caching import keep_on_disk

_Function = TypeVar("_Function", bound=Callable[..., Any])
# A part allocates nothing. Without `_nrt`, numba would count references to every array of a workspace at each call.
_PART = {"forceinline": True, "no_cpython_wrapper": True, "_nrt": False}
_makers: dict[object, Callable[[], object]] = {}
_twins: dict[object, object] = {}
_lock = threading.RLock()


class TooSlow(Exception):
    """Plain Python has used up its time."""


class Allowance:
    """The seconds that kernels may still spend as plain Python."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds


allowance: ContextVar[Allowance | None] = ContextVar("allowance", default=None)
_deadline: ContextVar[float] = ContextVar("deadline")


class Kernel:
    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        update_wrapper(self, function)
        _makers[self] = self._compile

    def _compile(self) -> object:
        keep_on_disk(compiled := _jitted(self._function, nogil=True))
        return compiled

    @property
    def compiled(self) -> Any:
        return _twins.get(self) or _twin(self)

    def __call__(self, *arguments: Any) -> Any:
        if (allowed := allowance.get()) is None:
            return self.compiled(*arguments)
        _deadline.set((started := time.perf_counter()) + allowed.seconds)
        try:
            return self._function(*arguments)
        finally:
            allowed.seconds -= time.perf_counter() - started


def kernel(function: _Function) -> _Function:
    """An entry point from Python: it releases the GIL, and is kept on disk once compiled."""
    return cast(_Function, Kernel(function))


def inlined(function: _Function) -> _Function:
    """A part of a kernel. Naming it costs nothing, as LLVM copies it into its callers."""

    @wraps(function)
    def watched(*arguments: Any) -> Any:
        if time.perf_counter() > _deadline.get():
            raise TooSlow
        return function(*arguments)

    _makers[watched] = lambda: _jitted(function, **_PART)
    return cast(_Function, watched)


def primitive(function: _Function) -> _Function:
    def intrinsic() -> object:
        from kplex_core.solver.search import intrinsics

        return getattr(intrinsics, function.__name__)

    _makers[function] = intrinsic
    return function


def _twin(function: object) -> object:
    with _lock:
        if function not in _twins:
            _twins[function] = _makers[function]()
        return _twins[function]


def _jitted(function: Callable[..., Any], **options: bool) -> Any:
    """numba gets a copy of the function, in which each name stands for its compiled twin."""
    import numba

    def translated(names: dict[str, Any]) -> dict[str, Any]:
        used = {name: names[name] for name in function.__code__.co_names if name in names}
        for name, value in used.items():
            if isinstance(value, FunctionType | Kernel) and value in _makers:
                used[name] = _twin(value)
            elif isinstance(value, ModuleType) and value.__package__ == __package__:
                used[name] = ModuleType(name)
                vars(used[name]).update(translated(vars(value)))
        return used

    copy = FunctionType(function.__code__, {"__name__": function.__module__, **translated(function.__globals__)})
    return numba.njit(error_model="numpy", no_cfunc_wrapper=True, **options)(copy)
