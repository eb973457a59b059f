"""A unit's place in its finding aid. Only public units are linked, so no other can show."""

from ...graph.orderings import Ordering
from ...ontology.entities import Manifestation
from ...ontology.shelves import Shelf
from ..browsing.paging import Page, page_from
from ..browsing.reading import PublicReader
from ..browsing.summaries import View
from ..registry import Registry
from .entries import ItemEntry, shelved_items

_DEEPEST = 100


class Unit(View, frozen=True, kw_only=True):
    id: str
    title: str
    level: str
    reference_code: str


class FindingAid(View, frozen=True, kw_only=True):
    """`ancestors` run from the top down. `children` are in the finding aid's order."""

    id: str
    title: str
    ancestors: list[Unit]
    children: Page[ItemEntry]


def view_finding_aid(registry: Registry, number: str, page: int = 1) -> FindingAid:
    reader = PublicReader(registry)
    return _around(reader, reader.numbered(Manifestation, number), page)


def finding_aid_of(reader: PublicReader, item: Manifestation) -> FindingAid | None:
    """None for what stands alone."""
    found = _around(reader, item, 1) if item.genre else None
    return found if found and (found.ancestors or found.children.total) else None


def _around(reader: PublicReader, item: Manifestation, page: int) -> FindingAid:
    line, unit = {item.id: item}, item
    while len(line) <= _DEEPEST and (above := reader.get_all(Manifestation, unit.part_of)):
        if (unit := above[0]).id in line:
            break
        line[unit.id] = unit
    ancestors = [
        Unit(id=each.id, title=each.title, level=each.level, reference_code=each.reference_code)
        for each in list(line.values())[:0:-1]
    ]
    children = page_from([], 0, page)
    # Only this part needs the index, and a page is still served while that is being built.
    if page > 1 or not reader.registry.graph.text.building:
        children = shelved_items(reader, ((Shelf.WHOLE, item.id),), Ordering.IN_PLACE, page)
    return FindingAid(id=item.id, title=item.title, ancestors=ancestors, children=children)
