"""Searches for the words that someone typed."""

from collections.abc import Collection, Mapping, Sequence

from tantivy import Occur, Query, Schema

from .text_documents import HAS_FORMULA

Credited = Mapping[str, Collection[str]]
"""For a word, the ids of agents whose works count as having it."""

_TITLE_BOOST = 2.0
_FORMULA_SCORE = 1000.0


class SoughtFormula(str):
    """Stands among a search's words. As a string, it is the words that its TeX holds."""

    tokens: Sequence[str] = ()


def forgives_slips(word: str) -> bool:
    return len(word) > 3 and word.isalpha()


def term(schema: Schema, field: str, value: str) -> Query:
    return Query.term_query(schema, field, value, "freq" if field in ("title", "text") else "basic")


def all_of(*queries: Query) -> Query:
    return Query.boolean_query([(Occur.Must, query) for query in queries])


def words_query(
    schema: Schema,
    listed_under: str,
    words: Sequence[str],
    facets: Collection[str] = (),
    fuzzy: bool = False,
    credited: Credited | None = None,
) -> Query:
    filters = [term(schema, "listed", listed_under), *(term(schema, "facet", f) for f in facets)]
    clauses = [(Occur.Must, Query.const_score_query(query, 0.0)) for query in filters]
    slips_in, agents = ("title", "text") if fuzzy else (), credited or {}
    clauses += [(Occur.Must, _word(schema, w, slips_in, agents.get(w, ()))) for w in words]
    if len(words) > 1:
        clauses.append((Occur.Should, Query.phrase_query(schema, "title", list(words))))
    return Query.boolean_query(clauses)


def author_and_title_query(
    schema: Schema, listed_under: str, names: Sequence[str], title_words: Sequence[str]
) -> Query:
    """Slips are sought only in the field where each word belongs, which halves the time."""
    return all_of(
        Query.const_score_query(term(schema, "listed", listed_under), 0.0),
        *(_word(schema, word, ["text"]) for word in names),
        *(_word(schema, word, ["title"]) for word in title_words),
    )


def _word(
    schema: Schema, word: str, slips_in: Collection[str] = (), agents: Collection[str] = ()
) -> Query:
    if isinstance(word, SoughtFormula):
        return _formula(schema, word)
    forms = [Query.boost_query(term(schema, "title", word), _TITLE_BOOST)]
    forms.append(term(schema, "text", word))
    if forgives_slips(word):
        forms += [Query.fuzzy_term_query(schema, field, word) for field in slips_in]
    if agents:
        forms.append(Query.term_set_query(schema, "agent", list(agents)))
    return Query.boolean_query([(Occur.Should, form) for form in forms])


def _formula(schema: Schema, sought: SoughtFormula) -> Query:
    """Any part of a formula. A title that marks none, as a book's, is matched by its words."""
    first, *more = sought.tokens
    exact = Query.phrase_query(schema, "formula", [first, *more]) if more else None
    forms = [Query.const_score_query(exact or term(schema, "formula", first), _FORMULA_SCORE)]
    if words := [(Occur.Must, _word(schema, word)) for word in sought.split()]:
        unmarked = (Occur.MustNot, term(schema, "formula", HAS_FORMULA))
        forms.append(Query.boolean_query([*words, unmarked]))
    return Query.boolean_query([(Occur.Should, form) for form in forms])
