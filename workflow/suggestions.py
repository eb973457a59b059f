"""Who a name may stand for. Only public agents are offered, and only on public evidence."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from msgspec import Struct

from ..graph.session import Session
from ..ingest.derivation.neighbours import Namesakes
from ..ontology.entities import Agent, Heading, Identifier
from ..reasoning.linking import AGENTS, Mention
from ..reasoning.linking.profiles import Identity, Profile
from ..reasoning.linking.weighing import LEAST_LIKENESS, name_likeness, pooled, weigh
from ..reasoning.search_words import index_words
from .registry import Registry
from .surnames import surnames_like

SPELLINGS_TRIED = 8
AGENTS_PER_SPELLING = 40
AGENTS_WEIGHED = 30
LONGEST_NAME = 12
"""Words beyond these are not searched for."""
_SOUGHT = "sought"


class Suggestion(Struct, frozen=True):
    agent: str
    score: float
    """From 0 to 1, for ranking. The same name with no other evidence scores about a half."""
    reasons: tuple[str, ...]


def suggest_agents(registry: Registry, mention: Mention, limit: int = 5) -> list[Suggestion]:
    """Best first."""
    return _suggest(registry, AGENTS.profile(mention), limit)


def namesakes_of(registry: Registry, agent: Agent | str, limit: int = 5) -> list[Suggestion]:
    """The other agents that this one, given whole or by id, may be or be mistaken for."""
    session = registry.session()
    agent = session.require(Agent, agent) if isinstance(agent, str) else agent
    return _suggest(registry, profiles_of(session, [agent])[agent.id], limit, but=agent.id)


def linked_agent(registry: Registry, mention: Mention) -> str | None:
    """The agent that loading this mention would link it to on evidence, and not by name alone."""
    index, session = registry.graph.text, registry.session()
    index.catch_up()
    keys = tuple(AGENTS.keys(AGENTS.profile(mention)))
    near = {_SOUGHT: Heading(id=_SOUGHT, mention=mention, keys=keys, source="", first_seen=0)}
    Namesakes(session, index, Heading, "agent").add_to(near, ())
    profiles = {i: AGENTS.profile(each.mention) for i, each in near.items() if not each.private}
    group = next(ids for ids in AGENTS.group(profiles) if _SOUGHT in ids)
    agents = {near[i].agent for i in group if i != _SOUGHT and not profiles[i].identity.bare}
    return agents.pop() if len(agents) == 1 else None


def _suggest(registry: Registry, sought: Profile, limit: int, but: str = "") -> list[Suggestion]:
    session, identity = registry.session(), sought.identity
    cited = session.find(
        Agent, "identified_by", [Identifier.of(i).id for i in identity.identifiers]
    )
    found = session.get_all(Agent, sorted(set(_named_like(registry, identity))))
    alike = {
        agent.id: name_likeness(identity, _consolidated(agent).identity) for agent in found.values()
    }
    near = [found[i] for i in alike if alike[i] >= LEAST_LIKENESS]
    # Dates and identifiers need no further reading, so they choose among many namesakes.
    near.sort(key=lambda agent: -weigh(sought, _consolidated(agent)).score)
    agents = [a for a in (*cited, *near[:AGENTS_WEIGHED]) if a.public and a.name and a.id != but]
    fits = [
        Suggestion(i, *weigh(sought, known)) for i, known in profiles_of(session, agents).items()
    ]
    return sorted(fits, key=lambda fit: (-fit.score, len(fit.agent), fit.agent))[:limit]


def _named_like(registry: Registry, identity: Identity) -> Iterator[str]:
    index, name = registry.graph.text, identity.name
    index.catch_up()
    whole = index_words(identity.label.partition(" ")[2]).split()[:LONGEST_NAME]
    if whole:
        yield from index.search(Agent, whole, fuzzy=True, limit=AGENTS_PER_SPELLING).ids
    if name is None:
        return
    forename = [word.rstrip(".") for word in name.forenames[:1]]
    for word in name.surname.split()[:LONGEST_NAME]:
        for spelling in surnames_like(registry, word, SPELLINGS_TRIED):
            hits = index.search(Agent, [spelling], limit=AGENTS_PER_SPELLING)
            yield from hits.ids
            if hits.total > len(hits.ids):
                words = [spelling, *forename]
                yield from index.search(Agent, words, fuzzy=True, limit=AGENTS_PER_SPELLING).ids


def _consolidated(agent: Agent) -> Profile:
    return AGENTS.profile(Mention(agent=agent.description))


def profiles_of(session: Session, agents: Iterable[Agent]) -> dict[str, Profile]:
    """Each agent with the books of its headings, which its own description leaves out."""
    by_id = {agent.id: agent for agent in agents}
    parts: dict[str, list[Profile]] = defaultdict(list)
    for heading in session.find(Heading, "agent", by_id):
        if not heading.private or by_id[heading.agent].private:
            parts[heading.agent].append(AGENTS.profile(heading.mention))
    return {i: pooled(_consolidated(agent), parts[i]) for i, agent in by_id.items()}
