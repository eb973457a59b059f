"""The works that stand near one: its family, and its first author's works with like titles."""

from collections.abc import Sequence
from typing import Literal, get_args

from ...ontology.entities import Work
from ...ontology.statuses import Rights
from ...reasoning.clustering.similar import ALIKE, likeness, search_words
from ..rights import work_rights
from .reading import PublicReader
from .summaries import View, WorkSummary, most_published_first, statuses_of, work_summary

RELATED_SHOWN = 8
_CANDIDATES = 100

Derivation = Literal["translation", "adaptation", "version"]
Relation = Literal["original", Derivation, "sibling"]


class RelatedWork(View, frozen=True, kw_only=True):
    """`relation` says what this work is to the one asked about."""

    relation: Relation
    work: WorkSummary


def derivation_of(work: Work) -> Derivation | None:
    """What a work is to its family's original, where the registry holds that."""
    if work.translation_of:
        return "translation"
    if work.adaptation_of:
        return "adaptation"
    return "version" if work.version_of else None


def closest_relatives(
    reader: PublicReader, work: Work, relatives: Sequence[Work], rights: Rights
) -> list[RelatedWork]:
    order = get_args(Relation)
    ranked = sorted(most_published_first(relatives), key=lambda r: order.index(_relation(r, work)))
    return [
        RelatedWork(relation=_relation(each, work), work=_judged_alike(reader, each, rights))
        for each in ranked[:RELATED_SHOWN]
    ]


def similar_works(reader: PublicReader, work: Work, rights: Rights) -> list[WorkSummary]:
    """Outside its family, the most alike first."""
    others = [each for each in _candidates(reader, work) if each.family != work.family]
    scores = {each.id: likeness(work.description, each.description) for each in others}
    alike = most_published_first(each for each in others if scores[each.id] >= ALIKE)
    alike.sort(key=lambda each: -scores[each.id])
    return [_judged_alike(reader, each, rights) for each in alike[:RELATED_SHOWN]]


def _candidates(reader: PublicReader, work: Work) -> list[Work]:
    names, title = search_words(work.description)
    if not (names or title):
        return []
    text = reader.registry.graph.text
    return reader.get_all(Work, text.by_author_and_title(names, title, _CANDIDATES))


def _judged_alike(reader: PublicReader, work: Work, rights: Rights) -> WorkSummary:
    """Statuses are for the same place and day as those of the work asked about, to compare."""
    found = work_rights(reader.registry, work, rights.jurisdiction, rights.as_of)
    return work_summary(reader, work, statuses_of(found))


def _relation(relative: Work, work: Work) -> Relation:
    if relative.id == _original_of(work):
        return "original"
    return (_original_of(relative) == work.id and derivation_of(relative)) or "sibling"


def _original_of(work: Work) -> str:
    return work.translation_of or work.adaptation_of or work.version_of
