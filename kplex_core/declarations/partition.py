"""The network split into k-plexes, or into co-k-plexes."""

from dataclasses import replace
from typing import Any

from kplex_core.analysis.partitions import Partition, check_parts, partition
from kplex_core.declarations import arguments
from kplex_core.declarations.analysis import Analysis
from kplex_core.declarations.arguments import TIME_LIMIT, Argument, Arguments, K
from kplex_core.declarations.listing import decode_groups, members_table
from kplex_core.exports.of_tables import Table
from kplex_core.network.network import Network
from kplex_core.store.checks import require, value_of
from kplex_core.wording import counted


def _decode(saved: Any, network: Network, asked: Arguments) -> Partition:
    split = Partition(decode_groups(saved["parts"]), value_of(int, saved["lower_bound"]))
    places = [[network.place_of[actor] for actor in part] for part in split.parts]
    check_parts(network.graph, asked["k"], asked["cokplexes"], places)
    require(all(places) and split.lower_bound <= len(places), "a partition contradicts its own bound")
    return split


PARTITION = Analysis[Partition](
    function=partition,
    title=lambda asked: "Split into strangers" if asked["cokplexes"] else "Split into groups",
    arguments=(K, TIME_LIMIT, Argument("cokplexes", arguments.switch)),
    printed="answer.parts",
    encode=lambda split: {"parts": split.parts, "lower_bound": split.lower_bound},
    decode=_decode,
    verdict=lambda split: counted(len(split.parts), "part"),
    coded=lambda split, codes: replace(split, parts=codes.groups(split.parts)),
    tables={"parts": Table("Parts", lambda split: members_table(split.parts, "part"))},
)
