"""Opening a registry's store together with what follows it."""

from contextlib import AbstractContextManager
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from ..ontology.errors import InvalidInput
from ..ontology.namespaces import Namespaces
from .embedded.store import EmbeddedStore
from .following import Follower, keeping_up
from .neo4j.address import Address
from .public_graph import PublicGraph
from .replica import Replica
from .store import Store
from .text_index import TextIndex


@dataclass(frozen=True)
class Graph:
    store: Store
    text: TextIndex
    public: PublicGraph

    @property
    def namespaces(self) -> Namespaces:
        return Namespaces(self.store.identity.base_url)

    @property
    def followers(self) -> dict[str, Follower]:
        replica = {"replica": self.public} if isinstance(self.public, Replica) else {}
        return {"text_index": self.text, **replica}

    def catch_up(self) -> None:
        """Bring the text index up to the head of the log. A replica catches up as it is read."""
        self.text.catch_up()

    def damage(self) -> list[tuple[str, str]]:
        """What is wrong beneath the nodes."""
        copied = self.public.damage() if isinstance(self.public, Replica) else []
        return self.store.damage() + copied

    def following(self) -> AbstractContextManager[None]:
        """For servers: until the block ends, threads keep the followers caught up.

        One that starts behind raises Unavailable to its readers until it has caught up.
        """
        return keeping_up(self.followers.values(), self.store.head())

    def close(self) -> None:
        self.store.close()
        if isinstance(self.public, Replica):
            self.public.close()


def open_graph(folder: Path, base_url: str, address: Address | None = None) -> Graph:
    """Embedded, unless there is an address. `base_url` counts only where the store is new."""
    followers = folder / "followers"
    if address is None:
        if followers.exists() and not (folder / "store").exists():
            raise InvalidInput(
                f"{folder} belongs to a registry in Neo4j. Name that with --graph, "
                "or another folder with --data."
            )
        embedded = EmbeddedStore(folder / "store", base_url)
        return Graph(embedded, TextIndex(folder / "text-index", embedded), embedded)

    from .neo4j.store import Neo4jStore

    store = Neo4jStore(address, base_url)
    own = followers / sha256(str(address).encode()).hexdigest()[:12]
    return Graph(store, TextIndex(own / "text-index", store), Replica(own / "replica", store))
