"""The four levels at which nodes are grouped. One procedure serves them all."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, Generic, TypeVar

from ...graph.session import Session
from ...graph.text_index import Candidates
from ...ontology.declarations import serial
from ...ontology.entities import (
    Agent,
    Family,
    Findable,
    Group,
    Heading,
    Manifestation,
    Record,
    Tier,
    Work,
)
from ...reasoning.by_genre import EDITIONS, FAMILIES, WORKS
from ...reasoning.grouping import Grouper
from ...reasoning.linking import AGENTS
from .neighbours import Namesakes, Neighbours

M = TypeVar("M", bound=Findable)
G = TypeVar("G", bound=Group)


@dataclass(frozen=True)
class Level(Generic[M, G]):
    member: type[M]
    group: type[G]
    link: str
    """The member's field that names its group."""
    grouper: Grouper[Any, Any]
    subject: Callable[[M], Any] = attrgetter("description")
    age: Callable[[M], Any] = lambda member: serial(member.id)
    neighbours: Callable[[Session, Candidates, type[M], str], Neighbours[M]] = Neighbours

    @property
    def tier(self) -> Tier:
        return Tier(self.group.prefix)

    def group_of(self, member: M) -> str:
        return getattr(member, self.link)

    def profile(self, member: M) -> Any:
        return self.grouper.profile(self.subject(member))


HEADINGS = Level(
    Heading,
    Agent,
    "agent",
    AGENTS,
    attrgetter("mention"),
    attrgetter("first_seen", "id"),
    Namesakes,
)
RECORDS = Level(Record, Manifestation, "manifestation", EDITIONS, attrgetter("book"))
MANIFESTATIONS = Level(Manifestation, Work, "work", WORKS)
WORK_VERSIONS = Level(Work, Family, "family", FAMILIES)


def shaping(members: Iterable[M]) -> list[M]:
    """The members that a group is described from: private ones never shape a public group."""
    members = list(members)
    return [member for member in members if not member.private] or members
