"""Statements to delete and insert, written out for Oxigraph's two ways of taking them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import chain

from ..batches import batched
from .layout import PRIVATE

_LINES_AT_ONCE = 200


@dataclass
class Statements:
    public: list[str] = field(default_factory=list)
    """N-Triples lines."""
    private: list[str] = field(default_factory=list)
    """As `layout.entry` gives them."""

    def add(self, other: "Statements") -> None:
        self.public += other.public
        self.private += other.private

    def without(self, other: "Statements") -> "Statements":
        return Statements(_minus(self.public, other.public), _minus(self.private, other.private))

    def as_nquads(self) -> bytes:
        ending = f" {PRIVATE} .\n"
        # In pieces, because one letter beyond Latin-1 would double the size of the whole text.
        public = ("".join(some) for some in batched(self.public, _LINES_AT_ONCE))
        private = (ending.join([*some, ""]) for some in batched(self.private, _LINES_AT_ONCE))
        return b"".join([text.encode() for text in chain(public, private)])

    def as_sparql(self) -> str:
        private = "".join(f"{statement} .\n" for statement in self.private)
        return f"{{\n{''.join(self.public)}GRAPH {PRIVATE} {{\n{private}}} }}"


def as_update(deleted: Statements, inserted: Statements) -> str:
    """One SPARQL update, which Oxigraph runs as one transaction."""
    return f"DELETE DATA {deleted.as_sparql()};\nINSERT DATA {inserted.as_sparql()}"


def _minus(statements: Iterable[str], others: Iterable[str]) -> list[str]:
    unwanted = set(others)
    return [statement for statement in statements if statement not in unwanted]
