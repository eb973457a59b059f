"""An open registry: what every use case is given."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Self

from ..graph.following import keeping_up
from ..graph.harvest.index import EditionIndex
from ..graph.opening import open_graph
from ..graph.restoring import require_no_unfinished_restore
from ..graph.session import Session
from ..repository.storage.settings import open_files
from ..sparql.messages import Limits
from ..sparql.service import QueryService
from .delivery.tally import Tally
from .full_text.index import FullTextIndex
from .harvesting.terms import terms_of
from .open_data.shelf import Shelf
from .settings import Settings


class Registry:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.files = open_files(settings.data / "files", settings.s3)
        self.graph = open_graph(settings.data, settings.base_url, settings.graph_address)
        try:
            require_no_unfinished_restore(self.graph.store)
        except BaseException:
            self.graph.close()
            raise
        self.editions = EditionIndex(settings.data / "edition-index", self.graph.store, terms_of)
        self.texts = FullTextIndex(settings.data / "full-text-index", self.graph.store, self.files)
        self.accesses = Tally(self.graph.store)
        self.queries = QueryService(
            self.graph.public,
            self.graph.namespaces,
            settings.data / "snapshots",
            seconds=settings.query_seconds,
            workers=settings.query_workers,
            limits=Limits(
                memory_megabytes=settings.query_memory_megabytes,
                result_megabytes=settings.query_result_megabytes,
            ),
            endpoints=settings.query_services,
        )
        self.dumps = Shelf(
            self.graph, self.queries.snapshots, settings.data / "dumps", settings.dump_hours
        )

    def session(self) -> Session:
        """For reading. Writers use `graph.session.transact`."""
        return Session(self.graph.store)

    @contextmanager
    def following(self) -> Iterator[None]:
        """For servers. Few requests need the indexes of editions and texts, so health does not."""
        followers = [self.editions, self.texts]
        with self.graph.following(), keeping_up(followers, self.graph.store.head()):
            yield

    def close(self) -> None:
        self.accesses.close()
        self.dumps.close()
        self.queries.close()
        self.graph.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
