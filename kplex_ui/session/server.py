"""What the web server adds to Streamlit's: each visitor's cookie, and downloads that only their owner can fetch."""

import hashlib
import logging
import re
import secrets
import threading
import webbrowser
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager

import streamlit as st
from starlette.datastructures import MutableHeaders
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from streamlit import runtime

from kplex_ui.session import hosting

_COOKIE = "kplex_visitor"
_COOKIE_SECONDS = 365 * 24 * 3600
_BEFORE_EVERY_SESSION = "/_stcore/host-config"  # the page asks for this, and then connects
_DOWNLOAD_SECONDS = 60
_OWNER = "; owner="
# A download is held from outside any script, on purpose. Streamlit would warn of that in the analyst's terminal.
logging.getLogger("streamlit.runtime.scriptrunner_utils.script_run_context").addFilter(
    lambda record: "missing ScriptRunContext" not in record.getMessage()
)


def known_visitor(cookies: Mapping[str, str]) -> str | None:
    """The key to a private workspace. It lives in a cookie, never in an address that could be passed on."""
    key = cookies.get(_COOKIE, "")
    return key if re.fullmatch("[0-9a-f]{48}", key) else None


def new_visitor() -> str:
    return secrets.token_hex(24)


def for_this_visitor(media_type: str) -> str:
    """A download's type, marked with its owner. Streamlit keeps nothing else with a file that could be checked."""
    visitor = None if hosting.is_local() else known_visitor(st.context.cookies)
    return media_type + _OWNER + _mark_of(visitor) if visitor else media_type


def hold_download(content: bytes, media_type: str, name: str) -> bytes:
    """Keeps a file that was just made for a minute, so that the browser can fetch it.

    Streamlit drops such a file once two scripts have ended, whoever's they are. While runs are watched, that can be
    sooner than the browser asks for it.
    """
    if not runtime.exists():
        return content
    files, place = runtime.get_instance().media_file_mgr, f"{name} {media_type}"
    files.add(content, media_type, place, name, is_for_static_download=True)
    release = threading.Timer(_DOWNLOAD_SECONDS, files.add, (b"", media_type, place))
    release.daemon = True
    release.start()
    return content


def _mark_of(visitor: str) -> str:
    return hashlib.sha256(f"downloads of {visitor}".encode()).hexdigest()[:32]


def _cookie(request: Request) -> str:
    """The server sets it, since Safari drops a cookie that a script has set after seven idle days."""
    visitor = known_visitor(request.cookies) or new_visitor()
    cookie = f"{_COOKIE}={visitor}; Path=/; Max-Age={_COOKIE_SECONDS}; SameSite=Lax; HttpOnly"
    is_secure = "https" in (request.url.scheme, request.headers.get("X-Forwarded-Proto"))
    return f"{cookie}; Secure" if is_secure else cookie


class Visitors:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        request, is_refused = Request(scope), False

        async def send_checked(message: Message) -> None:
            nonlocal is_refused
            if message["type"] == "http.response.start":
                is_refused = not _prepare_headers(request, MutableHeaders(scope=message))
                if is_refused:
                    await PlainTextResponse("File not found", 404)(scope, receive, send)
            if not is_refused:
                await send(message)

        return await self._app(scope, receive, send_checked)


def _prepare_headers(request: Request, headers: MutableHeaders) -> bool:
    """Returns False if the response is another visitor's download."""
    if request.url.path.endswith(_BEFORE_EVERY_SESSION) and not hosting.is_local(request.headers):
        headers.append("Set-Cookie", _cookie(request))
    media_type, _, mark = headers.get("Content-Type", "").partition(_OWNER)
    if not mark:
        return True
    headers["Content-Type"], headers["Cache-Control"] = media_type, "private, no-store"
    visitor = known_visitor(request.cookies)
    return visitor is not None and secrets.compare_digest(mark.partition(";")[0], _mark_of(visitor))


MIDDLEWARE = [Middleware(Visitors)]


@asynccontextmanager
async def open_browser(_: object) -> AsyncIterator[None]:
    """Streamlit does this itself only for an app without middleware."""
    if not st.get_option("server.headless"):
        scheme = "https" if st.get_option("server.sslCertFile") else "http"
        host = st.get_option("server.address")
        if host in (None, "", "0.0.0.0", "::", "::1"):
            host = "localhost"
        address = f"{scheme}://{host}:{st.get_option('server.port')}/{st.get_option('server.baseUrlPath')}"
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    yield
