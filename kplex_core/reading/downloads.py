"""Fetches a file whole and verified, or not at all."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

from kplex_core.errors import InputError

_TIMEOUT_SECONDS = 15


class DownloadFailed(InputError):
    """No address gave the file. `cause` is why the first did not."""

    cause = ""


def has_checksum(path: Path, sha256: str) -> bool:
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest() == sha256
    except OSError:
        return False


def name_at(url: str) -> str:
    """The name under which a browser saves the file."""
    return url.rpartition("/")[2]


def download(urls: Sequence[str], sha256: str, destination: Path) -> None:
    """From the first address that gives the right file."""
    causes = []
    for url in urls:
        if not (cause := _failure_to_fetch(url, sha256, destination)):
            return
        causes.append(cause)
    failure = DownloadFailed(
        f"Could not download {name_at(urls[0])}: {causes[0]}. Get it from {' or '.join(urls)} and put it in "
        f"{destination.parent}, under that name or as {destination.name}."
    )
    failure.cause = causes[0]
    raise failure


def _failure_to_fetch(url: str, sha256: str, destination: Path) -> str:
    """Why the file did not arrive, or "" if it did."""
    import pooch
    import requests

    pooch.get_logger().setLevel("WARNING")
    try:
        # pooch writes to a temporary file, and moves it into place once the checksum matches.
        downloader = pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS)
        pooch.retrieve(url, f"sha256:{sha256}", destination.name, destination.parent, downloader=downloader)
    except requests.HTTPError as error:
        return f"the server answered with the error {getattr(error.response, 'status_code', '')}"
    except requests.exceptions.ChunkedEncodingError:
        return "the connection was cut"
    except requests.RequestException:
        return "the server could not be reached"
    except OSError as error:
        return f"it could not be saved ({error.strerror or error})"
    except ValueError:
        return "what arrived has the wrong checksum"
    return ""
