"""What harvesters may know of an identifier: a public edition, or one that was public once."""

from collections.abc import Collection

from msgspec import Struct

from ...ontology.entities import HarvestNote, Tombstone
from ...ontology.europeana import unmet_demands
from .items import EUROPEANA, Item, Read, public, read_items


class Entry(Struct, frozen=True, kw_only=True):
    id: str
    item: Item | None
    """None once it has been withdrawn, merged into another or made private."""
    left: tuple[str, ...]
    never_edm: bool
    """It lacks Europeana's mandatory fields and always has, so there is no copy to delete."""
    causes: tuple[str, ...]
    """The nodes whose last write is its datestamp, on whichever server and however often built."""

    @property
    def sets_ever(self) -> set[str]:
        return (self.item.sets if self.item else set()).union(self.left)


def read_entries(read: Read, ids: Collection[str]) -> dict[str, Entry]:
    """An edition that was never public has none."""
    items, retired = read_items(read, ids), public(read, Tombstone, ids)
    notes = read(map(HarvestNote.id_for, ids))
    entries = {}
    for i in ids:
        note, item = notes.get(HarvestNote.id_for(i)), items.get(i)
        left = note.left if isinstance(note, HarvestNote) else ()
        if item:
            causes = (i, *map(HarvestNote.id_for, (i, *item.borrows_from)))
        elif note or i in retired:
            # Later work on a private edition must not show in the datestamp of its deletion.
            causes = (note.id if note else i,)
        else:
            continue
        never_edm = bool(item and EUROPEANA not in left and unmet_demands(item.book))
        left = tuple(name for name in left if name != EUROPEANA)
        entries[i] = Entry(id=i, item=item, left=left, never_edm=never_edm, causes=causes)
    return entries
