"""A person's annotations and reading lists, to export and to erase."""

from msgspec.structs import asdict

from ...graph.session import Session
from ...ontology.entities import Account
from ...ontology.entities.annotations import Annotation, ReadingList
from ..personal_data.holding import Holding
from ..registry import Registry

_KINDS = {"annotations": Annotation, "reading_lists": ReadingList}
_NOT_THEIRS = ("version", "private", "account", "shown_on", "queue", "decided_by")


def _export(session: Session, account: Account) -> object:
    return {
        name: [
            {field: value for field, value in asdict(node).items() if field not in _NOT_THEIRS}
            for node in session.find(kind, "account", [account.id])
        ]
        for name, kind in _KINDS.items()
    }


def _erase(session: Session, _: Registry, account: Account) -> None:
    for kind in _KINDS.values():
        for node in session.find(kind, "account", [account.id]):
            session.remove(node.id)


ANNOTATIONS = Holding("annotations", _export, _erase)
