"""Records in XML, wherever they are wrapped: a collection, an SRU or OAI-PMH reply, a message."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from xml.sax.saxutils import quoteattr

from msgspec.structs import replace

from ..ontology.errors import InvalidInput, LimitExceeded
from . import envelopes, limits
from .decoding import as_text
from .records import Outcomes, Rejection, SourceRecord
from .streams import Content
from .window import Window
from .xml_formats import Document, LongFormat, XmlFormat
from .xml_markup import Markup, Tag
from .xml_parsing import Element, parse

# VIAF's dump has a number and a tab before each line's XML.
_BEGINNING = re.compile(rb"(?:[0-9]+\t)?<[?!A-Za-z_]")


@dataclass
class _Open:
    """An element that has begun and is not itself a record."""

    tag: Tag
    line: int
    attributes: dict[str, str]
    position: int
    """How many records and rejections came before it."""
    header: Element | None = None
    payload: str = ""


def is_xml(content: Content) -> bool:
    return bool(_BEGINNING.match(content.opening))


def read_xml(formats: Sequence[XmlFormat | LongFormat], content: Content) -> Outcomes:
    content = as_text(content)
    walk = _Walk(formats, Markup(Window(content.chunks), is_utf8=content.is_utf8))
    yield from walk.records()
    if not walk.position:
        raise InvalidInput(envelopes.describe_document(content.opening))


class _Walk:
    def __init__(self, formats: Sequence[XmlFormat | LongFormat], markup: Markup) -> None:
        self._long = {tag: f for f in formats if isinstance(f, LongFormat) for tag in f.tags}
        short = [each for each in formats if isinstance(each, XmlFormat)]
        self._formats = {tag: [f for f in short if tag in f.tags] for e in short for tag in e.tags}
        self._of_any_name = [(each.first_child, each) for each in short if each.first_child]
        names = "|".join(map(re.escape, [*self._formats, *self._long]))
        self._any_record = re.compile(rf"<(?:[\w.-]++:)?(?:{names})[\s/>]".encode())
        self._markup = markup
        self._open: list[_Open] = []
        self._record_depth = limits.NESTING
        self._in_damage = False
        """A fault has been reported, and what follows from it need not be."""
        self._break_reported = False
        self._identifiers_are_numbers = True
        self.position = 0

    def records(self) -> Outcomes:
        while tag := self._markup.next_tag():
            if not tag.closing:
                yield from self._start(tag)
            elif outcome := self._end(tag):
                yield outcome
        unfinished = self._open or self._markup.cut_short
        if self.position and unfinished and not self._break_reported:
            inside = f" inside <{self._open[-1].tag.name}>" if self._open else ""
            self._break_reported = True
            yield self._reject(self._markup.window.line, f"the file breaks off{inside}")

    def _reject(self, line: int, cause: str) -> Rejection:
        self.position += 1
        reason = f"line {line}: {cause}"
        return Rejection(position=self.position, reason=reason, fatal=self._break_reported)

    def _formats_of(self, tag: Tag) -> list[XmlFormat]:
        parent = self._open[-1].tag.local if self._open else ""
        return [each for each in self._formats.get(tag.local, ()) if each.parent in ("", parent)]

    def _recognise(self, tag: Tag) -> tuple[XmlFormat, int, bool] | None:
        """The format of the record that begins here, its size, and whether it is closed."""
        markup = self._markup
        if named := self._formats_of(tag):
            size, closed = markup.extent(tag)
            for each in named:
                if each.fields.search(markup.window.data, 0, size):
                    return each, size, closed
        for beginning, each in self._of_any_name:
            if not tag.empty and beginning.match(markup.window.peek(tag.size + 200), tag.size):
                (size, closed), data = markup.extent(tag), markup.window.data
                is_wrapper = not closed or self._any_record.search(data, tag.size, size)
                if not is_wrapper and each.fields.search(data, 0, size):
                    return each, size, closed
        return None

    def _start(self, tag: Tag) -> Iterable[SourceRecord | Rejection]:
        if tag.local in self._long:
            return self._long_document(self._long[tag.local], tag)
        markup, child = self._markup, self._markup.first_child(tag)
        if self._open and tag.local in envelopes.ASIDES:
            size, closed = markup.extent(tag)
            if closed:
                markup.window.take(size)
                return ()
        is_envelope = tag.local == "record" and child in envelopes.PARTS
        if not is_envelope and (found := self._recognise(tag)):
            return self._record(found[0], tag, found[1], closed=found[2])
        if tag.local in envelopes.HEADERS and self._open and self._take_header(tag):
            return ()
        if tag.local in envelopes.PAYLOADS and self._open:
            self._open[-1].payload = child
        line, attributes = markup.window.line, markup.attributes(tag)
        inherited = self._open[-1].attributes if self._open else {}
        self._open.append(_Open(tag, line, inherited | attributes, self.position))
        if len(self._open) > limits.NESTING:
            raise LimitExceeded(f"line {line}: the XML is {limits.too_deep()}")
        if tag.local == "recordData" and not child:
            self._unescape(tag)
        markup.window.take(tag.size)
        return filter(None, [self._close()]) if tag.empty else ()

    def _unescape(self, tag: Tag) -> None:
        """Turn a record that SRU packed as a string back into markup."""
        size, closed = self._markup.extent(tag)
        if closed and not tag.empty:
            data = self._markup.window.data
            inside = slice(tag.size, data.rindex(b"<", 0, size))
            data[inside] = envelopes.unpack_string(bytes(data[inside]))

    def _surroundings(self) -> str:
        attributes = self._open[-1].attributes if self._open else {}
        return " ".join(f"{name}={quoteattr(text)}" for name, text in attributes.items())

    def _document(self) -> Document:
        header = next((each.header for each in self._open[::-1] if each.header is not None), None)
        return Document(self._markup.doctype, header)

    def _parse(self, size: int) -> tuple[Element, tuple[str, ...]]:
        line, surroundings = self._markup.window.line, self._surroundings()
        text, recoded = self._markup.take_text(size)
        element, mended = parse(text, line, surroundings, self._markup.entities)
        return element, recoded + mended

    def _take_header(self, tag: Tag) -> bool:
        size, closed = self._markup.extent(tag)
        if closed:
            with suppress(InvalidInput):
                self._open[-1].header = self._parse(size)[0]
        return closed

    def _record(
        self, record_format: XmlFormat, tag: Tag, size: int, *, closed: bool
    ) -> Sequence[SourceRecord | Rejection]:
        window = self._markup.window
        line, beginning = window.line, window.peek(min(size, 4096))
        document = self._document()
        self._record_depth, self._in_damage = len(self._open), not closed
        try:
            if not closed:
                raise InvalidInput(self._pass_unclosed(tag, size))
            element, repairs = self._parse(size)
        except InvalidInput as error:
            return [self._reject(line, f"{error}{envelopes.quote_number(beginning)}")]
        try:
            read = record_format.read_record(element, self.position + 1, document)
        except InvalidInput as error:
            return [self._reject(line, str(error))]
        records = read if isinstance(read, list) else [read]
        if repairs:
            records = [replace(each, repairs=repairs + each.repairs) for each in records]
        return [self._enveloped(each, document.header) for each in records]

    def _enveloped(self, record: SourceRecord, header: Element | None) -> SourceRecord:
        self.position += 1
        if record.position != self.position:
            record = replace(record, position=self.position)
        if whole := envelopes.identifier(header):
            number = record.control_number or whole
            record = replace(record, oai_identifier=whole, control_number=number)
            self._identifiers_are_numbers &= envelopes.local_number(header) == number
        if envelopes.is_deletion(header):
            return replace(record, deleted=True, description=None)
        return record

    def _long_document(self, long_format: LongFormat, tag: Tag) -> Outcomes:
        line, document = self._markup.window.line, self._document()
        try:
            for each in long_format.read_records(self._markup, tag, self._surroundings(), document):
                if isinstance(each, SourceRecord):
                    yield self._enveloped(each, document.header)
                else:
                    self.position += 1
                    yield replace(each, position=self.position, fatal=True)
        except InvalidInput as error:
            self._break_reported = not self._markup.window.peek(1)
            yield replace(self._reject(line, str(error)), fatal=True)

    def _pass_unclosed(self, tag: Tag, size: int) -> str:
        window = self._markup.window
        if size > limits.RECORD_BYTES:
            window.take(tag.size)
            self._markup.skip_rest_of(tag)
            self._in_damage = self._break_reported = not window.peek(1)
            return f"the record is {limits.too_large()}"
        window.take(size)
        if window.peek(1):
            return f"<{tag.name}> is not closed before the next one begins"
        self._break_reported = True
        return f"the file breaks off at line {window.line}, inside this record"

    def _end(self, tag: Tag) -> SourceRecord | Rejection | None:
        line = self._markup.window.line
        self._markup.window.take(tag.size)
        names = [each.tag.name for each in self._open]
        if names[-1:] == [tag.name]:
            return self._close()
        lost_record = tag.local in self._formats and tag.name not in names
        if tag.name in names:
            del self._open[len(names) - 1 - names[::-1].index(tag.name) :]
        elif lost_record:
            del self._open[self._record_depth :]
        if self._in_damage and not lost_record:
            return None
        self._in_damage = True
        return self._reject(line, f"ill-formed XML (</{tag.name}> does not close what is open)")

    def _close(self) -> SourceRecord | Rejection | None:
        """An element named like a record that gave none is a deletion or a loss to report."""
        ended = self._open.pop()
        is_envelope = ended.tag.local == "record" and ended.header is not None
        if not (is_envelope or self._formats_of(ended.tag)) or ended.position != self.position:
            return None
        if deletion := envelopes.deletion(ended.header, self.position + 1):
            self.position += 1
            if self._identifiers_are_numbers:
                return deletion
            return replace(deletion, control_number=deletion.oai_identifier)
        return self._reject(ended.line, envelopes.why_no_record(ended.tag.name, ended.payload))
