"""Browsing by journal, volume and issue, by collection and by subject."""

from collections.abc import Mapping, Sequence
from enum import StrEnum

from ...graph.orderings import Ordering
from ...graph.shelf_search import MOST_KEYS, Shelved
from ...ontology.entities import Manifestation, Work
from ...ontology.errors import NotFound
from ...ontology.shelves import Shelf, in_sequence, names_on, shelf_key
from ..browsing.paging import Page, page_of
from ..browsing.reading import PublicReader
from ..browsing.summaries import View
from ..registry import Registry
from .entries import ItemEntry, shelved_items


class Browsed(StrEnum):
    JOURNALS = "journals"
    COLLECTIONS = "collections"
    SUBJECTS = "subjects"

    @property
    def shelf(self) -> Shelf:
        return Shelf(self.removesuffix("s"))


class ShelfEntry(View, frozen=True, kw_only=True):
    """`key` is the name without case, accents and punctuation."""

    key: str
    name: str
    count: int


class ShelfList(View, frozen=True, kw_only=True):
    """Where `cut_short`, the rest is reached by words of the name."""

    query: str
    entries: Page[ShelfEntry]
    cut_short: bool


class ShelfView(View, frozen=True, kw_only=True):
    """A journal's items come by volume, issue and page, and others by title.

    `volumes` are the journal's, and `issues` those of the volume chosen.
    """

    key: str
    name: str
    volume: str
    issue: str
    volumes: list[ShelfEntry]
    issues: list[ShelfEntry]
    items: Page[ItemEntry]


def list_shelves(
    registry: Registry, kind: Browsed, query: str = "", page: int = 1, by_size: bool = False
) -> ShelfList:
    reader, shelf = PublicReader(registry), kind.shelf
    counts = registry.graph.text.shelf_keys(shelf, containing=shelf_key(query), by_size=by_size)

    def named(keys: Sequence[str]) -> list[ShelfEntry]:
        names = ((key, _name(reader, shelf, key)) for key in keys)
        return [ShelfEntry(key=key, name=name, count=counts[key]) for key, name in names if name]

    entries = page_of(list(counts), page, named)
    return ShelfList(query=query.strip(), entries=entries, cut_short=len(counts) >= MOST_KEYS)


def view_shelf(
    registry: Registry, kind: Browsed, name: str, volume: str = "", issue: str = "", page: int = 1
) -> ShelfView:
    """`name` may be the key. Only a journal has volumes and issues."""
    reader, text, shelf = PublicReader(registry), registry.graph.text, kind.shelf
    key = shelf_key(name)
    if not (shown := _name(reader, shelf, key)):
        raise NotFound(f"There is no {shelf} called {name[:80]!r}.")
    within: Shelved = ((shelf, key),)
    volumes, issues, order = [], [], Ordering.ALPHABETICAL
    volume, issue = (shelf_key(each) if shelf is Shelf.JOURNAL else "" for each in (volume, issue))
    if shelf is Shelf.JOURNAL:
        order, volumes = Ordering.IN_PLACE, _numbered(text.shelf_keys(Shelf.VOLUME, within))
        within += ((Shelf.VOLUME, volume),) if volume else ()
        issues = _numbered(text.shelf_keys(Shelf.ISSUE, within)) if volume or not volumes else []
        within += ((Shelf.ISSUE, issue),) if issue else ()
    return ShelfView(
        key=key,
        name=shown,
        volume=volume,
        issue=issue,
        volumes=volumes,
        issues=issues,
        items=shelved_items(reader, within, order, page),
    )


def _name(reader: PublicReader, shelf: Shelf, key: str) -> str:
    """As the oldest thing under the key writes it. The index holds only keys."""
    ids = reader.registry.graph.text.shelved(((shelf, key),), Ordering.BY_NUMBER, limit=1).ids
    things = [*reader.get_all(Work, ids), *reader.get_all(Manifestation, ids)]
    return names_on(shelf, things[0].description).get(key, "") if things else ""


def _numbered(counts: Mapping[str, int]) -> list[ShelfEntry]:
    keys = sorted(counts, key=in_sequence)
    return [ShelfEntry(key=key, name=key.upper(), count=counts[key]) for key in keys]
