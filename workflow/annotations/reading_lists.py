"""Each reader's own lists of works and editions. Nobody else sees them."""

from collections.abc import Callable, Iterable
from datetime import datetime

from msgspec import Struct
from msgspec.structs import replace

from ...graph.session import Session
from ...graph.store import now
from ...ontology.declarations import Node, serial
from ...ontology.entities.annotations import ListEntry, ReadingList
from ...ontology.errors import Conflict, InvalidInput, LimitExceeded, NotFound
from ..accounts.naming import folded, one_line
from ..accounts.throttle import Throttle
from ..accounts.tokens import out_of_turn
from ..actors import Actor
from ..browsing.reading import PublicReader
from ..notifications.inbox import own_id
from ..registry import Registry
from .targets import item_view, require_target, target_now
from .terms import LONGEST_NOTE, plain_text, writer_of

MOST_LISTS = 100
MOST_ENTRIES = 1000
_CHANGING = "change a reading list"
_READING = "see your reading lists"


class ListName(Struct, frozen=True, forbid_unknown_fields=True):
    name: str


class NewEntry(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """`item` is the id or URI of a work or an edition. Without `note`, an earlier one stays."""

    item: str
    note: str | None = None


class EntryView(Struct, frozen=True, kw_only=True):
    """`title` is null while the item is not public."""

    item: str
    title: str | None
    note: str
    added: datetime


class ListSummary(Struct, frozen=True, kw_only=True):
    number: int
    name: str


class ListView(ListSummary, frozen=True, kw_only=True):
    entries: list[EntryView]


def own_lists(registry: Registry, actor: Actor) -> list[ListSummary]:
    found = registry.session().find(ReadingList, "account", [own_id(actor, _READING)])
    by_name = sorted(found, key=lambda each: folded(each.name))
    return [ListSummary(number=serial(each.id), name=each.name) for each in by_name]


def show_list(registry: Registry, actor: Actor, number: int) -> ListView:
    return _view(registry, _own_list(registry.session(), own_id(actor, _READING), number))


def create_list(
    registry: Registry, actor: Actor, throttle: Throttle, name: str, first: NewEntry | None = None
) -> ListView:
    account = writer_of(actor, throttle, _CHANGING)

    def create(session: Session) -> ReadingList:
        # The counter is read before the names, so a form that is sent twice makes one list.
        list_id = session.mint(ReadingList)
        if len(session.store.find(ReadingList, "account", [account])) >= MOST_LISTS:
            raise LimitExceeded(f"An account can keep {MOST_LISTS} reading lists.")
        empty = ReadingList(id=list_id, private=True, account=account, name="", created=now())
        made = _named(session, empty, name)
        return session.put(_with_entry(registry, made, first) if first else made)

    return _view(registry, out_of_turn(registry.graph.store, create))


def rename_list(
    registry: Registry, actor: Actor, throttle: Throttle, number: int, name: str
) -> ListView:
    return _change(registry, actor, throttle, number, lambda s, kept: _named(s, kept, name))


def save_entry(
    registry: Registry, actor: Actor, throttle: Throttle, number: int, entry: NewEntry
) -> ListView:
    """Adds the item or, if it is on the list, changes its note."""
    return _change(
        registry, actor, throttle, number, lambda _, kept: _with_entry(registry, kept, entry)
    )


def remove_entry(
    registry: Registry, actor: Actor, throttle: Throttle, number: int, item: str
) -> ListView:
    def without(_: Session, kept: ReadingList) -> ReadingList:
        reader = PublicReader(registry)
        unwanted = _id_now(reader, item)
        others = tuple(each for each in kept.entries if _id_now(reader, each.item) != unwanted)
        if others == kept.entries:
            raise NotFound(f"{item[:80]} is not on this list.")
        return replace(kept, entries=others)

    return _change(registry, actor, throttle, number, without)


def delete_list(registry: Registry, actor: Actor, number: int) -> None:
    account = own_id(actor, _CHANGING)
    out_of_turn(registry.graph.store, lambda s: s.remove(_own_list(s, account, number).id))


def _change(
    registry: Registry,
    actor: Actor,
    throttle: Throttle,
    number: int,
    change: Callable[[Session, ReadingList], ReadingList],
) -> ListView:
    account = writer_of(actor, throttle, _CHANGING)

    def rewrite(session: Session) -> ReadingList:
        return session.put(change(session, _own_list(session, account, number)))

    return _view(registry, out_of_turn(registry.graph.store, rewrite))


def _own_list(session: Session, account: str, number: int) -> ReadingList:
    kept = session.get(ReadingList, f"{ReadingList.prefix}/{number}")
    if kept is None or kept.account != account:
        raise NotFound(f"You have no reading list with the number {number}.")
    return kept


def _named(session: Session, kept: ReadingList, given: str) -> ReadingList:
    if not (name := one_line(given, "A list’s name")):
        raise InvalidInput("Give the list a name.")
    others = (e for e in session.find(ReadingList, "account", [kept.account]) if e.id != kept.id)
    if any(folded(each.name) == folded(name) for each in others):
        raise Conflict(f"You already have a list named “{name}”.")
    return replace(kept, name=name)


def _with_entry(registry: Registry, kept: ReadingList, new: NewEntry) -> ReadingList:
    reader, entries = PublicReader(registry), list(kept.entries)
    target, note = (
        require_target(reader, new.item),
        plain_text(new.note or "", "A note", LONGEST_NOTE),
    )
    _read_ahead(reader, entries)
    places = [at for at, each in enumerate(entries) if _id_now(reader, each.item) == target.id]
    if not places:
        if len(entries) >= MOST_ENTRIES:
            raise LimitExceeded(f"A reading list can have {MOST_ENTRIES:,} items.")
        entries.append(ListEntry(item=target.id, note=note, added=now()))
    for at in places if new.note is not None else ():
        entries[at] = replace(entries[at], note=note)
    return replace(kept, entries=tuple(entries))


def _view(registry: Registry, kept: ReadingList) -> ListView:
    """Items that have been merged stand once, with all their notes. The list itself keeps both,
    since a merge can be undone."""
    reader = PublicReader(registry)
    _read_ahead(reader, kept.entries)
    alike: dict[str, list[ListEntry]] = {}
    for entry in kept.entries:
        alike.setdefault(_id_now(reader, entry.item), []).append(entry)
    entries = [
        EntryView(
            item=item,
            title=item_view(target).title if (target := target_now(reader, item)) else None,
            note="\n".join(dict.fromkeys(each.note for each in same if each.note)),
            added=same[0].added,
        )
        for item, same in alike.items()
    ]
    return ListView(number=serial(kept.id), name=kept.name, entries=entries)


def _read_ahead(reader: PublicReader, entries: Iterable[ListEntry]) -> None:
    reader.get_all(Node, [each.item for each in entries])


def _id_now(reader: PublicReader, item: str) -> str:
    target = target_now(reader, item)
    return target.id if target else item
