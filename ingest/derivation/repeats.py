"""Adding a heading to its agent without reading the agent's other headings.

Regrouping reads all of them, so each book of a prolific author would cost more than the last.
That is skipped where it would only have put the heading with one that names the person alike.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from ...graph.session import Session
from ...graph.text_index import Candidates
from ...ontology.descriptions import Mention
from ...ontology.entities import Agent, Heading, Tombstone
from ...reasoning.linking.profiles import Profile, clue_keys, identity_of, keys, person_in
from ...reasoning.linking.repeats import could_be_linked, person_key
from .references import oldest_first

EXAMPLES = (1, 3)
"""Headings looked at for one name: the first mostly serves, and otherwise a few more."""


class _Repeat(NamedTuple):
    heading: Heading
    agent: Agent


def attach_repeats(
    session: Session, index: Candidates, changed: Sequence[Heading], profiles: Mapping[str, Profile]
) -> list[Heading]:
    """Returns the headings that still need regrouping."""
    if not (repeats := _repeats(session, index, changed, profiles)):
        return list(changed)
    clues = {each.id: clue_keys(profiles[each.id]) for each in changed}
    wanted = {key for each in repeats for key in clues[each.heading.id]}
    sharers: dict[str, list[Heading]] = defaultdict(list)
    stored = session.get_all(Heading, index.sharing_keys(Heading, wanted) - clues.keys())
    for heading in (*stored.values(), *changed):
        for key in wanted.intersection(clues.get(heading.id, heading.keys)):
            sharers[key].append(heading)
    attached = set()
    for heading, agent in repeats:
        others = {each.id: each for key in clues[heading.id] for each in sharers[key]}
        if not _any_bears_on(heading, agent, others.values()):
            own_keys = tuple(keys(profiles[heading.id]))
            session.put(replace(heading, keys=own_keys, agent=agent.id))
            if heading.source not in (current := session.require(Agent, agent.id)).sources:
                sources = oldest_first([*current.sources, heading.source])
                session.put(replace(current, sources=sources))
            attached.add(heading.id)
    return [each for each in changed if each.id not in attached]


def _repeats(
    session: Session, index: Candidates, changed: Sequence[Heading], profiles: Mapping[str, Profile]
) -> list[_Repeat]:
    new = [each for each in changed if not (each.agent or each.marks or each.private)]
    known: dict[object, Agent] = {}
    for count in EXAMPLES:
        unknown = (each for each in new if person_in(each.mention) not in known)
        sought = {key for each in unknown if (key := person_key(profiles[each.id]))}
        examples = session.get_all(Heading, sorted(index.some_sharing(Heading, sought, count)))
        agents = session.get_all(Agent, (each.agent for each in examples.values()))
        for each in examples.values():
            if (agent := agents.get(each.agent)) and _is_settled(agent, each):
                known[person_in(each.mention)] = agent
    found = [_Repeat(each, agent) for each in new if (agent := known.get(person_in(each.mention)))]
    # A heading that returns may bring a retired identifier back.
    ids = [each.heading.id for each in found]
    followed = {each.anchor for each in session.find(Tombstone, "anchor", ids)}
    followed |= {each.founder for each in session.find(Tombstone, "founder", ids)}
    return [each for each in found if each.heading.id not in followed and not each.agent.founder]


def _is_settled(agent: Agent, example: Heading) -> bool:
    """A bare name that was linked to someone owes that to its own book, so it is no example."""
    if example.private or agent.private or agent.marks or agent.heading != example.name:
        return False
    return not agent.description.undifferentiated and (
        agent.only_a_name or not identity_of(example.mention).bare
    )


def _any_bears_on(heading: Heading, agent: Agent, sharers: Iterable[Heading]) -> bool:
    """Of the headings with one of the same titles or co-authors."""
    person = person_in(heading.mention)
    others = [o for o in sharers if o.agent != agent.id and person_in(o.mention) != person]
    forms = [identity_of(heading.mention)]
    if others and not forms[0].bare:
        forms.append(identity_of(Mention(agent=agent.description)))
    theirs = {identity_of(each.mention) for each in others}
    return any(could_be_linked(own, other) for other in theirs for own in forms)
