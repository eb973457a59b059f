"""What must be regrouped together with some changed members."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache
from itertools import combinations
from typing import Generic, TypeVar

from ...graph.session import Session
from ...graph.text_index import Candidates
from ...ontology.descriptions import Mention
from ...ontology.entities import Agent, Findable, Heading
from ...reasoning.linking.profiles import Identity, identity_of, is_clue_key
from ...reasoning.linking.repeats import could_be_linked

M = TypeVar("M", bound=Findable)


class Neighbours(Generic[M]):
    """Whatever shares a key with a changed member, and every fellow of theirs in a group."""

    def __init__(self, session: Session, index: Candidates, kind: type[M], link: str) -> None:
        self._session, self._index, self._kind, self._link = session, index, kind, link
        self._gathered: set[str] = set()

    def add_to(self, members: dict[str, M], left: Collection[str]) -> None:
        """`left` are the groups that have lost a member."""
        near = self._sharing({key for member in members.values() for key in member.keys})
        self._gather(members, [*left, *self._groups_of([*members.values(), *near])])

    def _sharing(self, keys: Collection[str]) -> list[M]:
        ids = self._index.sharing_keys(self._kind, keys)
        return list(self._session.get_all(self._kind, ids).values())

    def _groups_of(self, members: Iterable[M]) -> Iterator[str]:
        return (getattr(member, self._link) for member in members)

    def _gather(self, members: dict[str, M], groups: Iterable[str]) -> list[M]:
        """Add the groups' members. Returns those that were not there yet."""
        wanted = set(groups) - self._gathered
        self._gathered |= wanted
        fellows = self._session.find(self._kind, self._link, wanted)
        added = [member for member in fellows if member.id not in members]
        members.update((member.id, member) for member in added)
        return added


class Namesakes(Neighbours[Heading]):
    """A name is linked only where the evidence singles out one person, so keys are followed to
    their end, to bring every rival into view.

    A shared title or co-author is followed only between people whose names could be linked.
    Otherwise common titles would join most of a large catalogue into one neighbourhood.
    """

    def __init__(self, session: Session, index: Candidates, kind: type[Heading], link: str) -> None:
        super().__init__(session, index, kind, link)
        self._circles = _Circles()
        self._followed: set[str] = set()
        self._bearers: dict[str, dict[str, Heading]] = defaultdict(dict)
        """For each clue of a member, the headings that have it, members or not."""

    def add_to(self, members: dict[str, Heading], left: Collection[str]) -> None:
        self._gather(members, left)
        frontier = list(members.values())
        while frontier:
            while frontier:
                frontier = self._follow(members, frontier)
            frontier = self._gather(members, self._tied_by_clues(members))

    def _follow(self, members: dict[str, Heading], frontier: list[Heading]) -> list[Heading]:
        keys = {key for heading in frontier for key in heading.keys} - self._followed
        self._followed |= keys
        clues = set(filter(is_clue_key, keys))
        sharing = [each for each in self._sharing(clues) if each.id not in members]
        for heading in sharing:
            for key in clues.intersection(heading.keys):
                self._bearers[key][heading.id] = heading
        for heading in frontier:
            for key in filter(is_clue_key, heading.keys):
                self._bearers[key][heading.id] = heading
            names = (key for key in heading.keys if not is_clue_key(key))
            self._circles.add(heading, [heading.agent, *names])
        return self._gather(members, self._groups_of([*frontier, *self._sharing(keys - clues)]))

    def _tied_by_clues(self, members: dict[str, Heading]) -> set[str]:
        """The agents to gather. A circle that grows has more names, so it is tried again."""
        shared = [each.values() for each in self._bearers.values() if len(each) > 1]
        outside = {h.agent for bearers in shared for h in bearers if h.id not in members}
        agents = self._session.get_all(Agent, outside)
        names = {i: identity_of(Mention(agent=each.description)) for i, each in agents.items()}
        # A curator's decision may have parted headings that the rules read as one person's.
        tied = {i for i, agent in agents.items() if agent.marks}
        grown = True
        while grown:
            grown = False
            for bearers in shared:
                inside = [each.id for each in bearers if each.id in members]
                grown |= self._circles.join_alike(inside)
                others = (h for h in bearers if h.id not in members and h.agent not in tied)
                tied.update([h.agent for h in others if self._could_join(inside, h, names)])
        return tied

    def _could_join(self, inside: list[str], other: Heading, names: dict[str, Identity]) -> bool:
        own = identity_of(other.mention)
        return self._circles.any_like(inside, {own, names.get(other.agent, own)})


class _Circles:
    """Headings that regrouping could bring together, as far as is known yet."""

    def __init__(self) -> None:
        self._leader: dict[str, str] = {}
        self._headings: dict[str, list[Heading]] = {}
        self._identities: dict[str, set[Identity]] = {}
        self._alike: Callable[[Identity, Identity], bool] = cache(could_be_linked)

    def add(self, heading: Heading, ties: Iterable[str]) -> None:
        self._leader[heading.id] = heading.id
        self._headings[heading.id] = [heading]
        for tie in filter(None, ties):
            self._join(heading.id, self._leader.setdefault(f"tie {tie}", heading.id))

    def join_alike(self, headings: Iterable[str]) -> bool:
        """Whether any two of their circles became one."""
        joined = False
        for one, other in combinations(set(map(self._of, headings)), 2):
            if self._of(one) != self._of(other) and self.any_like([one], self._named(other)):
                self._join(one, other)
                joined = True
        return joined

    def any_like(self, headings: Iterable[str], others: Collection[Identity]) -> bool:
        named = (each for circle in set(map(self._of, headings)) for each in self._named(circle))
        return any(self._alike(own, other) for own in named for other in others)

    def _named(self, heading: str) -> set[Identity]:
        circle = self._of(heading)
        if circle not in self._identities:
            self._identities[circle] = {identity_of(h.mention) for h in self._headings[circle]}
        return self._identities[circle]

    def _of(self, heading: str) -> str:
        while (leader := self._leader[heading]) != heading:
            heading = leader
        return heading

    def _join(self, one: str, other: str) -> None:
        circles = {self._of(one), self._of(other)}
        if len(circles) == 2:
            small, large = sorted(circles, key=lambda each: len(self._headings[each]))
            self._leader[small] = large
            self._headings[large] += self._headings.pop(small)
            self._identities.pop(large, None)
