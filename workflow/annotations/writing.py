"""Authors writing, changing and deleting their annotations."""

import re
from typing import Any

from msgspec.structs import replace

from ...graph.session import Session
from ...graph.store import now
from ...ontology.entities.annotations import (
    Annotation,
    AnnotationState,
    ModerationQueue,
    Motivation,
)
from ...ontology.errors import Conflict, InvalidInput, LimitExceeded
from ..accounts.naming import one_line
from ..accounts.throttle import Throttle
from ..accounts.tokens import out_of_turn
from ..actors import Actor
from ..browsing.reading import PublicReader
from ..notifications.inbox import own_id
from ..registry import Registry
from .reading import own_annotation, view_of
from .targets import require_target
from .terms import LONGEST_TEXT, MOST_ANNOTATIONS, AnnotationView, Draft, plain_text, writer_of

_LANGUAGE_TAG = re.compile(r"([A-Za-z]{2,3}(-[A-Za-z0-9]{2,8}){0,3})?")


def annotate(
    registry: Registry, actor: Actor, throttle: Throttle, item: str, draft: Draft
) -> AnnotationView:
    account, reader = writer_of(actor, throttle, "annotate"), PublicReader(registry)
    target, wording = require_target(reader, item), _wording(draft)

    def add(session: Session) -> Annotation:
        if len(session.store.find(Annotation, "account", [account])) >= MOST_ANNOTATIONS:
            raise LimitExceeded(f"An account can keep {MOST_ANNOTATIONS:,} annotations.")
        annotation = Annotation(
            id=session.mint(Annotation),
            private=True,
            account=account,
            target=target.id,
            created=now(),
            modified=now(),
            **wording,
            **_undecided(draft),
        )
        return session.put(annotation)

    return view_of(reader, out_of_turn(registry.graph.store, add), account)


def edit_annotation(
    registry: Registry,
    actor: Actor,
    throttle: Throttle,
    number: int,
    draft: Draft,
    revision: int | None = None,
) -> AnnotationView:
    """Any change takes a public one off its page until a curator has read it again."""
    account, wording = writer_of(actor, throttle, "annotate"), _wording(draft)

    def edit(session: Session) -> Annotation:
        before = own_annotation(session, account, number)
        require_revision(before, revision)
        was_public = before.state is not AnnotationState.PRIVATE
        if replace(before, **wording) == before and was_public == draft.public:
            return before
        changes = wording | _undecided(draft)
        return session.put(replace(before, revision=before.revision + 1, modified=now(), **changes))

    return view_of(PublicReader(registry), out_of_turn(registry.graph.store, edit), account)


def delete_annotation(
    registry: Registry, actor: Actor, number: int, revision: int | None = None
) -> None:
    account = own_id(actor, "delete an annotation")

    def delete(session: Session) -> None:
        annotation = own_annotation(session, account, number)
        require_revision(annotation, revision)
        session.remove(annotation.id)

    out_of_turn(registry.graph.store, delete)


def require_revision(annotation: Annotation, seen: int | None) -> None:
    if seen not in (None, annotation.revision):
        raise Conflict(
            f"This annotation is now at revision {annotation.revision}, not {seen}. Read it again."
        )


def _wording(draft: Draft) -> dict[str, Any]:
    if draft.motivation is Motivation.SUBJECT:
        text = one_line(draft.text, "A subject")
    else:
        text = plain_text(draft.text, "An annotation", LONGEST_TEXT)
    if not text:
        raise InvalidInput("Write the annotation’s text.")
    if not _LANGUAGE_TAG.fullmatch(draft.language):
        raise InvalidInput(f"{draft.language[:40]!r} is not a language tag, such as en or pt-BR.")
    return {
        "motivation": draft.motivation,
        "text": text,
        "language": draft.language,
        "public_name": one_line(draft.public_name, "The name to show"),
    }


def _undecided(draft: Draft) -> dict[str, Any]:
    return {
        "state": AnnotationState.PENDING if draft.public else AnnotationState.PRIVATE,
        "queue": ModerationQueue.PENDING if draft.public else None,
        "shown_on": "",
        "decided_by": "",
        "reason": "",
    }
