"""Keeping the text index in step with the change log."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from threading import Lock

from filelock import FileLock
from tantivy import Document, Index, IndexWriter, Query, Searcher

from ..ontology.entities import ENTITIES, Findable
from .batches import batched
from .following import Follower
from .index_writing import started_again, writing
from .store import ChangeSet, Store
from .text_documents import MARK, document_of, schema
from .word_search import term

_LOG_PAGE = 50
_NODES_PER_READ = 5000
_WRITER_MEMORY = 128_000_000
_PREFIXES = {kind.prefix for kind in ENTITIES if issubclass(kind, Findable)}


class KeptText(Follower):
    """Its place in the log is a document of its own, so the two are committed together."""

    def __init__(self, folder: Path, store: Store) -> None:
        self._folder, self._store = folder, store
        self._schema = schema()
        self._threads = Lock()
        folder.parent.mkdir(parents=True, exist_ok=True)
        self._processes = FileLock(folder.with_suffix(".lock"), thread_local=False)
        with self._processes:
            self._index = self._open(folder)
        self._index.config_reader(reload_policy="manual")
        self.position = self._saved = self._stored_position() or 0

    def catch_up(self) -> None:
        if not (self._folder / "meta.json").exists():
            self._build_again()
        if self.position >= self._store.head():
            return
        with self._threads, self._processes:
            self._index.reload()
            known, self._saved = self._saved, self._stored_position() or 0
            # Another process may have gone further, or have begun a deleted index again.
            self.position = max(self.position, self._saved) if self._saved >= known else self._saved
            while changes := self._store.changes(self.position, _LOG_PAGE):
                changed = {i: c.sequence for c in changes for i in c.ids if _may_be_indexed(i)}
                if changed:
                    self._write(changed, changes[-1].sequence)
                self.position = changes[-1].sequence

    def searcher(self) -> Searcher:
        return self._index.searcher()

    def start_following(self, changes: ChangeSet, sequence: int) -> Callable[[bool], None]:
        """Index the next commit from memory. Tell the result, from any thread, if it held."""
        ids = [node.id for node in changes.nodes if _may_be_indexed(node.id)]
        with ExitStack() as stack:
            stack.enter_context(self._threads)
            stack.enter_context(self._processes)
            writer = stack.enter_context(self._replacing(ids, sequence))
            for node in changes.puts:
                if isinstance(node, Findable) and _may_be_indexed(node.id):
                    writer.add_document(document_of(node))
            held = stack.pop_all()

        def finish(committed: bool) -> None:
            with held:
                if committed and self.position == sequence - 1:
                    self._commit(writer, sequence)

        return finish

    def _term(self, field: str, value: str) -> Query:
        return term(self._schema, field, value)

    def _write(self, changed: dict[str, int], sequence: int) -> None:
        with self._replacing(changed, sequence) as writer:
            for batch in batched(sorted(changed.items()), _NODES_PER_READ):
                nodes = self._store.get_changed(dict(batch))
                for node_id, _ in batch:
                    if isinstance(node := nodes.get(node_id), Findable):
                        writer.add_document(document_of(node))
            self._commit(writer, sequence)

    @contextmanager
    def _replacing(self, ids: Iterable[str], sequence: int) -> Iterator[IndexWriter]:
        """What is not committed inside the block is dropped."""
        with writing(self._index, self._folder, _WRITER_MEMORY) as writer:
            writer.delete_documents_by_query(Query.term_set_query(self._schema, "id", [*ids, MARK]))
            mark = f"{self._store.identity.token} {sequence}"
            writer.add_document(Document(id=MARK, position=mark))
            yield writer

    def _commit(self, writer: IndexWriter, sequence: int) -> None:
        writer.commit()
        self._index.reload()
        self.position = self._saved = sequence

    def _build_again(self) -> None:
        """Until the new index is whole, readers keep the deleted files that they have open."""
        with self._threads:
            fresh = KeptText(self._folder, self._store)
            fresh.catch_up()
            self._index, self.position, self._saved = fresh._index, fresh.position, fresh._saved

    def _open(self, folder: Path) -> Index:
        """An index that is damaged, or was made for another store, is started again."""
        try:
            self._index = Index(self._schema, str(folder))
            if self._stored_position() is not None:
                return self._index
        except (ValueError, OSError):
            pass
        return started_again(self._schema, folder)

    def _stored_position(self) -> int | None:
        """None where the index does not belong to this store."""
        searcher = self._index.searcher()
        for _, address in searcher.search(self._term("id", MARK), 1).hits:
            token, sequence = searcher.doc(address)[MARK][0].split()
            ours = token == self._store.identity.token and int(sequence) <= self._store.head()
            return int(sequence) if ours else None
        return 0


def _may_be_indexed(node_id: str) -> bool:
    return "#" not in node_id and node_id.partition("/")[0] in _PREFIXES
