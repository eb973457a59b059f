"""Which identifier each group has after regrouping.

An identifier follows its anchor, the earliest of its own members. Where several meet in one group
the oldest public one survives and the rest redirect to it. One left with no members is withdrawn.
None is ever given to another thing.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic

from msgspec.structs import replace

from ...graph.session import Session
from ...graph.store import now
from ...ontology.declarations import fields_of, serial
from ...ontology.entities import Group, Tier, Tombstone
from .corrections import correction_words
from .levels import G, Level, M, shaping
from .marks import carried_marks


@dataclass(frozen=True)
class Departure:
    """A member that is gone from its group: withdrawn, or merged into another member."""

    group: str
    successor: str = ""


@dataclass(frozen=True)
class Regrouped(Generic[M, G]):
    """A group that is new, or whose members have changed."""

    id: str
    members: list[M]
    """Earliest first."""
    previous: G | None
    """The group as it was or, if it is new, the one that it split from."""
    anchor: str
    founder: str

    @property
    def common_fields(self) -> dict[str, Any]:
        previous = self.previous
        parent = previous and (previous.split_from if previous.id == self.id else previous.id)
        private = shaping(self.members)[0].private
        if previous and previous.private and not private:
            parent = ""  # The public graph must not show that the private one exists.
        fields: dict[str, Any] = {"id": self.id, "private": private, "anchor": self.anchor}
        fields["founder"] = "" if self.founder == self.anchor else self.founder
        if any(member.marks for member in self.members):
            fields["marks"] = marks = carried_marks(self.members)
            tier = Tier(self.id.partition("/")[0])
            fields["corrections"] = correction_words(marks, tier, private)
        return fields | {"split_from": parent or ""}


@dataclass(frozen=True)
class Regrouping(Generic[M, G]):
    groups: list[Regrouped[M, G]] = field(default_factory=list)
    moved: list[str] = field(default_factory=list)
    """Members that were in one group and are now in another."""
    retired: list[tuple[G, str]] = field(default_factory=list)
    """Groups that are no more, each with the id of the one it was merged into, if any."""

    @property
    def touched(self) -> list[str]:
        return [*(group.id for group in self.groups), *(group.id for group, _ in self.retired)]

    def departures(self, above: Level[Any, Any]) -> list[Departure]:
        return [Departure(above.group_of(group), heir) for group, heir in self.retired]


def hand_on_identifiers(
    session: Session,
    level: Level[M, G],
    parts: list[list[M]],
    changed: Collection[str],
    departed: Sequence[Departure],
) -> Regrouping[M, G]:
    places = {member.id: place for place, part in enumerate(parts) for member in part}
    former = _former_members(level, parts)
    before = session.get_all(level.group, [*former, *(each.group for each in departed)])
    heirs = _heirs(session, level, before, former, places, departed)
    dormant = [(each, places[member]) for each, member in _dormant(session, level, parts, former)]
    holders = _holders([*((before[i], at) for i, at in heirs.items() if i in before), *dormant])
    ids = [
        holders[at].id if at in holders else session.mint(level.group) for at in range(len(parts))
    ]
    for tombstone, at in dormant:
        if tombstone.merged_into and tombstone.id != ids[at]:
            session.put(replace(tombstone, merged_into=ids[at]))
    bereft = {each.group for each in departed}

    result: Regrouping[M, G] = Regrouping()
    for at, (group_id, part) in enumerate(zip(ids, parts, strict=True)):
        same = part == former.get(group_id) and group_id not in bereft
        if same and not any(member.id in changed for member in part):
            continue
        origin = (
            group_id if group_id in before else next(filter(None, map(level.group_of, part)), "")
        )
        result.moved.extend(m.id for m in part if level.group_of(m) not in ("", group_id))
        members = [session.put(replace(member, **{level.link: group_id})) for member in part]
        holder = holders.get(at)
        anchors = (_anchor(holder, members), holder.founder or holder.anchor if holder else "")
        result.groups.append(Regrouped(group_id, members, before.get(origin), *anchors))
    for group_id in sorted(before.keys() - set(ids), key=serial):
        heir = ids[heirs[group_id]] if group_id in heirs else ""
        _retire(session, before[group_id], heir)
        result.retired.append((before[group_id], heir))
    return result


def _former_members(level: Level[M, G], parts: list[list[M]]) -> dict[str, list[M]]:
    former: dict[str, list[M]] = defaultdict(list)
    for member in sorted((member for part in parts for member in part), key=level.age):
        if group_id := level.group_of(member):
            former[group_id].append(member)
    return former


def _heirs(
    session: Session,
    level: Level[M, G],
    before: dict[str, G],
    former: dict[str, list[M]],
    places: dict[str, int],
    departed: Sequence[Departure],
) -> dict[str, int]:
    """The place of the part that each present identifier goes with."""
    heirs = {i: places[_anchor(before.get(i), members)] for i, members in former.items()}
    for each in departed:
        if each.group and each.successor in places:
            heirs.setdefault(each.group, places[each.successor])
    for group in before.values():
        if group.founder in places and _is_back(session, level, group.founder):
            heirs[group.id] = places[group.founder]
    return heirs


def _is_back(session: Session, level: Level[M, G], member: str) -> bool:
    """Whether it had been away, and not merely in another group."""
    return not isinstance(session.stored(member), level.member)


def _anchor(holder: Group | Tombstone | None, members: list[M]) -> str:
    """Keeping to one member through a merge is what lets a split give each part its id back."""
    ids = [member.id for member in shaping(members)]
    wanted = (holder.founder, holder.anchor) if holder else ()
    return next((member for member in wanted if member in ids), ids[0])


def _dormant(
    session: Session,
    level: Level[M, G],
    parts: list[list[M]],
    former: dict[str, list[M]],
) -> list[tuple[Tombstone, str]]:
    """Retired ids with the members that they follow, except in parts that are as they were."""
    unsettled = []
    for part in parts:
        placed = [member for member in part if level.group_of(member)]
        if not placed or placed != former[level.group_of(placed[0])]:
            unsettled += [member.id for member in part if not session.minted(member.id)]
    found = session.find(Tombstone, "anchor", unsettled)
    returned = [member for member in unsettled if _is_back(session, level, member)]
    founded = {
        each.id: (each, each.founder) for each in session.find(Tombstone, "founder", returned)
    }
    return list(({each.id: (each, each.anchor) for each in found} | founded).values())


def _holders(claims: list[tuple[Group | Tombstone, int]]) -> dict[int, Group | Tombstone]:
    """For each part's place, the oldest public thing that claims it, else the oldest."""
    claims.sort(key=lambda claim: (claim[0].private, serial(claim[0].id)), reverse=True)
    return {place: holder for holder, place in claims}


def _retire(session: Session, group: Group, heir: str) -> None:
    for declared in fields_of(type(group)).values():
        if declared.link and declared.link.part:
            for part in session.nodes(declared.values(group)):
                session.remove(part)
    session.put(
        Tombstone(
            id=group.id,
            private=group.private,
            retired=now(),
            merged_into=heir,
            anchor=group.anchor,
            founder=group.founder,
        )
    )
