"""Fetches a file whole and verified, or not at all."""

import hashlib
from pathlib import Path

from kplex_core.errors import InputError

_TIMEOUT_SECONDS = 15


def has_checksum(path: Path, sha256: str) -> bool:
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest() == sha256
    except OSError:
        return False


def download(url: str, sha256: str, destination: Path) -> None:
    import pooch
    import requests

    pooch.get_logger().setLevel("WARNING")
    try:
        # pooch writes to a temporary file, and moves it into place once the checksum matches.
        downloader = pooch.HTTPDownloader(timeout=_TIMEOUT_SECONDS)
        pooch.retrieve(url, f"sha256:{sha256}", destination.name, destination.parent, downloader=downloader)
        return
    except requests.HTTPError as error:
        cause = f"the server answered with the error {getattr(error.response, 'status_code', '')}"
    except requests.exceptions.ChunkedEncodingError:
        cause = "the connection was cut"
    except requests.RequestException:
        cause = "the server could not be reached"
    except OSError as error:
        cause = f"it could not be saved ({error.strerror or error})"
    except ValueError:
        cause = "what arrived has the wrong checksum"
    raise InputError(
        f"Could not download {destination.name}: {cause}. "
        f"Get it from {url} and put it in {destination.parent}, or open it like a file of your own."
    )
