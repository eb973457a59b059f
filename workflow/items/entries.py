"""Items as they appear on a shelf or in a finding aid."""

from collections.abc import Sequence

from msgspec.structs import asdict

from ...graph.orderings import Ordering
from ...graph.shelf_search import Shelved
from ...ontology.entities import Manifestation, Work
from ..browsing.paging import PAGE_SIZE, Page, offset_of, page_from
from ..browsing.reading import PublicReader
from ..browsing.summaries import WorkSummary, item_fields, work_summaries


class ItemEntry(WorkSummary, frozen=True, kw_only=True):
    """A manifestation with its work's credits and statuses or, under a subject, a work."""

    work: str
    level: str = ""
    reference_code: str = ""


def shelved_items(
    reader: PublicReader, within: Shelved, order: Ordering, page: int
) -> Page[ItemEntry]:
    hits = reader.registry.graph.text.shelved(within, order, offset_of(page), PAGE_SIZE)
    works = work_summaries(reader, reader.get_all(Work, hits.ids))
    entries = [ItemEntry(**asdict(work), work=work.id) for work in works]
    entries += _of_editions(reader, reader.get_all(Manifestation, hits.ids))
    return page_from(entries, hits.total, page)


def _of_editions(reader: PublicReader, items: Sequence[Manifestation]) -> list[ItemEntry]:
    summaries = work_summaries(reader, reader.get_all(Work, (each.work for each in items)))
    works = {work.id: asdict(work) for work in summaries}
    return [
        ItemEntry(
            **works[item.work]
            | item_fields(item)
            | {"id": item.id, "title": item.title, "earliest_year": item.year},
            work=item.work,
            level=item.level,
            reference_code=item.reference_code,
        )
        for item in items
        if item.work in works
    ]
