"""The largest k-plex and the largest biplex. Other answers hold results too, and use these functions for them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from kplex_core.analysis.maxima import Maxima
from kplex_core.analysis.summary import size_text
from kplex_core.declarations import arguments
from kplex_core.declarations.analysis import Analysis
from kplex_core.declarations.arguments import AT_LEAST, EXCLUDE, INCLUDE, TIME_LIMIT, Argument, Arguments, K
from kplex_core.exports.codes import Codes
from kplex_core.exports.of_result import ResultExporter
from kplex_core.network.network import Network
from kplex_core.solver.biplex import max_biplex
from kplex_core.solver.result import Result, Work
from kplex_core.solver.solve import METHODS, max_kplex
from kplex_core.store.checks import require
from kplex_core.store.results import decode_result, encode_result
from kplex_core.wording import counted

_METHOD = Argument("method", lambda name: METHODS[name] and name, lambda name: "" if name == "auto" else METHODS[name])
_CONNECTED = Argument("connected", arguments.switch, lambda is_on: "connected" if is_on else "").optional()


def decode_result_for(saved: Any, network: Network, asked: Arguments) -> Result:
    result = decode_result(saved, network)
    same = all(getattr(result, name) == asked[name] for name in ("k", "method", "at_least") if name in asked)
    require(same and result.is_plex, "a result answers another question than its own")
    return result


def decode_run(saved: Any, network: Network, asked: Arguments) -> Result:
    result = decode_result_for(saved, network, asked)
    same = all(
        (getattr(result, name) or None) == (asked.get(name) or None)
        for name in ("include", "exclude", "connected", "at_least")
    )
    require(same, "a result answers another question than its own")
    return result


def coded_result(answer: Result, codes: Codes) -> Result:
    return replace(
        answer,
        network=codes.network_like(answer.network),
        members=codes.actors(answer.members),
        include=codes.actors(answer.include),
        exclude=codes.actors(answer.exclude),
        reason="",
        work=Work(),
    )


def coded_maxima(answer: Maxima, codes: Codes) -> Maxima:
    """The result's own group stays first."""
    groups = codes.groups(answer.groups[:1]) + codes.groups(answer.groups[1:])
    return replace(answer, groups=groups, witnesses=answer.witnesses and codes.groups(answer.witnesses))


def sizes_in_words(results: Sequence[Result]) -> str:
    sizes = [result.size for result in results]
    return f"{counted(len(sizes), 'size')}, from {min(sizes, default=0):,} to {max(sizes, default=0):,} members"


MAX_KPLEX = Analysis[Result](
    function=max_kplex,
    title="Largest k-plex",
    arguments=(K, _METHOD, TIME_LIMIT, _CONNECTED, INCLUDE, EXCLUDE),
    printed="answer.size, answer.members",
    encode=encode_result,
    decode=decode_run,
    verdict=lambda result: f"{size_text(result)} members",
    coded=coded_result,
    own_exporter=ResultExporter,
    exported_type=Result,
    is_run=True,
)
MAX_BIPLEX = replace(
    MAX_KPLEX,
    function=max_biplex,
    title="Largest biplex",
    arguments=(K, AT_LEAST, TIME_LIMIT, INCLUDE, EXCLUDE),
)
