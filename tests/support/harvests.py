"""Running a data set's harvests in tests, and reading back what it holds."""

from rightsgraph.ontology.declarations import serial
from rightsgraph.ontology.entities import Record
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.data_sets.registering import change_data_set
from rightsgraph.workflow.data_sets.schedule import queue_harvest
from rightsgraph.workflow.data_sets.terms import DataSetChanges
from rightsgraph.workflow.data_sets.views import show_data_set
from support.data_sets import data_set
from support.jobs import work_off


class Harvested:
    """A trusted data set, unless said otherwise."""

    def __init__(self, registry, address, **details):
        self.registry = registry
        self.id = data_set(registry, address=str(address), **{"trusted": True} | details).id
        self.number = serial(self.id)

    def harvest(self, full=False):
        queue_harvest(self.registry, OPERATOR, self.number, full)
        work_off(self.registry)
        return self.view.runs[0]

    def change(self, actor=OPERATOR, **changes):
        return change_data_set(self.registry, actor, self.number, DataSetChanges(**changes))

    @property
    def view(self):
        return show_data_set(self.registry, OPERATOR, self.number)

    @property
    def records(self):
        held = self.registry.session().find(Record, "source", [self.id])
        return {record.book.title: record for record in held if not record.withdrawn}

    @property
    def titles(self):
        return "".join(sorted(self.records))


def changes(run):
    """Of a run that completed."""
    assert (run.state, run.error) == ("Completed", None)
    names = ("added", "updated", "withdrawn", "rejected")
    return {name: getattr(run, name) for name in names if getattr(run, name)}
