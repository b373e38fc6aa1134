"""Main groups, alone or over time, are first found with little patience. The analyst may then have them proved."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from kplex_core import Network
from kplex_core.analysis import MainGroups
from kplex_core.store import Question
from kplex_core.wording import counted
from kplex_ui.session.analyses import key_of
from kplex_ui.session.tab import Tab
from kplex_ui.widgets import answers, progress

SECONDS_AT_FIRST = 1.0
# Not None, which is how a former release asked: its saved answer would then be overwritten.
_SECONDS_TO_PROVE = 3600.0


@dataclass
class Asking:
    """One question about groups, in the three forms in which it may have been asked."""

    tab: Tab
    network: Network
    function: str
    arguments: dict[str, Any]

    def __post_init__(self) -> None:
        self._quick, self._proving, self._former = (
            Question.of(self.function, **self.arguments, patience=seconds)
            for seconds in (SECONDS_AT_FIRST, _SECONDS_TO_PROVE, None)
        )
        self._in_force = self._choose()

    def _choose(self) -> Question:
        """What was reopened from History; or else the best answer at hand, so that saved groups stay as they were."""
        analyses, key = self.tab.analyses, partial(key_of, self.network)
        for question in (self._proving, self._quick, self._former):
            if key(question) in analyses.given:
                return question
        proof = analyses.jobs.get(key(self._proving))
        if proof and proof.finished and proof.value and proof.value.entry.finished:
            return self._proving
        if key(self._quick) in analyses.jobs or key(self._quick) in analyses.asked:
            return self._quick
        is_saved = partial(self.tab.workspace.has_answer, self.network)
        return next(filter(is_saved, (self._proving, self._quick, self._former)), self._quick)

    def answer(self, is_shown: bool = True, meanwhile: progress.Meanwhile | None = None) -> Any:
        return answers.answer(self.tab, self.network, self._in_force, is_shown, meanwhile)

    def show_offers(self, found: Sequence[MainGroups]) -> None:
        """Says so if the groups are a former release's, or have cores that are not proved, and offers the remedy."""
        if any(each.by_former_rule for each in found):
            with st.container(horizontal=True, vertical_alignment="center"):
                st.caption("An earlier release saved these groups, and let actors into a periphery more easily.")
                st.button("Find them anew", on_click=self._find_anew, help="The saved ones stay in History.")
        if unproved := sum(len(each.unproved) for each in found):
            with st.container(horizontal=True, vertical_alignment="center"):
                cores = counted(unproved, "core was", "cores were")
                st.warning(f"{cores} slow to prove, and taken as found: a larger one may exist.")
                if self._in_force == self._quick:
                    self._offer_proof()

    def _find_anew(self) -> None:
        self.tab.analyses.given.pop(key_of(self.network, self._former), None)
        self.tab.analyses.asked.add(key_of(self.network, self._quick))

    def _offer_proof(self) -> None:
        tab, key = self.tab, key_of(self.network, self._proving)
        why = "The groups stay on the page meanwhile. If a larger core turns up, they change."
        if not answers.asked_for(tab, self.network, self._proving, "Prove every core", why):
            return
        work = partial(tab.workspace.answer, self.network, self._proving, False)
        with st.container():
            proved = progress.answer(tab, key, "Proving every core", work)
        if proved and proved.entry.finished:
            tab.analyses.given.pop(key_of(self.network, self._quick), None)
            st.rerun()
