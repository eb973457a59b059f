"""What the public graph says of an article, an archival unit or an object."""

from typing import Annotated

from ..declarations import TAGGED, Indexed, Link, Public, own_term
from ..identifiers import uri_for
from ..item_details import Genre, Text
from .findable import Group

StatedGenre = Annotated[
    Genre | None, Public("rg:genre", "What kind of item it is. A book may have none.", own_term)
]


class Detailed(Group, frozen=True, kw_only=True):
    """The part of a manifestation that comes from `Description.details`. A book's is empty."""

    genre: StatedGenre = None
    titles: Annotated[
        tuple[Text, ...],
        Public("rg:titleInLanguage", "A title, tagged with its language.", datatype=TAGGED),
    ] = ()
    abstracts: Annotated[tuple[Text, ...], Public("dct:abstract", datatype=TAGGED)] = ()
    subjects: Annotated[tuple[Text, ...], Public("dct:subject", datatype=TAGGED)] = ()
    journal: Annotated[
        str, Public("rg:journal", "The title of the journal or proceedings that it appeared in.")
    ] = ""
    journal_identifiers: Annotated[
        tuple[str, ...], Public("rg:journalIdentifier", "Such as its ISSN, as `scheme:value`.")
    ] = ()
    volume: Annotated[str, Public("schema:volumeNumber")] = ""
    issue: Annotated[str, Public("schema:issueNumber")] = ""
    first_page: Annotated[str, Public("schema:pageStart")] = ""
    last_page: Annotated[str, Public("schema:pageEnd")] = ""
    collections: Annotated[
        tuple[str, ...], Public("rg:collectionName", "A provider's collection that it is in.")
    ] = ()
    holder: Annotated[str, Public("rg:heldBy", "The institution that has the item.")] = ""
    place_names: Annotated[
        tuple[str, ...], Public("rg:placeName", "A place that it is about or comes from.")
    ] = ()
    place_identifiers: Annotated[tuple[str, ...], Public("dct:spatial", iri=uri_for)] = ()
    shown_at: Annotated[str, Public("rg:shownAt", "Its page at its provider.", str)] = ""
    shown_by: Annotated[str, Public("rg:shownBy", "Its file at its provider.", str)] = ""
    preview: Annotated[str, Public("schema:thumbnailUrl", iri=str)] = ""
    provider_rights: Annotated[
        tuple[str, ...],
        Public("rg:providerRights", "What its provider says of rights. It is not a status."),
    ] = ()
    level: Annotated[
        str, Public("rg:archivalLevel", "Its level in a finding aid, such as fonds or file.")
    ] = ""
    reference_code: Annotated[
        str, Public("rg:referenceCode", "What a reader quotes to order it.")
    ] = ""
    position: Annotated[int | None, Public("schema:position")] = None
    part_of: Annotated[
        tuple[str, ...], Public("dct:isPartOf"), Link("PART_OF", "Manifestation")
    ] = ()
    """The public units above it: several only where it stands in several finding aids."""
    placed_under: Annotated[tuple[str, ...], Indexed()] = ()
    """A key for each record that its own name as their parent, public or not, here or to come."""
