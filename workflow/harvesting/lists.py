"""Harvests: every edition that changed in some time, with those that were deleted."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from ...graph.harvest.entries import read_entries
from ...graph.harvest.items import ORPHANS, PUBLIC_DOMAIN, public_domain_set, source_set
from ...graph.store import now
from ...ontology.declarations import serial
from ...ontology.entities import Source, SourceKind
from ...ontology.europeana import unmet_demands
from ...reasoning.copyright.jurisdictions import jurisdiction_name
from ..browsing.reading import PublicReader
from ..record_formats.publication import Publication
from ..registry import Registry
from .editions import publications

LONGEST_COMMIT = timedelta(minutes=5)
"""A change takes its time before it can be seen. This also allows for servers' clocks."""
_NO_EDITIONS = (SourceKind.AUTHORITY, SourceKind.RIGHTSHOLDERS)


@dataclass(frozen=True)
class Harvested:
    id: str
    datestamp: datetime
    sets: list[str]
    edition: Publication | None
    """None where the harvester must drop its copy."""
    never_edm: bool = False


@dataclass(frozen=True)
class Portion:
    records: list[Harvested]
    last: int
    """The number after which the list goes on."""
    remaining: int


def complete_until(registry: Registry) -> datetime:
    """Any change that the index lacks so far will have this datestamp or a later one."""
    store, position = registry.graph.store, registry.editions.position
    moment = now() - LONGEST_COMMIT
    around = {change.sequence: change.at for change in store.changes(max(position - 1, 0), 2)}
    moment = max(moment, around.get(position, moment))
    return min(moment, around.get(position + 1, moment))


def earliest_change(registry: Registry) -> datetime:
    first = registry.graph.store.changes(0, 1)
    return (first[0].at if first else now()) - LONGEST_COMMIT


def harvest_sets(registry: Registry) -> dict[str, str]:
    """Each set's name, by its code."""
    places = {code: jurisdiction_name(code) for code in registry.settings.jurisdictions}
    sources = sorted(PublicReader(registry).scan(Source), key=lambda source: serial(source.id))
    return {
        ORPHANS: "Editions of works in the Registry of Orphan Works",
        PUBLIC_DOMAIN: f"Public domain in all of: {'; '.join(places.values())}",
        **{public_domain_set(code): f"Public domain: {name}" for code, name in places.items()},
        **{source_set(s.id): f"Source: {s.name}" for s in sources if s.kind not in _NO_EDITIONS},
    }


def harvest_one(registry: Registry, edition_id: str, *, as_edm: bool = False) -> Harvested | None:
    stamp = registry.editions.stamp_of(edition_id)
    found = _harvested(registry, {edition_id: stamp}, "", as_edm) if stamp else []
    return next(iter(found), None)


def harvest_portion(
    registry: Registry,
    after: int,
    start: datetime,
    end: datetime,
    set_name: str,
    limit: int,
    *,
    as_edm: bool = False,
) -> Portion:
    """In order of number, which no change disturbs: an edition cannot slip behind the reader."""
    stamps = registry.editions.listed(after, start, end, set_name, limit, as_edm=as_edm)
    last = max(map(serial, stamps.found), default=after)
    return Portion(
        _harvested(registry, stamps.found, set_name, as_edm), last, stamps.total - len(stamps.found)
    )


def _harvested(
    registry: Registry, stamps: dict[str, datetime], set_name: str, as_edm: bool
) -> list[Harvested]:
    """Content comes from the store, so an index that is behind shows nothing private or stale."""
    entries = read_entries(registry.session().nodes, stamps).values()
    items = (entry.item for entry in entries if entry.item)
    items = (item for item in items if not (as_edm and unmet_demands(item.book)))
    present = publications(registry, (i for i in items if not set_name or set_name in i.sets))
    records = []
    for entry in entries:
        edition = present.get(entry.id)
        sets = entry.item.sets if entry.item else entry.left
        if entry.item and set_name and not edition:
            sets = [set_name]
        stamp = stamps[entry.id]
        records.append(Harvested(entry.id, stamp, sorted(sets), edition, entry.never_edm))
    return records
