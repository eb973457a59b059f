"""What is derived from records: editions, works, families and the people behind them."""

from datetime import datetime
from typing import Annotated
from urllib.parse import quote

from msgspec.structs import replace

from ..declarations import Indexed, Link, Node, Public, own_term
from ..descriptions import (
    AgentDescription,
    AgentKind,
    Carrier,
    Contributor,
    Description,
    Mention,
    Offer,
    Origin,
    Value,
    Years,
)
from ..identifiers import uri_for
from .findable import Findable, Group
from .items import Detailed, StatedGenre

Title = Annotated[str, Public("dct:title")]
OriginalScriptTitle = Annotated[str, Public("dct:alternative")]
Languages = Annotated[tuple[str, ...], Public("dct:language", iri="language:{}".format)]
SameAs = Annotated[tuple[str, ...], Public("owl:sameAs", iri=uri_for)]
IdentifiedBy = Annotated[tuple[str, ...], Link("IDENTIFIED_BY", "Identifier"), Indexed()]
DerivedFrom = Annotated[tuple[str, ...], Public("prov:wasDerivedFrom"), Link("DRAWS_ON", "Source")]
Assertions = Annotated[
    tuple[str, ...],
    Public("rg:assertion", "A status that holds for a work, or that a search found."),
    Link("HAS_ASSERTION", part=True),
]

_AGENT_CLASSES = {AgentKind.PERSON: "bf:Person", AgentKind.ORGANISATION: "bf:Organization"}


class Identifier(Node, frozen=True, kw_only=True):
    """An outside identifier, through which the things that carry it are found."""

    prefix = "identifier"

    scheme: str
    value: str

    @classmethod
    def of(cls, identifier: str) -> "Identifier":
        scheme, _, value = identifier.partition(":")
        node_id = f"{cls.prefix}/{quote(scheme, safe='')}/{quote(value, safe='')}"
        return cls(id=node_id, scheme=scheme, value=value)


class Heading(Findable, frozen=True, kw_only=True):
    """One distinct way in which records name someone. Its id is a hash of its content."""

    prefix = "heading"

    name: str = ""
    mention: Mention
    source: Annotated[str, Link("FROM_SOURCE", "Source")]
    first_seen: int
    """The serial number of the record that first brought it."""
    agent: Annotated[str, Link("NAMES", "Agent"), Indexed()] = ""


class Agent(Group, frozen=True, kw_only=True):
    """A person or body that contributed to a work, or that an authority file describes."""

    rdf_class = "bf:Agent"
    prefix = "agent"

    kind: Annotated[AgentKind, Public("rdf:type", iri=_AGENT_CLASSES.get)]
    name: Annotated[str, Public("schema:name")] = ""
    """In the order in which it is spoken. Empty where only identifiers are known."""
    heading: Annotated[str, Public("rdfs:label")] = ""
    variants: Annotated[tuple[str, ...], Public("schema:alternateName")] = ()
    life_dates: Annotated[
        tuple[str, ...],
        Public("rg:lifeDates", "Dates as a source gives them. Sources may disagree."),
    ] = ()
    birth_year: Annotated[
        int | None, Public("rg:birthYear", "The year of birth, where it is known exactly.")
    ] = None
    death_year: Annotated[
        int | None,
        Public("rg:deathYear", "The exact year of death; the latest, where sources disagree."),
    ] = None
    nationalities: Annotated[
        tuple[str, ...], Public("rg:nationality", "A country of the person (ISO 3166).")
    ] = ()
    identifiers: SameAs = ()
    identified_by: IdentifiedBy = ()
    sources: DerivedFrom = ()
    description: AgentDescription
    only_a_name: bool = False
    """None of its headings has dates or an identifier: they are together by their name alone."""


class TradeEntry(Value, frozen=True, kw_only=True):
    """What one trade record says about buying an edition."""

    source: str
    edition: str
    """Words that tell the reader which edition this is; empty where the source is private."""
    offer: Offer
    identifiers: tuple[str, ...] = ()
    other_forms: tuple[str, ...] = ()


class Imprint(Value, frozen=True, kw_only=True):
    """When and where one record says that its edition came out."""

    published: Years | None = None
    country: str = ""


class Manifestation(Detailed, frozen=True, kw_only=True):
    """An edition. Several records may describe it."""

    rdf_class = "bf:Instance"
    prefix = "manifestation"

    title: Title = ""
    original_script_title: OriginalScriptTitle = ""
    work: Annotated[str, Public("bf:instanceOf"), Link("INSTANCE_OF", "Work"), Indexed()] = ""
    responsibility: Annotated[str, Public("bf:responsibilityStatement")] = ""
    edition: Annotated[str, Public("bf:editionStatement")] = ""
    publishers: Annotated[
        tuple[str, ...], Public("rg:publisherName", "The name of the imprint or publisher.")
    ] = ()
    country: Annotated[str, Public("rg:country", "The country of publication (ISO 3166).")] = ""
    year: Annotated[int | None, Public("dct:issued", datatype="xsd:gYear")] = None
    languages: Languages = ()
    extent: Annotated[str, Public("rg:extent", "The number of pages or volumes, in words.")] = ""
    carrier: Annotated[Carrier, Public("rg:carrier", "The edition's physical form.", own_term)]
    isbns: Annotated[tuple[str, ...], Public("schema:isbn")] = ()
    identifiers: Annotated[tuple[str, ...], Public("dct:identifier")] = ()
    """Those other than ISBNs, as `scheme:value`."""
    identified_by: IdentifiedBy = ()
    sources: DerivedFrom = ()
    record_numbers: tuple[str, ...] = ()
    trade: tuple[TradeEntry, ...] = ()
    other_imprints: tuple[Imprint, ...] = ()
    """Of the records that give another year or country, as that of a co-issue does."""
    description: Description
    """Consolidated from its records. Each named contributor has an `agent:` identifier."""

    @property
    def as_issued(self) -> list[Description]:
        """Its description, once with each imprint, so that a merge hides none from the rules."""
        book, others = self.description, self.other_imprints
        return [book, *(replace(book, published=x.published, country=x.country) for x in others)]


class Contribution(Node, frozen=True, kw_only=True):
    """One contributor's part in a work. An implied contributor has no agent."""

    rdf_class = "bf:Contribution"

    agent: Annotated[str, Public("bf:agent"), Link("BY", "Agent"), Indexed()] = ""
    roles: Annotated[tuple[str, ...], Public("bf:role", iri="relator:{}".format)]
    origin: Annotated[
        Origin,
        Public(
            "rg:origin",
            "How the contributor is known: from a heading, a statement, or by implication.",
        ),
    ]
    evidence: Annotated[
        str, Public("rg:impliedBy", "What points to a contributor who is not named.")
    ] = ""


class Work(Group, frozen=True, kw_only=True):
    """Editions with the same title, contributors and language, and so the same copyright."""

    rdf_class = "bf:Work"
    prefix = "work"

    title: Title = ""
    original_script_title: OriginalScriptTitle = ""
    genre: StatedGenre = None
    languages: Languages = ()
    earliest_year: Annotated[
        int | None, Public("rg:earliestYear", "The year of the earliest edition known.")
    ] = None
    latest_year: int | None = None
    countries: tuple[str, ...] = ()
    """Where its editions came out, the earliest first."""
    edition_count: int = 0
    creators: Annotated[tuple[str, ...], Public("dct:creator"), Link("CREATED_BY", "Agent")] = ()
    contributors: Annotated[
        tuple[str, ...], Public("dct:contributor"), Link("CONTRIBUTED_TO_BY", "Agent")
    ] = ()
    """Named agents other than its authors."""
    contributions: Annotated[
        tuple[str, ...],
        Public("bf:contribution"),
        Link("HAS_CONTRIBUTION", "Contribution", part=True),
    ] = ()
    family: Annotated[str, Public("bf:expressionOf"), Link("IN_FAMILY", "Family"), Indexed()] = ""
    translation_of: Annotated[
        str, Public("bf:translationOf"), Link("TRANSLATION_OF", "Work"), Indexed()
    ] = ""
    adaptation_of: Annotated[
        str,
        Public("rg:adaptationOf", "The work that this one abridges, retells or dramatises."),
        Link("ADAPTATION_OF", "Work"),
    ] = ""
    version_of: Annotated[str, Public("dct:isVersionOf"), Link("VERSION_OF", "Work")] = ""
    identifiers: Annotated[tuple[str, ...], Public("dct:identifier")] = ()
    identified_by: IdentifiedBy = ()
    cites: Annotated[tuple[str, ...], Public("cito:cites"), Link("CITES", "Work"), Indexed()] = ()
    """The works that its reference list was matched to."""
    assertions: Assertions = ()
    sources: DerivedFrom = ()
    edition_words: str = ""
    """What its editions add to a search for it: other titles, publishers and numbers."""
    trade: tuple[TradeEntry, ...] = ()
    edition_identifiers: tuple[str, ...] = ()
    other_forms: tuple[str, ...] = ()
    """Identifiers of its editions' e-books and the like, from private records too."""
    description: Description
    """Consolidated from its editions. Each named contributor has an `agent:` identifier."""
    implied: tuple[Contributor, ...] = ()
    """Contributors that only the rest of its family reveals."""
    created: datetime | None = None
    """When it first became public. Its history starts here, so a new work needs no entry."""
    made_by: Annotated[str, Public("prov:wasGeneratedBy"), Link("MADE_BY", "Transaction")] = ""

    @property
    def all_contributors(self) -> tuple[Contributor, ...]:
        """In the order of `contributions`."""
        return self.description.contributors + self.implied


class Family(Group, frozen=True, kw_only=True):
    """The works that are versions of one creation: an original, translations, new editions."""

    rdf_class = "bf:Hub"
    prefix = "family"

    title: Title = ""
    original: Annotated[
        str,
        Public("rg:original", "The work from which the others in a family derive."),
        Link("HAS_ORIGINAL", "Work"),
    ] = ""
