"""Invented readers, and short ways for them to annotate."""

from rightsgraph.workflow.accounts.throttle import Throttle
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.annotations.moderating import moderate
from rightsgraph.workflow.annotations.terms import Draft, Verdict
from rightsgraph.workflow.annotations.writing import annotate
from support.signing_up import registered


def reader(registry, name="mira"):
    details = {"full_name": f"{name.title()} Tarn", "email": f"{name}@readers.example"}
    return registered(registry, capacity="reader", **details)


def write(registry, actor, item, text="A fine book.", public=True, **more):
    return annotate(registry, actor, Throttle(), item, Draft(text=text, public=public, **more))


def accept(registry, view):
    return moderate(registry, OPERATOR, view.number, Verdict(revision=view.revision), True)


def publish(registry, actor, item, text="A fine book.", **more):
    view = write(registry, actor, item, text, **more)
    accept(registry, view)
    return view
