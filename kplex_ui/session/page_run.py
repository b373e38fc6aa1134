"""One run of a page's script, and what its parts leave for the toolbar at its top."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from streamlit.delta_generator import DeltaGenerator

from kplex_core.exports import Exporter
from kplex_ui.session.workspace import RecordedAnswer


class Offer(NamedTuple):
    """Files of one answer."""

    exporter: Exporter
    labels: Mapping[str, str]  # of each kind of file that is on offer
    name_file: Callable[[str], str]  # puts the question before an ending such as "members.csv" or ".png"
    main: str | None  # the kind that has a button of its own
    picture: Hashable  # it changes whenever the exported picture does


class SavableChart(NamedTuple):
    key: str
    title: str
    file_name: str


@dataclass
class PageRun:
    route: str = ""
    patient_until: float = 0  # it waits this long for new jobs before it shows their progress
    answers: list[RecordedAnswer] = field(default_factory=list)  # those that it has shown so far
    offers: list[Offer] = field(default_factory=list)
    charts: list[SavableChart] = field(default_factory=list)
    toolbar: DeltaGenerator | None = None  # beside the title
    controls: DeltaGenerator | None = None  # the row that holds k
    has_map: bool = False
