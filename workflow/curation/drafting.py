"""From a proposal to the marks that would make it so."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ...graph.session import Session
from ...ontology.entities import (
    Action,
    Agent,
    Correction,
    Doubt,
    Group,
    Mark,
    ReviewItem,
    Side,
    Tier,
)
from ...ontology.errors import InvalidInput, LimitExceeded
from ...reasoning.by_genre import genres_differ
from ...reasoning.phrases import listed
from .contradictions import require_dates_to_stay
from .correcting import credit_named, draft_correction
from .terms import Proposal
from .things import (
    LEVELS,
    Anchor,
    Thing,
    anchors_of,
    find_thing,
    headings_in,
    main_anchor,
    members_of,
    records_of,
    require_group,
    tier_of,
)

MOST_THINGS = 500
MOST_MARKS = 10_000
_LONGEST_TEXT = 1000


@dataclass(frozen=True)
class Draft:
    things: list[Thing]
    summary: str
    marks: list[Mark]


def draft(session: Session, decision_id: str, proposal: Proposal) -> Draft:
    _require_well_formed(proposal)
    things = [find_thing(session, given) for given in proposal.things]
    if len({thing.id for thing in things}) < len(things):
        raise InvalidInput("The same thing is given twice.")
    pen = _Pen(session, decision_id)
    match proposal.action:
        case Action.MERGE:
            summary = pen.merge(*_peers(things))
        case Action.KEEP_APART:
            summary = pen.keep_apart(*_peers(things))
        case Action.SPLIT:
            summary = pen.split(require_group(things[0]), things[1:], "split")
        case Action.UNLINK:
            summary = pen.split(require_group(things[1]), things[:1], "unlinked")
        case Action.LINK:
            summary = pen.link(things[0], require_group(things[1]), proposal.name)
        case Action.CORRECT:
            tier, anchors, correction = draft_correction(session, things[0], proposal)
            pen.mark(tier, anchors, correction=correction)
            summary = correction.words
    if len(pen.marks) > MOST_MARKS:
        raise LimitExceeded(f"One decision can concern {MOST_MARKS:,} records at most.")
    return Draft(things, summary, pen.marks)


def _require_well_formed(proposal: Proposal) -> None:
    count, action = len(proposal.things), proposal.action
    if count > MOST_THINGS:
        raise LimitExceeded(f"One decision can name {MOST_THINGS} things at most.")
    if action is Action.SPLIT and count < 2:
        raise InvalidInput("Choose at least one member to split off.")
    if action is not Action.SPLIT and count != (wanted := 1 if action is Action.CORRECT else 2):
        raise InvalidInput(f"“{action}” takes {wanted} of the registry's things, not {count}.")
    for text in (proposal.value, proposal.name, proposal.role):
        require_plain(text)


def require_plain(text: str) -> str:
    """One line that can be published."""
    if len(text) > _LONGEST_TEXT:
        raise LimitExceeded(f"A value or a note can have {_LONGEST_TEXT:,} characters at most.")
    line = " ".join(text.split())
    if any(c < " " or "\ud800" <= c <= "\udfff" or c in "\ufffe\uffff" for c in line):
        raise InvalidInput("A value or a note cannot hold control characters.")
    return line


def _peers(things: Sequence[Thing]) -> tuple[Group, Group]:
    one, other = map(require_group, things)
    if type(one) is not type(other):
        raise InvalidInput(f"{one.id} and {other.id} are different kinds of thing.")
    return one, other


class _Pen:
    """Each action adds its marks and returns its summary."""

    def __init__(self, session: Session, decision_id: str) -> None:
        self._session = session
        self._decision = decision_id
        self.marks: list[Mark] = []

    def mark(
        self,
        tier: Tier,
        anchors: Iterable[Anchor],
        side: Side | None = None,
        correction: Correction | None = None,
    ) -> None:
        self.marks += [
            Mark(
                decision=self._decision,
                tier=tier,
                record=record.id,
                name=name,
                heading=heading,
                side=side,
                correction=correction,
                private=record.private,
            )
            for record, name, heading in anchors
        ]

    def merge(self, one: Group, other: Group) -> str:
        self._require_one_genre(one, other)
        self.mark(tier_of(one), (main_anchor(self._session, g) for g in (one, other)), Side.SAME)
        return f"A curator merged {one.id} and {other.id}."

    def keep_apart(self, one: Group, other: Group) -> str:
        self._part(tier_of(one), *(members_of(self._session, group) for group in (one, other)))
        return f"A curator found that {one.id} and {other.id} are not the same."

    def split(self, group: Group, leaving: Sequence[Thing], verb: str) -> str:
        if not self._take_out(group, [m for each in leaving for m in self._within(group, each)]):
            raise InvalidInput(f"That would leave nothing in {group.id}.")
        return f"A curator {verb} {listed([each.id for each in leaving])} from {group.id}."

    def link(self, thing: Thing, target: Group, name: str) -> str:
        tier = tier_of(target)
        level = LEVELS[tier]
        if target.private and not thing.private:
            raise InvalidInput(f"{target.id} is private, so {thing.id} cannot be linked to it.")
        if tier is Tier.AGENT:
            moving: list[Any] = credit_named(self._session, thing, name)
        elif isinstance(thing, level.member) and level.group_of(thing):
            self._require_one_genre(thing, target)
            moving = [thing]
        else:
            raise InvalidInput(f"Only a {level.member.prefix} of a book can join a {tier}.")
        homes = {level.group_of(member) for member in moving} - {target.id}
        doubted = self._session.find(ReviewItem, "things", [thing.id])
        if not homes and all(item.doubt is not Doubt.HELD_SPLIT for item in doubted):
            raise InvalidInput(f"{thing.id} is already linked to {target.id}.")
        for home in self._session.get_all(level.group, sorted(homes)).values():
            self._take_out(home, [m for m in moving if level.group_of(m) == home.id])
        anchors = [main_anchor(self._session, target), *anchors_of(self._session, moving)]
        self.mark(tier, anchors, Side.SAME)
        who = "a contributor of " if tier is Tier.AGENT else ""
        return f"A curator linked {who}{thing.id} to {target.id}."

    def _require_one_genre(self, *things: Thing) -> None:
        items = (thing for thing in things if not isinstance(thing, Agent))
        records = (record for item in items for record in records_of(self._session, item))
        if reason := genres_differ({record.book.genre for record in records}):
            raise InvalidInput(f"{listed([each.id for each in things])} cannot be joined. {reason}")

    def _within(self, group: Group, thing: Thing) -> list[Any]:
        level = LEVELS[tier_of(group)]
        offered = headings_in(self._session, thing) if isinstance(group, Agent) else [thing]
        found = [
            m for m in offered if isinstance(m, level.member) and level.group_of(m) == group.id
        ]
        if not found:
            raise InvalidInput(f"{thing.id} is not linked directly to {group.id}.")
        return found

    def _take_out(self, group: Group, leaving: list[Any]) -> bool:
        """False where no member would stay."""
        ids = {member.id for member in leaving}
        staying = [m for m in members_of(self._session, group) if m.id not in ids]
        if staying and isinstance(group, Agent):
            require_dates_to_stay(self._session, leaving)
        if staying:
            self._part(tier_of(group), staying, leaving)
        return bool(staying)

    def _part(self, tier: Tier, left: list[Any], right: list[Any]) -> None:
        self.mark(tier, anchors_of(self._session, left), Side.LEFT)
        self.mark(tier, anchors_of(self._session, right), Side.RIGHT)
