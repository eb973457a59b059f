"""The public details of articles, archival units and objects, and their places in finding aids."""

from collections.abc import Iterable, Sequence
from hashlib import sha256
from typing import Any

from msgspec.structs import replace

from ...graph.session import Session
from ...ontology.descriptions import Description
from ...ontology.entities import Manifestation, Record
from ...ontology.item_details import Container, Details, Genre, Placing, Text
from ...ontology.language_tags import well_formed_tag
from ...ontology.web_addresses import web_address
from .references import oldest_first
from .succession import Regrouping


def collected_at_the_top(edition: Description) -> Description:
    """A unit's record names its fonds, which may be unpublished. So only the top one says it."""
    details = edition.details
    if not (details and details.placing and details.genre is Genre.ARCHIVAL):
        return edition
    names = () if details.placing.parent else details.collections or (edition.title,)
    return replace(edition, details=replace(details, collections=tuple(filter(None, names))))


def detailed_fields(edition: Description, records: Sequence[Record]) -> dict[str, Any]:
    """Those of `Detailed`, but for `part_of`."""
    details = edition.details
    if not details:
        return {}
    container, placing = details.container or Container(), details.placing or Placing()
    tagged = {each.text for each in details.keywords}
    untagged = (Text(text=each) for each in edition.subjects if each not in tagged)
    return {
        "genre": details.genre,
        "titles": _tagged(details.titles),
        "abstracts": _tagged(details.abstracts),
        "subjects": _tagged([*details.keywords, *untagged]),
        "journal": container.title,
        "journal_identifiers": container.identifiers,
        "volume": container.volume,
        "issue": container.issue,
        "first_page": container.first_page,
        "last_page": container.last_page,
        "collections": details.collections,
        "holder": details.holder,
        "place_names": tuple(dict.fromkeys(each.name for each in details.places)),
        "place_identifiers": tuple(sorted({i for p in details.places for i in p.identifiers})),
        "shown_at": web_address(details.shown_at),
        "shown_by": web_address(details.shown_by),
        "preview": web_address(details.preview),
        "provider_rights": details.rights,
        "level": placing.level,
        "reference_code": placing.reference_code,
        "position": placing.order or None,
        "placed_under": tuple(sorted({_key(r.source, n) for r in records if (n := _parent(r))})),
    }


def place_units(
    session: Session, changed: Iterable[Record], matched: Regrouping[Record, Manifestation]
) -> None:
    """Link units to those above them, whichever came, went or was merged."""
    touched = [*changed, *(record for group in matched.groups for record in group.members)]
    wholes = {_key(r.source, r.number) for r in touched if _details(r) or _had_details(session, r)}
    if not wholes:
        return
    below = session.find(Manifestation, "placed_under", wholes)
    units = session.get_all(
        Manifestation, [*(g.id for g in matched.groups), *(m.id for m in below)]
    )
    placed = {i: unit for i, unit in units.items() if unit.placed_under}
    numbers = set(map(_parent, session.find(Record, "manifestation", placed)))
    above: dict[str, list[str]] = {}
    for record in session.find(Record, "number", numbers):
        if record.public and record.manifestation and _details(record):
            above.setdefault(_key(record.source, record.number), []).append(record.manifestation)
    for unit in placed.values():
        ids = (i for key in unit.placed_under for i in above.get(key, ()) if i != unit.id)
        session.put(replace(unit, part_of=oldest_first(ids)))


def _details(record: Record) -> Details | None:
    return record.book.details if isinstance(record.description, Description) else None


def _had_details(session: Session, record: Record) -> bool:
    return isinstance(before := session.stored(record.id), Record) and bool(_details(before))


def _parent(record: Record) -> str:
    details = _details(record)
    return details.placing.parent if details and details.placing else ""


def _key(source: str, number: str) -> str:
    return sha256(f"{source} {number}".encode()).hexdigest()[:24]


def _tagged(texts: Iterable[Text]) -> tuple[Text, ...]:
    return tuple(dict.fromkeys(replace(t, language=well_formed_tag(t.language)) for t in texts))
