"""Widgets that show a setting. The setting is the truth, and only the user's own change alters it.

Streamlit forgets a widget's value when the page changes, and may then report its minimum. So each
widget is made with the setting as its default, and what it returns is never read.
"""

import secrets
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import streamlit as st

from kplex_core.analysis import meaning_of_k
from kplex_ui.session.settings import Setting


def _bound(setting: Setting, appearance: Callable[[Any], object] = repr) -> dict[str, Any]:
    """A widget ignores a new default, so a setting that changed by other means gets a new widget."""
    showing: dict[str, tuple[str, object]] = st.session_state.setdefault("showing", {})
    key, shown = showing.get(setting.name, ("", None))
    if not key or shown != appearance(setting.value):
        key = f"{setting.name}-{secrets.token_hex(4)}"
        showing[setting.name] = key, appearance(setting.value)

    def changed() -> None:
        # On a quick change of page Streamlit calls this again, for a widget that it has already forgotten.
        if key in st.session_state and showing[setting.name] != (now := (key, appearance(st.session_state[key]))):
            showing[setting.name] = now
            setting.change(st.session_state[key])

    return {"key": key, "on_change": changed}


def number(setting: Setting, label: str, least: float, most: float | None = None, **options: Any) -> Any:
    """A saved value may lie outside what the widget offers, and then gives way to the nearest."""
    setting = setting._replace(value=max(least, setting.value if most is None else min(most, setting.value)))
    st.number_input(label, least, most, setting.value, **_bound(setting), **options)
    return setting.value


def text(setting: Setting, label: str, widget: Callable[..., object] = st.text_input, **options: Any) -> str:
    widget(label, setting.value, **_bound(setting), **options)
    return str(setting.value)


def switch(setting: Setting, label: str, widget: Callable[..., object] = st.checkbox, **options: Any) -> bool:
    widget(label, setting.value, **_bound(setting), **options)
    return bool(setting.value)


def choice(
    setting: Setting,
    label: str,
    choices: Sequence[Any],
    name_of: Callable[[Any], str] = str,
    widget: Callable[..., object] = st.selectbox,
    **options: Any,
) -> Any:
    """A value that is no longer on offer gives way to the first choice. None is no choice yet."""
    if setting.value is not None and setting.value not in choices:
        setting = setting._replace(value=choices[0])
    index = None if setting.value is None else choices.index(setting.value)
    bound = _bound(setting, lambda value: value is not None and (value, name_of(value)))
    widget(label, choices, index, name_of, **bound, **options)
    return setting.value


def tabs(setting: Setting, label: str, choices: Sequence[Any], name_of: Callable[[Any], str] = str) -> Any:
    def segments(label: str, choices: Sequence[Any], index: int, name_of: Callable[[Any], str], **more: Any) -> None:
        st.segmented_control(label, choices, default=choices[index], format_func=name_of, required=True, **more)

    return choice(setting, label, choices, name_of, segments, label_visibility="collapsed")


def several(
    setting: Setting, label: str, choices: Sequence[Any], widget: Callable[..., object] = st.multiselect, **options: Any
) -> list[Any]:
    setting = setting._replace(value=[value for value in setting.value if value in choices])
    widget(label, choices, default=setting.value, **_bound(setting), **options)
    return list(setting.value)


def upload(name: str, label: str, receive: Callable[[Any], object], **options: Any) -> None:
    """The box empties itself, so it never shows a file that is not in use. The page says what is."""
    key = st.session_state.setdefault(f"{name}-key", f"{name}-{secrets.token_hex(4)}")

    def uploaded() -> None:
        if file := st.session_state.get(key):
            st.session_state.pop(f"{name}-key", None)
            receive(file)

    st.file_uploader(label, key=key, on_change=uploaded, **options)


def k(setting: Setting, is_two_mode: bool = False) -> int:
    why = f"How loose the group may be. {meaning_of_k(setting.value, is_two_mode)}"
    return int(number(setting, "k", 1, 1000, help=why, width=125))


@contextmanager
def open_tab(setting: Setting, titles: Mapping[str, str]) -> Iterator[str]:
    """Tabs, of which only the open one is filled. Yields its id."""
    chosen = setting.value if setting.value in titles else next(iter(titles))
    id_of = {title: id for id, title in titles.items()}
    by_title = Setting(setting.name, titles[chosen], lambda title: setting.change(id_of[title]))
    places = st.tabs(list(id_of), default=titles[chosen], **_bound(by_title))
    with places[list(titles).index(chosen)]:
        yield chosen
