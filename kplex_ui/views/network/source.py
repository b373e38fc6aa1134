"""Choosing a network: a sample, an upload, pasted text or a path, and a table of its actors."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from kplex_core import Control, list_samples
from kplex_core.reading import (
    DownloadFailed,
    Sample,
    TableOfActors,
    find_sample,
    keep_as_downloaded,
    name_at,
    sample_in,
)
from kplex_core.store import is_study
from kplex_core.wording import only_if, quoted
from kplex_ui.loading import uploads
from kplex_ui.loading.loader import LoadedWork
from kplex_ui.loading.opening import ActorTable, Recipe, UserFile, prepare
from kplex_ui.session import hosting
from kplex_ui.session.settings import Setting
from kplex_ui.session.tab import Tab
from kplex_ui.views import history
from kplex_ui.views.network import guesses
from kplex_ui.widgets import controls, progress
from kplex_ui.widgets.text import literal


def choose_way(tab: Tab) -> str:
    ways = {"sample": "Sample", "upload": "Upload", "paste": "Paste"}
    if hosting.is_local():
        ways["path"] = "Path"
    return str(
        controls.tabs(tab.setting("way", "sample"), "Where the network comes from", list(ways), ways.__getitem__)
    )


def choose(tab: Tab, way: str) -> None:
    {"sample": _sample, "upload": _upload, "paste": _paste, "path": _path}[way](tab)
    if way != "sample" or not tab.opened.sample:
        _table_of_actors(tab)
    with st.container():
        _outcome(tab)


def _outcome(tab: Tab) -> None:
    if tab.loader.job:
        progress.follow(tab.loader.job, until_stopped=True)
    elif not tab.loader.error:
        if tab.opened.kept:
            st.info(literal(f"Kept from the file before: {', '.join(tab.opened.kept)}."))
        if tab.opened.news:
            st.info(tab.opened.news, icon=":material/history:")
        for loss in tab.opened.lost:
            st.warning(literal(loss))
    elif (
        isinstance(tab.loader.refusal, TableOfActors)
        and tab.loader.attempt
        and isinstance(tab.loader.attempt.source, UserFile)
    ):
        _offer_to_attach(tab, tab.loader.attempt.source)
    elif (
        isinstance(tab.loader.refusal, DownloadFailed)
        and tab.loader.attempt
        and isinstance(tab.loader.attempt.source, Sample)
    ):
        _offer_to_upload(tab, tab.loader.attempt.source, tab.loader.refusal.cause)
    elif guesses.has_failed(tab):
        guesses.show_failure(tab)
    else:
        st.error(literal(tab.loader.error), icon=":material/error:")
        st.caption(literal(f"{tab.network.name} is still open, as it was."))
        source = (
            tab.loader.attempt.source
            if tab.loader.attempt and tab.loader.attempt.source is not tab.loader.recipe.source
            else None
        )
        if isinstance(source, UserFile):
            guesses.second_chance(tab, source, "If it is a table, say how to read it")


def _offer_to_upload(tab: Tab, sample: Sample, cause: str) -> None:
    def receive(file: Any) -> None:
        if not _open_as_sample(tab, file.getvalue()):
            st.session_state["wrong-sample-file"] = file.name

    message = f"Could not download {name_at(sample.url)}, the file of {quoted(sample.title)}: {cause}."
    st.error(literal(message), icon=":material/error:")
    first, *others = sample.urls
    links = f"[{literal(name_at(first))}](<{first}>)" + "".join(f" (or [this copy](<{url}>))" for url in others)
    st.markdown(f"Save {links} on any computer that is online, and upload it here. Its name does not matter.")
    controls.upload("sample-file", "The sample's file", receive)
    if wrong := st.session_state.pop("wrong-sample-file", None):
        advice = "Right-click the link and choose to save it, so that its content stays exactly as it is."
        st.warning(literal(f"{quoted(wrong)} is not this sample's file. {advice}"))
    st.caption(literal(f"{tab.network.name} is still open, as it was."))


def _open_as_sample(tab: Tab, content: bytes) -> bool:
    """Returns whether it is the file of a sample that has yet to be downloaded."""
    sample = sample_in(content)
    if sample is None:
        return False
    before, recipe = tab.opened, Recipe.of_sample(sample)

    def keep_and_open(control: Control) -> LoadedWork:
        keep_as_downloaded(sample, content)
        news = f"Your file is the sample {quoted(sample.title)}. It is kept, and now opens from the list of samples."
        return LoadedWork(prepare(recipe, before, control), news=news)

    tab.load(f"Opening {sample.title}", keep_and_open, recipe)
    tab.setting("way", "sample").change("sample")
    return True


def open_sample(tab: Tab, identifier: str | None) -> None:
    if identifier:
        sample = find_sample(identifier)
        tab.setting("way", "sample").change("sample")
        tab.open(f"Opening {sample.title}", lambda _: Recipe.of_sample(sample))


def _sample(tab: Tab) -> None:
    titles = {
        sample.id: sample.title + only_if(not sample.is_available, " (downloads once)") for sample in list_samples()
    }
    wanted = tab.loader.recipe.source
    setting = Setting("sample", wanted.id if isinstance(wanted, Sample) else None, partial(open_sample, tab))
    controls.choice(setting, "Sample network", list(titles), titles.__getitem__)
    if current := tab.opened.sample:
        st.caption(literal(current.description))


def _upload(tab: Tab) -> None:
    def receive(files: list[Any]) -> None:
        if len(files) == 1 and is_study(files[0].getvalue()):
            return history.open_study_file(tab, files[0])
        if len(files) == 1 and _open_as_sample(tab, files[0].getvalue()):
            return None
        failed = tab.loader.attempt.source if tab.loader.attempt and tab.loader.error else None
        origin, table = uploads.combined({file.name: file.getvalue() for file in files}, failed)
        return tab.open(
            "Reading the file", lambda recipe: replace(recipe.with_file(origin), table=table or recipe.table)
        )

    controls.upload("ties", "Your network file", receive, accept_multiple_files=True)
    st.caption("CSV or Excel, or from UCINET, Pajek, Gephi, R, Stata, SPSS and others. Several files open as waves.")


def _attach(tab: Tab, table: ActorTable | None) -> None:
    tab.open("Reading the table of actors", lambda recipe: replace(recipe, table=table))


def _offer_to_attach(tab: Tab, origin: UserFile) -> None:
    name = origin.name or Path(str(origin.content)).name
    st.warning(literal(f"{quoted(name)} describes actors, and seems to hold no ties."), icon=":material/badge:")
    label = "Keep it for the file of ties that I open next" if tab.opened.sample else f"Attach it to {tab.network.name}"
    st.button(literal(label), type="primary", on_click=_attach, args=(tab, ActorTable(name, origin.content)))
    guesses.second_chance(tab, origin, "If it does hold ties, say how to read it")


def _table_of_actors(tab: Tab) -> None:
    with st.expander("Add a table that describes the actors"):
        label = "CSV or xlsx, with titles and one actor in each row"
        controls.upload("actors", label, lambda file: _attach(tab, ActorTable(file.name, file.getvalue())))
    with st.container(horizontal=True, vertical_alignment="center"):
        if table := tab.opened.recipe.table:
            state = "will be attached to the next file that you open" if tab.opened.sample else "is attached"
            st.caption(literal(f"The table of actors {quoted(table.name)} {state}."), width="stretch")
            st.button("Remove it", type="tertiary", on_click=_attach, args=(tab, None))


def _typed(
    tab: Tab, name: str, box: Callable[..., Any], label: str, to_origin: Callable[[str], UserFile], **more: Any
) -> None:
    setting = tab.setting(name, "")

    def submitted() -> None:
        setting.change(st.session_state[name])
        tab.read(to_origin(st.session_state[name]))

    with st.form(f"{name}-form", border=False):
        box(label, setting.value, key=name, **more)
        st.form_submit_button("Open", on_click=submitted)


def _path(tab: Tab) -> None:
    # "Copy as path" on Windows adds quotation marks.
    _typed(
        tab,
        "path",
        st.text_input,
        "The file's path on this computer",
        lambda text: UserFile(text.strip().strip('"')),
        help="Quicker than uploading a very large file.",
    )


def _paste(tab: Tab) -> None:
    _typed(
        tab,
        "pasted",
        st.text_area,
        "One tie in each row, or a matrix copied from a spreadsheet",
        lambda text: UserFile(text.encode(errors="replace"), "Pasted text"),
        placeholder="Ana, Ben\nBen, Cleo\nCleo, Ana",
        height=140,
    )
