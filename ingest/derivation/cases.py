"""Gathering from the graph what the rules need to know about a work."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date

from msgspec.structs import replace

from ...graph.session import Session
from ...ontology.descriptions import Contributor, Years
from ...ontology.entities import Agent, Source, SourceKind, TradeEntry, Work
from ...ontology.entities.holders import AnnexKind, Consultation, Declaration
from ...ontology.statuses import CopyrightStatus, HolderShare, PublishingFinding, Rights
from ...reasoning.copyright import Creator, WorkFacts, assess_copyright
from ...reasoning.copyright.uncredited import material_in_law
from ...reasoning.holders import Tracing, rightsholders
from ...reasoning.orphan import Unconsulted, assess_orphan
from ...reasoning.publishing import Listing, TradeSource, assess_publishing
from .agents import corrected_lives
from .references import agents_of, oldest_first
from .revisions import Revisions
from .tracing import HolderEvidence, unconsulted
from .trade import TradeEvidence


@dataclass(frozen=True)
class Outside:
    """A running search's own evidence, which is not in the graph."""

    listings: Sequence[Listing] = ()
    trade_sources: Sequence[TradeSource] = ()
    declarations: Sequence[Declaration] = ()
    """They need only `contributor`, `outcome` and `agency`; the id may be empty."""
    consultations: Sequence[Consultation] = ()
    """Giving any says that the search is complete."""
    required: Collection[AnnexKind] = frozenset(AnnexKind)


NOTHING = Outside()


@dataclass(frozen=True)
class Case:
    """All that holds for a work whatever the jurisdiction and the day."""

    facts: WorkFacts
    publishing: PublishingFinding
    agents: tuple[str, ...]
    trade_sources: tuple[str, ...]
    """The public ones that the publishing status rests on."""
    corrections: tuple[str, ...] = ()
    tracing: Tracing | None = None
    unconsulted: Unconsulted = None

    def rights(self, jurisdiction: str, as_of: date) -> Rights:
        copyright = assess_copyright(self.facts, jurisdiction, as_of)
        if self.corrections:
            copyright = replace(copyright, reasons=(*copyright.reasons, *self.corrections))
        return Rights(
            jurisdiction=jurisdiction,
            as_of=as_of,
            copyright=copyright,
            publishing=self.publishing,
            orphan=assess_orphan(
                copyright, self.publishing, self._holders(jurisdiction, as_of), self.unconsulted
            ),
        )

    def _holders(self, jurisdiction: str, as_of: date) -> tuple[HolderShare, ...]:
        def is_free(share: WorkFacts) -> bool:
            status = assess_copyright(share, jurisdiction, as_of).status
            return status is CopyrightStatus.PUBLIC_DOMAIN

        return rightsholders(self.facts, self.tracing, is_free) if self.tracing else ()


class Cases:
    def __init__(self, session: Session) -> None:
        self._session = session
        self.trade_sources = session.find(Source, "kind", [SourceKind.BOOKS_IN_PRINT])
        self._consulted = [
            TradeSource(source_name(each), each.countries) for each in self.trade_sources
        ]
        self._holders = HolderEvidence(session)
        self._revisions = Revisions(session)
        self._trade = TradeEvidence(session)

    def fetch(self, works: Sequence[Work]) -> None:
        """Read at once what `of` will need for all of them."""
        self._holders.fetch(works)
        self._revisions.fetch(works)
        if self.trade_sources:
            self._trade.fetch(works)

    def of(
        self, work: Work, family: Sequence[Work] | None = None, extra: Outside = NOTHING
    ) -> Case:
        if family is None:
            family = self._session.find(Work, "family", [work.family])
        consulted = [*self._consulted, *extra.trade_sources]
        entries = self._trade.entries(work, family, beyond_family=bool(consulted))
        sources = self._session.get_all(Source, [entry.source for entry, _ in entries])
        listings = [_listing(entry, sources[entry.source], sure) for entry, sure in entries]
        agent_ids = oldest_first(i for each in work.all_contributors for i in agents_of(each))
        used = (work, *self._session.get_all(Agent, agent_ids).values())
        gaps = self._holders.gaps_in_searches(work)
        if extra.consultations:
            gaps.append(unconsulted(extra.required, extra.consultations))
        return Case(
            facts=self._facts(work),
            publishing=assess_publishing(
                [*listings, *extra.listings], consulted, work.countries, work.description.genre
            ),
            tracing=self._holders.tracing(work, extra.declarations),
            unconsulted=min(gaps, key=len, default=None),
            agents=agent_ids,
            corrections=tuple(dict.fromkeys(text for each in used for text in each.corrections)),
            trade_sources=oldest_first(
                source.id for source in (*self.trade_sources, *sources.values()) if source.public
            ),
        )

    def _facts(self, work: Work) -> WorkFacts:
        text = work.description
        years = (text.published and text.published.latest, text.original_year)
        first_seen = min((year for year in years if year is not None), default=None)
        return WorkFacts(
            creators=tuple(self._creator(each) for each in work.all_contributors),
            first_published=None if first_seen is None else Years(latest=first_seen),
            latest_edition=work.latest_year,
            country=text.country,
            countries=() if text.country else work.countries,
            material=material_in_law(text.material, text.genre),
            illustrated=text.illustrated,
            languages=text.original_languages or (() if text.translation_signs else text.languages),
            revised=self._revisions.of(work),
        )

    def _creator(self, credit: Contributor) -> Creator:
        agents = self._session.get_all(Agent, agents_of(credit)).values()
        outranked = any(
            corrected_lives(agent.marks, agent.private) for agent in agents if agent.marks
        )
        lives = [
            None if outranked else credit.life,
            *(life for agent in agents for life in agent.description.lives),
        ]
        return Creator(
            name=credit.name,
            roles=credit.roles,
            kind=credit.kind,
            origin=credit.origin,
            evidence=credit.evidence,
            lives=tuple(dict.fromkeys(life for life in lives if life)),
            nationalities=tuple(sorted({code for agent in agents for code in agent.nationalities})),
            died_for_france=any(agent.description.died_for_france for agent in agents) or None,
        )


def source_name(source: Source) -> str:
    return source.name if source.public else "A confidential source"


def _listing(entry: TradeEntry, source: Source, sure: bool) -> Listing:
    edition = entry.edition or "an edition"
    return Listing(edition, source_name(source), entry.offer, entry.identifiers, sure)
