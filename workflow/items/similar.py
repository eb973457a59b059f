"""Public works like a given one. The text index ranks them, and each must show a reason."""

from ...ontology.entities import Manifestation, Work
from ...reasoning.resemblance import resemblances, telling_words
from ..browsing.reading import PublicReader
from ..browsing.summaries import View, WorkSummary, work_summaries
from ..registry import Registry

SHOWN = 5
_CANDIDATES = 30


class SimilarItem(View, frozen=True, kw_only=True):
    work: WorkSummary
    reasons: list[str]


class SimilarItems(View, frozen=True, kw_only=True):
    """The most alike first. Versions of the thing itself are left out."""

    id: str
    items: list[SimilarItem]


def similar_items(
    registry: Registry, kind: type[Work] | type[Manifestation], number: str
) -> SimilarItems:
    reader = PublicReader(registry)
    thing = reader.numbered(kind, number)
    work = reader.get(Work, thing.work) if isinstance(thing, Manifestation) else thing
    return SimilarItems(id=thing.id, items=_like(reader, work) if work else [])


def _like(reader: PublicReader, work: Work) -> list[SimilarItem]:
    ids = reader.registry.graph.text.alike(work, telling_words(work.description), _CANDIDATES)
    others = (each for each in reader.get_all(Work, ids) if each.family != work.family)
    reasons = ((each, resemblances(work.description, each.description)) for each in others)
    found = [pair for pair in reasons if pair[1]][:SHOWN]
    summaries = work_summaries(reader, [each for each, _ in found])
    return [
        SimilarItem(work=summary, reasons=why)
        for summary, (_, why) in zip(summaries, found, strict=True)
    ]
