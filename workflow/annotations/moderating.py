"""Curators deciding which annotations the public sees, and acting on what they suggest."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from ...graph.session import Session
from ...ontology.declarations import serial
from ...ontology.entities import Account, Manifestation, Record, Source
from ...ontology.entities.annotations import (
    Annotation,
    AnnotationState,
    ModerationQueue,
    Motivation,
)
from ...ontology.errors import Conflict, InvalidInput
from ...ontology.item_details import Text
from ...ontology.staff_roles import StaffRole
from ..accounts.directory import acting_name
from ..accounts.tokens import out_of_turn
from ..actors import Actor
from ..browsing.paging import Page, page_of
from ..browsing.reading import PublicReader
from ..editing.saving import add_suggested_subject
from ..notifications.audiences import members_of
from ..notifications.sending import notify
from ..registry import Registry
from .reading import absent, view_of
from .targets import Target, target_now
from .terms import LONGEST_NOTE, AnnotationView, Verdict, plain_text
from .writing import require_revision

_EDITORS = (StaffRole.ENRICHER, StaffRole.DATA_PROVIDER)


class Case(Struct, frozen=True, kw_only=True):
    """`author` is a reader's pseudonym, or the name of a staff account."""

    annotation: AnnotationView
    author: str
    queue: ModerationQueue | None
    decided_by: str
    reason: str


def list_cases(
    registry: Registry, actor: Actor, queue: ModerationQueue, page: int = 1
) -> Page[Case]:
    """The longest waiting first. Those on an item that is not public wait unseen for its return."""
    _require_curator(actor)
    session, reader = registry.session(), PublicReader(registry)
    queued = session.find(Annotation, "queue", [queue])
    waiting = sorted((a for a in queued if target_now(reader, a.target)), key=lambda a: a.modified)

    def show(annotations: Sequence[Annotation]) -> list[Case]:
        return [_case(reader, session, each) for each in annotations]

    return page_of(waiting, page, show)


def show_case(registry: Registry, actor: Actor, number: int) -> Case:
    _require_curator(actor)
    session, reader = registry.session(), PublicReader(registry)
    return _case(reader, session, _offered(reader, session, number)[0])


def moderate(registry: Registry, actor: Actor, number: int, verdict: Verdict, accept: bool) -> Case:
    """An earlier decision can be reversed, which takes an accepted annotation down."""
    _require_curator(actor)
    reader, reason = PublicReader(registry), plain_text(verdict.reason, "A reason", LONGEST_NOTE)
    state = AnnotationState.ACCEPTED if accept else AnnotationState.REFUSED
    if not (accept or reason):
        raise InvalidInput("Give the author a reason for the refusal.")

    def decide(session: Session) -> Case:
        annotation, target = _offered(reader, session, number)
        require_revision(annotation, verdict.revision)
        if annotation.state is state:
            raise Conflict(f"This annotation is already {state}.")
        suggests = accept and annotation.motivation is not Motivation.COMMENT
        decided = replace(
            annotation,
            state=state,
            shown_on=annotation.target if accept else "",
            queue=ModerationQueue.TO_APPLY if suggests else None,
            decided_by=actor.name,
            reason=reason,
        )
        _tell_author(session, registry, decided, state)
        if suggests:
            _tell_providers(session, reader, target)
        return _case(reader, session, session.put(decided))

    return out_of_turn(registry.graph.store, decide)


def apply_subject(registry: Registry, actor: Actor, number: int) -> Case:
    """As an edit of each of the item's records, which their providers can see and undo."""
    _require_curator(actor)
    reader = PublicReader(registry)
    annotation, target = _offered(reader, registry.session(), number)
    if (annotation.motivation, annotation.queue) != (Motivation.SUBJECT, ModerationQueue.TO_APPLY):
        raise Conflict("This annotation is not an accepted subject that waits to be applied.")
    subject = Text(text=annotation.text, language=annotation.language)
    for record in _records_of(reader, target):
        add_suggested_subject(registry, actor, record.id, subject)
    return close_suggestion(registry, actor, number)


def close_suggestion(registry: Registry, actor: Actor, number: int) -> Case:
    """Takes an accepted correction or subject off the list of those to apply. It stays public."""
    _require_curator(actor)
    reader = PublicReader(registry)

    def close(session: Session) -> Case:
        annotation, _ = _offered(reader, session, number)
        if annotation.queue is not ModerationQueue.TO_APPLY:
            raise Conflict("This annotation is not waiting to be applied.")
        return _case(reader, session, session.put(replace(annotation, queue=None)))

    return out_of_turn(registry.graph.store, close)


def _require_curator(actor: Actor) -> None:
    actor.require(StaffRole.CURATOR, "moderate annotations")


def _offered(reader: PublicReader, session: Session, number: int) -> tuple[Annotation, Target]:
    """No curator sees a private annotation."""
    annotation = session.get(Annotation, f"{Annotation.prefix}/{number}")
    target = annotation and target_now(reader, annotation.target)
    if not annotation or not target or annotation.state is AnnotationState.PRIVATE:
        raise absent(number)
    return annotation, target


def _case(reader: PublicReader, session: Session, annotation: Annotation) -> Case:
    return Case(
        annotation=view_of(reader, annotation, ""),
        author=acting_name(session.require(Account, annotation.account)),
        queue=annotation.queue,
        decided_by=annotation.decided_by,
        reason=annotation.reason,
    )


def _tell_author(session: Session, registry: Registry, annotation: Annotation, news: str) -> None:
    """Messages outlast annotations and items, so they quote neither."""
    notify(
        session,
        registry,
        [annotation.account],
        event=f"annotation.{news}",
        subject=f"Your annotation was {news}",
        text=f"A curator has {news} your annotation. {annotation.reason}".strip(),
        link=f"/annotations/{serial(annotation.id)}",
    )


def _records_of(reader: PublicReader, target: Target) -> list[Record]:
    is_edition = isinstance(target, Manifestation)
    editions = [target] if is_edition else reader.find(Manifestation, "work", target.id)
    return [record for each in editions for record in reader.find(Record, "manifestation", each.id)]


def _tell_providers(session: Session, reader: PublicReader, target: Target) -> None:
    sources = reader.get_all(Source, {record.source for record in _records_of(reader, target)})
    providers = {source.provider for source in sources}
    notify(
        session,
        reader.registry,
        [member for provider in providers for member in members_of(session, provider, _EDITORS)],
        event="annotation.suggested",
        subject="A reader suggests a change to one of your items",
        text="A curator has accepted the suggestion. You can make the change in the item’s editor.",
        link=f"/{target.id}.html#annotations",
    )
