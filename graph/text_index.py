"""What can be asked of the tantivy index of words and grouping keys."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, Protocol

from msgspec import Struct
from tantivy import DocAddress, FieldType, Order, Query, Searcher

from ..ontology.entities import Agent, Findable, Group, Work
from ..ontology.shelves import Shelf
from .batches import batched
from .orderings import Ordering, beyond, written
from .shelf_search import Shelved, alike_query, keys_on, shelved_query
from .store import Store
from .term_search import TermSearch, query_for
from .text_documents import key_terms
from .text_keeping import KeptText
from .word_search import Credited, all_of, author_and_title_query, words_query

CROWD = 2000
"""At most this many nodes are fetched for one key."""
NAMESAKES = 2000
"""At most this many agents are reached through the variants of their names."""
_FACET_VALUES = 50_000
_KEYS_PER_QUERY = 500


class Hits(Struct, frozen=True):
    ids: list[str]
    total: int
    last_key: str = ""
    """In an ordered list, the last hit's. Give it as `after` to go on, if there are `more`."""
    more: bool = False


class Candidates(Protocol):
    """What derivation asks of the index."""

    def catch_up(self) -> None: ...

    def sharing_keys(self, kind: type[Findable], keys: Iterable[str]) -> set[str]: ...

    def some_sharing(self, kind: type[Findable], keys: Iterable[str], count: int) -> set[str]: ...

    def search(self, kind: type[Findable], words: Sequence[str], *, limit: int) -> Hits: ...


class TextIndex(KeptText):
    def __init__(self, folder: Path, store: Store) -> None:
        super().__init__(folder, store)
        # Counts without words take in most of the index, so they are kept until it changes.
        self._browsed = lru_cache(maxsize=64)(self._count_browsed)
        self._shelved = lru_cache(maxsize=32)(self._count_shelved)

    def sharing_keys(self, kind: type[Findable], keys: Iterable[str]) -> set[str]:
        """The ids of nodes, public or not, that have any of the grouping keys."""
        searcher = self._index.searcher()
        found: set[str] = set()
        groups = [*batched(sorted(key_terms(kind, set(keys))), _KEYS_PER_QUERY)]
        while groups:
            group = list(groups.pop())
            hits = _search(searcher, Query.term_set_query(self._schema, "key", group), CROWD).hits
            if len(hits) < CROWD or len(group) == 1:
                found.update(_ids(searcher, hits))
            else:
                groups += (group[: len(group) // 2], group[len(group) // 2 :])
        return found

    def some_sharing(self, kind: type[Findable], keys: Iterable[str], count: int) -> set[str]:
        """That many nodes for each key, of the keys that have as many."""
        searcher = self._index.searcher()
        common = (key for key in key_terms(kind, keys) if searcher.doc_freq("key", key) >= count)
        hits = (_search(searcher, self._term("key", key), count).hits for key in common)
        return {node_id for each in hits for node_id in _ids(searcher, each)}

    def search(
        self,
        kind: type[Findable],
        words: Sequence[str],
        *,
        facets: Collection[str] = (),
        fuzzy: bool = False,
        credited: Credited | None = None,
        order: Ordering | None = None,
        offset: int = 0,
        limit: int = 20,
        after: str = "",
    ) -> Hits:
        """Public nodes with every word and facet, best first. `fuzzy` forgives typing errors."""
        self.require_built()
        query = words_query(self._schema, kind.prefix, words, facets, fuzzy, credited)
        return self._hits(query, limit, offset, order, after)

    def after(
        self,
        kind: type[Group],
        number: int,
        limit: int,
        words: Sequence[str] = (),
        facets: Collection[str] = (),
        credited: Credited | None = None,
    ) -> list[str]:
        """The public nodes that come next in the order of their numbers."""
        self.require_built()
        later = Query.range_query(self._schema, "number", FieldType.Integer, number + 1, None)
        query = all_of(self._term("published", kind.prefix), later)
        if words or facets:
            wanted = words_query(self._schema, kind.prefix, words, facets, credited=credited)
            query = all_of(query, wanted)
        return self._first(query, limit, Ordering.BY_NUMBER)

    def agents_with(self, terms: Collection[str], word: str) -> list[str]:
        """The oldest public agents that have the word and any of the terms."""
        any_term = Query.term_set_query(self._schema, "text", list(terms))
        query = all_of(any_term, words_query(self._schema, Agent.prefix, [word]))
        hits = self._index.searcher().search(query, NAMESAKES, False, "number", order=Order.Asc)
        return [f"{Agent.prefix}/{number}" for number, _ in hits.hits]

    def count(self, kind: type[Group]) -> int:
        """Of the public ones."""
        self.require_built()
        return self._hits(self._term("published", kind.prefix), 0, 0).total

    def facet_counts(
        self,
        kind: type[Findable],
        words: Sequence[str] = (),
        facets: Collection[str] = (),
        *,
        fuzzy: bool = False,
        credited: Credited | None = None,
    ) -> Mapping[str, int]:
        """For each `name:value`, how many of a search's results have it."""
        self.require_built()
        if not words:
            return self._browsed(kind.prefix, tuple(facets), self.position)
        query = words_query(self._schema, kind.prefix, words, facets, fuzzy, credited)
        return self._facet_counts(query)

    def search_terms(
        self,
        kind: type[Findable],
        search: TermSearch,
        *,
        offset: int = 0,
        limit: int = 20,
        by_rank: bool = False,
        after: str = "",
    ) -> Hits:
        """Best first or, without words, by rank."""
        self.require_built()
        query = query_for(self._schema, kind.prefix, search)
        order = Ordering.BY_RANK if by_rank or not search.wanted else None
        return self._hits(query, limit, offset, order, after)

    def term_facet_counts(self, kind: type[Findable], search: TermSearch) -> dict[str, int]:
        return self._facet_counts(query_for(self._schema, kind.prefix, search))

    def shelf_keys(
        self, shelf: Shelf, within: Shelved = (), containing: str = "", by_size: bool = False
    ) -> Mapping[str, int]:
        """Alphabetically or the largest first, each with the number of public things under it."""
        self.require_built()
        return self._shelved(shelf, within, containing, by_size, self.position)

    def shelved(self, within: Shelved, order: Ordering, offset: int = 0, limit: int = 20) -> Hits:
        """Public works under a subject, and public manifestations on the other shelves."""
        self.require_built()
        return self._hits(shelved_query(self._schema, within), limit, offset, order)

    def alike(self, work: Work, words: Collection[str], limit: int) -> list[str]:
        """The public works that share most of its subjects, its agents and the rarer words."""
        self.require_built()
        return self._first(alike_query(self._index, work, words), limit)

    def by_author_and_title(
        self, names: Sequence[str], title_words: Sequence[str], limit: int
    ) -> list[str]:
        """Public works with all the words, each perhaps mistyped, best first."""
        self.require_built()
        query = author_and_title_query(self._schema, Work.prefix, names, title_words)
        return self._first(query, limit)

    def _first(self, query: Query, limit: int, by: Ordering | None = None) -> list[str]:
        searcher = self._index.searcher()
        return _ids(searcher, _search(searcher, query, limit, by=by).hits)

    def _count_shelved(
        self, shelf: Shelf, within: Shelved, containing: str, by_size: bool, _: int
    ) -> Mapping[str, int]:
        return keys_on(self._index, shelf, within, containing, by_size)

    def _hits(
        self, query: Query, limit: int, offset: int, by: Ordering | None = None, after: str = ""
    ) -> Hits:
        searcher = self._index.searcher()
        if limit and not (offset or after):  # The commonest case needs only one pass.
            first = _search(searcher, query, limit + 1, by=by, count=True)
            found, total = first.hits, first.count
        else:
            total = _search(searcher, query, 1, count=True).count
            if not limit or offset >= total:
                return Hits([], total)
            if by and after:
                query = all_of(query, beyond(self._index, by, after))
            found = _search(searcher, query, limit + 1, offset, by).hits
        shown = found[:limit]
        last_key = written(shown[-1][0]) if by and shown else after if by else ""
        return Hits(_ids(searcher, shown), total, last_key, more=len(found) > limit)

    def _facet_counts(self, query: Query) -> dict[str, int]:
        request = {"facets": {"terms": {"field": "facet", "size": _FACET_VALUES}}}
        counted = self._index.searcher().aggregate(query, request)
        return {bucket["key"]: bucket["doc_count"] for bucket in counted["facets"]["buckets"]}

    def _count_browsed(self, prefix: str, facets: tuple[str, ...], _: int) -> Mapping[str, int]:
        return self._facet_counts(words_query(self._schema, prefix, (), facets))


def _search(
    searcher: Searcher,
    query: Query,
    limit: int,
    offset: int = 0,
    by: Ordering | None = None,
    count: bool = False,
) -> Any:
    """Its `hits` each have their key or, in no order, their score."""
    column, order = (by.value, Order.Asc) if by else (None, Order.Desc)
    return searcher.search(query, limit, count, column, offset, order)


def _ids(searcher: Searcher, found: list[tuple[Any, DocAddress]]) -> list[str]:
    return [searcher.doc(address)["id"][0] for _, address in found]
