"""What a source says about a book or a person, in one form whatever format it came in.

Readers produce these values and the rules in `reasoning` consume them. All text is NFC and
trimmed. An empty value means that the source is silent, never that it agrees or denies.
"""

from datetime import date
from enum import StrEnum

from .item_details import Details, Genre
from .values import Value


class Years(Value, frozen=True, kw_only=True):
    """Bounds on one year, both inclusive. Years BCE are negative; None is an open end."""

    earliest: int | None = None
    latest: int | None = None
    uncertain: bool = False
    """The source itself doubts the value, as in `1963?` or `ca. 1650`."""

    @property
    def exact(self) -> int | None:
        return self.earliest if self.earliest == self.latest and not self.uncertain else None


class LifeDates(Value, frozen=True, kw_only=True):
    """One statement of a person's dates. Text with no bounds at all was unreadable."""

    text: str
    """As the source gave it; `parse_life_dates(text)` gives this value back."""
    born: Years | None = None
    died: Years | None = None
    active: Years | None = None
    """The span in which the person is known to have worked: neither a birth nor a death."""


class AgentKind(StrEnum):
    PERSON = "Person"
    ORGANISATION = "Organisation"


class Origin(StrEnum):
    """How a contributor came to be known."""

    HEADING = "heading"
    """A field made for names: MARC 100 or 700, an ONIX Contributor."""
    STATEMENT = "statement"
    """Named only in running text, such as the statement of responsibility."""
    IMPLIED = "implied"
    """Not named: the translator of a translation, "and others", or text not understood."""


class Contributor(Value, frozen=True, kw_only=True):
    name: str
    """`Surname, Forenames` where the source tells them apart; empty when implied."""
    roles: tuple[str, ...]
    """Codes from `ontology.roles`; at least one."""
    kind: AgentKind = AgentKind.PERSON
    origin: Origin = Origin.HEADING
    fuller_name: str = ""
    """The forenames in full, where `name` has initials."""
    life: LifeDates | None = None
    identifiers: tuple[str, ...] = ()
    """`scheme:value`, from `ontology.identifiers`."""
    evidence: str = ""
    """For an implied contributor, a phrase saying what points to them."""

    @property
    def agents(self) -> list[str]:
        """The ids of the agents that derivation has linked the name to."""
        return [i.replace(":", "/") for i in self.identifiers if i.startswith("agent:")]


class Material(StrEnum):
    TEXT = "Text"
    SERIAL = "Serial"
    MANUSCRIPT = "Manuscript"
    MUSIC = "NotatedMusic"
    MAP = "Cartography"
    AUDIO = "Audio"
    VIDEO = "MovingImage"
    IMAGE = "StillImage"
    OTHER = "Other"


class Carrier(StrEnum):
    PRINT = "Print"
    ELECTRONIC = "Electronic"
    MICROFORM = "Microform"
    OTHER = "Other"


class Availability(StrEnum):
    """What a trade source says about buying one product."""

    ON_SALE = "OnSale"
    PRINT_ON_DEMAND = "PrintOnDemand"
    FORTHCOMING = "Forthcoming"
    TEMPORARILY_UNAVAILABLE = "TemporarilyUnavailable"
    REPLACED = "Replaced"
    NOT_ON_SALE = "NotOnSale"
    UNKNOWN = "Unknown"


class Offer(Value, frozen=True, kw_only=True):
    availability: Availability
    evidence: str = ""
    """The source's own codes in words, such as `publishing status 07 (out of print)`."""
    territories: tuple[str, ...] = ()
    """ISO 3166 codes, or `WORLD`, where the product may be sold."""
    excluded_territories: tuple[str, ...] = ()
    replaced_by: tuple[str, ...] = ()
    """Identifiers of the products that took this one's place."""


class Description(Value, frozen=True, kw_only=True, tag="edition"):
    """One edition of a publication. Titles carry no ISBD punctuation or non-filing marks."""

    title: str
    subtitle: str = ""
    part: str = ""
    """The number and name of a volume or part, which tell it from its siblings."""
    non_filing: int = 0
    """How many leading characters of `title` are an article, where the source says."""
    parallel_titles: tuple[str, ...] = ()
    original_script_title: str = ""
    uniform_title: str = ""
    """The cataloguer's title for the creation, with its part but not its language or date."""
    collective_title: bool = False
    """`uniform_title` names a gathering (Works, Selections), not one creation."""
    original_titles: tuple[str, ...] = ()
    """Titles of what this is a translation of."""
    responsibility: str = ""
    contributors: tuple[Contributor, ...] = ()
    """Everyone who may hold rights, first author first; never subjects, owners or printers."""
    languages: tuple[str, ...] = ()
    """ISO 639-2 bibliographic codes, the main language first."""
    original_languages: tuple[str, ...] = ()
    translation_signs: tuple[str, ...] = ()
    """A phrase for each thing in the record that says this is, or includes, a translation."""
    material: Material = Material.TEXT
    carrier: Carrier = Carrier.PRINT
    edition: str = ""
    publishers: tuple[str, ...] = ()
    """The imprint first, then the publisher behind it."""
    places: tuple[str, ...] = ()
    country: str = ""
    """ISO 3166 alpha-2."""
    published: Years | None = None
    """When this edition came out."""
    original_year: int | None = None
    """An earlier publication that the record attests: a reprint's original, a copyright date."""
    extent: str = ""
    pages: int | None = None
    illustrated: bool = False
    series: tuple[str, ...] = ()
    subjects: tuple[str, ...] = ()
    identifiers: tuple[str, ...] = ()
    """Valid identifiers of this edition, as `scheme:value`; ISBNs in their 13-digit form."""
    cancelled_identifiers: tuple[str, ...] = ()
    """Cancelled or invalid ones: searchable, never keys."""
    work_identifiers: tuple[str, ...] = ()
    related_identifiers: tuple[str, ...] = ()
    """Other forms of the same text, such as the e-book of a printed book."""
    offer: Offer | None = None
    details: Details | None = None

    @property
    def genre(self) -> Genre:
        return self.details.genre if self.details else Genre.PUBLICATION

    @property
    def year(self) -> int | None:
        """The year of this edition, where the source gives one year, even a doubtful one."""
        years = self.published
        return years.earliest if years and years.earliest == years.latest else None

    @property
    def full_title(self) -> str:
        title = f"{self.title}: {self.subtitle}" if self.subtitle else self.title
        return f"{title}. {self.part}" if self.part else title


class AgentDescription(Value, frozen=True, kw_only=True, tag="agent"):
    """A person or body, from an authority record or a heading in a catalogue."""

    name: str = ""
    """Empty where the record only says that some identifiers belong together."""
    kind: AgentKind = AgentKind.PERSON
    variants: tuple[str, ...] = ()
    lives: tuple[LifeDates, ...] = ()
    """Every distinct statement of dates, since they may disagree."""
    identifiers: tuple[str, ...] = ()
    former_identifiers: tuple[str, ...] = ()
    """Retired identifiers that now redirect to this agent."""
    nationalities: tuple[str, ...] = ()
    """ISO 3166 alpha-2."""
    died_for_france: bool = False
    """A list says *mort pour la France*, which lengthens copyright there."""
    titles: tuple[str, ...] = ()
    co_authors: tuple[str, ...] = ()
    publishers: tuple[str, ...] = ()
    undifferentiated: bool = False
    """The record stands for several people of one name, so it identifies nobody."""


class HolderOutcome(StrEnum):
    """How far the keeper of a rightsholder list got in tracing a holder."""

    LOCATED = "Located"
    NOT_LOCATED = "NotLocated"
    """Identified, but not located."""
    NOT_FOUND = "NotFound"
    """Not identified."""
    UNSTATED = "Unstated"


class LicenceAnswer(StrEnum):
    OFFERED = "Offered"
    REFUSED = "Refused"
    NOT_NEEDED = "NotNeeded"


class HolderListing(Value, frozen=True, kw_only=True, tag="holder"):
    """One row of a rightsholder list. It is personal data, and never public."""

    creator: AgentDescription
    """The name, life dates and identifiers. All are empty where the row only names a work."""
    title: str = ""
    work_identifiers: tuple[str, ...] = ()
    """With `title`, the one work concerned. Without either, the row is about all their works."""
    holder: str = ""
    contact: tuple[str, ...] = ()
    """Addresses, e-mail addresses and telephone numbers, as written."""
    outcome: HolderOutcome = HolderOutcome.UNSTATED
    licence: LicenceAnswer | None = None
    dated: date | None = None


class Mention(Value, frozen=True, kw_only=True):
    """Someone as a catalogue heading or an authority record presents them."""

    agent: AgentDescription
    authoritative: bool = False
    """It comes from an authority record."""
    decade: int | None = None
    """When the book first appeared, rounded down so that reprints share a mention."""
