"""Data sets for tests."""

import msgspec

from rightsgraph.ontology.staff_roles import StaffRole
from rightsgraph.workflow.actors import OPERATOR, Actor
from rightsgraph.workflow.data_sets.registering import register_data_set
from rightsgraph.workflow.data_sets.terms import NewDataSet

ORGANISATION = "Harbour Archive"


def staff(*roles, organisation=ORGANISATION, name="pat"):
    """An actor without an account. With no roles named, a data provider."""
    held = frozenset(map(StaffRole, roles or ["data-provider"]))
    return Actor(name, roles=held, organisation=organisation)


def data_set(registry, name="Harbour papers", provider=ORGANISATION, actor=OPERATOR, **details):
    """Its `Source`: not trusted, unless `trusted=True`. Fill it with `load(..., source=name)`."""
    asked = msgspec.convert({"name": name, "provider": provider, **details}, NewDataSet)
    return register_data_set(registry, actor, asked)
