"""Keeping works' contributions, stored statuses and search entries in step with the evidence."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date

from msgspec.structs import replace

from ...graph.session import Session
from ...ontology.descriptions import Contributor, Description
from ...ontology.entities import Agent, Contribution, Work
from ...ontology.roles import AUTHOR
from ...reasoning.linking.evidence import without_articles
from ...reasoning.search_words import filing_key, index_words
from .alterations import Alterations
from .assertions import AnyAssertion, aspect_of, assertions_of
from .cases import Cases
from .change_words import status_words
from .chronicle import Chronicle
from .instruments import follow_works
from .references import agents_of, values_of
from .register import follow_register

_SEARCHED_LENGTH = 20_000


class Assessment:
    def __init__(self, session: Session, jurisdictions: Sequence[str], transaction: str) -> None:
        self._session = session
        self._jurisdictions = jurisdictions
        self._transaction = transaction
        self._cases = Cases(session)
        self._today = date.today()

    def assess_families(self, family_ids: Collection[str], *, regrouped: bool = False) -> None:
        """`regrouped` says that `derive` ran in this session. Its changes join the history."""
        works = self._session.find(Work, "family", family_ids)
        self._session.nodes(i for work in works for i in _referenced(work))
        alterations = Alterations(self._session, works, regrouped=regrouped)
        self._cases.fetch(works)
        families: dict[str, list[Work]] = defaultdict(list)
        for work in works:
            families[work.family].append(work)
        for work in works:
            self._assess(work, families[work.family])
        follow_register(self._session, self._cases, works, self._jurisdictions)
        alterations.gather()
        Chronicle(self._session, self._transaction, alterations).record()
        follow_works(self._session, self._cases, works, self._transaction)

    def _assess(self, work: Work, family: list[Work]) -> None:
        contributions = [
            self._contribution(work, number, credit)
            for number, credit in enumerate(work.all_contributors, start=1)
        ]
        assertions = self._assertions(work, family)
        parts = {part.id: self._session.put(part) for part in (*contributions, *assertions)}
        for part_id in (*work.contributions, *work.assertions):
            if part_id not in parts:
                self._session.remove(part_id)
        agents = dict.fromkeys(each.agent for each in contributions if each.agent)
        authors = {each.agent for each in contributions if AUTHOR in each.roles}
        assessed = replace(
            work,
            creators=tuple(agent for agent in agents if agent in authors),
            contributors=tuple(agent for agent in agents if agent not in authors),
            contributions=tuple(each.id for each in contributions),
            assertions=tuple(each.id for each in assertions),
            title_words=index_words(work.title),
            other_words=_other_words(work, self._session.get_all(Agent, agents).values()),
            filed_as=_filed_as(work),
            facets=_facets(work, assertions[:3]),
        )
        self._session.put(assessed)

    def _contribution(self, work: Work, number: int, credit: Contributor) -> Contribution:
        agents = self._session.get_all(Agent, agents_of(credit)).values()
        best = max(agents, key=_how_well_known, default=None)
        return Contribution(
            id=f"{work.id}#contribution-{number}",
            private=work.private,
            agent=best.id if best else "",
            roles=credit.roles,
            origin=credit.origin,
            evidence=credit.evidence,
        )

    def _assertions(self, work: Work, family: list[Work]) -> list[AnyAssertion]:
        case = self._cases.of(work, family)
        derived = {
            assertion.id: assertion
            for place in self._jurisdictions
            for assertion in assertions_of(
                f"{work.id}#",
                case,
                case.rights(place, self._today),
                private=work.private,
                work=work.id,
                transaction=self._transaction,
            )
        }
        stored = self._session.nodes(work.assertions)
        return [self._superseding(new, stored.get(new.id)) for new in derived.values()]

    def _superseding(self, new: AnyAssertion, old: object) -> AnyAssertion:
        """An assertion that still holds keeps its date and the transaction that made it."""
        if not isinstance(old, AnyAssertion):
            return new
        if replace(new, version=old.version, as_of=old.as_of, transaction=old.transaction) == old:
            return old
        return new


def _referenced(work: Work) -> list[str]:
    agents = [i for credit in work.all_contributors for i in agents_of(credit)]
    return [*work.contributions, *work.assertions, *agents]


def _how_well_known(agent: Agent) -> tuple[bool, bool, bool, str]:
    return (
        agent.death_year is not None,
        bool(agent.life_dates),
        bool(agent.identifiers),
        agent.name,
    )


def in_words(assertion: AnyAssertion) -> str:
    return status_words(aspect_of(assertion), assertion)


def _other_words(work: Work, agents: Collection[Agent]) -> str:
    text = work.description
    words = index_words(
        text.uniform_title,
        text.original_script_title,
        *text.original_titles,
        *text.parallel_titles,
        *(f"{credit.name} {credit.fuller_name}" for credit in work.all_contributors),
        *(agent.heading for agent in agents),
        *values_of(work.identifiers),
        *_about(text),
    )
    return " ".join(dict.fromkeys(f"{words} {work.edition_words}".split()))


def _about(text: Description) -> list[str]:
    if not (details := text.details):
        return []
    texts = (*details.titles, *details.keywords, *details.abstracts)
    return [
        *text.subjects,
        *(each.text[:_SEARCHED_LENGTH] for each in texts),
        *(place.name for place in details.places),
        details.container.title if details.container else "",
    ]


def _filed_as(work: Work) -> str:
    skipped = work.description.non_filing
    key = filing_key(work.title[skipped:])
    return key if skipped else without_articles(key)


def _facets(work: Work, statuses: Sequence[AnyAssertion]) -> tuple[str, ...]:
    year = work.earliest_year
    return (
        *(f"{aspect_of(assertion)}:{assertion.status}" for assertion in statuses),
        *(f"language:{code}" for code in work.languages),
        *([f"decade:{year // 10 * 10}"] if year is not None else []),
        *(f"country:{code}" for code in work.countries),
        *(f"source:{source}" for source in work.sources),
        f"material:{work.description.material}",
    )
