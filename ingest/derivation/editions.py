"""From a group of records to the manifestation that they describe."""

from msgspec.structs import replace

from ...graph.session import Session
from ...ontology.descriptions import Availability, Contributor, Description, Offer, Origin
from ...ontology.entities import (
    Heading,
    Manifestation,
    Record,
    Source,
    SourceKind,
    Tier,
    TradeEntry,
)
from ...ontology.entities.catalogue import Imprint
from ...ontology.roles import CONTRIBUTOR
from ...reasoning.clustering import consolidate_edition
from .corrections import BOOK_FACTS, corrected, corrections_in
from .items import collected_at_the_top, detailed_fields
from .levels import shaping
from .references import identifier_ids, oldest_first, values_of, with_agent
from .succession import Regrouped

_CONFIDENTIAL = Contributor(
    name="",
    roles=(CONTRIBUTOR,),
    origin=Origin.IMPLIED,
    evidence="a source that is not public credits someone else",
)


def describe_manifestation(
    session: Session, group: Regrouped[Record, Manifestation]
) -> Manifestation:
    records = shaping(group.members)
    books = [_linked(session, record) for record in records]
    edition = consolidate_edition(books)
    if len(records) < len(group.members):
        whole = consolidate_edition([_linked(session, record) for record in group.members])
        if len(whole.contributors) > len(edition.contributors):
            edition = replace(edition, contributors=(*edition.contributors, _CONFIDENTIAL))
    common = group.common_fields
    # These corrections also outrank the records that joined the edition since.
    for tier, correction in corrections_in(common.get("marks", ()), common["private"]):
        if tier is Tier.MANIFESTATION and correction.fact in BOOK_FACTS:
            edition = corrected(edition, correction)
            books = [corrected(book, correction) for book in books]
    edition = collected_at_the_top(edition)
    isbns = [each for each in edition.identifiers if each.startswith("isbn:")]
    entries = (_trade_entry(session, record) for record in group.members)
    return Manifestation(
        **common,
        **detailed_fields(edition, records),
        work=group.previous.work if group.previous else "",
        title=edition.full_title,
        original_script_title=edition.original_script_title,
        responsibility=edition.responsibility,
        edition=edition.edition,
        publishers=edition.publishers,
        country=edition.country,
        year=edition.year,
        languages=edition.languages,
        extent=edition.extent,
        carrier=edition.carrier,
        isbns=tuple(values_of(isbns)),
        identifiers=tuple(each for each in edition.identifiers if each not in isbns),
        identified_by=identifier_ids(edition.identifiers),
        sources=oldest_first(record.source for record in records),
        record_numbers=tuple(record.number for record in records),
        trade=tuple(entry for entry in entries if entry),
        other_imprints=_other_imprints(edition, books),
        description=replace(edition, offer=None),
    )


def _other_imprints(edition: Description, books: list[Description]) -> tuple[Imprint, ...]:
    def imprint(book: Description) -> Imprint:
        published = book.published or edition.published
        return Imprint(published=published, country=book.country or edition.country)

    return tuple(sorted(set(map(imprint, books)) - {imprint(edition)}, key=repr))


def _linked(session: Session, record: Record) -> Description:
    """The record's description, with the agent that each of its names is linked to."""
    book = record.book
    headings = session.get_all(Heading, record.headings)
    agents = (headings[heading_id].agent for heading_id in record.headings)
    linked = (with_agent(each, next(agents)) if each.name else each for each in book.contributors)
    return replace(book, contributors=tuple(linked))


def _trade_entry(session: Session, record: Record) -> TradeEntry | None:
    book = record.book
    in_print = session.require(Source, record.source).kind is SourceKind.BOOKS_IN_PRINT
    if not book.offer and not in_print:
        return None
    offer = book.offer or Offer(availability=Availability.UNKNOWN)
    return TradeEntry(
        source=record.source,
        edition="" if record.private else _citation(book),
        offer=replace(offer, evidence="") if record.private else offer,
        identifiers=book.identifiers,
        other_forms=book.related_identifiers,
    )


def _citation(book: Description) -> str:
    isbns = [f"ISBN {each[5:]}" for each in book.identifiers if each.startswith("isbn:")]
    details = ", ".join(str(each) for each in (*book.publishers[:1], book.year, *isbns[:1]) if each)
    return f"“{book.full_title}” ({details})" if details else f"“{book.full_title}”"
