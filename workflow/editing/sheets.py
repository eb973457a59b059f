"""An item as its editors see it: each field beside the provider's, with advice and the log."""

from collections import defaultdict
from datetime import date

from msgspec.structs import replace

from ...graph.session import Session
from ...ingest.passage import item_of
from ...ontology.declarations import serial
from ...ontology.entities import Record, Source
from ...ontology.entities.editing import Revision
from ...ontology.errors import Conflict, Forbidden
from ...reasoning.enriching.checking import version_of
from ...reasoning.enriching.fields import FIELDS, field_for
from ...reasoning.enriching.overlay import edited, is_outdated, stands
from ...reasoning.quality import assess
from ..actors import Actor
from ..life_cycle import locks
from ..life_cycle.access import EDITING_ROLES, editable_record, looks_after, own_record
from ..registry import Registry
from .applying import edits_of, provided
from .people import People
from .saving import values_of
from .terms import FieldChange, FieldView, RevisionView, Sheet

REVISIONS_SHOWN = 100


def open_sheet(registry: Registry, actor: Actor, number: int) -> Sheet:
    session = registry.session()
    record = own_record(session, actor, number, EDITING_ROLES, "edit items")
    genre, quality = provided(record).genre, assess(record.book, date.today().year)
    advice: dict[str, list[str]] = defaultdict(list)
    for shortfall in (*quality.mandatory, *quality.inconsistent, *quality.missing):
        advice[field_for(shortfall.field)].append(shortfall.advice)
    revisions = session.find(Revision, "record", [record.id])[::-1][:REVISIONS_SHOWN]
    return Sheet(
        item=number,
        control_number=record.number,
        data_set=serial(record.source),
        data_set_name=session.require(Source, record.source).name,
        title=record.book.full_title,
        genre=genre,
        manifestation=record.manifestation if record.public and record.manifestation else None,
        refusal=_refusal(session, actor, record),
        update_waiting=item_of(session, record).update is not None,
        completeness=quality.completeness,
        consistency=quality.consistency,
        fields=[replace(field_view(record, name), advice=tuple(advice[name])) for name in FIELDS],
        people=People(registry, session).of(record),
        revisions=list(map(_revision_view, revisions)),
    )


def editable_records(registry: Registry, actor: Actor, thing_id: str) -> list[tuple[Record, str]]:
    """Those of a record or an edition that the actor may open, each with its data set's name."""
    if not any(map(actor.may_act_as, EDITING_ROLES)):
        return []
    session = registry.session()
    records = [
        *session.get_all(Record, [thing_id]).values(),
        *session.find(Record, "manifestation", [thing_id]),
    ]
    sourced = ((r, session.require(Source, r.source)) for r in records if r.manifestation)
    return [(record, source.name) for record, source in sourced if looks_after(actor, source)]


def field_view(record: Record, name: str) -> FieldView:
    book, field, edit = provided(record), FIELDS[name], edits_of(record).get(name)
    values, effective = values_of(record, name), field.read(record.book)
    overruled = record.marks and effective != field.read(edited(book, record.edits))
    view = FieldView(
        name=name,
        label=field.label,
        provided=field.read(book),
        values=values,
        version=version_of(values),
        overruled=effective if overruled else None,
    )
    if not (edit and stands(book, edit)):
        return view
    if edit.automatic and not edit.alters:
        return replace(view, findings=edit.findings)
    return replace(
        view,
        edited_by=edit.made_by,
        edited=edit.made,
        enriched=edit.automatic,
        findings=edit.findings,
        formerly=edit.base if is_outdated(book, edit) else None,
    )


def _refusal(session: Session, actor: Actor, record: Record) -> str | None:
    try:
        locks.require(session, actor, editable_record(session, actor, serial(record.id)))
    except (Conflict, Forbidden) as refusal:
        return str(refusal)
    return None


def _revision_view(revision: Revision) -> RevisionView:
    bases = {edit.field: edit.base for edit in (*revision.before, *revision.after)}
    before, after = (
        bases | {edit.field: edit.entries for edit in edits}
        for edits in (revision.before, revision.after)
    )
    return RevisionView(
        number=serial(revision.id),
        made=revision.made,
        made_by=revision.made_by,
        automatic=any(edit.automatic for edit in revision.after),
        note=revision.note,
        changes=[FieldChange(field=name, before=before[name], after=after[name]) for name in bases],
        undone=revision.undone,
        undone_by=revision.undone_by,
    )
