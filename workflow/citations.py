"""What a work cites, and what cites it. Anyone may ask."""

from collections.abc import Sequence

from ..ontology.declarations import serial
from ..ontology.entities import Work
from ..ontology.entities.citations import Bibliography, Citation
from .browsing.paging import Page, page_of
from .browsing.reading import PublicReader
from .browsing.summaries import (
    OutsideIdentifier,
    View,
    WorkSummary,
    outside_identifiers,
    work_summaries,
)
from .registry import Registry


class ShownReference(View, frozen=True, kw_only=True):
    """An entry of a reference list. `work` is null where the registry has nothing that fits."""

    text: str
    identifiers: list[OutsideIdentifier]
    work: str | None
    reason: str


class Citations(View, frozen=True, kw_only=True):
    """A work's references in their order, and the works that cite it, the latest loaded first."""

    id: str
    cites: list[ShownReference]
    cited_by: Page[WorkSummary]


def citations_of(registry: Registry, number: str, page: int = 1) -> Citations:
    reader = PublicReader(registry)
    work = reader.numbered(Work, number)
    held = registry.session().get(Bibliography, Bibliography.id_for(work.id))
    citing = sorted(registry.graph.store.find(Work, "cites", [work.id]), key=serial, reverse=True)

    def show(ids: Sequence[str]) -> list[WorkSummary]:
        return work_summaries(reader, reader.get_all(Work, ids))

    cites = [_shown(each) for each in held.citations] if held else []
    return Citations(id=work.id, cites=cites, cited_by=page_of(citing, page, show))


def _shown(citation: Citation) -> ShownReference:
    return ShownReference(
        text=citation.reference.text,
        identifiers=outside_identifiers(citation.reference.identifiers),
        work=citation.cited or None,
        reason=citation.reason,
    )
