"""Queries of the text index for browsing, and for works that are alike."""

from collections.abc import Collection
from typing import Any

from tantivy import Index, Occur, Query, Schema

from ..ontology.entities import Work
from ..ontology.shelves import Shelf, names_on
from .word_search import all_of, term

Shelved = tuple[tuple[Shelf, str], ...]
"""Keys that a thing must all stand under."""

MOST_KEYS = 10_000
COMMON = 20_000
"""A term of more documents than this says little, and would make the search slow."""
_TERMS_TRIED = 25


def shelved_query(schema: Schema, within: Shelved) -> Query:
    return all_of(*(term(schema, shelf, key) for shelf, key in within))


def keys_on(
    index: Index, shelf: Shelf, within: Shelved, containing: str, by_size: bool
) -> dict[str, int]:
    """`containing` is itself a key, so `+` is the only sign in it that a pattern would read."""
    order = {"_count": "desc"} if by_size else {"_key": "asc"}
    terms: dict[str, Any] = {"field": shelf, "size": MOST_KEYS, "order": order}
    if containing:
        terms["include"] = ".*" + containing.replace("+", r"\+") + ".*"
    query = shelved_query(index.schema, within) if within else Query.exists_query(shelf)
    counted = index.searcher().aggregate(query, {"keys": {"terms": terms}})
    counts = sorted((bucket["key"], bucket["doc_count"]) for bucket in counted["keys"]["buckets"])
    return dict(sorted(counts, key=lambda each: -each[1]) if by_size else counts)


def alike_query(index: Index, work: Work, words: Collection[str]) -> Query:
    schema, searcher = index.schema, index.searcher()

    def rarest(field: str, values: Collection[str], own: Collection[str]) -> list[Query]:
        sizes = sorted((searcher.doc_freq(field, value), value) for value in values)
        shared = [value for size, value in sizes if (value in own) < size <= COMMON]
        return [term(schema, field, value) for value in shared[:_TERMS_TRIED]]

    subjects, agents = names_on(Shelf.SUBJECT, work.description), work.creators
    telling = [
        *rarest(Shelf.SUBJECT, subjects, subjects),
        *rarest("title", words, set(work.title_words.split())),
    ]
    others = [*rarest("agent", agents, agents), *rarest("text", words, work.other_words.split())]
    wanted = [*(Query.boost_query(each, 2.0) for each in telling), *others]
    listed = Query.const_score_query(term(schema, "listed", Work.prefix), 0.0)
    return all_of(listed, Query.boolean_query([(Occur.Should, each) for each in wanted]))
