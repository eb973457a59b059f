"""Fetching a file from a place that the operator has listed, and from nowhere else."""

import re
from collections.abc import Iterator, Sequence
from urllib.parse import unquote, urljoin

import httpx

from ..ontology.errors import InvalidInput
from .storage.blobs import PIECE_BYTES

MOST_REDIRECTS = 5
SILENT_SECONDS = 60
# What a server might take for a step out of the listed path.
_CLIMBING = re.compile(r"(^|/)\.\.|\\|%2e|%2f|%5c", re.IGNORECASE)


def is_web_address(location: str) -> bool:
    return location.lower().startswith(("http://", "https://"))


def joined(address: str, location: str) -> str:
    """Where a location leads that is given in the document at an address."""
    try:
        url = urljoin(address, location)
    except ValueError:
        url = ""
    if not is_web_address(url):
        raise InvalidInput(f"{location}: a fetched document may list only web addresses")
    return url


def without_query(address: str) -> str:
    """For names and messages, since a query may hold a token."""
    return re.split("[?#]", address)[0]


def fetch(address: str, places: Sequence[str]) -> Iterator[bytes]:
    options = {"Accept-Encoding": "identity"}
    try:
        url, address = httpx.URL(address), without_query(address)
        _require_listed(url, places, f"{address}: it is")
        with httpx.Client(trust_env=False, timeout=SILENT_SECONDS, headers=options) as client:
            for _ in range(MOST_REDIRECTS + 1):
                with client.stream("GET", url) as reply:
                    if not reply.next_request:
                        _require_whole_file(reply, address)
                        yield from reply.iter_raw(PIECE_BYTES)
                        return
                    url = reply.next_request.url
                _require_listed(url, places, f"{address}: it redirects to an address that is")
    except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
        raise InvalidInput(f"{address}: it cannot be fetched ({error})") from error
    raise InvalidInput(f"{address}: it redirects more than {MOST_REDIRECTS} times")


def is_listed(url: httpx.URL, places: Sequence[str]) -> bool:
    """Whether it is at or below one of the places, with nothing by which it could leave."""
    path = unquote(url.raw_path.decode().partition("?")[0])
    return not (url.userinfo or _CLIMBING.search(path)) and any(
        _is_at(url, path, p) for p in places
    )


def _require_listed(url: httpx.URL, places: Sequence[str], subject: str) -> None:
    if not is_listed(url, places):
        raise InvalidInput(f"{subject} not under any of the registry's fetch_urls")


def _is_at(url: httpx.URL, path: str, listed: str) -> bool:
    place = httpx.URL(listed)
    same_server = (url.scheme, url.host, url.port) == (place.scheme, place.host, place.port)
    return same_server and f"{path}/".startswith(f"{place.path.rstrip('/')}/")


def _require_whole_file(reply: httpx.Response, address: str) -> None:
    if reply.status_code != httpx.codes.OK:
        raise InvalidInput(f"{address}: its server answered {reply.status_code}")
    if reply.headers.get("content-encoding", "identity") != "identity":
        raise InvalidInput(f"{address}: its server compressed it, though asked not to")
