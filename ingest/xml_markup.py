"""Cutting XML into tags and whole elements without parsing it, so that damage stays local."""

import html
import re
from functools import lru_cache
from typing import NamedTuple

from ..ontology.errors import InvalidInput
from . import limits
from .decoding import decode
from .window import Window

_LOOK_AHEAD = 4096
_NAME = rb"((?:[\w.-]{1,100}:)?([A-Za-z_\x80-\xff][\w.\x80-\xff-]{0,200}))"
_OPEN = re.compile(rb"<")
_TAG_START = re.compile(rb"<(/?)" + _NAME)
_TAG = re.compile(rb"""<(?:[^<>"']++|"[^<"]*+"|'[^<']*+')*+>""")
_FIRST_CHILD = re.compile(rb"(?:[^<]++|<!--.*?-->)*+<" + _NAME, re.DOTALL)
_ATTRIBUTE = re.compile(r"""\s((?:xmlns:)?[A-Za-z_][\w.-]*+)\s*=\s*(?:"([^"]*)"|'([^']*)')""", re.A)
_ENCODING = re.compile(rb"""<\?xml\s[^>]*?encoding\s*=\s*["']([ -~]{1,40}?)["']""", re.I)
_ENTITY = re.compile(r"""<!ENTITY\s+([\w.-]+)\s+(?:"([^"<]*)"|'([^'<]*)')""")
_SUBSET_OR_END = re.compile(rb"[\[>]")
_SUBSET_END = re.compile(rb"\]\s{0,200}>")
_INSTRUCTION_END = re.compile(rb">")
_SECTION_EDGES = {
    b"<!--": re.compile(rb"(-->)|<!--"),
    b"<![CDATA[": re.compile(rb"(\]\]>)|<!\[CDATA\["),
}


class Tag(NamedTuple):
    name: str
    local: str
    size: int
    closing: bool
    empty: bool


class Markup:
    """The tags of a document in order, and what its prologue declares."""

    def __init__(self, window: Window, *, is_utf8: bool) -> None:
        self.window = window
        self._is_utf8 = is_utf8
        self.encoding = ""
        self.doctype = ""
        self.entities: dict[str, str] = {}
        self.cut_short = False

    def next_tag(self) -> Tag | None:
        """Move to the next tag without taking it."""
        window = self.window
        while window.skip_to(_OPEN):
            following = window.find(_OPEN, 1)
            if start := _TAG_START.match(window.data):
                name, local = (bytes(part).decode("latin-1") for part in start.group(2, 3))
                whole = _TAG.match(window.data)
                if not whole and not following and not window.overflowing:
                    self.cut_short = True
                    return None
                size = whole.end() if whole else start.end()
                return Tag(name, local, size, bool(start[1]), window.data[size - 2] == ord("/"))
            self._pass_other_markup()
        return None

    def _pass_other_markup(self) -> None:
        window = self.window
        opening = window.peek(9)
        if opening.startswith(b"<?"):
            instruction = window.take_through(_INSTRUCTION_END, "an instruction") or b""
            if not self._is_utf8 and (declared := _ENCODING.match(instruction)):
                self.encoding = declared[1].decode()
            passed = bool(instruction)
        elif opening.upper() == b"<!DOCTYPE":
            passed = self._read_doctype()
        else:
            opener = next((each for each in _SECTION_EDGES if opening.startswith(each)), None)
            window.take(self._section_end(opener, len(opener)) if opener else 1)
            passed = len(opening) > 1
        if not passed:
            self.cut_short = True
            window.take(len(window.data))

    def _read_doctype(self) -> bool:
        doctype = self.window.take_through(_SUBSET_OR_END, "the DOCTYPE") or b""
        self.doctype = doctype.decode("latin-1")
        if not doctype.endswith(b"["):
            return bool(doctype)
        subset = self.window.take_through(_SUBSET_END, "the DOCTYPE") or b""
        # Only plain text is taken, and an entity inside an entity is never expanded.
        self.entities = {
            name: html.unescape(double or single)
            for name, double, single in _ENTITY.findall(decode(subset, self.encoding)[0])
            if len(double or single) <= limits.ENTITY_CHARACTERS
        }
        return bool(subset)

    def _section_end(self, opener: bytes, start: int) -> int:
        """Past a comment or CDATA section. One never closed must not swallow later records."""
        edge = self.window.find(_SECTION_EDGES[opener], start)
        return edge.end() if edge and edge[1] else start

    def attributes(self, tag: Tag) -> dict[str, str]:
        """The tag's namespace declarations and its attributes without a prefix."""
        text = self.window.peek(min(tag.size, _LOOK_AHEAD)).decode(errors="replace")
        found = _ATTRIBUTE.findall(text)
        return {name: html.unescape(double or single) for name, double, single in found}

    def first_child(self, tag: Tag) -> str:
        child = _FIRST_CHILD.match(self.window.peek(tag.size + _LOOK_AHEAD), tag.size)
        return child[2].decode("latin-1") if child and not tag.empty else ""

    def extent(self, tag: Tag) -> tuple[int, bool]:
        """How far the element runs, and whether it is closed there or a namesake begins."""
        if tag.empty:
            return tag.size, True
        if edge := self.find_outside_sections(_edges(tag.local), tag.size):
            return (edge.end(), True) if edge[1] else (edge.start(), False)
        return len(self.window.data), False

    def find_outside_sections(self, edges: re.Pattern[bytes], start: int) -> re.Match[bytes] | None:
        """`edges` must also match the beginning of a comment and of a CDATA section."""
        while (edge := self.window.find(edges, start)) and edge[0] in (b"<!--", b"<![CDATA["):
            start = self._section_end(bytes(edge[0]), edge.end())
        return edge

    def take_text(self, size: int) -> tuple[str, tuple[str, ...]]:
        data = self.window.take(size)
        if size > limits.RECORD_BYTES:
            raise InvalidInput(f"the record is {limits.too_large()}")
        return decode(data, self.encoding)

    def skip_rest_of(self, tag: Tag) -> None:
        """Discard what remains of an element that was too large."""
        edges = _edges(tag.local, sections=False)
        if self.window.skip_to(edges) and (edge := edges.match(self.window.data)) and edge[1]:
            self.window.take(edge.end())


@lru_cache
def _edges(local: str, *, sections: bool = True) -> re.Pattern[bytes]:
    name = rb"(?:[\w.-]{1,100}+:)?" + re.escape(local.encode())
    others = rb"|!--|!\[CDATA\[" if sections else b""
    return re.compile(rb"<(?:(/)%b\s{0,200}>|%b[\s/>]%b)" % (name, name, others))
