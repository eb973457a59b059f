"""The store interface: all that the rest of the registry knows of where nodes are kept."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from datetime import UTC, datetime
from functools import cached_property
from typing import Self
from uuid import uuid4

from msgspec import Struct
from msgspec.structs import replace

from ..ontology.declarations import N, Node
from ..ontology.errors import Conflict, InvalidInput
from .triples import published_alike

FORMAT_VERSION = 2
MOST_DAMAGE = 1000
"""So many faults beneath the nodes end the search for more."""


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


class Identity(Struct, frozen=True, kw_only=True):
    """What is fixed when a registry is created."""

    format_version: int
    base_url: str
    token: str
    """Random, so that a follower can tell this registry from another in the same place."""

    @classmethod
    def new(cls, base_url: str) -> Self:
        return cls(format_version=FORMAT_VERSION, base_url=base_url, token=uuid4().hex)


def require_known_format(version: int, place: str) -> None:
    if version > FORMAT_VERSION:
        raise InvalidInput(
            f"{place} has format version {version}, but this release of Rightsgraph reads "
            f"versions up to {FORMAT_VERSION}. Upgrade Rightsgraph; nothing was changed."
        )


class ChangeSet(Struct, frozen=True, kw_only=True, dict=True):
    """Each node carries the version at which it was read, or 0 if it must not exist yet."""

    puts: Sequence[Node] = ()
    removals: Sequence[Node] = ()
    former: Mapping[str, Node] = {}
    """The puts as they were read. One that is not here is taken to have been unpublished."""
    minted: Collection[str] = frozenset()
    """Ids from a counter among the puts, whose version proves them and their parts new."""

    @cached_property
    def committed(self) -> list[Node]:
        """The puts as they will be read."""
        return [replace(node, version=node.version + 1) for node in self.puts]

    @property
    def nodes(self) -> list[Node]:
        return [*self.puts, *self.removals]

    def public_marks(self) -> str:
        """For each of `nodes`, 1 if the public can see that it changes, else 0."""
        states = [(self.former.get(node.id), node) for node in self.puts]
        states += [(node, None) for node in self.removals]
        return "".join("0" if published_alike(*pair) else "1" for pair in states)

    def require_versions(self, stored: dict[str, int]) -> None:
        for node in self.nodes:
            if stored.get(node.id, 0) != node.version:
                raise Conflict(f"{node.id} was changed by someone else. Try again.")


class Change(Struct, frozen=True, kw_only=True):
    """One entry of the change log. It holds ids and no values, so nothing private stays in it."""

    sequence: int
    """Entries are numbered from 1, without gaps, in the order in which they took effect."""
    at: datetime
    ids: tuple[str, ...]
    public_marks: str = ""
    public_count: int = 0
    """How many public changes of a node the log holds, up to and including this entry."""

    @property
    def public_ids(self) -> list[str]:
        return [i for i, mark in zip(self.ids, self.public_marks, strict=False) if mark == "1"]


class Store(ABC):
    """Safe to share between threads."""

    identity: Identity

    @abstractmethod
    def get(self, ids: Collection[str]) -> dict[str, Node]:
        """The nodes that exist under these ids."""

    def get_changed(self, changed: Mapping[str, int]) -> dict[str, Node]:
        """For followers: each node as the log entry with that number left it, or any later one."""
        return self.get(changed.keys())

    @abstractmethod
    def find(self, kind: type[Node], field: str, values: Collection[str]) -> set[str]:
        """The ids of the nodes whose `Indexed` field holds any of the values.

        With a link's field, this follows its edges backwards.
        """

    @abstractmethod
    def scan(self, kind: type[N]) -> Iterator[N]:
        """Every node of a class, in no set order and in constant memory."""

    @abstractmethod
    def commit(self, changes: ChangeSet) -> int:
        """Make all the changes durably or, raising Conflict, none. Returns the log's new head."""

    def start_commit(self, changes: ChangeSet) -> Callable[[], int]:
        """A commit in two parts. The second must be called, once, but from any thread."""
        sequence = self.commit(changes)
        return lambda: sequence

    def damage(self) -> list[tuple[str, str]]:
        """What is wrong beneath the nodes: each node or file concerned, with the problem."""
        return []

    @abstractmethod
    def head(self) -> int:
        """The sequence number of the last change, or 0."""

    @abstractmethod
    def changes(self, after: int, limit: int) -> list[Change]:
        """The log's next entries, oldest first."""

    def public_count(self, sequence: int) -> int:
        """That of the log entry with this number, or 0 before the first."""
        return self.changes(sequence - 1, 1)[0].public_count if sequence else 0

    @abstractmethod
    def exclusive(self) -> AbstractContextManager[object]:
        """Keeps out other writers who ask likewise. A thread that holds it may ask again."""

    @abstractmethod
    def close(self) -> None: ...
