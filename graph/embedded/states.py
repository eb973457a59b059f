"""A node's state and index entries: in the private graph or, if it is personal, behind it."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from msgspec import DecodeError, json
from pyoxigraph import NamedNode
from zstandard import ZstdError

from ...ontology.declarations import Node
from ...ontology.entities import ENTITIES
from ...ontology.errors import Unavailable
from ..auditing import Damage, Pause
from . import layout
from .finding import Finder
from .layout import PRIVATE
from .packing import PACKED, Packing
from .personal import PersonalFiles, new_name

PERSONAL_KINDS = tuple(kind for kind in ENTITIES if kind.personal)


class Damaged(Unavailable):
    pass


def names_a_file(literal: str) -> bool:
    return not literal.startswith(("{", PACKED))


class States:
    """A state's literal is the node as JSON or packed, or the name of the file with its JSON."""

    def __init__(
        self, database: Callable[[], Any], folder: Path, finder: Finder, packing: Packing
    ) -> None:
        self._finder = finder
        self._packing = packing
        self._database = database
        self.files = PersonalFiles(folder)

    def literal(self, node_id: str) -> str | None:
        key = NamedNode(layout.node_key(node_id))
        quad = next(self._database().quads_for_pattern(key, None, None, PRIVATE), None)
        return None if quad is None else quad.object.value

    def literals(self, kind: type[Node]) -> Iterator[tuple[str, str]]:
        """Each node's key in the store, with its literal."""
        predicate = NamedNode(layout.class_key(kind))
        for quad in self._database().quads_for_pattern(None, predicate, None, PRIVATE):
            yield quad.subject.value, quad.object.value

    def read(self, key: str, literal: str) -> Node | None:
        """A file may have been replaced since its name was read. None if the node has gone."""
        if not names_a_file(literal):
            try:
                packed = literal.startswith(PACKED)
                return self._packing.unpack(literal) if packed else layout.decode_node(literal)
            except (ValueError, DecodeError, ZstdError) as error:
                raise Damaged(
                    f"{layout.id_in(key)} cannot be read. Run `rightsgraph check`."
                ) from error
        try:
            return layout.decode_node(self.files.read(literal))
        except (OSError, DecodeError, UnicodeDecodeError) as error:
            node_id = layout.id_in(key)
            if (newer := self.literal(node_id)) != literal:
                return None if newer is None else self.read(key, newer)
            raise Damaged(
                f"The file that holds {node_id} cannot be read. Run `rightsgraph check`."
            ) from error

    def index_key(self, kind: type[Node], field: str, value: str) -> str:
        return layout.index_key(kind, field, self.files.digest(value) if kind.personal else value)

    def stored(self, node: Node, literal: str) -> list[str]:
        """The statements that a node has under this literal."""
        index_key = self.index_key if names_a_file(literal) else layout.index_key
        entries = (layout.entry(key, node.id) for key in self._finder.keys(node, index_key))
        return [layout.state_statement(node, literal), *entries]

    def fresh(self, node: Node, files: dict[str, bytes]) -> list[str]:
        """The statements for a new state. One that is personal is added to `files`."""
        if not node.personal:
            return self.stored(node, self._packing.pack(node) or json.encode(node).decode())
        files[name := new_name()] = json.encode(node)
        return self.stored(node, name)

    def named_files(self) -> dict[str, str]:
        """Each file that is in use, with its node's key."""
        found = (each for kind in PERSONAL_KINDS for each in self.literals(kind))
        return {literal: key for key, literal in found if names_a_file(literal)}

    def damage(self, pause: Pause) -> Iterator[Damage]:
        for key, literal in (each for kind in ENTITIES for each in self.literals(kind)):
            try:
                self.read(key, literal)
            except Damaged:
                place = f"file {self.files.folder / literal}" if names_a_file(literal) else "state"
                yield layout.id_in(key), f"has no readable {place}"
        with pause():
            strays = sorted(self.files.names().difference(self.named_files()))
        for name in strays:
            yield str(self.files.folder / name), "belongs to no node, and may hold personal data"
