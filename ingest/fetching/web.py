"""Requests to approved web addresses, and a file at one."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from time import monotonic
from typing import BinaryIO

import httpx

from ..remote.service import ServiceFault, bad_status, no_reply
from . import terms
from .terms import Errand, copy_within_limits

MOST_REDIRECTS = 5
_CONDITIONS = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}


class Web:
    def __init__(self, errand: Errand) -> None:
        self._errand = errand
        self._url = httpx.URL(errand.address)
        # Readers unpack by content, within their own limits, so nothing is unpacked on the way.
        headers = {"User-Agent": errand.user_agent, "Accept-Encoding": "identity"}
        self._client = httpx.Client(trust_env=False, timeout=terms.SILENT_SECONDS, headers=headers)

    @contextmanager
    def _get(self, url: httpx.URL, headers: Mapping[str, str]) -> Iterator[httpx.Response]:
        try:
            for hop in range(MOST_REDIRECTS + 1):
                if not self._errand.allows(str(url)):
                    place = url.copy_with(userinfo=b"", query=None, fragment=None)
                    how = "redirects to" if hop else "is at"
                    raise ServiceFault(f"it {how} {place}, which has not been approved")
                began = monotonic()
                with self._client.stream(
                    "GET", url, headers=headers, auth=self._auth(url)
                ) as reply:
                    self._errand.on_reply(monotonic() - began)
                    if not reply.next_request:
                        yield reply
                        return
                    url = reply.next_request.url
        except (httpx.InvalidURL, httpx.UnsupportedProtocol, UnicodeError):
            raise ServiceFault("it gave an address or header that cannot be used") from None
        except httpx.HTTPError as error:
            raise no_reply(error) from None
        raise ServiceFault(f"it redirects more than {MOST_REDIRECTS} times")

    def _auth(self, url: httpx.URL) -> tuple[str, str] | None:
        """The password goes to its own server alone, even where another is approved."""
        own = self._url
        same = (url.host, url.port) == (own.host, own.port) and url.scheme in (own.scheme, "https")
        return self._errand.login if same else None

    def close(self) -> None:
        self._client.close()


class WebFile(Web):
    def listing(self) -> dict[str, str]:
        return {self._url.path.rstrip("/").rpartition("/")[2] or self._url.host: ""}

    def copy(self, name: str, known: str, target: BinaryIO) -> str | None:
        values = known.split("\n")
        conditions = {c: v for c, v in zip(_CONDITIONS.values(), values, strict=False) if v}
        with self._get(self._url, conditions) as reply:
            if reply.status_code == httpx.codes.NOT_MODIFIED and conditions:
                return None
            if reply.status_code != httpx.codes.OK:
                raise fault_of(reply)
            copy_within_limits(reply.iter_raw(), target, self._errand)
        stamp = "\n".join(reply.headers.get(header, "") for header in _CONDITIONS)
        return stamp if stamp.isascii() else ""


def fault_of(reply: httpx.Response) -> ServiceFault:
    header = reply.headers.get
    return bad_status(reply.status_code, header("retry-after"), header("date", ""))
