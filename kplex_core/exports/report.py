"""A report as one HTML file, which needs nothing else to open."""

import base64
import hashlib
import json
import shlex
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields
from html import escape

import numpy as np
import pandas as pd

from kplex_core.analysis import chance, communities, group_findings
from kplex_core.analysis.group_profiles import Profiles
from kplex_core.analysis.guarantees import Guarantee
from kplex_core.analysis.maxima import Maxima
from kplex_core.analysis.summary import conditions, equal_groups_sentence, headline, meaning_of_k, network_title
from kplex_core.drawing import figures, map_figure, map_page
from kplex_core.drawing.description import Map
from kplex_core.exports import group_tables, match_tables, tables
from kplex_core.network.network import Network
from kplex_core.reading.options import command_words, flag
from kplex_core.solver.mip.options import BranchAndCut
from kplex_core.solver.result import Result
from kplex_core.solver.solve import METHODS
from kplex_core.version import __version__
from kplex_core.wording import counted, duration, only_if, plain_number

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.5rem; }
h2 { font-size: 1.15rem; margin-top: 2rem; }
img { display: block; margin: auto; max-width: 100%; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; padding: .25rem .6rem; border-bottom: 1px solid #dde1e5; }
pre { background: #f3f5f7; padding: .8rem; white-space: pre-wrap; }
.long { max-height: 32rem; overflow: auto; }
@media print { .long { max-height: none; } .bar { display: none !important; } }
td, p, pre { overflow-wrap: break-word; }
"""
_NOTHING_FROM_OUTSIDE = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_Remarks = Sequence[tuple[str, str]]
_MOST_PAIRS = 50
_MOST_ACTORS = 20_000
_START_MAP = """
const state = { ...JSON.parse(document.getElementById("state").text), scene: document.getElementById("scene").text };
new MapView(document.querySelector(".map")).show(state);
"""
_SOURCE = (
    "The model and the IPBC algorithm are from B. Balasundaram, S. Butenko, I. V. Hicks and S. Sachdeva (2006), "
    "Clique relaxations in social network analysis: the maximum k-plex problem."
)


def _source_words(network: Network) -> list[str]:
    rules = network.rules
    valued = [
        ("--relation", rules.relation),
        ("--period", rules.period),
        ("--both-ways", rules.both_ways),
        ("--project", rules.projection),
        ("--only", rules.subset and rules.subset.by_value and "=".join(rules.subset.by_value)),
        ("--weight-above", rules.weight_above and plain_number(rules.weight_above)),
    ]
    switches = [name for name, is_on in (("--mutual", rules.mutual), ("--same-wave", rules.same_wave)) if is_on]
    return [*command_words(network.records.origin), *_flags(valued), *switches]


def _can_be_repeated(network: Network) -> bool:
    """The command can choose a part only by an attribute's value."""
    subset = network.rules.subset
    return bool(network.records.origin and (subset is None or subset.by_value))


def _flags(valued: Sequence[tuple[str, object]]) -> list[str]:
    return [word for name, value in valued if value is not None for word in (name, str(value))]


def command(result: Result) -> list[str]:
    """The words of the command that repeats the run; none if the network did not come from a file or a sample."""
    if not _can_be_repeated(result.network):
        return []
    words = ["kplex", "solve", *_source_words(result.network), "-k", str(result.k)]
    if result.at_least:
        words += ["--biplex", "--at-least", *map(str, result.at_least)]
    else:
        words += ["--co-k-plex"] if result.model == "co-k-plex" else ["--method", result.method]
    valued = [
        ("--time-limit", None if result.status not in ("time_limit", "stopped") else f"{result.seconds:.3g}"),
        *(("--include", actor) for actor in result.include),
        *(("--exclude", actor) for actor in result.exclude),
    ]
    words += _flags(valued)
    if result.connected:
        words.append("--connected")
    for option in fields(BranchAndCut) if result.options not in (None, BranchAndCut()) else ():
        value = getattr(result.options, option.name)
        if isinstance(value, bool):
            words.append(flag(option.name if value else f"no_{option.name}"))
        else:
            words += [flag(option.name), ",".join(value) or "none" if isinstance(value, tuple) else str(value)]
    return words


def _data(network: Network) -> str:
    credit = f" Data: {network.records.credit}" if network.records.credit else ""
    return (
        f"The network “{network.name}” has {counted(network.n_actors, 'actor')} and {counted(network.n_ties, 'tie')} "
        f"({network.rules_text}).{credit} {' '.join(network.notes)}"
    )


def methods(result: Result) -> str:
    asked = f" The request was for a group: {', '.join(conditions(result))}." if conditions(result) else ""
    return (
        f"{_data(result.network)} A largest {result.group_name} was sought, with k = {result.k}. "
        f"{meaning_of_k(result.k, bool(result.at_least)) if result.is_plex else ''}{asked} The method was "
        f"“{METHODS[result.method]}” in "
        f"k-plex Explorer {__version__}, and it ran for {duration(result.seconds)}. {_SOURCE}"
    )


def of_result(
    result: Result,
    clique: Result | None,
    picture: Map,
    maxima: Maxima | None,
    promises: Sequence[Guarantee],
    remarks: _Remarks,
) -> bytes:
    several = maxima if maxima and len(maxima.groups) > 1 else None
    others = equal_groups_sentence(result, maxima, result.size) if maxima else ""
    if several:
        others += " This report shows one of them."
    asked = " · ".join([network_title(result.network), f"k = {result.k}", *conditions(result)])
    sections = {
        "Members": _table(tables.with_names(tables.members(result), result.network)),
        "What is guaranteed": promises and _table(tables.promises(promises)),
        "Who is in the equally large groups": several
        and _table(tables.with_names(tables.presence(several), result.network)),
        "Bounds": _image(figures.draw_bounds(result, "svg"), "The lower and upper bounds over time"),
        "Methods": f"<p>{escape(methods(result))}</p>",
        "To repeat the run": (words := command(result)) and f"<pre>{escape(shlex.join(words))}</pre>",
    }
    top = f"<h1>{escape(headline(result, clique))}</h1><p>{escape(asked)}</p><p>{escape(others)}</p>{_said(remarks)}"
    return _page(result.network, top + _image(map_figure.draw_map(picture, "svg"), "The group and its ties"), sections)


def of_groups(profiles: Profiles, chart: Map, remarks: _Remarks) -> bytes:
    network, k, least = profiles.network, profiles.found.k, profiles.found.min_size
    how = (
        f"{_data(network)} Main groups were found in k-plex Explorer {__version__}, with k = {k}. {meaning_of_k(k)} "
        f"Each group's core is a largest connected {k}-plex, of at least {least} members, among the actors that no "
        f"earlier group holds. {profiles.unproved_sentence()} {profiles.rule} {communities.METHOD} "
        f"{chance.METHOD} {_SOURCE}"
    )
    words = ["kplex", "groups", *_source_words(network), "-k", str(k), "--min-size", str(least)]
    groups = group_tables.groups(profiles)
    standing, doubtful = (
        groups[groups["beyond chance"] == mark].drop(columns="beyond chance") for mark in ("yes", "no")
    )
    sections = {
        "Groups that stand out from chance": len(standing) and _table(standing),
        "Groups that could be chance": len(doubtful) and f'<div class="long">{_table(doubtful)}</div>',
        "Communities": profiles.communities.count and _table(group_tables.communities(profiles)),
        "Most ties between groups": len(profiles.ties_between) and _table(group_tables.between(profiles, _MOST_PAIRS)),
        "Agreement with attributes": profiles.matches and _table(match_tables.agreement(profiles)),
        "Actors": _actors(profiles),
        "Methods": f"<p>{escape(how)}</p>",
        "To repeat the run": _can_be_repeated(network) and f"<pre>{escape(shlex.join(words))}</pre>",
    }
    top = (
        f"<h1>{escape(profiles.at(profiles.found.lead).sentence())}</h1><p>{escape(group_findings.findings(profiles))}</p>"
        f"<p>{escape(' '.join(group_findings.doubts(profiles)))}</p>{_said(remarks)}"
    )
    look = map_page.look_for_script(chart.look, {})
    state = {"signature": "report", "camera": "report", "look": look, "part": chart.look.selected, "selected": None}
    top += f"<style>{map_page.asset('map.css')}</style>{map_page.asset('map.html')}<p>{escape(chart.left_out)}</p>"
    for name, content in (("scene", map_page.scene(chart)), ("state", json.dumps(state).replace("<", "\\u003c"))):
        top += f'<script type="application/json" id="{name}">{content}</script>'
    script = map_page.vis_script() + map_page.script() + _START_MAP
    return _page(network, top, sections, script.replace("<!--", "\\x3c!--"))


def _said(remarks: _Remarks) -> str:
    return "".join(f"<p><b>{title}:</b> {escape(text)}</p>" for title, text in remarks)


def _actors(profiles: Profiles) -> str:
    table = tables.with_names(group_tables.actors(profiles.network, profiles, None), profiles.network)
    order = np.lexsort(
        (-table["ties"], table["role"] != "core", table["group"], table["group"] == 0, profiles.standing_part_of < 0)
    )
    cut = f"<p>The first {_MOST_ACTORS:,} of {len(table):,}.</p>" if len(table) > _MOST_ACTORS else ""
    return f'{cut}<div class="long">{_table(table.iloc[order[:_MOST_ACTORS]])}</div>'


def _page(network: Network, top: str, sections: Mapping[str, object], script: str = "") -> bytes:
    """The browser is told to run no script but this one, and to fetch nothing."""
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = _NOTHING_FROM_OUTSIDE + only_if(script, f"; script-src 'sha256-{digest}'")
    doubts = "".join(f"<p>{escape(doubt.question)}</p>" for doubt in network.records.doubts)
    sections = {"Unconfirmed reading of the file": doubts, **sections}
    page = (
        '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        f"<title>{escape(network.name)}</title><style>{_STYLE}</style>{top}"
        + "".join(f"<h2>{title}</h2>{content}" for title, content in sections.items() if content)
        + only_if(script, f"<script>{script}</script>")
        + "</html>"
    )
    return page.encode(errors="replace")


def _image(svg: bytes, description: str) -> str:
    return f'<img alt="{description}" src="data:image/svg+xml;base64,{base64.b64encode(svg).decode()}">'


def _table(table: pd.DataFrame) -> str:
    def row(tag: str, cells: Iterable[object]) -> str:
        return (
            "<tr>"
            + "".join(f"<{tag}>{'' if cell is None or cell != cell else escape(str(cell))}</{tag}>" for cell in cells)
            + "</tr>"
        )

    body = "".join(row("td", cells) for cells in table.itertuples(index=False))
    return f"<table>{row('th', table.columns)}{body}</table>"
