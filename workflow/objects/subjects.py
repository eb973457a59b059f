"""The work and the edition that an object is a copy of, through later merges and splits."""

from ...graph.session import Session
from ...ingest.derivation.lineage import heirs, now_standing
from ...ingest.derivation.tracing import any_made
from ...ontology.declarations import serial
from ...ontology.entities import DigitalObject, Manifestation, Work


def edition_of(session: Session, held: DigitalObject) -> Manifestation | None:
    return now_standing(session, Manifestation, held.manifestation)


def work_of(session: Session, held: DigitalObject) -> Work | None:
    edition = edition_of(session, held)
    return now_standing(session, Work, edition.work if edition else held.work)


def objects_of_edition(session: Session, edition_id: str) -> list[DigitalObject]:
    return session.find(DigitalObject, "manifestation", heirs(session, [edition_id]))


def objects_of_work(session: Session, work_id: str) -> list[DigitalObject]:
    """Oldest first, those of its editions included."""
    if not any_made(session, DigitalObject):
        return []
    editions = session.store.find(Manifestation, "work", [work_id])
    found = {
        held.id: held
        for field, ids in (("work", [work_id]), ("manifestation", editions))
        for held in session.find(DigitalObject, field, heirs(session, ids))
        if (work := work_of(session, held)) and work.id == work_id
    }
    return [found[each] for each in sorted(found, key=serial)]
