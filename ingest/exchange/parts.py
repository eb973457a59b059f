"""A whole and its separately described parts, such as the papers in a volume."""

from collections.abc import Sequence
from hashlib import sha256
from typing import NamedTuple

from msgspec.structs import replace

from ...ontology.descriptions import Contributor, Description, Material
from ...ontology.item_details import Container, Details, Genre, Placing
from ...ontology.roles import AUTHOR, CONTRIBUTOR
from ..records import SourceRecord
from ..xml_formats import Document
from ..xml_values import distinct
from .people import gathered, unnamed

MOST_INHERITED = 20


class Part(NamedTuple):
    record: SourceRecord
    name: str
    """What the document calls it, for a part with no number of its own."""
    level: str


def with_parts(
    whole: SourceRecord, parts: Sequence[Part], document: Document
) -> list[SourceRecord]:
    """The whole credits all who made a part. A part with a maker or a number is an item too."""
    book = whole.description
    if not parts or not isinstance(book, Description):
        return [whole]
    number = whole.control_number or document.identifier or _digest(whole.content)
    records: list[SourceRecord] = []
    people, signs = list(book.contributors), list(book.translation_signs)
    for record, name, level in parts:
        if not isinstance(own := record.description, Description):
            continue
        people += map(_in_whole, own.contributors)
        signs += own.translation_signs
        if own.title and (own.contributors or record.control_number not in ("", number)):
            placing = Placing(parent=number, order=len(records) + 1, level=level)
            is_numbered = record.control_number not in ("", number)
            key = (
                record.control_number
                if is_numbered
                else f"{number}#{name or _digest(own.title.encode())}"
            )
            described = _as_part(own, book, placing)
            records.append(replace(record, control_number=key, description=described))
    book = replace(book, contributors=gathered(people), translation_signs=distinct(signs)[:3])
    return [replace(whole, control_number=number, description=book), *records]


def _digest(content: bytes) -> str:
    return f"hash-{sha256(content).hexdigest()[:12]}"


def _in_whole(person: Contributor) -> Contributor:
    """The author of a chapter is not thereby the author of the book."""
    return replace(person, roles=distinct(CONTRIBUTOR if r == AUTHOR else r for r in person.roles))


def _as_part(own: Description, whole: Description, placing: Placing) -> Description:
    details, outer = own.details or Details(), whole.details or Details()
    is_text = own.material is Material.TEXT and whole.genre is Genre.PUBLICATION
    container = details.container or Container()
    container = replace(
        container,
        title=container.title or whole.title[:500],
        identifiers=distinct([*container.identifiers, *whole.identifiers[:MOST_INHERITED]]),
    )
    # What is unpublished, or translated, is so in each of its parts.
    is_unpublished = whole.material is Material.MANUSCRIPT
    shared = [
        e for e in _at_most(whole.contributors) if not own.contributors or AUTHOR not in e.roles
    ]
    return replace(
        own,
        contributors=gathered([*own.contributors, *map(_in_whole, shared)]),
        languages=own.languages or whole.languages,
        translation_signs=own.translation_signs or whole.translation_signs,
        material=Material.MANUSCRIPT if is_unpublished else own.material,
        published=None if is_unpublished else own.published or whole.published,
        identifiers=tuple(each for each in own.identifiers if each not in container.identifiers),
        details=replace(
            details,
            genre=Genre.ARTICLE if is_text else whole.genre if is_unpublished else own.genre,
            holder=details.holder or outer.holder,
            container=container if is_text else details.container,
            placing=placing,
        ),
    )


def _at_most(people: Sequence[Contributor]) -> list[Contributor]:
    rest = [unnamed(CONTRIBUTOR, "")] * (len(people) > MOST_INHERITED)
    return [*people[:MOST_INHERITED], *rest]
