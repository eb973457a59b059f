"""What must hold of every node: its links, its parts and its number."""

from collections.abc import Iterator
from functools import cache

from ...graph.session import Session
from ...ontology.declarations import Field, Link, Node, fields_of
from ...ontology.entities import (
    ENTITIES,
    Assertion,
    Contribution,
    DigitalObject,
    FormerState,
    HistoryEntry,
    Tombstone,
    Transaction,
)
from ...ontology.entities.licences import Instrument

_BY_PREFIX = {kind.prefix: kind for kind in ENTITIES if kind.prefix}
_NOT_COUNTED = ("heading", "identifier", "orphan", "claim-details", "master", "item")


@cache
def links_of(kind: type[Node]) -> list[Field]:
    return [field for field in fields_of(kind).values() if field.link]


def linked_ids(node: Node) -> list[str]:
    return [target for field in links_of(type(node)) for target in field.values(node)]


def link_faults(session: Session, node: Node) -> Iterator[str]:
    targets = session.nodes(linked_ids(node))
    for field in links_of(type(node)):
        for target_id in field.values(node):
            if fault := _link_fault(node, field, targets.get(target_id)):
                yield f"{field.name} links to {target_id}, which {fault}"


def _link_fault(node: Node, field: Field, target: Node | None) -> str:
    assert field.link
    if target is None:
        return "does not exist"
    # The other side of a merge or split was public then, but may have become private since.
    was_public = field.name in ("split_from", "merged_into") or _is_copy_of(node, field)
    if node.public and field.public and not (target.public or was_public):
        return "is private"
    if field.link.part and not target.id.startswith(f"{node.id.partition('#')[0]}#"):
        return "is part of something else"
    if isinstance(target, Tombstone):
        return "" if _tells_of_the_past(node, field) else "has been retired"
    if field.link.target not in ("", type(target).__name__):
        return f"is not of class {field.link.target}"
    return ""


def _tells_of_the_past(node: Node, field: Field) -> bool:
    found_by_search = node.id.startswith(f"{Transaction.prefix}/")
    is_history = isinstance(node, HistoryEntry | FormerState | Tombstone)
    follows_merges = field.link == Link("ABOUT") or isinstance(node, Instrument)
    follows_merges = follows_merges or _is_copy_of(node, field)
    return found_by_search or is_history or follows_merges or field.name == "split_from"


def _is_copy_of(node: Node, field: Field) -> bool:
    """An object keeps the ids that it was linked to, and readers follow them."""
    return isinstance(node, DigitalObject) and field.name in ("work", "manifestation")


def part_faults(session: Session, node: Node) -> Iterator[str]:
    if not isinstance(node, Assertion | Contribution):
        return
    owner_id = node.id.partition("#")[0]
    owner = session.nodes([owner_id]).get(owner_id)
    if owner is None or node.id not in linked_ids(owner):
        yield f"is not listed among the parts of {owner_id}"
    elif node.public and not owner.public:
        yield f"is public, but {owner_id} is private"


def number_faults(session: Session, node: Node) -> Iterator[str]:
    prefix, _, number = node.id.partition("/")
    if number.isdecimal() and prefix in _BY_PREFIX and prefix not in _NOT_COUNTED:
        counter = session.counter(_BY_PREFIX[prefix])
        if int(number) >= counter.next:
            yield f"would be given out again, as {counter.id} stands at {counter.next}"
