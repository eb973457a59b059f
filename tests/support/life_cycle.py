"""Short ways to move items, and to see where they stand."""

import msgspec

from rightsgraph.ontology.declarations import serial
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.integrity.inspection import check_integrity
from rightsgraph.workflow.life_cycle.actions import move_item
from rightsgraph.workflow.life_cycle.bulk import move_items
from rightsgraph.workflow.life_cycle.showing import show_item
from rightsgraph.workflow.life_cycle.terms import BulkMove, Move
from rightsgraph.workflow.records import records_named


def number_of(registry, control_number):
    (record,) = records_named(registry.session(), control_number)
    return serial(record.id)


def item(registry, control_number, actor=OPERATOR):
    return show_item(registry, actor, number_of(registry, control_number))


def move(registry, control_number, action, actor=OPERATOR, **details):
    asked = msgspec.convert({"action": action, **details}, Move)
    move_item(registry, actor, number_of(registry, control_number), asked)


def move_many(registry, source, action, items=(), actor=OPERATOR, **details):
    """Without `items`, all that are in `state`."""
    asked = {"data_set": serial(source.id), "move": {"action": action, **details}}
    asked |= {"items": items, "all": not items}
    return move_items(registry, actor, msgspec.convert(asked, BulkMove))


def publish(registry, source):
    """All that has been uploaded, if that is not too much to do at once."""
    done = move_many(registry, source, "publish", state="Uploaded")
    assert (done.refused, done.job) == (0, None)


def faults(registry):
    return check_integrity(registry, OPERATOR).faults
