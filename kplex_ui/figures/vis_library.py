"""vis-network, which every picture uses. It is sent apart from them, so that the browser loads it once, and early."""

from functools import cache

import streamlit as st

from kplex_core.drawing import map_page

_SHARED = "(globalThis.kplexVis ??= {}).loaded ??= new Promise((resolve) => (globalThis.kplexVis.resolve = resolve))"
IMPORT = f"const vis = await ({_SHARED});\n"


@cache
def _script() -> str:
    return f"{map_page.vis_script()}{_SHARED};\nglobalThis.kplexVis.resolve(vis);\nexport default () => {{}};"


def send() -> None:
    st.components.v2.component("vis_library", js=_script())(key="vis-library")
