"""Whose data sets an actor may see and manage."""

from collections.abc import Collection

from ...graph.session import Session
from ...ontology.entities import Source, SourceKind
from ...ontology.entities.data_sets import DataSet
from ...ontology.errors import Forbidden, NotFound
from ...ontology.staff_roles import StaffRole
from ..actors import Actor
from ..life_cycle.access import ITEM_ROLES, looks_after

PROVIDER = StaffRole.DATA_PROVIDER


def own_source(
    session: Session, actor: Actor, number: int, roles: Collection[StaffRole] = (PROVIDER,)
) -> Source:
    actor.require_any(roles, "work on a data set")
    source = session.get(Source, f"{Source.prefix}/{number}")
    if not (source and source.provider):
        raise NotFound(f"There is no data set {number}.")
    if not looks_after(actor, source):
        raise Forbidden("You may work only on your own organisation's data sets.")
    return source


def own_sources(session: Session, actor: Actor) -> list[Source]:
    actor.require_any(ITEM_ROLES, "see data sets")
    if actor.is_operator:
        return [each for each in session.find(Source, "kind", list(SourceKind)) if each.provider]
    return session.find(Source, "provider", [actor.organisation])


def data_set_of(session: Session, source: Source) -> DataSet:
    node_id = f"{DataSet.prefix}/{source.id}"
    return session.get(DataSet, node_id) or DataSet(
        id=node_id, private=True, source=source.id, countries=source.countries
    )


def lane_of(source: Source) -> str:
    """That of loads into it, so that a harvest and an upload never overlap."""
    return f"source {source.name}"
