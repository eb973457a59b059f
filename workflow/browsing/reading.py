"""The one door through which views read the graph. A private node looks like no node at all."""

import re
from collections.abc import Iterable

from ...ontology.declarations import N, Node
from ...ontology.entities import Record, Tombstone
from ...ontology.entities.life_cycle import Item
from ...ontology.errors import Gone, NotFound
from ..registry import Registry

_NUMBER = re.compile(r"[0-9]{1,18}")


class PublicReader:
    def __init__(self, registry: Registry) -> None:
        self.registry = registry
        self._session = registry.session()

    def get_all(self, kind: type[N], ids: Iterable[str]) -> list[N]:
        return [node for node in self._session.get_all(kind, ids).values() if node.public]

    def get(self, kind: type[N], node_id: str) -> N | None:
        return next(iter(self.get_all(kind, [node_id])), None)

    def public_id(self, node_id: str) -> str | None:
        return node_id if self.get(Node, node_id) else None

    def find(self, kind: type[N], field: str, value: str) -> list[N]:
        """Oldest id first."""
        return [node for node in self._session.find(kind, field, [value]) if node.public]

    def scan(self, kind: type[N]) -> list[N]:
        return [node for node in self._session.store.scan(kind) if node.public]

    def current(self, kind: type[N], node_id: str) -> N | None:
        """The thing with this id or, after a merge, the one that it became."""
        node = self._after_merges(node_id)
        return node if isinstance(node, kind) else None

    def numbered(self, kind: type[N], number: str) -> N:
        """Like `current`, for a number that a visitor gave."""
        asked = f"{kind.prefix}/{number}"
        node = self._after_merges(asked) if _NUMBER.fullmatch(number) else None
        if isinstance(node, Tombstone):
            raise Gone(
                f"{asked} was withdrawn on {node.retired.date()}. "
                "Its identifier will never be given to anything else."
            )
        if not isinstance(node, kind):
            known = kind is Record and _NUMBER.fullmatch(number) and f"{int(number)}" == number
            if known and (item := self._session.get(Item, Item.id_for(asked))) and item.taken_down:
                raise Gone(f"{asked} was withdrawn on {item.taken_down.date()}.")
            raise _absent(kind, number)
        return node

    def unmerged(self, kind: type[N], number: str) -> N | Tombstone:
        """What stands under the number itself, even if it has been retired."""
        node = self.get(Node, f"{kind.prefix}/{number}") if _NUMBER.fullmatch(number) else None
        if not isinstance(node, (kind, Tombstone)):
            raise _absent(kind, number)
        return node

    def _after_merges(self, node_id: str) -> Node | None:
        """A thing merged into a private one counts as withdrawn."""
        node = self.get(Node, node_id)
        passed: set[str] = set()
        while isinstance(node, Tombstone) and node.id not in passed:
            passed.add(node.id)
            node = self.get(Node, node.merged_into) or node
        return node


def _absent(kind: type[Node], number: str) -> NotFound:
    return NotFound(f"There is no {kind.prefix} with the number {number[:40]}.")
