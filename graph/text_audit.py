"""Comparing the text index with the nodes that it should hold."""

from collections.abc import Iterable, Iterator

from tantivy import Query, Searcher

from ..ontology.entities import Findable
from .batches import batched
from .store import Store
from .text_documents import MARK, document_of, schema
from .word_search import all_of, term

_SCHEMA = schema()
_COMPARED = ("key", "facet", "listed", "published")
_SHOWING = ("listed", "published")
_NODES_PER_READ = 1000


def entry_faults(searcher: Searcher, nodes: Iterable[Findable]) -> Iterator[tuple[str, str]]:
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


def stray_entries(searcher: Searcher, store: Store, findable: int) -> Iterator[tuple[str, str]]:
    """`findable` is how many nodes have entries. One more entry holds the index's position."""
    if searcher.num_docs <= findable + 1:
        return
    hits = searcher.search(Query.all_query(), searcher.num_docs).hits
    for ids in batched((searcher.doc(address)["id"][0] for _, address in hits), _NODES_PER_READ):
        nodes = store.get(ids)
        strays = (i for i in ids if i != MARK and not isinstance(nodes.get(i), Findable))
        yield from ((i, "is in the text index, but not in the store") for i in strays)


def _count(searcher: Searcher, query: Query) -> int:
    return searcher.search(query, 1).count  # pyright: ignore[reportAttributeAccessIssue]
