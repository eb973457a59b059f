"""Asking an OAI-PMH repository."""

import zlib
from io import BytesIO

import httpx

from ...ontology.errors import LimitExceeded
from ..remote.service import ServiceFault
from .oai_replies import Reply, read_reply
from .terms import copy_within_limits
from .web import Web, fault_of

PAGE_MEGABYTES = 100
PAGE_SECONDS = 900


class Repository(Web):
    def ask(self, verb: str, **arguments: str) -> Reply:
        """An OAI-PMH error is an answer, whatever HTTP status it comes with."""
        given = {"verb": verb} | {name: value for name, value in arguments.items() if value}
        with self._get(self._url.copy_merge_params(given), {}) as sent:
            body = BytesIO()
            copy_within_limits(sent.iter_raw(), body, self._errand, (PAGE_MEGABYTES, PAGE_SECONDS))
        try:
            reply = read_reply(_unpacked(body.getvalue()))
        except LimitExceeded as error:
            raise ServiceFault(f"its reply cannot be read: {error}") from None
        busy = sent.status_code in (httpx.codes.TOO_MANY_REQUESTS, httpx.codes.SERVICE_UNAVAILABLE)
        if reply and reply.errors and not (busy and "retry-after" in sent.headers):
            return reply
        if sent.status_code != httpx.codes.OK:
            raise fault_of(sent)
        if reply is None:
            # Half-way through a list it is likelier a notice of maintenance than a wrong address.
            raise ServiceFault("its reply is not OAI-PMH", passing=verb != "Identify")
        if not reply.whole or (verb == "ListRecords" and not reply.is_list):
            raise ServiceFault("its reply breaks off", passing=True)
        return reply


def _unpacked(body: bytes) -> bytes:
    """Some servers compress, though asked not to. What passes the limit is cut off."""
    if not body.startswith(b"\x1f\x8b"):
        return body
    try:
        return zlib.decompressobj(wbits=31).decompress(body, PAGE_MEGABYTES * 1_000_000)
    except zlib.error:
        return b""
