"""The order of the works that a search finds."""

from collections.abc import Collection, Sequence
from enum import StrEnum

from ...graph.orderings import Ordering
from ...graph.word_search import Credited, SoughtFormula
from ...ontology.entities import Work
from ...ontology.errors import InvalidInput
from ...reasoning.search_words import query_words
from .cursors import Place
from .paging import PAGE_SIZE, Page, page_from
from .reading import PublicReader
from .summaries import WorkSummary, work_summaries

REORDERED = 5 * PAGE_SIZE
"""The index's scores know nothing of editions, so its best hits are put in order again."""


class Sort(StrEnum):
    RELEVANCE = "relevance"
    TITLE = "title"
    OLDEST = "oldest"
    NEWEST = "newest"
    EDITIONS = "editions"


_ORDERINGS = {
    Sort.TITLE: Ordering.ALPHABETICAL,
    Sort.OLDEST: Ordering.OLDEST,
    Sort.NEWEST: Ordering.NEWEST,
    Sort.EDITIONS: Ordering.MOST_PUBLISHED,
}


def read_sort(text: str) -> Sort:
    try:
        return Sort(text.strip().lower() or Sort.RELEVANCE)
    except ValueError:
        raise InvalidInput(
            f"{text[:60]!r} is not a value for sort. Use one of {', '.join(Sort)}."
        ) from None


def ranked_works(
    reader: PublicReader,
    words: Sequence[str],
    facets: Collection[str],
    place: Place,
    fuzzy: bool = False,
    credited: Credited | None = None,
    sort: Sort = Sort.RELEVANCE,
) -> tuple[Page[WorkSummary], Place]:
    """A page, and where the next starts. Without words, the most published are most relevant."""
    offset = place.offset
    order = _ORDERINGS.get(sort, None if words else Ordering.MOST_PUBLISHED)
    reordered = order is None and place.limit and offset < REORDERED
    start, limit = (0, REORDERED) if reordered else (offset, place.limit)
    hits = reader.registry.graph.text.search(
        Work,
        words,
        facets=facets,
        fuzzy=fuzzy,
        credited=credited,
        order=order,
        offset=start,
        limit=limit,
        after=place.after,
    )
    works = reader.get_all(Work, hits.ids)
    if order is None and not any(isinstance(word, SoughtFormula) for word in words):
        works.sort(key=lambda work: _rank(work, words))
    shown = work_summaries(reader, works[offset - start :][:PAGE_SIZE])
    return page_from(shown, hits.total, place.page), place.following(hits)


def _rank(work: Work, words: Sequence[str]) -> tuple[bool, int, int]:
    """The very title first, then titles with more of the words, then the much published."""
    exact = query_words(work.title.partition(":")[0]) == list(words)
    in_title = set(query_words(work.title)).intersection(words)
    return not exact, -len(in_title), -work.edition_count
