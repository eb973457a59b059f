"""An index of editions by datestamp, set and words. It follows the change log, but no load waits
for it: it is opened and brought up to date only by a server.
"""

from collections.abc import Collection, Mapping
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from threading import RLock
from typing import Any, Literal

from filelock import FileLock
from msgspec import Struct
from tantivy import Document, Index, Order, Query

from ...ontology.declarations import serial
from ...ontology.entities import HarvestNote, Manifestation
from ...ontology.errors import LimitExceeded
from ..batches import batched
from ..following import Follower
from ..index_writing import started_again, writing
from ..session import Session
from ..store import Change, Store
from .criteria import (
    NO_YEAR,
    Code,
    Combined,
    Criterion,
    Indexer,
    all_of,
    between,
    edition_schema,
    query_of,
)
from .entries import Entry, read_entries

EDITION_IDS = f"{Manifestation.prefix}/"
_NOTE_IDS = HarvestNote.id_for("")
_LOG_PAGE = 20
_ENTRIES_PER_READ = 1000
_WRITER_MEMORY = 64_000_000
_WAIT_SECONDS = 3
_LARGEST = 2**62
_PRESENT = "present"
_NEVER_EDM = "never-edm"

Sorting = Literal["year", "age"] | None


class Stamps(Struct, frozen=True):
    """Some editions' datestamps, in order, and how many editions matched in all."""

    found: dict[str, datetime]
    total: int


class EditionIndex(Follower):
    """Its place in the log is a document under the registry's token, committed with the rest."""

    def __init__(self, folder: Path, store: Store, indexer: Indexer) -> None:
        self._folder, self._store, self._indexer = folder, store, indexer
        self._schema = edition_schema()
        self._threads = RLock()
        self._processes = FileLock(folder.with_suffix(".lock"))
        self.position = 0

    def catch_up(self) -> None:
        with self._threads:
            index = self._index
            if self.position >= self._store.head():
                return
            with self._processes:
                index.reload()
                self.position = max(self.position, self._saved_position(index) or 0)
                while changes := self._store.changes(self.position, _LOG_PAGE):
                    self._follow(changes)
                    self.position = changes[-1].sequence

    def refresh(self) -> None:
        """Before answering: catch up, unless another thread is long at it."""
        if not self._threads.acquire(timeout=_WAIT_SECONDS):
            return self.require_built()
        try:
            return self.catch_up()
        finally:
            self._threads.release()

    def stamp_of(self, edition_id: str) -> datetime | None:
        return self._stamps(self._any("id", [edition_id]), 1).found.get(edition_id)

    def listed(
        self,
        after: int,
        start: datetime,
        end: datetime,
        set_name: str,
        limit: int,
        *,
        as_edm: bool = False,
    ) -> Stamps:
        """By number, from those that changed in that time and are or were in the set."""
        clauses = [
            between(self._schema, "number", after + 1, _LARGEST),
            between(self._schema, "stamp", int(start.timestamp()), int(end.timestamp())),
            *([self._any("set", [set_name])] if set_name else []),
            *([query_of(self._schema, Combined(barred=[Code(_NEVER_EDM)]))] if as_edm else []),
        ]
        return self._stamps(all_of(*clauses), limit, order_by_field="number", order=Order.Asc)

    def search(self, criterion: Criterion, offset: int, limit: int, by: Sorting = None) -> Stamps:
        """Public editions, best first or by a field. Those without a year come last."""
        present = Query.const_score_query(self._any("code", [_PRESENT]), 0.0)
        try:
            query = all_of(present, query_of(self._schema, criterion))
            return self._stamps(query, limit, offset=offset, order_by_field=by, order=Order.Asc)
        except ValueError as error:
            raise LimitExceeded("A masked word stands for too many words.") from error

    def _stamps(self, query: Query, limit: int, **order: Any) -> Stamps:
        searcher = self._index.searcher()
        result: Any = searcher.search(query, max(limit, 1), **order)
        documents = (searcher.doc(address) for _, address in result.hits[:limit])
        found = {
            f"{EDITION_IDS}{each['number'][0]}": datetime.fromtimestamp(each["stamp"][0], UTC)
            for each in documents
        }
        return Stamps(found, result.count)

    def _any(self, field: str, values: Collection[str]) -> Query:
        return Query.term_set_query(self._schema, field, list(values))

    def _follow(self, changes: list[Change]) -> None:
        written = {i: c for c in changes for i in c.ids if i.startswith((EDITION_IDS, _NOTE_IDS))}
        if not written:
            return
        subjects = {i.removeprefix(_NOTE_IDS) for i in written}
        editions = {i for i in subjects if i.removeprefix(EDITION_IDS).isdecimal()}
        borrowing = self._any("cause", [i for i in written if i.startswith(_NOTE_IDS)])
        editions.update(self._stamps(borrowing, self._stamps(borrowing, 0).total).found)
        with writing(self._index, self._folder, _WRITER_MEMORY) as writer:
            for batch in batched(sorted(editions, key=serial), _ENTRIES_PER_READ):
                entries = read_entries(Session(self._store).nodes, batch).values()
                # One that no longer has these causes changed again, and a later entry says when.
                due = [each for each in entries if any(i in written for i in each.causes)]
                writer.delete_documents_by_query(self._any("id", [each.id for each in due]))
                for entry in due:
                    writer.add_document(self._document(entry, written))
            mark = Document(id=self._store.identity.token)
            mark.add_integer("position", changes[-1].sequence)
            writer.delete_documents_by_query(self._any("id", [self._store.identity.token]))
            writer.add_document(mark)
            writer.commit()
        self._index.reload()

    def _document(self, entry: Entry, written: Mapping[str, Change]) -> Document:
        last = max((written[i] for i in entry.causes if i in written), key=lambda c: c.sequence)
        document = Document(id=entry.id, cause=list(entry.causes), set=sorted(entry.sets_ever))
        document.add_integer("number", serial(entry.id))
        document.add_integer("stamp", int(last.at.timestamp()))
        if item := entry.item:
            terms, year = self._indexer(item), item.book.year
            for code in (_PRESENT, *terms.codes, *[_NEVER_EDM] * entry.never_edm):
                document.add_text("code", code)
            for field, texts in terms.texts.items():
                for text in texts:
                    document.add_text(field.value, text)
            document.add_integer("year", NO_YEAR if year is None else year)
            document.add_integer("age", NO_YEAR if year is None else -year)
        return document

    @cached_property
    def _index(self) -> Index:
        """One that is damaged, or was made for another store, is started again."""
        self._folder.parent.mkdir(parents=True, exist_ok=True)
        with self._processes:
            try:
                index = Index(self._schema, str(self._folder))
                position = self._saved_position(index)
            except (ValueError, OSError):
                index = position = None
            if index is None or position is None:
                index = started_again(self._schema, self._folder)
            index.config_reader(reload_policy="manual")
            self.position = position or 0
            return index

    def _saved_position(self, index: Index) -> int | None:
        searcher = index.searcher()
        hits = searcher.search(self._any("id", [self._store.identity.token]), 1).hits
        positions = [searcher.doc(address)["position"][0] for _, address in hits]
        return next((each for each in positions if each <= self._store.head()), None)
