"""What the copyright rules are told about a work."""

from functools import cached_property

from msgspec import Struct

from ...ontology.descriptions import AgentKind, LifeDates, Material, Origin, Years
from ...ontology.roles import TRANSLATOR


class Creator(Struct, frozen=True):
    name: str
    """Empty when the creator is only implied."""
    roles: tuple[str, ...]
    kind: AgentKind = AgentKind.PERSON
    origin: Origin = Origin.HEADING
    evidence: str = ""
    """For an implied creator, a phrase saying what points to them."""
    lives: tuple[LifeDates, ...] = ()
    """Every statement of the person's dates; they may disagree."""
    nationalities: tuple[str, ...] = ()
    died_for_france: bool | None = None
    """Whether the death record says *mort pour la France*. Here and below, None is unknown."""
    anonymous: bool = False
    """Published without a name, or under a pseudonym, and never identified."""
    official: bool = False
    """Credited as the national government of the country of publication."""


class WorkFacts(Struct, frozen=True, dict=True):
    creators: tuple[Creator, ...]
    first_published: Years | None
    """From a catalogue, `Years(latest=...)`: an edition only bounds first publication."""
    latest_edition: int | None = None
    country: str = ""
    """Where the work was first published, as far as is known."""
    countries: tuple[str, ...] = ()
    """Where that is not known, those in which it has appeared."""
    material: Material = Material.TEXT
    illustrated: bool = False
    languages: tuple[str, ...] = ()
    """Those in which it was written: for a translation, the original's."""
    revised: int | None = None
    """The year of the latest edition that calls itself revised or enlarged."""
    one_edition: bool = False
    """The question is about the edition of `latest_edition` alone."""
    created: int | None = None
    renewed: bool | None = None
    """Whether the copyright was renewed in the United States."""
    notice: bool | None = None
    posthumous: bool | None = None
    work_for_hire: bool | None = None
    government: bool | None = None
    """Whether it is an official work of the national government where it was published."""

    # These two are asked for each creator, and an article may have thousands.
    @cached_property
    def translated(self) -> bool:
        return any(TRANSLATOR in creator.roles for creator in self.creators)

    @cached_property
    def nationalities(self) -> frozenset[str]:
        return frozenset(code for creator in self.creators for code in creator.nationalities)

    @property
    def published_from(self) -> int | None:
        """The earliest year in which the work can have first appeared."""
        return self.first_published.earliest if self.first_published else None

    @property
    def published_by(self) -> int | None:
        """The year by which the work had certainly appeared."""
        years = self.first_published
        return years.latest if years and years.latest is not None else self.latest_edition

    @property
    def complete_by(self) -> int | None:
        """The year by which everything in any known edition had appeared."""
        years = [year for year in (self.published_by, self.latest_edition) if year is not None]
        return max(years, default=None)

    @property
    def first_seen(self) -> int | None:
        """The best evidence for the year of first publication, which may be a reprint's year."""
        return self.published_by if self.published_from is None else self.published_from
