"""Parsing one record's XML. No DTD is ever given to the parser, so none can be fetched."""

import re
from collections.abc import Mapping
from html.entities import html5
from xml.sax.saxutils import escape

from lxml import etree

from ..ontology.errors import InvalidInput
from . import limits

Element = etree._Element

_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_REFERENCE = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?:(#[0-9]{1,8}|#x[0-9a-fA-F]{1,8}|[A-Za-z_][\w.-]{0,40});)?",
    re.DOTALL,
)
_KEPT_AS_TEXT = (
    f"an ampersand, or an entity that is undefined or over {limits.ENTITY_CHARACTERS:,} "
    "characters, was kept as text"
)
_PREDEFINED = {"amp", "lt", "gt", "quot", "apos"}
_PARSER_PLACE = re.compile(r",? line \d+(?:, column \d+)?")
_TOO_DEEP = etree.XPath("boolean(" + "/".join("*" * limits.NESTING) + ")")


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def serialise(element: Element) -> bytes:
    """The element in a form that does not depend on the document around it."""
    try:
        return etree.tostring(element, method="c14n", exclusive=True)
    except etree.C14NError:
        # Canonical XML has no form for a namespace that is not an absolute address.
        return etree.tostring(element, encoding="utf-8", with_tail=False)


def parse(
    text: str, line: int = 1, surroundings: str = "", entities: Mapping[str, str] | None = None
) -> tuple[Element, tuple[str, ...]]:
    """One element, inside a parent with the attributes `surroundings`, and the repairs made."""
    repairs: dict[str, None] = {}
    try:
        element = _parse_strictly(text, surroundings)
    except etree.XMLSyntaxError:
        try:
            element = _parse_strictly(_mend(text, entities or {}, repairs), surroundings)
        except etree.XMLSyntaxError as error:
            raise InvalidInput(_explain(error, line)) from None
    if _TOO_DEEP(element):
        raise InvalidInput(f"the record is {limits.too_deep()}")
    return element, tuple(repairs)


def _parse_strictly(text: str, surroundings: str) -> Element:
    # huge_tree lifts libxml2's own limits, which would be met before the stated ones.
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, huge_tree=True
    )
    return etree.fromstring(f"<parent {surroundings}>{text}</parent>".encode(), parser)[0]


def _explain(error: etree.XMLSyntaxError, first_line: int) -> str:
    if "depth" in error.msg:
        return f"the record is {limits.too_deep()}"
    cause = _PARSER_PLACE.sub("", error.msg).strip().partition("\n")[0][:200]
    return f"ill-formed XML at line {first_line + (error.lineno or 1) - 1} ({cause})"


def _mend(text: str, entities: Mapping[str, str], repairs: dict[str, None]) -> str:
    room = limits.RECORD_BYTES - len(text)

    def resolve(match: re.Match[str]) -> str:
        nonlocal room
        written, name = match[0], match[1] or ""
        if written[0] == "<" or name in _PREDEFINED:
            return written
        if name.startswith("#"):
            code = int(name[2:], 16) if name[1] == "x" else int(name[1:])
            if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF:
                repairs[f"{written} is not a character and was kept as text"] = None
                return escape(written)
            return chr(code) if _CONTROLS.match(chr(code)) else written
        if (value := entities.get(name, html5.get(f"{name};"))) is None:
            repairs[_KEPT_AS_TEXT] = None
            return escape(written)
        if (room := room - len(value)) < 0:
            raise InvalidInput(f"with its entities the record is {limits.too_large()}")
        return escape(value, {'"': "&quot;", "'": "&apos;"})

    text, controls = _CONTROLS.subn(" ", _REFERENCE.sub(resolve, text))
    if controls:
        repairs["control characters were replaced by spaces"] = None
    return text
