"""The log of edits, and the places that enrichment links to. None of it is published."""

from datetime import datetime
from typing import Annotated

from ..declarations import Indexed, Link, Node
from ..edits import Edit


class Revision(Node, frozen=True, kw_only=True):
    """One saving of a record's edits, with what is needed to undo it."""

    prefix = "revision"

    record: Annotated[str, Link("REVISES", "Record"), Indexed()]
    before: tuple[Edit, ...] = ()
    after: tuple[Edit, ...] = ()
    """Both hold only the fields that it changed. A field with no edit is the provider's."""
    made: datetime
    made_by: str
    note: str = ""
    undone: datetime | None = None
    undone_by: str = ""


class GazetteerEntry(Node, frozen=True, kw_only=True):
    """A row of a GeoNames file. Its id holds GeoNames' own number."""

    prefix = "gazetteer"

    name: str
    names: Annotated[tuple[str, ...], Indexed()]
    """All of them, folded."""
    feature: str = ""
    """GeoNames' class and code, such as `P.PPLC`."""
    country: str = ""
    region: str = ""
    latitude: float
    longitude: float
    population: int = 0
