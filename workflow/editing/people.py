"""The authority records that the linker has found for an item's contributors.

They are read from the graph each time. Copied into the record they would be evidence for
themselves, and would outlast a curator's unlinking or the arrival of a namesake.
"""

from ...graph.session import Session
from ...ontology.descriptions import Contributor
from ...ontology.entities import Agent, Heading, Record, Source, SourceKind
from ...reasoning.linking import AGENTS, mention_of
from ...reasoning.linking.explanations import explain
from ...reasoning.linking.profiles import is_public
from ..registry import Registry
from ..suggestions import linked_agent
from .terms import PersonLink

_UNLINKED = "The evidence singles out no loaded authority record."


class People:
    """For one session. Each agent's headings are read once."""

    def __init__(self, registry: Registry, session: Session) -> None:
        self._registry = registry
        self._session = session
        self._authorities: dict[str, list[Heading]] = {}
        self._has_authorities = bool(session.find(Source, "kind", [SourceKind.AUTHORITY]))

    def of(self, record: Record) -> list[PersonLink]:
        named = [each for each in record.book.contributors if each.name]
        headings = self._session.get_all(Heading, record.headings)
        agents = [headings[i].agent for i in record.headings] or [None] * len(named)
        return [self._link(record, *each) for each in zip(named, agents, strict=True)]

    def _link(self, record: Record, credit: Contributor, agent_id: str | None) -> PersonLink:
        mention = mention_of(credit, record.book)
        # An unpublished item has no headings yet.
        if not agent_id and self._has_authorities:
            agent_id = linked_agent(self._registry, mention)
        agent = self._session.get(Agent, agent_id or "")
        if not (agent and agent.public):
            return PersonLink(name=credit.name, reason=_UNLINKED)
        if agent.id not in self._authorities:
            headings = self._session.find(Heading, "agent", [agent.id] if agent.identifiers else [])
            found = [h for h in headings if h.mention.authoritative and not h.private]
            self._authorities[agent.id] = found
        authorities = [heading.mention for heading in self._authorities[agent.id]]
        numbers = (i for each in authorities for i in each.agent.identifiers if is_public(i))
        if not (identifiers := tuple(dict.fromkeys(numbers))):
            return PersonLink(name=credit.name, agent=agent.id, reason=_UNLINKED)
        reason = explain(AGENTS.profile(mention), AGENTS.profile(authorities[0]))
        return PersonLink(name=credit.name, agent=agent.id, identifiers=identifiers, reason=reason)
