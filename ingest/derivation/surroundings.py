"""Looking round from a change that is not yet committed, and so not yet in the text index."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from ...graph.session import Session
from ...graph.text_index import Candidates
from ...ontology.declarations import N
from ...ontology.entities import Agent, Contribution, Work
from .references import agents_of


def agents_on(work: Work) -> list[str]:
    return [agent for credit in work.all_contributors for agent in agents_of(credit)]


@dataclass(frozen=True)
class Surroundings:
    """The three collections hold the ids of what was just changed or retired."""

    session: Session
    index: Candidates
    agents: Collection[str] = ()
    editions: Collection[str] = ()
    works: Collection[str] = ()

    def before_and_after(self, kind: type[N], ids: Iterable[str]) -> list[N]:
        ids = list(ids)
        states = (*self.session.nodes(ids).values(), *map(self.session.stored, ids))
        return [state for state in states if isinstance(state, kind)]

    def agents_by_key(self, keys: set[str]) -> dict[str, list[Agent]]:
        found: dict[str, list[Agent]] = defaultdict(list)
        ids = self.index.sharing_keys(Agent, keys).union(self.agents) if keys else ()
        for agent in self.session.get_all(Agent, sorted(ids)).values():
            for key in keys.intersection(agent.keys):
                found[key].append(agent)
        return found

    def works_by_agent(self, agents: set[str]) -> dict[str, list[Work]]:
        found: dict[str, list[Work]] = defaultdict(list)
        parts = self.session.find(Contribution, "agent", agents)
        ids = {*(part.id.partition("#")[0] for part in parts), *self.works} if agents else ()
        for work in self.session.get_all(Work, sorted(ids)).values():
            for agent in agents.intersection(agents_on(work)):
                found[agent].append(work)
        return found
