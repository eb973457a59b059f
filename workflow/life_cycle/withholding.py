"""Taking an unpublished item's words out of what outlasts it, and putting them back.

Its edition, work and agents go by themselves, as when a record is withdrawn. But a withdrawn work
keeps its history, its entry in the orphan register and the reasons of its diligent searches.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import Any, NamedTuple

from msgspec import convert, json, structs
from msgspec.structs import replace

from ...graph.session import Session
from ...ingest.derivation.lineage import heirs
from ...ingest.derivation.register import STRETCH, entry_id
from ...ontology.declarations import Node
from ...ontology.entities import (
    Assertion,
    FormerState,
    Group,
    Heading,
    HistoryEntry,
    Manifestation,
    Record,
    RecordVersion,
    RegisterEntry,
    Transaction,
    Work,
)
from ...ontology.entities.life_cycle import Withheld
from ...ontology.entities.register import OWN_REGISTER, OrphanRecord
from ...reasoning.register_terms import index_fields

WITHHELD = "Withheld by its provider"


class Reach(NamedTuple):
    """What a record has shaped. It is noted before the record is unpublished."""

    record: str
    since: datetime
    works: set[str]
    """Its own with those merged into it or split from it, which may all have held the record."""
    relatives: set[str]
    others: set[str]
    """Its edition, family and agents."""


def reach_of(session: Session, record: Record) -> Reach:
    others = {each.agent for each in session.get_all(Heading, record.headings).values()}
    works, relatives = set[str](), set[str]()
    if edition := session.get(Manifestation, record.manifestation):
        work = session.require(Work, edition.work)
        parts = session.store.find(Work, "split_from", [work.id])
        works = set(heirs(session, {work.id, work.split_from, *parts} - {""}))
        relatives = session.store.find(Work, "family", [work.family]) - works
        others |= {edition.id, work.family}
    since = session.require(RecordVersion, record.version_id(1)).received
    return Reach(record.id, since, works, relatives, set(heirs(session, others)))


def withhold(session: Session, reach: Reach, transaction: str) -> None:
    """Call it once all that follows from unpublishing has been derived."""
    for node, blanks in _quoting(session, reach, transaction):
        held_id = Withheld.id_for(node.id)
        former = json.encode({name: getattr(node, name) for name in blanks}).decode()
        held = session.get(Withheld, held_id)
        if _write(session, node, blanks):
            records = held.records if held else ()
            held = Withheld(
                id=held_id, private=True, subject=node.id, records=records, fields=former
            )
        if held:
            session.put(replace(held, records=tuple(sorted({*held.records, reach.record}))))


def restore(session: Session, record_ids: set[str]) -> None:
    """Call it once all that follows from publishing these records has been derived."""
    for held in session.find(Withheld, "records", record_ids):
        if others := tuple(each for each in held.records if each not in record_ids):
            session.put(replace(held, records=others))
            continue
        session.remove(held.id)
        if node := session.get(Node, held.subject):
            types = {field.name: field.type for field in structs.fields(node)}
            former = {k: convert(v, types[k]) for k, v in json.decode(held.fields).items()}
            if not isinstance(node, RegisterEntry):
                _write(session, node, former)
            elif node.record.title == WITHHELD:
                _write(session, node, {"record": replace(former["record"], left=node.record.left)})


def _quoting(
    session: Session, reach: Reach, transaction: str
) -> Iterator[tuple[Node, dict[str, Any]]]:
    things = reach.works | reach.others
    gone = things - session.get_all(Group, things).keys()
    states = session.find(FormerState, "work", reach.works | reach.relatives)
    # A relative is concerned only if its statuses rested on the item, and so have just changed.
    concerned = reach.works | {each.work for each in states if each.transaction == transaction}
    states = [each for each in states if each.work in concerned and each.at >= reach.since]
    told = session.get_all(HistoryEntry, (state.entry for state in states)).values()
    for node in (*states, *told, *session.find(HistoryEntry, "subject", gone)):
        yield node, {"private": True}
    for entry in session.get_all(RegisterEntry, map(entry_id, reach.works)).values():
        if not entry.listed:
            yield entry, {"record": _blank(entry.record, whole=entry.work in gone)}
    searches = session.find(Transaction, "work", reach.works)
    found = (i for each in searches if each.work in gone for i in each.assertions)
    for assertion in session.get_all(Assertion, found).values():
        texts = (name for name in ("assumptions", "missing", "holders") if hasattr(assertion, name))
        yield assertion, {"reasons": (f"{WITHHELD}.",)} | dict.fromkeys(texts, ())


def _blank(record: OrphanRecord, *, whole: bool) -> OrphanRecord:
    """A work that remains still has its contributors, and access to its copies rests on them."""
    return OrphanRecord(
        number=record.number,
        title=WITHHELD,
        jurisdictions=record.jurisdictions,
        holders=() if whole else record.holders,
        entered=record.entered,
        left=record.left,
    )


def _write(session: Session, node: Node, values: dict[str, Any]) -> bool:
    """Whether anything changed. A register entry moves to the end of its feed, so peers follow."""
    node = session.require(Node, node.id)
    changed = replace(node, **values)
    if changed == node:
        return False
    if isinstance(changed, RegisterEntry):
        sequence = session.next_number(RegisterEntry)
        words = index_fields(changed.record, OWN_REGISTER)
        changed = replace(changed, sequence=sequence, stretch=str(sequence // STRETCH), **words)
    session.put(changed)
    return True
