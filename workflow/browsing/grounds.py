"""Which records gave each value in a work's description, and why each edition is in the work."""

from collections.abc import Callable, Sequence
from functools import cache, partial

from ...ontology.descriptions import Contributor, Description
from ...ontology.entities import Manifestation, Record, Work
from ...reasoning.by_genre import WORKS
from ...reasoning.clustering.attribution import Credited, gives_title
from .provenance import RecordView, record_views
from .reading import PublicReader
from .summaries import View

EDITIONS_EXAMINED = 50
"""For each value, the records of this many of the editions that have it are read."""
RECORDS_SHOWN = 3


class Ground(View, frozen=True, kw_only=True):
    """The first public records that give a value, and how many editions have it.

    A contributor whom only the work's family reveals has neither.
    """

    records: list[RecordView]
    editions: int


class Grounds(View, frozen=True, kw_only=True):
    """Where a work's values come from. `credits` are in the order of the work's own."""

    title: Ground
    languages: dict[str, Ground]
    earliest_year: Ground | None
    credits: list[Ground]


def grounds_of(reader: PublicReader, work: Work, editions: Sequence[Manifestation]) -> Grounds:
    records_of = cache(partial(reader.find, Record, "manifestation"))

    def ground(gives: Callable[[Description], bool]) -> Ground:
        giving = [edition for edition in editions if gives(edition.description)]
        records: list[Record] = []
        for edition in giving[:EDITIONS_EXAMINED]:
            records += [record for record in records_of(edition.id) if gives(record.book)]
            if len(records) >= RECORDS_SHOWN:
                break
        return Ground(records=record_views(reader, records[:RECORDS_SHOWN]), editions=len(giving))

    # By identity, as hashing a description reads all of it. Each stays alive meanwhile.
    known: dict[int, Credited] = {}

    def credited(book: Description) -> Credited:
        return known.get(id(book)) or known.setdefault(id(book), Credited(book))

    def credit(contributor: Contributor) -> Ground:
        return ground(lambda book: contributor in credited(book))

    def language(code: str) -> Ground:
        return ground(lambda book: code in book.languages)

    year = work.earliest_year
    return Grounds(
        title=ground(lambda book: gives_title(book, work.description)),
        languages={code: language(code) for code in work.languages},
        earliest_year=None if year is None else ground(lambda book: book.year == year),
        credits=[
            *map(credit, work.description.contributors),
            *(Ground(records=[], editions=0) for _ in work.implied),
        ],
    )


def why_in_work(edition: Manifestation, first: Manifestation) -> str:
    if edition.id == first.id:
        return ""
    return WORKS.explain(WORKS.profile(first.description), WORKS.profile(edition.description))
