"""Where a load's records go: into the registry or, for a dry run, into a rehearsal of it."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager

from msgspec.structs import replace

from ..graph.conveyor import Conveyor
from ..graph.embedded.store import EmbeddedStore
from ..graph.opening import Graph
from ..graph.rehearsal import Rehearsal
from ..graph.session import Session
from ..graph.store import Store, now
from ..graph.text_index import Candidates
from ..ontology.entities import Record, Source, TransactionKind
from .derivation.assessment import Assessment
from .derivation.corrections import with_corrections
from .derivation.pipeline import derive
from .derivation.standing import in_use
from .filing import Filing
from .journal import NO_JOURNAL, Journal
from .load_terms import LoadOptions
from .sources import Sources
from .transactions import extend_transaction


class Destination:
    """Shared by all the files of one load. Close it afterwards."""

    def __init__(
        self, graph: Graph, jurisdictions: Sequence[str], options: LoadOptions, journal: Journal
    ) -> None:
        self.options = options
        self.store: Store = Rehearsal(graph.store) if options.dry_run else graph.store
        self.journal = NO_JOURNAL if options.dry_run else journal
        self.sources = Sources(options)
        self.envelopes: set[str] = set()
        """The OAI-PMH identifiers under which the present file has given records."""
        self._graph = graph
        self._text: Candidates = graph.text
        self._jurisdictions = jurisdictions

    @contextmanager
    def conveying(self) -> Iterator[Callable[[], None]]:
        """Inside the block a commit may still be on its way. What is yielded waits for it."""
        if not isinstance(store := self.store, EmbeddedStore):
            yield lambda: None
            return
        with closing(Conveyor(store, self._graph.text)) as conveyor:
            self.store = self._text = conveyor
            try:
                yield conveyor.rest
            finally:
                self.store, self._text = store, self._graph.text

    def prepare(self) -> None:
        """Do before taking the writers' lock what need not keep others waiting."""
        if not self.options.dry_run:
            self._text.catch_up()

    def follow_up(self, session: Session, source: Source, filing: Filing, transaction: str) -> str:
        """Write all that follows from what was filed. Returns the load's transaction."""
        self.envelopes |= filing.envelopes
        if not filing.changed:
            return transaction
        changed = list(filing.changed.values())
        replaced = any(record.revision > 1 or record.withdrawn for record in changed)
        source = replace(source, generation=source.generation + replaced)
        return self.take_in(session, source, changed, transaction)

    def take_in(
        self, session: Session, source: Source, changed: Sequence[Record], transaction: str = ""
    ) -> str:
        """For records that the session has written: filed, published or unpublished."""
        before = (session.stored(record.id) for record in changed)
        was = {r.id: r.description for r in before if isinstance(r, Record) and in_use(session, r)}
        used = {record.id: record.description for record in changed if in_use(session, record)}
        # What only waits for review must not show even as a date or a transaction.
        unseen = not source.trusted and was == used
        count = source.record_count + len(used) - len(was)
        session.put(source if unseen else replace(source, record_count=count, modified=now()))
        if self.options.dry_run:
            return transaction  # No count depends on grouping or statuses.
        if unseen:
            for record in changed:
                session.put(with_corrections(record))
            return transaction
        transaction = extend_transaction(session, transaction, TransactionKind.LOAD, source)
        self._text.catch_up()
        families = derive(session, self._text, changed)
        assessment = Assessment(session, self._jurisdictions, transaction)
        assessment.assess_families(families, regrouped=True)
        return transaction

    def close(self) -> None:
        if self.options.dry_run:
            self.store.close()
