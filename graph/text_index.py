"""A tantivy index of words and grouping keys. It follows the change log."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from pathlib import Path
from threading import Lock
from typing import Any, Protocol

from filelock import FileLock
from msgspec import Struct
from tantivy import DocAddress, Document, FieldType, Index, IndexWriter, Order, Query, Searcher

from ..ontology.entities import ENTITIES, Agent, Findable, Group, Work
from ..ontology.shelves import Shelf
from .batches import batched
from .following import Follower
from .index_writing import started_again, writing
from .orderings import Ordering, beyond, written
from .shelf_search import Shelved, alike_query, keys_on, shelved_query
from .store import ChangeSet, Store
from .term_search import TermSearch, query_for
from .text_documents import MARK, document_of, key_terms, schema
from .word_search import Credited, all_of, term, words_query

CROWD = 2000
"""At most this many nodes are fetched for one key."""
NAMESAKES = 2000
"""At most this many agents are reached through the variants of their names."""
_FACET_VALUES = 50_000
_KEYS_PER_QUERY = 500
_LOG_PAGE = 50
_NODES_PER_READ = 5000
_WRITER_MEMORY = 128_000_000
_PREFIXES = {kind.prefix for kind in ENTITIES if issubclass(kind, Findable)}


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


class TextIndex(Follower):
    """Its place in the log is a document of its own, so the two are committed together."""

    def __init__(self, folder: Path, store: Store) -> None:
        self._folder, self._store = folder, store
        self._schema = schema()
        # Counts without words take in most of the index, so they are kept until it changes.
        self._browsed = lru_cache(maxsize=64)(self._count_browsed)
        self._shelved = lru_cache(maxsize=32)(self._count_shelved)
        self._threads = Lock()
        folder.parent.mkdir(parents=True, exist_ok=True)
        self._processes = FileLock(folder.with_suffix(".lock"), thread_local=False)
        with self._processes:
            self._index = self._open(folder)
        self._index.config_reader(reload_policy="manual")
        self.position = self._saved = self._stored_position() or 0

    def catch_up(self) -> None:
        if not (self._folder / "meta.json").exists():
            self._build_again()
        if self.position >= self._store.head():
            return
        with self._threads, self._processes:
            self._index.reload()
            known, self._saved = self._saved, self._stored_position() or 0
            # Another process may have gone further, or have begun a deleted index again.
            self.position = max(self.position, self._saved) if self._saved >= known else self._saved
            while changes := self._store.changes(self.position, _LOG_PAGE):
                changed = {i: c.sequence for c in changes for i in c.ids if _may_be_indexed(i)}
                if changed:
                    self._write(changed, changes[-1].sequence)
                self.position = changes[-1].sequence

    def searcher(self) -> Searcher:
        return self._index.searcher()

    def start_following(self, changes: ChangeSet, sequence: int) -> Callable[[bool], None]:
        """Index the next commit from memory. Tell the result, from any thread, if it held."""
        ids = [node.id for node in changes.nodes if _may_be_indexed(node.id)]
        with ExitStack() as stack:
            stack.enter_context(self._threads)
            stack.enter_context(self._processes)
            writer = stack.enter_context(self._replacing(ids, sequence))
            for node in changes.puts:
                if isinstance(node, Findable) and _may_be_indexed(node.id):
                    writer.add_document(document_of(node))
            held = stack.pop_all()

        def finish(committed: bool) -> None:
            with held:
                if committed and self.position == sequence - 1:
                    self._commit(writer, sequence)

        return finish

    def sharing_keys(self, kind: type[Findable], keys: Iterable[str]) -> set[str]:
        """The ids of nodes, public or not, that have any of the grouping keys."""
        searcher = self._index.searcher()
        found: set[str] = set()
        groups = [*batched(sorted(key_terms(kind, set(keys))), _KEYS_PER_QUERY)]
        while groups:
            group = list(groups.pop())
            hits = _found(searcher, Query.term_set_query(self._schema, "key", group), CROWD)
            if len(hits) < CROWD or len(group) == 1:
                found.update(_ids(searcher, hits))
            else:
                groups += (group[: len(group) // 2], group[len(group) // 2 :])
        return found

    def some_sharing(self, kind: type[Findable], keys: Iterable[str], count: int) -> set[str]:
        """That many nodes for each key, of the keys that have as many."""
        searcher = self._index.searcher()
        common = (key for key in key_terms(kind, keys) if searcher.doc_freq("key", key) >= count)
        hits = (_found(searcher, self._term("key", key), count) for key in common)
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
        searcher = self._index.searcher()
        return _ids(searcher, _found(searcher, query, limit, by=Ordering.BY_NUMBER))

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
        searcher = self._index.searcher()
        return _ids(searcher, _found(searcher, alike_query(self._index, work, words), limit))

    def _count_shelved(
        self, shelf: Shelf, within: Shelved, containing: str, by_size: bool, _: int
    ) -> Mapping[str, int]:
        return keys_on(self._index, shelf, within, containing, by_size)

    def _hits(
        self, query: Query, limit: int, offset: int, by: Ordering | None = None, after: str = ""
    ) -> Hits:
        searcher = self._index.searcher()
        total: int = searcher.search(query, 1).count  # pyright: ignore[reportAttributeAccessIssue]
        if not limit or offset >= total:
            return Hits([], total)
        if by and after:
            query = all_of(query, beyond(self._index, by, after))
        found = _found(searcher, query, limit + 1, offset, by)
        shown = found[:limit]
        last_key = written(shown[-1][0]) if by and shown else after if by else ""
        return Hits(_ids(searcher, shown), total, last_key, more=len(found) > limit)

    def _facet_counts(self, query: Query) -> dict[str, int]:
        request = {"facets": {"terms": {"field": "facet", "size": _FACET_VALUES}}}
        counted = self._index.searcher().aggregate(query, request)
        return {bucket["key"]: bucket["doc_count"] for bucket in counted["facets"]["buckets"]}

    def _count_browsed(self, prefix: str, facets: tuple[str, ...], _: int) -> Mapping[str, int]:
        return self._facet_counts(words_query(self._schema, prefix, (), facets))

    def _term(self, field: str, value: str) -> Query:
        return term(self._schema, field, value)

    def _write(self, changed: dict[str, int], sequence: int) -> None:
        with self._replacing(changed, sequence) as writer:
            for batch in batched(sorted(changed.items()), _NODES_PER_READ):
                nodes = self._store.get_changed(dict(batch))
                for node_id, _ in batch:
                    if isinstance(node := nodes.get(node_id), Findable):
                        writer.add_document(document_of(node))
            self._commit(writer, sequence)

    @contextmanager
    def _replacing(self, ids: Iterable[str], sequence: int) -> Iterator[IndexWriter]:
        """What is not committed inside the block is dropped."""
        with writing(self._index, self._folder, _WRITER_MEMORY) as writer:
            writer.delete_documents_by_query(Query.term_set_query(self._schema, "id", [*ids, MARK]))
            mark = f"{self._store.identity.token} {sequence}"
            writer.add_document(Document(id=MARK, position=mark))
            yield writer

    def _commit(self, writer: IndexWriter, sequence: int) -> None:
        writer.commit()
        self._index.reload()
        self.position = self._saved = sequence

    def _build_again(self) -> None:
        """Until the new index is whole, readers keep the deleted files that they have open."""
        with self._threads:
            fresh = TextIndex(self._folder, self._store)
            fresh.catch_up()
            self._index, self.position, self._saved = fresh._index, fresh.position, fresh._saved

    def _open(self, folder: Path) -> Index:
        """An index that is damaged, or was made for another store, is started again."""
        try:
            self._index = Index(self._schema, str(folder))
            if self._stored_position() is not None:
                return self._index
        except (ValueError, OSError):
            pass
        return started_again(self._schema, folder)

    def _stored_position(self) -> int | None:
        """None where the index does not belong to this store."""
        searcher = self._index.searcher()
        for _, address in searcher.search(self._term("id", MARK), 1).hits:
            token, sequence = searcher.doc(address)[MARK][0].split()
            ours = token == self._store.identity.token and int(sequence) <= self._store.head()
            return int(sequence) if ours else None
        return 0


def _may_be_indexed(node_id: str) -> bool:
    return "#" not in node_id and node_id.partition("/")[0] in _PREFIXES


def _found(
    searcher: Searcher, query: Query, limit: int, offset: int = 0, by: Ordering | None = None
) -> list[tuple[Any, DocAddress]]:
    """Each with its key or, in no order, its score."""
    column, order = (by.value, Order.Asc) if by else (None, Order.Desc)
    return searcher.search(query, limit, False, column, offset, order).hits


def _ids(searcher: Searcher, found: list[tuple[Any, DocAddress]]) -> list[str]:
    return [searcher.doc(address)["id"][0] for _, address in found]
