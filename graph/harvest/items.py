"""An edition with what it borrows from its work and contributors. Formats see nothing else."""

from collections.abc import Callable, Collection, Iterable, Mapping
from datetime import date
from typing import Self

from msgspec import Struct

from ...ontology.declarations import N, Node
from ...ontology.descriptions import AgentKind, Contributor, Description
from ...ontology.entities import Agent, CopyrightAssertion, Manifestation, RegisterEntry, Work
from ...ontology.statuses import CopyrightStatus

ORPHANS = "orphans"
PUBLIC_DOMAIN = "public-domain"
EUROPEANA = "#edm"
"""Never shown. Notes treat it as a set: that of the editions which may go out as EDM."""

Read = Callable[[Iterable[str]], Mapping[str, Node]]
"""The nodes that exist under some ids, in one state of the registry."""


class Identity(Struct, frozen=True, kw_only=True):
    """Who a contributor is. `agent` is empty for a name that is linked to nobody."""

    agent: str = ""
    name: str
    kind: AgentKind
    life_dates: tuple[str, ...] = ()
    birth_year: int | None = None
    death_year: int | None = None
    identifiers: tuple[str, ...] = ()

    @classmethod
    def of(cls, node: Node | None) -> Self | None:
        if not (isinstance(node, Agent) and node.public and node.heading):
            return None
        return cls(
            agent=node.id,
            name=node.heading,
            kind=node.kind,
            life_dates=node.life_dates,
            birth_year=node.birth_year,
            death_year=node.death_year,
            identifiers=node.identifiers,
        )

    @property
    def dates(self) -> str:
        """Empty where sources disagree on a life and no exact years can be given."""
        if len(self.life_dates) == 1:
            return self.life_dates[0]
        years = (self.birth_year, self.death_year)
        return "{}-{}".format(*years) if all(year and year > 0 for year in years) else ""


class Part(Struct, frozen=True):
    who: Identity
    roles: tuple[str, ...]


class Protection(Struct, frozen=True):
    jurisdiction: str
    status: CopyrightStatus
    as_of: date
    free_from: date | None = None


class Standing(Struct, frozen=True, kw_only=True):
    """A public work's stored copyright statuses, and whether the orphan register lists it."""

    work: str = ""
    copyright: tuple[Protection, ...] = ()
    at_origin: Protection | None = None
    """Of a work that is free at home: its status where it first came out, if that is abroad."""
    orphan_since: date | None = None
    orphan_in: tuple[str, ...] = ()
    partial_orphan: bool = False

    @property
    def orphan(self) -> bool:
        return self.orphan_since is not None

    @property
    def sets(self) -> set[str]:
        free = [p.jurisdiction for p in self.copyright if p.status is CopyrightStatus.PUBLIC_DOMAIN]
        sets = {public_domain_set(place) for place in free}
        if free and len(free) == len(self.copyright):
            sets.add(PUBLIC_DOMAIN)
        return sets | {ORPHANS} if self.orphan else sets


class Item(Struct, frozen=True, kw_only=True):
    id: str
    book: Description
    """Only public records shape it."""
    parts: tuple[Part, ...]
    """The named contributors."""
    standing: Standing
    sources: tuple[str, ...]
    borrows_from: tuple[str, ...]
    """The ids of its work and agents."""
    part_of: tuple[str, ...] = ()

    @property
    def sets(self) -> set[str]:
        return sets_of(self.sources, self.standing)


def public_domain_set(jurisdiction: str) -> str:
    return f"{PUBLIC_DOMAIN}-{jurisdiction}"


def source_set(source_id: str) -> str:
    return source_id.replace("/", "-")


def sets_of(sources: Iterable[str], standing: Standing) -> set[str]:
    return standing.sets.union(map(source_set, sources))


def public(read: Read, kind: type[N], ids: Iterable[str]) -> dict[str, N]:
    return {i: node for i, node in read(ids).items() if isinstance(node, kind) and node.public}


def standings(read: Read, work_ids: Collection[str]) -> dict[str, Standing]:
    """One for every id, which is blank unless that is a public work's."""
    works = public(read, Work, work_ids).values()
    stored = (i for work in works for i in work.assertions if "#copyright" in i)
    assertions = public(read, CopyrightAssertion, stored)
    listings = public(read, RegisterEntry, map(_entry_id, works))
    orphans = {entry.work: entry.record for entry in listings.values() if entry.listed}
    found = dict.fromkeys(work_ids, Standing())
    for work in works:
        held = [assertions[i] for i in work.assertions if i in assertions]
        orphan = orphans.get(work.id)
        found[work.id] = Standing(
            work=work.id,
            copyright=tuple(
                Protection(a.jurisdiction, a.status, a.as_of, a.free_from) for a in held
            ),
            at_origin=_at_origin(held),
            orphan_since=orphan.entered.date() if orphan else None,
            orphan_in=orphan.jurisdictions if orphan else (),
            partial_orphan=bool(orphan and orphan.partial),
        )
    return found


def read_items(read: Read, ids: Iterable[str]) -> dict[str, Item]:
    """Those that are public editions now."""
    editions = public(read, Manifestation, ids).values()
    rights = standings(read, {edition.work for edition in editions})
    linked = {e.id: [i for c in e.description.contributors for i in c.agents] for e in editions}
    agents = read({agent for each in linked.values() for agent in each})
    return {
        edition.id: Item(
            id=edition.id,
            book=edition.description,
            parts=tuple(_part(c, agents) for c in edition.description.contributors if c.name),
            standing=rights[edition.work],
            sources=edition.sources,
            part_of=edition.part_of,
            borrows_from=(edition.work, *linked[edition.id]),
        )
        for edition in editions
    }


def _at_origin(held: Collection[CopyrightAssertion]) -> Protection | None:
    homes = {"", *(each.jurisdiction for each in held)}
    abroad = (each for each in held if each.origin not in homes)
    return next((Protection(a.origin, a.status_at_origin, a.as_of) for a in abroad), None)


def _entry_id(work: Work) -> str:
    return work.id.replace(Work.prefix, RegisterEntry.prefix, 1)


def _part(contributor: Contributor, agents: Mapping[str, Node]) -> Part:
    known = filter(None, (Identity.of(agents.get(i)) for i in contributor.agents))
    dates = (contributor.life.text,) if contributor.life else ()
    unlinked = Identity(name=contributor.name, kind=contributor.kind, life_dates=dates)
    return Part(next(known, unlinked), contributor.roles)
