"""What an OAI-PMH reply says around its records. It is cut, not parsed, so damage stays local."""

import html
import re
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import NamedTuple

from ...ontology.errors import InvalidInput
from .. import envelopes
from ..decoding import decode
from ..window import Window
from ..xml_markup import Markup, Tag
from ..xml_parsing import parse

_ROOT = re.compile(rb"<(?:[\w.-]{1,100}:)?OAI-PMH[\s>]")
_DECLARATION = re.compile(rb"<\?xml\s[^>]{0,200}>")
_CDATA = re.compile(r"<!\[CDATA\[(.*)\]\]>", re.DOTALL)
_VALUES = {"responseDate", "granularity", "deletedRecord", "resumptionToken"}


class Item(NamedTuple):
    identifier: str
    deleted: bool
    header: bytes
    xml: bytes


@dataclass
class Reply:
    values: dict[str, str] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)
    """Each code, with the server's words."""
    items: list[Item] = field(default_factory=list)
    expected: int = 0
    whole: bool = False
    is_list: bool = False
    before: bytes = b""
    after: bytes = b""

    @property
    def token(self) -> str:
        return self.values.get("resumptionToken", "")

    @property
    def date(self) -> datetime | None:
        try:
            moment = datetime.fromisoformat(self.values.get("responseDate", ""))
        except ValueError:
            return None
        if not 1990 < moment.year < 9000:
            return None
        return moment.replace(tzinfo=moment.tzinfo or UTC, microsecond=0).astimezone(UTC)

    def with_only(self, items: list[Item]) -> bytes:
        return b"".join([self.before, *(item.xml for item in items), self.after])


def read_reply(body: bytes) -> Reply | None:
    """None if it is not OAI-PMH. What a script printed before the reply is passed over."""
    if not (root := _ROOT.search(body)):
        return None
    declaration = _DECLARATION.search(body, 0, root.start())
    return _Cutter((declaration[0] if declaration else b"") + body[root.start() :]).cut()


class _Cutter:
    def __init__(self, body: bytes) -> None:
        self._body = body
        self._markup = Markup(Window(iter([body])), is_utf8=False)
        self._reply = Reply()
        self._headers: list[tuple[int, Item]] = []
        self._end = 0

    @property
    def _offset(self) -> int:
        return len(self._body) - len(self._markup.window.data)

    def cut(self) -> Reply:
        reply, record_start = self._reply, None
        while tag := self._markup.next_tag():
            start, size = self._offset, tag.size
            if tag.local == "ListRecords" and tag.closing:
                self._end = self._end or start
            if tag.closing:
                reply.whole = tag.local == "OAI-PMH" or reply.whole
            elif tag.local == "header" and record_start is not None:
                size = self._header(tag, record_start)
            elif tag.local in ("metadata", "about", "description"):
                extent, closed = self._markup.extent(tag)
                size = extent if closed else size
            else:
                self._value(tag)
            record_start = start if tag.local == "record" and not tag.closing else None
            self._markup.window.take(size)
        edges = [*(start for start, _ in self._headers), self._end or len(self._body)]
        reply.before, reply.after = self._body[: edges[0]], self._body[edges[-1] :]
        reply.items = [
            item._replace(xml=self._body[start:end])
            for (start, item), end in zip(self._headers, edges[1:], strict=True)
        ]
        return reply

    def _value(self, tag: Tag) -> None:
        reply = self._reply
        reply.is_list |= tag.local == "ListRecords"
        if tag.local == "error" and not self._headers:
            reply.errors[self._markup.attributes(tag).get("code", "")] = self._text(tag)
        elif tag.local in _VALUES:
            reply.values[tag.local] = self._text(tag)
        if tag.local == "resumptionToken":
            self._end = self._offset
            size = self._markup.attributes(tag).get("completeListSize", "").strip()
            reply.expected = int(size) if re.fullmatch("[0-9]{1,12}", size) else 0

    def _text(self, tag: Tag) -> str:
        size, closed = self._markup.extent(tag)
        inside = self._markup.window.peek(size)[tag.size :].rpartition(b"<")[0] if closed else b""
        text = inside.decode(errors="replace").strip()
        if section := _CDATA.fullmatch(text):
            return section[1].strip()
        # Only whole references: a token may hold a bare “&metadataPrefix=” or “&not=”.
        return re.sub(r"&#?\w{1,10};", lambda reference: html.unescape(reference[0]), text)

    def _header(self, tag: Tag, record_start: int) -> int:
        size, closed = self._markup.extent(tag)
        size = size if closed else tag.size
        xml, identifier, deleted = self._markup.window.peek(size), "", False
        try:
            # Its namespace is declared further out, and makes no difference here.
            text = re.sub(r"<(/?)[\w.-]+:", r"<\1", decode(xml, self._markup.encoding)[0])
            header = parse(text, surroundings='xmlns:xsi="urn:xsi"')[0]
            identifier = (header.findtext("{*}identifier") or "").strip()
            deleted = envelopes.is_deletion(header)
        except InvalidInput:
            pass
        self._headers.append((record_start, Item(identifier, deleted, xml, b"")))
        self._end = 0
        return size
