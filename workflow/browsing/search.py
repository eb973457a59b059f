"""Finding works and agents by their words and numbers."""

import re
from collections.abc import Mapping, Sequence

from ...graph.orderings import Ordering
from ...graph.word_search import Credited
from ...ontology.entities import Agent, Source, Work
from ...ontology.errors import InvalidInput
from ...ontology.identifiers import identifier, recognise
from ...reasoning.name_variants import WORDS_TRIED, terms_in
from ...reasoning.search_words import query_words
from ..registry import Registry
from .cursors import cursor_to, places_in
from .formula_search import formulae_sought
from .highlighting import Highlight, Highlighter
from .narrowing import Choice, facet_terms, work_choices, work_filters
from .paging import Page, page_from
from .ranking import Sort, ranked_works, read_sort
from .reading import PublicReader
from .summaries import AgentSummary, View, WorkSummary, agent_summary

LONGEST_QUERY = 500
_ISBN_LABEL = re.compile(r"\bISBN(?:-?1[03]\b)?:?\s*(?=[0-9])", re.IGNORECASE)


class SearchResults(View, frozen=True, kw_only=True):
    """`approximate` says that nothing had the words as typed, so near spellings were tried.

    `highlights` and `source_names` are by id. `next_cursor` leads on through works and agents.
    """

    query: str
    approximate: bool
    filters: dict[str, str]
    sort: Sort
    works: Page[WorkSummary]
    agents: Page[AgentSummary]
    highlights: dict[str, list[Highlight]]
    facets: dict[str, list[Choice]]
    source_names: dict[str, str]
    next_cursor: str | None


def search(
    registry: Registry,
    query: str,
    filters: Mapping[str, str],
    page: int = 1,
    sort: str = "",
    cursor: str = "",
) -> SearchResults:
    """A query without words lists everything. Filters narrow the works, not the agents."""
    text, reader = registry.graph.text, PublicReader(registry)
    words, chosen, order = sought_in_works(query), work_filters(reader, filters), read_sort(sort)
    facets, credited = facet_terms(chosen), credited_with(registry, words)
    counts = text.facet_counts(Work, words, facets, credited=credited)
    as_typed = (text.search(k, words, credited=credited, limit=0).total for k in (Work, Agent))
    if fuzzy := bool(words) and not counts and not any(as_typed):
        counts = text.facet_counts(Work, words, facets, fuzzy=True, credited=credited)
    in_works, in_agents = places_in(order, cursor, page, lists=2)
    works, next_works = ranked_works(reader, words, facets, in_works, fuzzy, credited, order)
    unsorted = None if words else Ordering.BY_NUMBER
    agents = text.search(
        Agent,
        words,
        fuzzy=fuzzy,
        order=Ordering.ALPHABETICAL if order is Sort.TITLE else unsorted,
        offset=in_agents.offset,
        limit=in_agents.limit,
        after=in_agents.after,
    )
    people = reader.get_all(Agent, agents.ids)
    choices, names = work_choices(reader, counts)
    names |= {each.id: each.name for each in reader.get_all(Source, [chosen.get("source", "")])}
    return SearchResults(
        query=query.strip(),
        approximate=fuzzy and works.total + agents.total > 0,
        filters=chosen,
        sort=order,
        works=works,
        agents=page_from([agent_summary(agent) for agent in people], agents.total, in_agents.page),
        highlights=_highlights(reader, Highlighter(words, fuzzy), works, people) if words else {},
        facets=choices,
        source_names=names,
        next_cursor=cursor_to(order, next_works, in_agents.following(agents)),
    )


def credited_with(registry: Registry, words: Sequence[str]) -> Credited:
    """Those whom the search names by a variant. Their works are found as if they bore it."""
    terms = terms_in(words)
    return {word: registry.graph.text.agents_with(terms, word) for word in words[:WORDS_TRIED]}


def sought_in_works(query: str) -> list[str]:
    """The words, and any formulae. A DOI may hold signs that look like TeX."""
    words = words_sought(query)
    if recognise(query) or identifier("doi", query):
        return words
    formulae, rest = formulae_sought(query)
    return [*query_words(rest), *formulae] if formulae else words


def words_sought(query: str) -> list[str]:
    if len(query) > LONGEST_QUERY:
        raise InvalidInput(
            f"A search can be {LONGEST_QUERY} characters long, and this one has {len(query):,}."
        )
    unlabelled = _ISBN_LABEL.sub("", query)
    number = recognise(query) or identifier("isbn", unlabelled)
    return query_words(number.partition(":")[2] if number else unlabelled)


def _highlights(
    reader: PublicReader, marker: Highlighter, works: Page[WorkSummary], agents: list[Agent]
) -> dict[str, list[Highlight]]:
    shown = reader.get_all(Work, (work.id for work in works.items))
    of_works = {work.id: marker.of_work(reader, work) for work in shown}
    return of_works | {agent.id: marker.of_agent(agent) for agent in agents}
