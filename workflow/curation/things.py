"""The things that a curator names, and the records that a decision about them is anchored on."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ...graph.session import Session
from ...ingest.derivation.levels import (
    HEADINGS,
    MANIFESTATIONS,
    RECORDS,
    WORK_VERSIONS,
    Level,
    shaping,
)
from ...ingest.derivation.standing import unpublished
from ...ontology.entities import Agent, Group, Heading, Record, Tier, Tombstone
from ...ontology.errors import InvalidInput, NotFound

LEVELS: dict[Tier, Level[Any, Any]] = {
    level.tier: level for level in (HEADINGS, RECORDS, MANIFESTATIONS, WORK_VERSIONS)
}
_LONGEST_ID = 200

Thing = Group | Record


class Anchor(NamedTuple):
    record: Record
    name: str = ""
    heading: str = ""


def find_thing(session: Session, given: str) -> Thing:
    """By id, or by the address of its page or its data."""
    tail = given.strip()[-_LONGEST_ID:].partition("#")[0].partition("?")[0]
    thing_id = "/".join(tail.removesuffix(".html").strip("/").split("/")[-2:]).lower()
    node = session.nodes([thing_id]).get(thing_id) if thing_id.isprintable() else None
    if isinstance(node, Tombstone):
        fate = f"merged into {node.merged_into}" if node.merged_into else "withdrawn"
        raise InvalidInput(f"{node.id} has been {fate}.")
    if not isinstance(node, Thing):
        raise NotFound(
            f"{given[:80]!r} is not a record, manifestation, work, family or agent of this "
            "registry. Give an identifier such as work/1000."
        )
    if isinstance(node, Record) and node.withdrawn:
        raise InvalidInput(f"{node.id} has been withdrawn.")
    if isinstance(node, Record) and unpublished(session, node):
        raise InvalidInput(f"{node.id} has not been published.")
    return node


def require_group(thing: Thing) -> Group:
    if not isinstance(thing, Group):
        raise InvalidInput(f"{thing.id} is a record. Give a manifestation, work, family or agent.")
    return thing


def tier_of(group: Group) -> Tier:
    return Tier(group.prefix)


def label_of(thing: Thing) -> str:
    if isinstance(thing, Record):
        return getattr(thing.description, "name", "") or getattr(thing.description, "title", "")
    return thing.heading if isinstance(thing, Agent) else getattr(thing, "title", "")


def members_of(session: Session, group: Group) -> list[Any]:
    level = LEVELS[tier_of(group)]
    return sorted(session.find(level.member, level.link, [group.id]), key=level.age)


def records_of(session: Session, thing: Thing) -> list[Record]:
    """For a record, manifestation, work or family."""
    found: list[Any] = [thing]
    while found and not isinstance(found[0], Record):
        level = LEVELS[tier_of(found[0])]
        found = session.find(level.member, level.link, [each.id for each in found])
    return found


def anchors_of(session: Session, members: Sequence[Thing | Heading]) -> list[Anchor]:
    """One for each member, on a public record wherever the member has one."""
    headings = [member.id for member in members if isinstance(member, Heading)]
    naming = {h: r for r in session.find(Record, "headings", headings)[::-1] for h in r.headings}
    return [
        Anchor(naming[member.id], member.name, member.id)
        if isinstance(member, Heading)
        else Anchor(shaping(records_of(session, member))[0])
        for member in members
    ]


def main_anchor(session: Session, group: Group) -> Anchor:
    """On an agent's authority record, if it has one, else on the member that the id follows."""
    members = shaping(members_of(session, group))
    authorities = [m for m in members if isinstance(m, Heading) and m.mention.authoritative]
    chosen = [*(m for m in authorities if m.name), *(m for m in members if m.id == group.anchor)]
    return anchors_of(session, (chosen or members)[:1])[0]


def headings_in(session: Session, thing: Thing) -> list[Heading]:
    if isinstance(thing, Agent):
        raise InvalidInput(f"{thing.id} is an agent. Give a work, manifestation or record.")
    ids = (i for record in records_of(session, thing) for i in record.headings)
    return list(session.get_all(Heading, ids).values())
