"""Moderation as operations for the command line."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ...ontology.entities.annotations import ModerationQueue
from ..browsing.paging import Page
from .moderating import Case, apply_subject, close_suggestion, list_cases, moderate
from .terms import Verdict

if TYPE_CHECKING:
    from ..operations import Call


def _cases(call: "Call", queue: ModerationQueue, page: int) -> Page[Case]:
    return list_cases(call.registry, call.actor, queue, page)


def _moderate(call: "Call", number: int, verdict: Verdict, accept: bool) -> Case:
    return moderate(call.registry, call.actor, number, verdict, accept)


def _apply(call: "Call", number: int) -> Case:
    return apply_subject(call.registry, call.actor, number)


def _close(call: "Call", number: int) -> Case:
    return close_suggestion(call.registry, call.actor, number)


ANNOTATION_OPERATIONS: dict[str, Callable[..., Any]] = {
    "annotation-queue": _cases,
    "moderate-annotation": _moderate,
    "apply-subject": _apply,
    "close-suggestion": _close,
}
