"""Comparing the text index with the nodes that it should hold."""

from collections.abc import Iterable, Iterator

from tantivy import Query, Searcher

from ..ontology.entities import Findable
from .auditing import Damage, Pause, confirmed
from .batches import batched
from .store import Store
from .text_documents import MARK, document_of, schema
from .text_keeping import KeptText
from .word_search import all_of, term

_SCHEMA = schema()
_COMPARED = ("key", "facet", "listed", "published")
_SHOWING = ("listed", "published")
_NODES_PER_READ = 1000


def entry_faults(searcher: Searcher, nodes: Iterable[Findable]) -> Iterator[Damage]:
    for node in nodes:
        wanted, own = document_of(node).to_dict(), term(_SCHEMA, "id", node.id)
        terms = (term(_SCHEMA, name, each) for name in _COMPARED for each in wanted.get(name, ()))
        shown = (term(_SCHEMA, name, node.prefix) for name in _SHOWING if name not in wanted)
        if (count := _count(searcher, own)) != 1:
            yield node.id, f"has {count} entries in the text index"
        elif not _count(searcher, all_of(own, *terms)):
            yield node.id, "is out of date in the text index"
        elif any(_count(searcher, all_of(own, each)) for each in shown):
            yield node.id, "is shown by the text index, but should not be"


def stray_entries(text: KeptText, store: Store, findable: int, pause: Pause) -> Iterator[Damage]:
    """`findable` is how many nodes have entries. One more entry holds the index's position."""

    def unowned(ids: list[str]) -> Iterator[Damage]:
        nodes = store.get(ids)
        for each in (i for i in ids if i != MARK and not isinstance(nodes.get(i), Findable)):
            if _count(text.searcher(), term(_SCHEMA, "id", each)):
                yield each, "is in the text index, but not in the store"

    searcher = text.searcher()
    if searcher.num_docs != findable + 1:
        hits = searcher.search(Query.all_query(), max(searcher.num_docs, 1)).hits
        ids = (searcher.doc(address)["id"][0] for _, address in hits)
        yield from confirmed(batched(ids, _NODES_PER_READ), pause, unowned)


def _count(searcher: Searcher, query: Query) -> int:
    return searcher.search(query, 1).count  # pyright: ignore[reportAttributeAccessIssue]
