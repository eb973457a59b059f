"""Finding the registry's editions that a description may be of."""

from collections.abc import Iterable

from msgspec import Struct

from ..graph.session import Session
from ..graph.text_index import TextIndex
from ..ontology.descriptions import Description
from ..ontology.entities import Manifestation, Record, Work
from ..ontology.item_details import Genre
from ..reasoning.by_genre import EDITIONS, ItemProfile, compare
from ..reasoning.matching import Comparison, Feature, Grade
from ..reasoning.search_words import index_words
from .registry import Registry

_WORKS_SEARCHED = 10
_WORDS_SEARCHED = 6
_MOST_EDITIONS = 500


class Candidate(Struct, frozen=True):
    manifestation: str
    work: str
    probability: float
    grade: Grade
    features: tuple[Feature, ...]
    objection: str
    """Why it would never be merged with the book unattended. May be empty."""


def candidates(
    registry: Registry, book: Description, limit: int = 10, include_private: bool = False
) -> list[Candidate]:
    """Exact and partial matches, best first. Private records count only where asked for."""
    index, session = registry.graph.text, registry.session()
    index.catch_up()
    sought = EDITIONS.profile(book)
    near = session.get_all(Record, sorted(index.sharing_keys(Record, EDITIONS.keys(sought))))
    visible = (r for r in near.values() if r.manifestation and (include_private or not r.private))
    best = _best_of_each(sought, ((record.manifestation, record.book) for record in visible))
    titled = book.genre in (Genre.PUBLICATION, Genre.ARTICLE)
    if titled and not any(found.grade is Grade.EXACT for found in best.values()):
        editions = _editions_with_a_like_title(session, index, book)
        others = (e for e in editions if e.id not in best and (include_private or e.public))
        best |= _best_of_each(sought, ((edition.id, edition.description) for edition in others))
    matches = (edition for edition, found in best.items() if found.grade is not Grade.NONE)
    ranked = sorted(matches, key=lambda edition: -best[edition].probability)[:limit]
    return [_candidate(e, best[e.id]) for e in session.get_all(Manifestation, ranked).values()]


def _best_of_each(
    sought: ItemProfile, described: Iterable[tuple[str, Description]]
) -> dict[str, Comparison]:
    best: dict[str, Comparison] = {}
    for edition, description in described:
        found = compare(sought, EDITIONS.profile(description))
        if edition not in best or found.probability > best[edition].probability:
            best[edition] = found
    return best


def _editions_with_a_like_title(
    session: Session, index: TextIndex, book: Description
) -> list[Manifestation]:
    """Keys need a year, an extent or a publisher. This finds a book from its title alone."""
    words = index_words(book.title).split()
    title = sorted(dict.fromkeys(words), key=len, reverse=True)[:_WORDS_SEARCHED]
    title = [word for word in title if len(word) > 3] or title
    if not title:
        return []
    author = index_words(*(each.name.partition(",")[0] for each in book.contributors[:1]))
    works: list[str] = []
    for query in dict.fromkeys([(*title, *author.split()[-1:]), tuple(title)]):
        works = works or index.search(Work, query, fuzzy=True, limit=_WORKS_SEARCHED).ids
    return session.find(Manifestation, "work", works)[:_MOST_EDITIONS]


def _candidate(edition: Manifestation, found: Comparison) -> Candidate:
    return Candidate(
        edition.id, edition.work, found.probability, found.grade, found.features, found.objection
    )
