"""Every public work, edition or agent, a cursor at a time.

Things come in the order of their numbers, which never change and are never given again, and a
cursor holds the last number passed. So a change elsewhere in the list moves nothing.
"""

import re
from collections.abc import Mapping
from typing import Generic, TypeVar

from msgspec import Struct
from msgspec.structs import asdict

from ...ontology.entities import Agent, Manifestation, Work
from ...ontology.errors import InvalidInput
from ..registry import Registry
from .cursors import foreign_cursor
from .narrowing import facet_terms, work_filters
from .reading import PublicReader
from .search import credited_with, sought_in_works, words_sought
from .summaries import (
    AgentSummary,
    EditionSummary,
    WorkSummary,
    agent_summary,
    edition_summary,
    work_summaries,
)

USUAL_LIMIT = 100
GREATEST_LIMIT = 500

Item = TypeVar("Item")


class Listing(Struct, Generic[Item], frozen=True, kw_only=True):
    """Part of a list. `next_cursor` is the `cursor` of the next part, or null at the end."""

    items: list[Item]
    next_cursor: str | None


class ListedEdition(EditionSummary, frozen=True, kw_only=True):
    """A manifestation, with the id of its work."""

    work: str | None


def list_works(
    registry: Registry, query: str, filters: Mapping[str, str], cursor: str, limit: int
) -> Listing[WorkSummary]:
    reader, words = PublicReader(registry), sought_in_works(query)
    facets, credited = facet_terms(work_filters(reader, filters)), credited_with(registry, words)
    after = _passed(Work, cursor, limit)
    ids = registry.graph.text.after(Work, after, limit + 1, words, facets, credited)
    items = work_summaries(reader, reader.get_all(Work, ids[:limit]))
    return Listing(items=items, next_cursor=_next(ids, limit))


def list_editions(registry: Registry, cursor: str, limit: int) -> Listing[ListedEdition]:
    reader = PublicReader(registry)
    ids = registry.graph.text.after(Manifestation, _passed(Manifestation, cursor, limit), limit + 1)
    editions = reader.get_all(Manifestation, ids[:limit])
    public = {work.id for work in reader.get_all(Work, (each.work for each in editions))}
    items = [
        ListedEdition(**asdict(edition_summary(e)), work=e.work if e.work in public else None)
        for e in editions
    ]
    return Listing(items=items, next_cursor=_next(ids, limit))


def list_agents(registry: Registry, query: str, cursor: str, limit: int) -> Listing[AgentSummary]:
    after = _passed(Agent, cursor, limit)
    ids = registry.graph.text.after(Agent, after, limit + 1, words_sought(query))
    items = [agent_summary(agent) for agent in PublicReader(registry).get_all(Agent, ids[:limit])]
    return Listing(items=items, next_cursor=_next(ids, limit))


def _passed(kind: type[Work | Manifestation | Agent], cursor: str, limit: int) -> int:
    if not 1 <= limit <= GREATEST_LIMIT:
        raise InvalidInput(f"The limit must be a number from 1 to {GREATEST_LIMIT}.")
    match = re.fullmatch(rf"{kind.prefix}-([0-9]{{1,18}})", cursor)
    if cursor and not match:
        raise foreign_cursor(cursor)
    return int(match[1]) if match else 0


def _next(ids: list[str], limit: int) -> str | None:
    return ids[limit - 1].replace("/", "-") if len(ids) > limit else None
