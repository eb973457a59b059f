"""What a session that has not been committed would change."""

from hashlib import sha256

from msgspec import json

from ...graph.session import Session
from ...ingest.derivation.assertions import AnyAssertion, aspect_of
from ...ingest.derivation.assessment import in_words
from ...ontology.declarations import Node
from ...ontology.entities import Assertion, Group, Manifestation, Record, Tombstone, Work
from ...ontology.statuses import CopyrightStatus
from .terms import Preview, StatusChange
from .things import LEVELS


def preview_of(session: Session, summary: str) -> Preview:
    before = Session(session.store)
    changes = {
        change
        for old, new in work_pairs(before, session)
        for change in _differences(_statuses(before, old), _statuses(session, new), old)
    }
    ordered = sorted(
        changes, key=lambda c: (not c.frees, c.work, c.aspect, c.jurisdiction, c.after)
    )
    seen = sha256(json.encode([summary, ordered])).hexdigest()[:16]
    return Preview(summary=summary, changes=ordered, seen=seen)


def regrouped_things(session: Session) -> set[str]:
    """Those that were made or retired, or gained or lost a member."""
    found: set[str] = set()
    for node in session.changes().puts:
        stored = session.stored(node.id)
        if isinstance(node, Group | Tombstone) and type(stored) is not type(node):
            found.add(node.id)
        for level in LEVELS.values():
            if isinstance(node, level.member) and isinstance(stored, level.member):
                ends = {level.group_of(node), level.group_of(stored)}
                found |= ends if len(ends) > 1 else set()
    return found - {""}


def work_pairs(before: Session, after: Session) -> list[tuple[Work, Work]]:
    """Each work as it is, with every work that its records would then be in."""
    ids = {node.work if isinstance(node, Assertion) else node.id for node in after.changes().puts}
    before.nodes(ids)
    pairs = ((_work_of(before, i), _work_of(after, i)) for i in ids)
    return list({(old.id, new.id): (old, new) for old, new in pairs if old and new}.values())


def _work_of(session: Session, node_id: str) -> Work | None:
    node = session.get(Node, node_id)
    if isinstance(node, Record):
        node = session.get(Manifestation, node.manifestation)
    if isinstance(node, Manifestation):
        node = session.get(Work, node.work)
    return node if isinstance(node, Work) else None


def _statuses(session: Session, work: Work) -> dict[str, AnyAssertion]:
    nodes = session.nodes(work.assertions).values()
    return {node.id.partition("#")[2]: node for node in nodes if isinstance(node, AnyAssertion)}


def _differences(
    old: dict[str, AnyAssertion], new: dict[str, AnyAssertion], work: Work
) -> list[StatusChange]:
    return [
        StatusChange(
            work=work.id,
            title=work.title,
            aspect=aspect_of(now),
            jurisdiction=now.jurisdiction,
            before=in_words(was) if was else "Not stored",
            after=in_words(now),
            frees=_is_free(now) and not (was and _is_free(was)),
        )
        for key, now in new.items()
        if not (was := old.get(key)) or in_words(was) != in_words(now)
    ]


def _is_free(assertion: AnyAssertion) -> bool:
    return assertion.status is CopyrightStatus.PUBLIC_DOMAIN
