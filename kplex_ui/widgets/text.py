"""A user's text must reach the page as text, never as Markdown or HTML."""

import html
import re

_MARKDOWN = re.compile(r"([\\`*_\[\]<>#|~$&]|:(?=\S)|^[-+=]|(?<=\d)[.)](?=\s|$))")
# Streamlit acts on these after Markdown's escapes are gone: emoji, icons, arrows, dashes and bare links.
_LATE_SYNTAX = re.compile(r":(?=[\w+/-]+:)|:(?=//)|(?<=www)\.|(?<=\w)@|(?<=\s)[<>~-](?=[-=>]+(\s|$))")
_WORD_JOINER = "\u2060"


def literal(text: object) -> str:
    """For anything that renders Markdown: labels, captions, alerts, headings."""
    one_line = " ".join(str(text).split())
    return _MARKDOWN.sub(r"\\\1", _LATE_SYNTAX.sub(lambda found: _WORD_JOINER + found[0] + _WORD_JOINER, one_line))


def chart_text(text: object, longest: int = 200) -> str:
    """For plotly, which renders some HTML."""
    whole = str(text)
    return html.escape(whole if len(whole) <= longest else whole[: longest - 1] + "…", quote=False)
