"""Primary data: who said what, kept as it arrived."""

from datetime import datetime
from enum import StrEnum
from typing import Annotated

from ..declarations import Indexed, Link, Node, Public, own_term
from ..descriptions import AgentDescription, Description, HolderListing, Value
from ..edits import Edit
from .findable import Findable


class SourceKind(StrEnum):
    """What a source is evidence of."""

    CATALOGUE = "Catalogue"
    BOOKS_IN_PRINT = "BooksInPrint"
    AUTHORITY = "AuthorityFile"
    RIGHTSHOLDERS = "RightsholderList"


class Source(Node, frozen=True, kw_only=True):
    """One provider's data set."""

    rdf_class = "dcat:Dataset"
    prefix = "source"

    name: Annotated[str, Public("dct:title"), Indexed()]
    kind: Annotated[
        SourceKind, Public("rg:sourceKind", "What the source is evidence of.", own_term), Indexed()
    ]
    countries: Annotated[
        tuple[str, ...], Public("rg:covers", "A country that the source covers (ISO 3166).")
    ] = ()
    record_count: Annotated[
        int, Public("rg:recordCount", "How many current records the source has.")
    ] = 0
    modified: Annotated[datetime, Public("dct:modified")]
    licence: Annotated[str, Public("dct:license", iri=str)] = ""
    """The URL of the terms on which its data may be reused, if the operator has stated them."""
    file_digest: Annotated[str, Indexed()] = ""
    """For a file loaded without a source name, the hash of the content that identifies it."""
    generation: int = 0
    """Rises whenever a record is replaced or withdrawn."""
    provider: Annotated[str, Indexed()] = ""
    """For a registered data set, the organisation whose staff look after it."""
    trusted: bool = True
    """Its records are published as they arrive. Otherwise each goes through the life cycle."""


class Remark(Value, frozen=True, kw_only=True):
    position: int
    reason: str


class Delivery(Node, frozen=True, kw_only=True):
    """A file that was loaded to its end, so that loading it again needs no reading."""

    prefix = "delivery"

    source: Annotated[str, Link("DELIVERED_TO", "Source")]
    generation: int
    """The source's, after the load. Once that has risen the file must be read again."""
    read: int
    rejected: tuple[Remark, ...] = ()


class Record(Findable, frozen=True, kw_only=True):
    """What one source said about one thing. Only where it came from is published."""

    rdf_class = "rg:Record"
    prefix = "record"

    source: Annotated[str, Public("dct:isPartOf"), Link("FROM_SOURCE", "Source"), Indexed()]
    number: Annotated[str, Public("dct:identifier"), Indexed()]
    """The control number, or a hash of the content where there is none."""
    agency: str = ""
    oai_identifier: Annotated[str, Indexed()] = ""
    """That of the OAI-PMH header around it. The units of a finding aid share one."""
    manifestation: Annotated[
        str,
        Public("rg:describes", "The edition that a record describes."),
        Link("DESCRIBES", "Manifestation"),
        Indexed(),
    ] = ""
    headings: Annotated[tuple[str, ...], Link("MENTIONS", "Heading"), Indexed()] = ()
    """One for each named contributor, in order; for an authority record, its subject."""
    digest: str
    revision: int = 1
    withdrawn: Annotated[datetime | None, Public("prov:invalidatedAtTime")] = None
    description: Description | AgentDescription | HolderListing | None = None
    edits: tuple[Edit, ...] = ()
    """Its provider's edits and enrichments, at most one for each field."""
    corrected: Description | None = None
    """The description under its edits and then curators' corrections, where they change it."""

    @property
    def book(self) -> Description:
        """For a record that is known to describe a publication. Corrections are included."""
        assert isinstance(self.description, Description)
        return self.corrected or self.description

    def version_id(self, revision: int | None = None) -> str:
        return f"{self.id}#version-{revision or self.revision}"


class RecordVersion(Node, frozen=True, kw_only=True):
    """A record's bytes as they once arrived. Replaced versions stay."""

    record: Annotated[str, Link("VERSION_OF", "Record")]
    received: datetime
    file: str
    position: int
    format: str
    deflated: bytes
    """The whole record, compressed with zlib."""
    repairs: tuple[str, ...] = ()
