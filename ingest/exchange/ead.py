"""A finding aid in EAD 2002 or EAD3, as one record for each unit."""

from collections import Counter
from dataclasses import dataclass, field
from hashlib import sha256
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

from lxml import etree

from ...ontology.descriptions import Description
from ...ontology.errors import InvalidInput
from ...ontology.item_details import Placing
from ..decoding import decode
from ..records import Outcomes, Rejection, SourceRecord
from ..xml_formats import Document
from ..xml_markup import Markup, Tag
from ..xml_parsing import Element, parse, serialise
from .ead_description import describe, unit_code
from .ead_units import MARK, Unit, cut_units
from .wording import attribute, elements_at, language_tag, text_at, texts_at

_LONGEST_NUMBER = 200
_INTERNAL = "it is marked for internal use, so it is kept but describes nothing"


class _Setting(NamedTuple):
    """What surrounds a unit's element."""

    declarations: str
    is_internal: bool = False


@dataclass
class _Above:
    """A unit whose parts are being read."""

    number: str
    scope: str
    """The number that its code was added to: that of the nearest coded unit above."""
    code: str
    description: Description | None
    settings: dict[str, _Setting] = field(default_factory=dict)
    parts: int = 0


def read_records(markup: Markup, root: Tag, surroundings: str, document: Document) -> Outcomes:
    reader = _Reader(markup, _Setting(surroundings), document.identifier)
    for unit in cut_units(markup, root):
        try:
            yield reader.read(unit)
        except InvalidInput as error:
            if not unit.depth:
                raise
            yield Rejection(position=0, reason=f"line {unit.line}: {error}")


class _Reader:
    def __init__(self, markup: Markup, outermost: _Setting, enveloped_as: str) -> None:
        self._markup = markup
        self._outermost = outermost
        self._enveloped_as = enveloped_as
        self._above: list[_Above] = []
        self._numbers: Counter[str] = Counter()
        self._language = ""

    def read(self, unit: Unit) -> SourceRecord:
        if len(self._above) < unit.depth:
            raise InvalidInput("the unit above it could not be read")
        del self._above[unit.depth :]
        parent = self._above[-1] if unit.depth else None
        setting = parent.settings.get(str(unit.ordinal)) if parent else self._outermost
        if not setting:
            raise InvalidInput("ill-formed XML (the unit stands inside a tag or an instruction)")
        text, recoded = decode(unit.markup, self._markup.encoding)
        element, mended = parse(text, unit.line, setting.declarations, self._markup.entities)
        settings = _settings_of_parts(element, setting)
        content = serialise(element)
        node = element if parent else self._whole(element)
        is_internal = setting.is_internal or _is_internal(node)
        for each in [each for each in node.iterdescendants("*") if _is_marked(each)]:
            tail = each.tail
            each.clear()
            each.tail = tail
        here = self._place(node, parent, content)
        if not is_internal:
            if parent:
                parent.parts += 1
            level = attribute(node, "level")
            placing = Placing(
                parent=parent.number if parent else "",
                order=parent.parts if parent else 0,
                level=attribute(node, "otherlevel") or level if level == "otherlevel" else level,
            )
            above = parent.description if parent else None
            here.description = describe(node, placing, above, self._language)
        here.settings = settings
        self._above.append(here)
        return SourceRecord(
            position=0,
            format="ead/xml",
            content=content,
            control_number=here.number,
            description=here.description,
            repairs=recoded + mended + (_INTERNAL,) * is_internal,
        )

    def _whole(self, ead: Element) -> Element:
        if (whole := ead.find("{*}archdesc")) is None:
            raise InvalidInput("the finding aid has no <archdesc>")
        paths = "eadheader/profiledesc/langusage/language", "control/languagedeclaration/language"
        used = (each.get("langcode") or each.text or "" for each in elements_at(ead, *paths))
        self._language = next(map(language_tag, used), "")
        return whole

    def _place(self, node: Element, parent: _Above | None, content: bytes) -> _Above:
        """Its number rests on codes and not on position, so that it survives an insertion."""
        code = unit_code(node)
        if not parent:
            stated = text_at(node, "../eadheader/eadid", "../control/recordid")
            number = (
                stated or self._enveloped_as or code or _digest(_wording(node) or content.hex())
            )
            return _Above(number, number, "", None)
        # A code that repeats the one above it, as `M.19/7` does, is complete in itself.
        is_complete = parent.code and code.startswith(parent.code) and code != parent.code
        scope = parent.scope if is_complete or not parent.code else parent.number
        if code:
            number = f"{scope}/{code}"
        elif own_id := node.get("id", "").strip():
            number = f"{self._above[0].number}#{own_id}"
        else:
            number = f"{self._above[0].number}#{_digest(parent.number + _wording(node))}"
        if self._numbers[number] and code:
            number += f"#{_digest(parent.number + _wording(node))}"
        if len(number) > _LONGEST_NUMBER:
            number = f"{number[: _LONGEST_NUMBER - 13]}#{_digest(number)}"
        self._numbers[number] += 1
        if self._numbers[number] > 1:
            number += f"-{self._numbers[number]}"
        return _Above(number, scope, code, None)


def _wording(node: Element) -> str:
    return "|".join(texts_at(node, "did/unittitle", "did/unitdate", "did/container"))


def _digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()[:12]


def _is_marked(element: Element) -> bool:
    return attribute(element, "audience") == "internal"


def _is_internal(element: Element) -> bool:
    """The outermost element of a piece stands for its surroundings."""
    return any(map(_is_marked, (element, *list(element.iterancestors())[:-1])))


def _settings_of_parts(element: Element, own: _Setting) -> dict[str, _Setting]:
    """It also takes out the marks that stand for them."""
    settings: dict[str, _Setting] = {}
    shared: dict[Element, _Setting] = {}
    for mark in list(element.iter(etree.ProcessingInstruction)):
        holder = mark.getparent()
        if getattr(mark, "target", "") != MARK or holder is None:
            continue
        if holder not in shared:
            names = {f"xmlns:{p}" if p else "xmlns": uri for p, uri in holder.nsmap.items()}
            declarations = " ".join(f"{name}={quoteattr(uri)}" for name, uri in names.items())
            shared[holder] = _Setting(declarations, own.is_internal or _is_internal(holder))
        settings[mark.text or ""] = shared[holder]
        holder.remove(mark)
    return settings
