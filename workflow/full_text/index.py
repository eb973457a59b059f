"""An index of the words in stored files. It knows nothing of who may read them.

It follows the change log. Indexing a file twice does no harm, so its place is a plain file.
"""

import logging
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from threading import RLock
from typing import Any

from filelock import FileLock
from tantivy import Document, Index, IndexWriter, Order, Query, Schema, SchemaBuilder

from ...graph.batches import batched
from ...graph.following import Follower
from ...graph.index_writing import started_again, writing
from ...graph.session import Session
from ...graph.store import Store
from ...graph.word_search import all_of
from ...ingest.derivation.tracing import any_made
from ...ontology.entities import DigitalObject, Master
from ...repository.storage.blobs import BlobStore, MissingFile
from .passages import Passage, TextFile, passages_in, text_file_of, words_in

MOST_FILES = 50_000
"""A search looks at this many of the files that have its words."""
_FILES_PER_COMMIT = 100
_LOG_PAGE = 50
_WRITER_MEMORY = 64_000_000
_WAIT_SECONDS = 2
_MASTER_IDS = Master.id_for("")
_log = logging.getLogger(__name__)

Phrases = Sequence[Sequence[str]]


class FullTextIndex(Follower):
    def __init__(self, folder: Path, store: Store, files: BlobStore) -> None:
        self._folder, self._store, self._files = folder, store, files
        self._place = folder / "position"
        self._schema = _schema()
        self._threads = RLock()
        self._processes = FileLock(folder.with_suffix(".lock"))
        self._opened = False
        self.position = 0

    def catch_up(self) -> None:
        """A registry without objects gets no index."""
        with self._threads:
            head = self._store.head()
            if self.position < head and any_made(Session(self._store), DigitalObject):
                index, self._opened = self._index, True
                with self._processes:
                    index.reload()
                    self._follow(head)
            self.position = head

    def refresh(self) -> bool:
        """Before answering. False if another thread is long at it, so that files are lacking."""
        if self.building or not self._threads.acquire(timeout=_WAIT_SECONDS):
            return False
        try:
            self.catch_up()
        finally:
            self._threads.release()
        return True

    def files_with(self, phrases: Phrases) -> dict[str, int]:
        """Masters' ids, with how many of their passages have every phrase. The most come first."""
        if not self._opened:
            return {}
        by_file = {"files": {"terms": {"field": "master", "size": MOST_FILES}}}
        found = self._index.searcher().aggregate(self._having(phrases), by_file)["files"]["buckets"]
        ranked = sorted(found, key=lambda each: (-each["doc_count"], each["key"]))
        return {each["key"]: each["doc_count"] for each in ranked}

    def passages(self, master_id: str, phrases: Phrases, limit: int) -> list[Passage]:
        """The first ones."""
        query = all_of(self._having(phrases), self._term("master", master_id))
        searcher = self._index.searcher()
        hits: Any = searcher.search(query, limit, False, "place", order=Order.Asc).hits
        documents = (searcher.doc(address) for _, address in hits)
        return [Passage(each["page"][0], each["text"][0].decode()) for each in documents]

    def _having(self, phrases: Phrases) -> Query:
        queries = (
            Query.phrase_query(self._schema, "words", list(words))
            if len(words) > 1
            else self._term("words", words[0])
            for words in phrases
        )
        return all_of(*queries)

    def _term(self, field: str, value: str) -> Query:
        return Query.term_query(self._schema, field, value, "basic")

    def _follow(self, head: int) -> None:
        """A first build goes through the masters, which are far fewer than the log's ids."""
        position = self._saved_position() or 0
        if not position:
            self._update(master.id for master in self._store.scan(Master))
            position = head
        while position < head:
            changes = self._store.changes(position, _LOG_PAGE)
            ids = (i for change in changes for i in change.ids if i.startswith(_MASTER_IDS))
            self._update({i.partition("#")[0] for i in ids})
            position = changes[-1].sequence
        self._save_position(position)

    def _update(self, master_ids: Iterable[str]) -> None:
        for batch in batched(master_ids, _FILES_PER_COMMIT):
            session = Session(self._store)
            wanted = {each: text_file_of(session, each) for each in batch}
            due = {each: file for each, file in wanted.items() if not self._has(each, file)}
            if not due:
                continue
            with writing(self._index, self._folder, _WRITER_MEMORY) as writer:
                for master_id, file in due.items():
                    writer.delete_documents_by_query(self._term("master", master_id))
                    if file:
                        self._add(writer, master_id, file)
                writer.commit()
            self._index.reload()

    def _has(self, master_id: str, file: TextFile | None) -> bool:
        searcher = self._index.searcher()
        hits = searcher.search(self._term("master", master_id), 1, False).hits
        held = [searcher.doc(address)["digest"][0] for _, address in hits]
        return held == ([file.digest] if file else [])

    def _add(self, writer: IndexWriter, master_id: str, file: TextFile) -> None:
        try:
            for place, passage in enumerate(passages_in(self._files, file)):
                words = " ".join(words_in(passage.text))
                document = Document(master=master_id, digest=file.digest, words=words)
                document.add_integer("place", place)
                document.add_integer("page", passage.page)
                document.add_bytes("text", passage.text.encode())
                writer.add_document(document)
        except MissingFile:
            _log.warning("The text of %s is missing, so it cannot be searched.", master_id)

    @cached_property
    def _index(self) -> Index:
        """One that is damaged, or was made for another store, is started again."""
        with self._processes:
            index = None
            if self._saved_position() is not None and (self._folder / "meta.json").exists():
                with suppress(ValueError, OSError):
                    index = Index(self._schema, str(self._folder))
            if index is None:
                index = started_again(self._schema, self._folder)
                self._save_position(0)
            index.config_reader(reload_policy="manual")
            return index

    def _saved_position(self) -> int | None:
        with suppress(OSError, ValueError):
            token, position = self._place.read_text().split()
            if token == self._store.identity.token and int(position) <= self._store.head():
                return int(position)
        return None

    def _save_position(self, position: int) -> None:
        draft = self._place.with_suffix(".new")
        draft.write_text(f"{self._store.identity.token} {position}")
        draft.replace(self._place)


def _schema() -> Schema:
    builder = SchemaBuilder()
    builder.add_text_field("master", fast=True, tokenizer_name="raw", index_option="basic")
    builder.add_text_field("digest", stored=True, tokenizer_name="raw", index_option="basic")
    builder.add_text_field("words", tokenizer_name="whitespace")
    builder.add_integer_field("place", fast=True)
    builder.add_integer_field("page", stored=True)
    builder.add_bytes_field("text", stored=True)
    return builder.build()
