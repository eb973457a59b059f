"""What must hold between records, editions, works and families, and between names and agents."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from ...graph.session import Session
from ...ingest.derivation.levels import (
    HEADINGS,
    MANIFESTATIONS,
    RECORDS,
    WORK_VERSIONS,
    Level,
    shaping,
)
from ...ingest.derivation.standing import in_use
from ...ontology.declarations import Node
from ...ontology.descriptions import Description
from ...ontology.entities import Family, Group, Record, Work

_LEVELS: tuple[Level[Any, Any], ...] = (HEADINGS, RECORDS, MANIFESTATIONS, WORK_VERSIONS)


def grouping_faults(session: Session, nodes: Sequence[Node]) -> Iterator[tuple[str, str]]:
    """For nodes of one class: the id of each that is at fault, and why."""
    for level in _LEVELS:
        if isinstance(nodes[0], level.member):
            yield from _placement_faults(session, level, nodes)
        if isinstance(nodes[0], level.group):
            members = defaultdict(list)
            for member in session.find(level.member, level.link, [node.id for node in nodes]):
                members[level.group_of(member)].append(member)
            for group in nodes:
                assert isinstance(group, Group)
                yield from ((group.id, f) for f in _group_faults(group, members[group.id]))


def _placement_faults(
    session: Session, level: Level[Any, Any], members: Sequence[Node]
) -> Iterator[tuple[str, str]]:
    for member in members:
        belongs = not isinstance(member, Record) or (
            isinstance(member.description, Description) and in_use(session, member)
        )
        if belongs and not level.group_of(member):
            yield member.id, f"belongs to no {level.link}"
        elif not belongs and level.group_of(member):
            yield member.id, f"describes no current edition, yet is in {level.group_of(member)}"


def _group_faults(group: Group, members: list[Node]) -> Iterator[str]:
    if not members:
        yield "has no members"
        return
    ids = {member.id for member in members}
    if group.anchor not in ids:
        yield f"is anchored to {group.anchor}, which is not one of its members"
    if not group.private and all(member.private for member in members):
        yield "is public, but all its members are private"
    if isinstance(group, Family) and group.original and group.original not in ids:
        yield f"has the original {group.original}, which is not one of its works"
    if isinstance(group, Work):
        if group.edition_count != (count := len(shaping(members))):  # pyright: ignore[reportArgumentType]
            yield f"counts {group.edition_count} editions, but has {count}"
        if not group.assertions:
            yield "has no statuses"
