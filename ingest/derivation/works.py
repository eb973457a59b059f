"""From a group of manifestations to their work."""

from msgspec.structs import replace

from ...ontology.entities import Manifestation, Work
from ...reasoning.clustering import consolidate_work
from ...reasoning.clustering.consolidation import first_country, published_by
from ...reasoning.search_words import index_words
from .levels import shaping
from .references import identifier_ids, oldest_first, values_of
from .succession import Regrouped

_CARRIED = ("contributions", "assertions", "created", "made_by")


def describe_work(group: Regrouped[Manifestation, Work]) -> Work:
    """All but what depends on the rest of its family: contributions, relations and statuses."""
    editions = shaping(group.members)
    issued = (book for edition in editions for book in edition.as_issued)
    books = sorted(issued, key=lambda book: (published_by(book), book.country))
    text = consolidate_work([edition.description for edition in editions])
    text = replace(text, country=first_country(books, published_by(text)))
    years = [book.year for book in books if book.year is not None]
    bounds = [book.published.latest for book in books if book.published]
    previous = group.previous
    work = Work(
        **group.common_fields,
        family=previous.family if previous else "",
        title=text.full_title,
        original_script_title=text.original_script_title,
        genre=text.details and text.details.genre,
        languages=text.languages,
        earliest_year=min(years, default=None),
        latest_year=max((year for year in bounds if year is not None), default=None),
        countries=tuple(dict.fromkeys(book.country for book in books if book.country)),
        edition_count=len(editions),
        identifiers=text.work_identifiers,
        identified_by=identifier_ids(text.work_identifiers),
        sources=oldest_first(source for edition in editions for source in edition.sources),
        edition_words=index_words(*(words for m in editions for words in _searchable(m))),
        trade=tuple(entry for edition in group.members for entry in edition.trade),
        edition_identifiers=tuple(
            sorted({i for m in group.members for i in m.description.identifiers})
        ),
        other_forms=tuple(sorted({i for m in group.members for i in _other_forms(m)})),
        description=text,
    )
    if previous and previous.id == work.id:
        return replace(work, **{name: getattr(previous, name) for name in _CARRIED})
    return work


def _other_forms(edition: Manifestation) -> list[str]:
    listed = (i for entry in edition.trade for i in entry.other_forms)
    return [*edition.description.related_identifiers, *listed]


def _searchable(edition: Manifestation) -> list[str]:
    book = edition.description
    numbers = values_of(book.identifiers + book.cancelled_identifiers)
    return [
        edition.title,
        *book.publishers,
        str(book.year or ""),
        *numbers,
        *edition.record_numbers,
        edition.reference_code,
    ]
