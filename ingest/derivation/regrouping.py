"""Grouping anew what lies near some changed members."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from msgspec.structs import replace

from ...graph.session import Session
from ...graph.text_index import Candidates
from .levels import G, Level, M
from .marks import as_decided, mark_keys
from .succession import Departure, Regrouping, hand_on_identifiers


def regroup(
    session: Session,
    index: Candidates,
    level: Level[M, G],
    changed: Iterable[M],
    departed: Sequence[Departure] = (),
    holding: Callable[[list[list[M]]], list[list[M]]] | None = None,
    known: Mapping[str, Any] | None = None,
) -> Regrouping[M, G]:
    """Write the members' keys and links, and say which groups need describing again.

    `known` has the profiles of the changed members, if they have been made already.
    """
    members: dict[str, M] = {}
    profiles: dict[str, Any] = {}
    for member in changed:
        profiles[member.id] = known[member.id] if known else level.profile(member)
        keys = set(level.grouper.keys(profiles[member.id]))
        if member.marks:
            keys.update(mark_keys(member, level.tier))
        members[member.id] = session.put(replace(member, keys=tuple(sorted(keys))))
    changed_ids = set(members)
    neighbours = level.neighbours(session, index, level.member, level.link)
    neighbours.add_to(members, {each.group for each in departed})
    uses = Counter(key for member in members.values() for key in member.keys)
    shared = {key for key, count in uses.items() if count > 1}
    # Most members share no key, and the rules need not see those.
    alone = {i for i, member in members.items() if shared.isdisjoint(member.keys)}
    profiles = {i: profiles.get(i) or level.profile(members[i]) for i in members if i not in alone}
    private = {i for i in profiles if members[i].private}
    groups = as_decided(
        [*_partition(level, profiles, private), *([each] for each in alone)],
        {m.id: m for m in sorted((m for m in members.values() if m.marks), key=level.age)},
        level.tier,
        lambda *pair: len(level.grouper.group({i: level.profile(members[i]) for i in pair})) == 1,
    )
    parts = _in_order(level, ([members[i] for i in ids] for ids in groups))
    if holding:
        parts = _in_order(level, holding(parts))
    return hand_on_identifiers(session, level, parts, changed_ids, departed)


def _in_order(level: Level[M, G], parts: Iterable[list[M]]) -> list[list[M]]:
    return sorted((sorted(part, key=level.age) for part in parts), key=lambda p: level.age(p[0]))


def _partition(level: Level[M, G], profiles: dict[str, Any], private: set[str]) -> list[list[str]]:
    """Private members may join public groups, but never join them up or part them."""
    if not private or len(private) == len(profiles):
        return level.grouper.group(profiles)
    groups = level.grouper.group({i: p for i, p in profiles.items() if i not in private})
    group_of = {member: group for group in groups for member in group}
    for joint in level.grouper.group(profiles):
        if public := sorted(set(joint) - private):
            group_of[public[0]].extend(private.intersection(joint))
        else:
            groups.append(joint)
    return groups
