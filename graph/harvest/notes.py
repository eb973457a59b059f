"""Noting, in the commit that makes it, each change that harvesters could not otherwise learn of.

The log holds no values. Without these notes an index built from nothing could not tell that an
edition was once public or in a set, nor whether a rewritten work or agent changed what is
published of its editions. New things need no note, so a first load writes none.
"""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from msgspec.structs import replace

from ...ontology.declarations import Node
from ...ontology.entities import Agent, HarvestNote, Manifestation, RegisterEntry, Work
from ...ontology.europeana import unmet_demands
from ..store import ChangeSet
from .items import EUROPEANA, Identity, Standing, public, sets_of, standings

if TYPE_CHECKING:
    from ..session import Session


def with_harvest_notes(session: "Session", changes: ChangeSet) -> ChangeSet:
    notes = _written(session, _to_tell(session, changes.nodes))
    return replace(changes, puts=[*changes.puts, *notes])


def _to_tell(session: "Session", changed: list[Node]) -> dict[str, set[str]]:
    """The notes that are due, each with the sets that its edition is leaving."""

    def before(ids: Iterable[str]) -> dict[str, Node]:
        session.nodes(wanted := list(ids))
        return {i: node for i in wanted if (node := session.stored(i))}

    owners = {node.id.partition("#")[0] for node in changed if node.version}
    owners.update(node.work for node in changed if isinstance(node, RegisterEntry))
    session.nodes(i for i in owners if i.startswith(f"{Work.prefix}/"))
    old = [node for i in sorted(owners) if (node := session.stored(i))]
    works = [node.id for node in old if node.id.startswith(f"{Work.prefix}/")]
    were, are = standings(before, works), standings(session.nodes, works)
    told: dict[str, set[str]] = {i: set() for i in works if were[i] != are[i]}
    for agent in (node for node in old if node.id.startswith(f"{Agent.prefix}/")):
        if Identity.of(agent) != Identity.of(session.get(Node, agent.id)):
            told[agent.id] = set()
    shrunk = [i for i in works if were[i].sets - are[i].sets]
    editions = [node.id for node in old if isinstance(node, Manifestation)]
    editions += sorted(session.store.find(Manifestation, "work", shrunk)) if shrunk else []
    was, now = (public(read, Manifestation, editions) for read in (before, session.nodes))
    were |= standings(before, {each.work for each in was.values()} - were.keys())
    are |= standings(session.nodes, {each.work for each in now.values()} - are.keys())
    for i, edition in was.items():
        kept = _sets(now[i], are[now[i].work]) if i in now else set()
        if (left := _sets(edition, were[edition.work]) - kept) or i not in now:
            told[i] = left
    return {HarvestNote.id_for(i): left for i, left in told.items()}


def _sets(edition: Manifestation, standing: Standing) -> set[str]:
    sets = sets_of(edition.sources, standing)
    return sets if unmet_demands(edition.description) else sets | {EUROPEANA}


def _written(session: "Session", told: dict[str, set[str]]) -> list[HarvestNote]:
    earlier = session.get_all(HarvestNote, told)
    notes = []
    for note_id, left in told.items():
        last = earlier.get(note_id) or HarvestNote(id=note_id, revisions=0)
        ever = tuple(sorted(left.union(last.left)))
        notes.append(session.put(HarvestNote(id=note_id, revisions=last.revisions + 1, left=ever)))
    return notes
