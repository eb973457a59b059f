"""A work with its rights, one of its editions, and the family that it belongs to."""

from collections.abc import Sequence
from datetime import date

from msgspec.structs import asdict

from ...ingest.derivation.cases import Cases
from ...ontology.entities import Family, Manifestation, Record, Transaction, Work
from ...ontology.europeana import unmet_demands
from ...ontology.statuses import Rights
from ...reasoning.copyright import ContributorTerm, PlaceStatus, contributor_terms, where_free
from ..items.finding_aids import FindingAid, finding_aid_of
from ..registry import Registry
from ..rights import where_and_when
from .background import Background, background_of
from .details import ItemDetails, item_details
from .grounds import Grounds, grounds_of, why_in_work
from .paging import PAGE_SIZE, Page, page_of
from .provenance import RecordView, TransactionSummary, record_views, transaction_summary
from .reading import PublicReader
from .relatives import Derivation, RelatedWork, closest_relatives, derivation_of, similar_works
from .summaries import (
    EditionSummary,
    OutsideIdentifier,
    View,
    WorkSummary,
    edition_summary,
    most_published_first,
    outside_identifiers,
    statuses_of,
    work_summaries,
    work_summary,
)


class WorkEdition(EditionSummary, frozen=True, kw_only=True):
    """`reason` says why it is in one work with the earliest edition, which needs none."""

    reason: str


class FamilyMember(WorkSummary, frozen=True, kw_only=True):
    """`relation` says what the work is to the family's original, where that is held."""

    relation: Derivation | None


class WorkView(WorkSummary, frozen=True, kw_only=True):
    """A work. `related` are its closest relatives; its family lists all `related_total`.

    `similar` are its first author's works with like titles, outside that family. Where it has one
    manifestation, `details` and `finding_aid` are that one's.
    """

    rights: Rights
    terms: list[ContributorTerm]
    places: list[PlaceStatus]
    identifiers: list[OutsideIdentifier]
    details: ItemDetails
    finding_aid: FindingAid | None
    grounds: Grounds
    editions: Page[WorkEdition]
    family: str | None
    related: list[RelatedWork]
    related_total: int
    similar: list[WorkSummary]
    searches: list[TransactionSummary]
    background: Background


class ManifestationView(View, frozen=True, kw_only=True):
    """An edition, its work and the records that describe it."""

    id: str
    edition: EditionSummary
    details: ItemDetails
    finding_aid: FindingAid | None
    fit_for_europeana: bool
    work: WorkSummary | None
    records: Page[RecordView]
    background: Background


class FamilyView(View, frozen=True, kw_only=True):
    """The versions of one creation. The original, where it is known, comes first."""

    id: str
    title: str
    original: str | None
    works: Page[FamilyMember]
    background: Background


def view_work(
    registry: Registry,
    number: str,
    jurisdiction: str | None = None,
    as_of: date | None = None,
    page: int = 1,
) -> WorkView:
    reader = PublicReader(registry)
    work = reader.numbered(Work, number)
    case = Cases(registry.session()).of(work)
    rights = case.rights(*where_and_when(registry, jurisdiction, as_of))
    editions = reader.find(Manifestation, "work", work.id)
    editions.sort(key=lambda edition: (edition.year is None, edition.year))
    relatives = [other for other in reader.find(Work, "family", work.family) if other.id != work.id]
    searches = reader.find(Transaction, "work", work.id)[::-1][:PAGE_SIZE]
    only = editions[0] if len(editions) == 1 else None
    return WorkView(
        **asdict(work_summary(reader, work, statuses_of(rights))),
        rights=rights,
        terms=contributor_terms(case.facts, rights.jurisdiction),
        places=where_free(case.facts, rights.as_of),
        identifiers=outside_identifiers(work.identifiers),
        details=item_details((only or work).description),
        finding_aid=only and finding_aid_of(reader, only),
        grounds=grounds_of(reader, work, editions),
        editions=page_of(editions, page, lambda shown: _explained(shown, editions)),
        family=reader.public_id(work.family),
        related=closest_relatives(reader, work, relatives, rights),
        related_total=len(relatives),
        similar=similar_works(reader, work, rights),
        searches=[transaction_summary(search) for search in searches],
        background=background_of(reader, work, work.sources),
    )


def view_manifestation(registry: Registry, number: str, page: int = 1) -> ManifestationView:
    reader = PublicReader(registry)
    edition = reader.numbered(Manifestation, number)
    works = work_summaries(reader, reader.get_all(Work, [edition.work]))
    records = reader.find(Record, "manifestation", edition.id)
    return ManifestationView(
        id=edition.id,
        edition=edition_summary(edition),
        details=item_details(edition.description),
        finding_aid=finding_aid_of(reader, edition),
        fit_for_europeana=not unmet_demands(edition.description),
        work=next(iter(works), None),
        records=page_of(records, page, lambda shown: record_views(reader, shown)),
        background=background_of(reader, edition, edition.sources),
    )


def view_family(registry: Registry, number: str, page: int = 1) -> FamilyView:
    reader = PublicReader(registry)
    family = reader.numbered(Family, number)
    works = most_published_first(reader.find(Work, "family", family.id))
    works.sort(key=lambda work: work.id != family.original)
    return FamilyView(
        id=family.id,
        title=family.title,
        original=reader.public_id(family.original),
        works=page_of(works, page, lambda shown: _members(reader, shown)),
        background=background_of(reader, family),
    )


def _explained(
    shown: Sequence[Manifestation], editions: Sequence[Manifestation]
) -> list[WorkEdition]:
    return [
        WorkEdition(**asdict(edition_summary(each)), reason=why_in_work(each, editions[0]))
        for each in shown
    ]


def _members(reader: PublicReader, works: Sequence[Work]) -> list[FamilyMember]:
    return [
        FamilyMember(**asdict(summary), relation=derivation_of(work))
        for work, summary in zip(works, work_summaries(reader, works), strict=True)
    ]
