"""Annotations as the public sees them, and as their authors do."""

from collections.abc import Sequence

from ...graph.session import Session
from ...ontology.declarations import serial
from ...ontology.entities.annotations import Annotation, AnnotationState
from ...ontology.errors import NotFound
from ..actors import VISITOR, Actor
from ..browsing.paging import Page, page_of
from ..browsing.reading import PublicReader
from ..notifications.inbox import own_id
from ..registry import Registry
from .targets import Target, ids_leading_to, item_view, target_now
from .terms import AnnotationView

CONTAINERS = "/api/v1/annotations"


def container_path(target_id: str) -> str:
    return f"{CONTAINERS}/{target_id}/"


def public_annotations(registry: Registry, target: Target, page: int = 1) -> Page[AnnotationView]:
    """Oldest first, and the same for everyone."""
    ids = _about(registry, target, "shown_on")
    return page_of(sorted(ids, key=serial), page, lambda some: _views(registry, VISITOR, some))


def own_annotations(registry: Registry, actor: Actor, page: int = 1) -> Page[AnnotationView]:
    """Newest first."""
    ids = sorted(_written_by(registry, actor), key=serial, reverse=True)
    return page_of(ids, page, lambda some: _views(registry, actor, some))


def own_annotations_on(registry: Registry, actor: Actor, target: Target) -> list[AnnotationView]:
    ids = _written_by(registry, actor) & _about(registry, target, "target")
    return _views(registry, actor, sorted(ids, key=serial))


def show_annotation(registry: Registry, actor: Actor, number: int) -> AnnotationView:
    """One that the asker may not see is answered as an absent one."""
    if views := _views(registry, actor, [f"{Annotation.prefix}/{number}"]):
        return views[0]
    raise absent(number)


def show_own_annotation(registry: Registry, actor: Actor, number: int) -> AnnotationView:
    account = own_id(actor, "see your annotations")
    annotation = own_annotation(registry.session(), account, number)
    return view_of(PublicReader(registry), annotation, account)


def own_annotation(session: Session, account: str, number: int) -> Annotation:
    annotation = session.get(Annotation, f"{Annotation.prefix}/{number}")
    if annotation is None or annotation.account != account:
        raise NotFound(f"You have no annotation with the number {number}.")
    return annotation


def absent(number: int) -> NotFound:
    return NotFound(f"There is no annotation with the number {number}.")


def view_of(reader: PublicReader, annotation: Annotation, account: str) -> AnnotationView:
    target, own = target_now(reader, annotation.target), annotation.account == account
    number, site = serial(annotation.id), reader.registry.graph.namespaces.base_url
    return AnnotationView(
        number=number,
        uri=f"{site}{container_path(annotation.target)}{number}",
        target=target.id if target else annotation.target,
        item=target and item_view(target),
        motivation=annotation.motivation,
        text=annotation.text,
        language=annotation.language,
        public_name=annotation.public_name,
        state=annotation.state,
        revision=annotation.revision,
        created=annotation.created,
        modified=annotation.modified,
        own=own,
        reason=annotation.reason if own else "",
    )


def _views(registry: Registry, actor: Actor, ids: Sequence[str]) -> list[AnnotationView]:
    """Judged on each node as it is read, since an edit may have come after it was found."""
    reader, found = PublicReader(registry), registry.session().get_all(Annotation, ids)
    views = (view_of(reader, each, actor.account) for each in found.values())
    return [v for v in views if v.own or (v.item and v.state is AnnotationState.ACCEPTED)]


def _about(registry: Registry, target: Target, field: str) -> set[str]:
    ids = ids_leading_to(PublicReader(registry), registry.session(), target)
    return registry.graph.store.find(Annotation, field, ids)


def _written_by(registry: Registry, actor: Actor) -> set[str]:
    return registry.graph.store.find(Annotation, "account", [own_id(actor, "see your annotations")])
