"""Keeping a provider who is not trusted from making other people's works free.

Its own staff review its records, yet their dates reach every work that shares an agent with them.
"""

from collections.abc import Sequence

from ...graph.session import Session
from ...ontology.entities import Heading, Manifestation, Record, Source, Work
from ...ontology.errors import Conflict
from ...ontology.staff_roles import StaffRole
from ..actors import Actor
from ..editing.applying import freed_works
from ..registry import Registry


class FreesOthers(Conflict):
    """`records` are the ids of those to blame."""

    def __init__(self, freed: Sequence[Work], records: set[str]) -> None:
        named = next((f", such as {work.id}" for work in freed if work.public), "")
        super().__init__(
            f"It would put works that others have described in the public domain{named}. "
            "Ask an administrator to check its dates and to do this."
        )
        self.records = records


def require_others_unfreed(
    registry: Registry, session: Session, actor: Actor, source: Source, changed: Sequence[Record]
) -> None:
    """Call it once all that follows from the changed records has been derived."""
    if source.trusted or actor.may_act_as(StaffRole.CURATOR):
        return
    own = session.store.find(Source, "provider", [source.provider])
    freed = [work for work, _ in freed_works(registry, session) if not own.issuperset(work.sources)]
    if freed:
        reached = {i for w in freed for i in (w.id, w.family, *w.creators, *w.contributors)}
        records = session.get_all(Record, (record.id for record in changed))
        blamed = {i for i, record in records.items() if reached & _shaped_by(session, record)}
        raise FreesOthers(freed, blamed or set(records))


def _shaped_by(session: Session, record: Record) -> set[str]:
    things = {heading.agent for heading in session.get_all(Heading, record.headings).values()}
    if edition := session.get(Manifestation, record.manifestation):
        things |= {edition.work, session.require(Work, edition.work).family}
    return things
