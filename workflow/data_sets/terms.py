"""What is asked about data sets."""

from typing import Annotated

from msgspec import Meta, Struct

from ...ontology.entities import SourceKind
from ...ontology.entities.data_sets import Protocol

_Text = Annotated[str, Meta(max_length=2000)]


class DataSetChanges(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """What is left out stays as it is. Only an administrator gives the last four."""

    protocol: Protocol | None = None
    """Where it is left out, a new address decides."""
    address: _Text | None = None
    metadata_prefix: _Text | None = None
    set_spec: _Text | None = None
    pattern: _Text | None = None
    user: _Text | None = None
    """An empty one removes the password too."""
    password: _Text | None = None
    encoding: _Text | None = None
    licence: _Text | None = None
    complete: bool | None = None
    every_hours: Annotated[int, Meta(ge=0, le=10_000)] | None = None
    full_days: Annotated[int, Meta(ge=0, le=10_000)] | None = None
    approved: Annotated[tuple[_Text, ...], Meta(max_length=20)] | None = None
    trusted: bool | None = None
    kind: SourceKind | None = None
    countries: tuple[_Text, ...] | None = None


class NewDataSet(DataSetChanges, frozen=True, kw_only=True, forbid_unknown_fields=True):
    name: str
    provider: str = ""
    """The organisation. Only an administrator names another than their own."""
    existing: bool = False
    """An administrator gives the provider the source that already has this name."""
