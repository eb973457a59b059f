"""What a load is asked to do, and what it reports."""

from collections.abc import Callable

from msgspec import Struct

from ..ontology.entities import SourceKind

REPAIRS_LISTED = 10_000
_COUNTS = ("read", "added", "updated", "unchanged", "withdrawn", "repaired")


class LoadOptions(Struct, frozen=True, kw_only=True):
    source: str = ""
    """Without a name each file is a source of its own, and replaces nothing."""
    kind: SourceKind | None = None
    countries: tuple[str, ...] = ()
    private: bool = False
    licence: str = ""
    """A URL. Without one, the source keeps the licence that it has."""
    encoding: str = ""
    """In place of the readers' guess."""
    complete: bool = False
    """The files list all that the source has, so the rest of its records are withdrawn."""
    dry_run: bool = False
    read_again: bool = False
    """Even a file that was loaded before is read, so that its repairs can be listed."""
    mapping: str = ""
    """The text of a mapping, which the source keeps. Without one, that which it has is used."""


class Rejected(Struct, frozen=True, omit_defaults=True):
    file: str
    position: int | None
    """The record's place in the file, from 1; None where the whole file was refused."""
    reason: str
    member: str = ""
    """The file inside an archive."""
    fatal: bool = False
    """The rest of the file could not be read."""


class Repair(Struct, frozen=True, omit_defaults=True):
    file: str
    position: int
    control_number: str
    repair: str
    """What was wrong with the record, and how it was read all the same."""
    member: str = ""


class LoadReport(Struct, kw_only=True):
    read: int = 0
    """Every record met, the rejected ones included."""
    added: int = 0
    updated: int = 0
    unchanged: int = 0
    withdrawn: int = 0
    rejected: list[Rejected] = []
    repaired: int = 0
    repairs: list[Repair] = []
    """Those of the first `REPAIRS_LISTED` repaired records."""
    warnings: list[str] = []
    dry_run: bool = False

    @property
    def room_for_repairs(self) -> int:
        return REPAIRS_LISTED - len(self.repairs)

    def add(self, other: "LoadReport") -> None:
        for count in _COUNTS:
            setattr(self, count, getattr(self, count) + getattr(other, count))
        self.rejected += other.rejected
        self.repairs += other.repairs[: self.room_for_repairs]


class Progress(Struct, frozen=True):
    activity: str
    done: int
    total: int


OnProgress = Callable[[Progress], None]
