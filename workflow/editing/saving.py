"""Saving, previewing and undoing a person's edits."""

from collections.abc import Callable
from functools import partial
from hashlib import sha256

from msgspec import json
from msgspec.structs import replace

from ...graph.session import Session, transact
from ...graph.store import now
from ...ontology.declarations import serial
from ...ontology.edits import Edit, Entries, Entry
from ...ontology.entities import Record, Source
from ...ontology.entities.editing import Revision
from ...ontology.errors import Conflict, InvalidInput, NotFound
from ...ontology.item_details import Text
from ...ontology.staff_roles import StaffRole
from ...reasoning.enriching.checking import checked, version_of
from ...reasoning.enriching.doubt import Unclear
from ...reasoning.enriching.fields import FIELDS
from ...reasoning.enriching.overlay import entries_of, is_outdated, stands
from ...reasoning.text import fold
from ..actors import Actor
from ..curation.drafting import require_plain
from ..curation.effects import preview_of
from ..curation.terms import Preview, StatusChange
from ..life_cycle import locks
from ..life_cycle.access import editable_record
from ..life_cycle.neighbours import require_others_unfreed
from ..registry import Registry
from .applying import (
    Edits,
    edits_of,
    freed_on_publishing,
    freed_works,
    log_revision,
    provided,
    put_edited,
    with_edits,
)
from .terms import Changes, OvertakenFields, Unconfirmed, WrongFields

_Step = Callable[[Session, Record], Edits]
_MAY_FREE = (StaffRole.IPR_MANAGER, StaffRole.CURATOR)


def values_of(record: Record, name: str) -> Entries:
    """The provider's, under any edit that stands."""
    book, edit = provided(record), edits_of(record).get(name)
    return entries_of(book, edit) if edit and stands(book, edit) else FIELDS[name].read(book)


def preview(registry: Registry, actor: Actor, number: int, changes: Changes) -> Preview:
    return _carry_out(registry, actor, number, partial(_edit, actor, changes), registry.session())


def save(registry: Registry, actor: Actor, number: int, changes: Changes) -> Preview:
    return _commit(registry, actor, number, partial(_edit, actor, changes), changes.seen)


def preview_undoing(registry: Registry, actor: Actor, number: int, revision: int) -> Preview:
    return _carry_out(registry, actor, number, partial(_undo, actor, revision), registry.session())


def undo(registry: Registry, actor: Actor, number: int, revision: int, seen: str = "") -> Preview:
    return _commit(registry, actor, number, partial(_undo, actor, revision), seen)


def add_suggested_subject(
    registry: Registry, actor: Actor, record_id: str, subject: Text, note: str = ""
) -> None:
    """For a moderator, whose right to accept it the caller has checked."""

    def add(session: Session) -> None:
        record = session.require(Record, record_id)
        locks.require(session, actor, record)
        present = values_of(record, "subjects")
        if fold(subject.text) not in (fold(each.text) for each in present):
            entries = (*present, Entry(text=subject.text, language=subject.language))
            changes = Changes(fields={"subjects": entries}, note=note or "A reader's suggestion.")
            edited = with_edits(record, _edit(actor, changes, session, record))
            put_edited(registry, session, [edited], actor.name)

    transact(registry.graph.store, add)
    registry.graph.catch_up()


def _commit(registry: Registry, actor: Actor, number: int, step: _Step, seen: str) -> Preview:
    def confirmed(session: Session) -> Preview:
        found = _carry_out(registry, actor, number, step, session)
        freed = [change for change in found.changes if change.frees]
        if any(change.work for change in freed):
            actor.require_any(_MAY_FREE, "make a change that makes a published work free to use")
        if freed:
            record = session.require(Record, f"{Record.prefix}/{number}")
            source = session.require(Source, record.source)
            require_others_unfreed(registry, session, actor, source, [record])
        if freed and seen != found.seen:
            raise Unconfirmed(found)
        return found

    outcome = transact(registry.graph.store, confirmed)
    registry.graph.catch_up()
    return outcome


def _carry_out(
    registry: Registry, actor: Actor, number: int, step: _Step, session: Session
) -> Preview:
    record = editable_record(session, actor, number)
    locks.require(session, actor, record)
    edits = step(session, record)
    edited = with_edits(record, edits)
    put_edited(registry, session, [edited], actor.name)
    freed = list(freed_works(registry, session))
    works = [(work.id, work.title, place) for work, place in freed if work.public]
    # A work that is not public is not named, since it may be another organisation's.
    unseen = [place for work, place in freed if not work.public]
    unseen += freed_on_publishing(registry, record, edited)
    works += [("", edited.book.full_title, place) for place in unseen]
    stored = preview_of(session, "").changes
    public = {w.id for w in registry.session().nodes(c.work for c in stored).values() if w.public}
    changes = [*map(_freeing, dict.fromkeys(works))]
    changes += [c for c in stored if c.work in public and not c.frees]
    labels = ", ".join(FIELDS[name].label.lower() for name in edits)
    summary = f"Changed: {labels}." if edits else "Nothing was changed."
    seen = sha256(json.encode([edited.book, changes])).hexdigest()[:16]
    return Preview(summary=summary, changes=changes, seen=seen)


def _freeing(freed: tuple[str, str, str]) -> StatusChange:
    work, title, place = freed
    return StatusChange(
        work=work,
        title=title,
        aspect="copyright",
        jurisdiction=place,
        before="Not known to be free",
        after="In the public domain",
        frees=True,
    )


def _edit(actor: Actor, changes: Changes, session: Session, record: Record) -> Edits:
    book, standing = provided(record), edits_of(record)
    edits: dict[str, Edit | None] = {}
    for name, entries in _checked_fields(record, changes).items():
        base, former = FIELDS[name].read(book), standing.get(name)
        own = former if former and not former.automatic else None
        settles = own and (changes.fields[name] is None or is_outdated(book, own))
        if entries == values_of(record, name) and not settles:
            continue
        edit = Edit(field=name, entries=entries, base=base, made=now(), made_by=actor.name)
        # Kept though it changes nothing, so that the enrichment it turns down does not return.
        edits[name] = edit if edit.alters or (former and former.automatic) else None
    if edits:
        log_revision(session, record, edits, actor.name, require_plain(changes.note))
    return edits


def _checked_fields(record: Record, changes: Changes) -> dict[str, Entries]:
    if unknown := sorted(changes.fields.keys() - FIELDS.keys()):
        raise InvalidInput(f"There is no field {unknown[0][:40]!r}. Use {', '.join(FIELDS)}.")
    fields, faults, overtaken = {}, {}, {}
    for name, given in changes.fields.items():
        base, present = FIELDS[name].read(provided(record)), values_of(record, name)
        if changes.versions.get(name) not in (None, version_of(present)):
            overtaken[name] = "It has changed since you opened it. Compare, and save again."
        entries = (Entry(text=each) if isinstance(each, str) else each for each in given or ())
        try:
            fields[name] = base if given is None else checked(name, entries, base + present)
        except Unclear as fault:
            faults[name] = str(fault)
    if overtaken:
        raise OvertakenFields(faults | overtaken)
    if faults:
        raise WrongFields(faults)
    return fields


def _undo(actor: Actor, number: int, session: Session, record: Record) -> Edits:
    revision = session.get(Revision, f"{Revision.prefix}/{number}")
    if not revision or revision.record != record.id:
        raise NotFound(f"Item {serial(record.id)} has no revision {number}.")
    if revision.undone:
        raise Conflict(f"Revision {number} was already undone on {revision.undone.date()}.")
    names = _fields_in(revision)
    for later in session.find(Revision, "record", [record.id])[::-1]:
        if serial(later.id) > number and not later.undone and names & _fields_in(later):
            raise Conflict(f"Revision {serial(later.id)} changed the same field. Undo that first.")
    session.put(replace(revision, undone=now(), undone_by=actor.name))
    refusals = (
        Edit(field=e.field, entries=e.base, base=e.base, made=now(), made_by=actor.name)
        for e in revision.after
        if e.automatic
    )
    return dict.fromkeys(sorted(names)) | {e.field: e for e in (*revision.before, *refusals)}


def _fields_in(revision: Revision) -> set[str]:
    return {edit.field for edit in (*revision.before, *revision.after)}
