"""Following identifiers through merges."""

from collections.abc import Collection

from ...graph.session import Session
from ...ontology.declarations import N
from ...ontology.entities import Tombstone, Work
from ...ontology.errors import NotFound


def heirs(session: Session, ids: Collection[str]) -> dict[str, str]:
    """Each of the ids, and each id that was merged into one, with the id that it now has."""
    found = {each: each for each in ids}
    latest = list(found)
    while merged := [
        t for t in session.find(Tombstone, "merged_into", latest) if t.id not in found
    ]:
        found |= {each.id: found[each.merged_into] for each in merged}
        latest = [each.id for each in merged]
    return found


def work_now(session: Session, work_id: str) -> Work:
    if work := now_standing(session, Work, work_id):
        return work
    raise NotFound(f"There is no {work_id}.")


def now_standing(session: Session, kind: type[N], node_id: str) -> N | None:
    """The node, or the one that it has been merged into."""
    while retired := session.get(Tombstone, node_id):
        node_id = retired.merged_into
    return session.get(kind, node_id)
