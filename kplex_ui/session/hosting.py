"""Where the app is running, which decides what a visitor may do."""

import os
from collections.abc import Container

import streamlit as st

_LOOPBACK = {"localhost", "127.0.0.1", "::1", "[::1]"}
_PROXY_HEADERS = ("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-Ip")


def scheduler() -> str | None:
    return os.environ.get("KPLEX_SCHEDULER") or None


def is_local(headers: Container[str] | None = None) -> bool:
    """Whether the visitor is the machine's own user. Any sign of other visitors counts against that."""
    headers = st.context.headers if headers is None else headers
    hosts = st.get_option("server.allowedHosts")
    return (
        st.get_option("server.address") in _LOOPBACK
        and bool(hosts)
        and set(hosts) <= _LOOPBACK
        and not os.environ.get("KPLEX_SHARED")
        and not any(header in headers for header in _PROXY_HEADERS)
    )
