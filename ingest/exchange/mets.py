"""The descriptive sections of METS, in whichever known format they are written."""

from collections.abc import Iterator

from msgspec.structs import replace

from ...ontology.descriptions import Description
from ...ontology.errors import InvalidInput
from ...ontology.item_details import Details, Genre
from ..marc import marcxml
from ..records import SourceRecord
from ..xml_formats import Document
from ..xml_parsing import Element, local_name, serialise
from . import dublin_core, edm, jats, kinds, mods
from .parts import Part, with_parts
from .terms import Term, Terms, name_for
from .wording import HREF, address, attribute, elements_at, language_tag, text_at, text_of

_UNWRAPPED = Document("", None)
_STATED = "{http://purl.org/eprint/epdcx/2006-11-16/}"
_DSPACE = {"author": "creator", "translator": "role:trl", "illustrator": "role:ill"}
_DSPACE |= {"editor": "role:edt", "advisor": "", "provenance": "", "copyright": "datecopyrighted"}
_REFINED = ("identifier", "language", "subject", "contributor", "rights", "type")


def read_records(mets: Element, position: int, document: Document) -> list[SourceRecord]:
    """A record for each outermost division that is described, with its described parts."""
    sections = elements_at(mets, "dmdSec") or [
        each for each in elements_at(mets, "mdSec//md") if _is_descriptive(each)
    ]
    read = {each.get("ID", ""): found for each in sections if (found := _read(each, position))}
    if not read:
        raise InvalidInput(f"the METS document {_why_nothing(sections)}")
    maps = sorted(
        elements_at(mets, ".//structMap"), key=lambda e: attribute(e, "TYPE") != "logical"
    )
    unused = dict(read)
    wholes = [found for each in maps for found in _outermost(each, unused)]
    records = []
    for whole, parts in wholes or [(Part(next(iter(read.values())), "", ""), [])]:
        record = _with_links(whole.record, mets, is_alone=len(wholes) < 2)
        if not record.control_number and len(wholes) < 2:
            record = replace(record, control_number=document.identifier or _object_id(mets))
        records += with_parts(record, parts, _UNWRAPPED)
    records[0] = replace(records[0], format="mets/xml", content=serialise(mets))
    return records


def _is_descriptive(section: Element) -> bool:
    uses = (attribute(each, "USE") for each in (section, *section.iterancestors()))
    return "descriptive" in uses


def _object_id(mets: Element) -> str:
    """Some makers write a small count, or the same word, in every document."""
    stated = mets.get("OBJID", "").strip()
    return stated if len(stated) > 4 and any(map(str.isdigit, stated)) else ""


def _why_nothing(sections: list[Element]) -> str:
    if not sections:
        return "has no descriptive section (dmdSec); `deposit` takes one that only lists files"
    wraps = [found for each in sections for found in elements_at(each, "mdWrap")]
    if not wraps:
        return "only points to its description (mdRef), which is not fetched"
    kind = wraps[0].get("OTHERMDTYPE") or wraps[0].get("MDTYPE", "")
    packed = " as binary data" if elements_at(wraps[0], "binData") else ""
    return f"wraps its description in “{kind[:40]}”{packed}, which is not read"


def _described(division: Element, unused: dict[str, SourceRecord]) -> Part | None:
    # A division that points to another document is the series that this one belongs to.
    names = division.get("DMDID", division.get("MDID", "")).split()
    found = [(unused.pop(name), name) for name in names if name in unused]
    if not found or (elements_at(division, "mptr") and elements_at(division, "div[@DMDID]")):
        return None
    record, name = min(found, key=lambda each: each[0].format == "dc/xml")
    level = attribute(division, "TYPE")
    return Part(_typed(record, level), name, level)


def _typed(record: SourceRecord, level: str) -> SourceRecord:
    """Often only the division says that a text is a periodical, a score or a manuscript."""
    book, kind = record.description, kinds.kind_for([level])
    if not isinstance(book, Description) or kinds.Kind(book.genre, book.material) != kinds.BOOK:
        return record
    if not kind or (kind.genre is not Genre.PUBLICATION and level != "manuscript"):
        return record
    book = replace(
        book,
        material=kind.material,
        published=None if kind == kinds.MANUSCRIPT else book.published,
        details=replace(book.details or Details(), genre=kind.genre),
    )
    return replace(record, description=book)


def _outermost(
    parent: Element, unused: dict[str, SourceRecord]
) -> Iterator[tuple[Part, list[Part]]]:
    for division in elements_at(parent, "div"):
        if whole := _described(division, unused):
            parts = (_described(each, unused) for each in elements_at(division, ".//div"))
            yield whole, list(filter(None, parts))
        else:
            yield from _outermost(division, unused)


def _read(section: Element, position: int) -> SourceRecord | None:
    if (data := section.find("{*}mdWrap/{*}xmlData")) is None:
        return None
    for each in data.iterdescendants("*"):
        match local_name(each):
            case "mods":
                return mods.read_record(each, position, _UNWRAPPED)
            case "record" if each.find("{*}datafield") is not None:
                return marcxml.read_record(each, position)
            case "RDF" if each.find(".//{*}ProvidedCHO") is not None:
                return edm.read_records(each, position, _UNWRAPPED)[0]
            case "article" if each.find("{*}front") is not None:
                return jats.read_records(each, position, _UNWRAPPED)[0]
            case "descriptionSet" | "dim":
                described = dublin_core.describe(Terms(_statements(each)))
                return SourceRecord(
                    position=position,
                    format="dc/xml",
                    content=serialise(each),
                    description=described,
                )
            case "title" if "purl.org/dc/" in each.tag:
                return dublin_core.read_record(data, position, _UNWRAPPED)
            case _:
                pass
    return None


def _statements(holder: Element) -> Iterator[tuple[str, Term]]:
    """Dublin Core as SWORD deposits and DSpace's own packages spell it."""
    for each in holder.iter("{*}statement"):
        uri, _, name = each.get(f"{_STATED}propertyURI", "").rpartition("/")
        stated = each.get(f"{_STATED}valueURI", "").rpartition("/")[2]
        yield name_for(f"{uri}/", name), Term(text_of(each) or stated)
    for each in holder.iterfind("{*}field[@mdschema='dc']"):
        element, qualifier = attribute(each, "element"), attribute(each, "qualifier")
        name = _DSPACE.get(qualifier, element if element in _REFINED else qualifier or element)
        yield name, Term(text_of(each), language_tag(each.get("lang", "")), qualifier)


def _with_links(record: SourceRecord, mets: Element, *, is_alone: bool) -> SourceRecord:
    """The holder and the addresses, as the DFG Viewer's profile gives them."""
    if not isinstance(book := record.description, Description) or not is_alone:
        return record
    details = book.details or Details()
    files = {
        attribute(group, "USE"): address(
            *(e.get(HREF) for e in elements_at(group, "file/FLocat")[:1])
        )
        for group in elements_at(mets, "fileSec/fileGrp")
    }
    details = replace(
        details,
        holder=text_at(mets, "amdSec/rightsMD//rights/owner") or details.holder,
        shown_at=details.shown_at or address(text_at(mets, "amdSec//links/presentation")),
        shown_by=details.shown_by or address(files.get("download"), files.get("default")),
        preview=details.preview or files.get("thumbs", ""),
    )
    return replace(record, description=replace(book, details=details))
