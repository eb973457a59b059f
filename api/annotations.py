"""The W3C Web Annotation Protocol, with a container for each item, and REST for moderation."""

from hashlib import sha256
from typing import Annotated, Any

from fastapi import APIRouter, Depends, HTTPException, Request, Response
from msgspec import json

from ..ontology.entities.annotations import ModerationQueue
from ..ontology.errors import InvalidInput, NotFound
from ..ontology.staff_roles import StaffRole
from ..sparql.formats import JSON_LD
from ..workflow.actors import Actor
from ..workflow.annotations import moderating, reading, writing
from ..workflow.annotations.moderating import Case
from ..workflow.annotations.targets import item_view, require_target
from ..workflow.annotations.terms import AnnotationView, Verdict
from ..workflow.browsing.paging import Page
from ..workflow.browsing.reading import PublicReader
from ..workflow.registry import Registry
from . import reading_lists
from .access import actor_of
from .conditional import revalidated
from .reading_lists import Reader, deleting
from .responses import problems, schema_of
from .staff_routes import JSON, acting_as, body_of, described, json_body, private_reply
from .things import moved
from .web_annotation import (
    MEDIA_TYPE,
    WebAnnotation,
    annotation_document,
    container_document,
    page_document,
)

_LDP = "http://www.w3.org/ns/ldp#"
_PAGE = {"Allow": "GET, HEAD", "Vary": "Accept"}
_CONTAINER = {
    "Allow": "GET, HEAD, POST",
    "Accept-Post": MEDIA_TYPE,
    "Link": f'<{_LDP}BasicContainer>; rel="type", '
    f'<http://www.w3.org/TR/annotation-protocol/>; rel="{_LDP}constrainedBy"',
    "Vary": "Accept, Prefer",
}
_ANNOTATION = {
    "Allow": "GET, HEAD, PUT, DELETE",
    "Link": f'<{_LDP}Resource>; rel="type"',
    "Vary": "Accept, Authorization",
}
_AS_JSON_LD = {"description": "JSON-LD", "content": {JSON_LD: {"schema": {"type": "object"}}}}
_READING: dict[str, Any] = {"responses": {200: _AS_JSON_LD} | problems(404, 410)}


async def _sent(request: Request) -> WebAnnotation:
    return await json_body(request, WebAnnotation, media_types=(JSON_LD, JSON))


Sent = Annotated[WebAnnotation, Depends(_sent)]
Curator = Annotated[Actor, acting_as(StaffRole.CURATOR)]
Given = Annotated[Verdict, body_of(Verdict)]


def routes(registry: Registry) -> APIRouter:
    router = APIRouter()
    for part in (_protocol, _moderation, reading_lists.routes):
        router.include_router(part(registry))
    return router


def _protocol(registry: Registry) -> APIRouter:
    router = APIRouter(prefix=reading.CONTAINERS, tags=["Annotations"])
    site = registry.graph.namespaces.base_url
    container, member = "/{kind}/{number}/", "/{kind}/{number}/{key}"

    def member_at(actor: Actor, kind: str, number: str, key: int) -> AnnotationView:
        view = reading.show_annotation(registry, actor, key)
        if view.uri != f"{site}{reading.container_path(f'{kind}/{number}')}{key}":
            raise reading.absent(key)
        return view

    def reply_with(view: AnnotationView, status: int = 200) -> Response:
        unstored = {"Cache-Control": "no-store"} if view.own else {}
        return _json_ld(annotation_document(view, site), _ANNOTATION | unstored, status)

    def revision_required(request: Request, view: AnnotationView) -> int | None:
        held = [tag.strip() for tag in request.headers.get("if-match", "*").split(",")]
        if "*" in held:
            return None
        if reply_with(view).headers["ETag"] not in held:
            raise HTTPException(412, "The annotation has changed since you read it.")
        return view.revision

    def require_about(sent: WebAnnotation, item: str) -> None:
        reader = PublicReader(registry)
        target = require_target(reader, item)
        try:
            same = require_target(reader, sent.item).id == target.id
        except NotFound:
            same = False
        if not same:
            raise InvalidInput(f"The target must be {site}/{target.id}.")

    @router.get("", **described(Page[AnnotationView]))
    def list_own_annotations(actor: Reader, page: int = 1) -> Response:
        """Yours, newest first, with the curators' decisions."""
        return private_reply(reading.own_annotations, registry, actor, page)

    @router.head(container, include_in_schema=False)
    @router.get(container, **_READING)
    def show_annotation_container(
        request: Request, kind: str, number: str, page: int | None = None, iris: bool = False
    ) -> Response:
        """The accepted annotations of a `work` or `manifestation`, or one page of them."""
        target = require_target(PublicReader(registry), f"{kind}/{number}")
        path = reading.container_path(target.id)
        if target.id != f"{kind}/{number}":
            return moved(f"{path}?{request.url.query}".removesuffix("?"))
        found = reading.public_annotations(registry, target, 1 if page is None else page)
        if page is None:
            prefer = ",".join(request.headers.getlist("prefer"))
            document = container_document(
                site + path,
                f"Annotations of {item_view(target).title}",
                found,
                site,
                minimal="#PreferMinimalContainer" in prefer,
                iris=iris or "#PreferContainedIRIs" in prefer,
            )
            return revalidated(request, _json_ld(document, _CONTAINER | {"Content-Location": path}))
        if page > found.pages:
            raise NotFound(f"There is no page {page}.")
        return revalidated(request, _json_ld(page_document(site + path, found, site, iris), _PAGE))

    @router.post(container, **_writing(201))
    def create_annotation(
        request: Request, actor: Reader, kind: str, number: str, sent: Sent
    ) -> Response:
        """A public one is in the container once a curator has accepted it."""
        item = f"{kind}/{number}"
        require_about(sent, item)
        view = writing.annotate(registry, actor, request.app.state.throttle, item, sent.draft)
        reply = reply_with(view, 201)
        reply.headers["Location"] = view.uri
        return reply

    @router.head(member, include_in_schema=False)
    @router.get(member, **_READING)
    def show_annotation(request: Request, kind: str, number: str, key: int) -> Response:
        """An accepted annotation or, with your key, any of your own."""
        return revalidated(request, reply_with(member_at(actor_of(request), kind, number, key)))

    @router.put(member, **_writing(200))
    def edit_annotation(
        request: Request, actor: Reader, kind: str, number: str, key: int, sent: Sent
    ) -> Response:
        """Replace your own. A public one is moderated again. Honours If-Match."""
        view, throttle = member_at(actor, kind, number, key), request.app.state.throttle
        seen = revision_required(request, view)
        require_about(sent, view.target)
        return reply_with(writing.edit_annotation(registry, actor, throttle, key, sent.draft, seen))

    @router.delete(member, **deleting(412))
    def delete_annotation(
        request: Request, actor: Reader, kind: str, number: str, key: int
    ) -> Response:
        """Delete your own. Honours If-Match."""
        seen = revision_required(request, member_at(actor, kind, number, key))
        writing.delete_annotation(registry, actor, key, seen)
        return Response(status_code=204)

    return router


def _moderation(registry: Registry) -> APIRouter:
    router = APIRouter(prefix="/api/v1/moderation", tags=["Annotations"])

    @router.get("", **described(Page[Case]))
    def list_annotations_to_moderate(
        actor: Curator, queue: ModerationQueue = ModerationQueue.PENDING, page: int = 1
    ) -> Response:
        """The longest waiting first."""
        return private_reply(moderating.list_cases, registry, actor, queue, page)

    @router.get("/{number}", **described(Case))
    def show_annotation_to_moderate(actor: Curator, number: int) -> Response:
        """Any annotation that is not private."""
        return private_reply(moderating.show_case, registry, actor, number)

    @router.post("/{number}/accept", **described(Case, Verdict))
    def accept_annotation(actor: Curator, number: int, verdict: Given) -> Response:
        """Show it to everyone."""
        return private_reply(moderating.moderate, registry, actor, number, verdict, True)

    @router.post("/{number}/refuse", **described(Case, Verdict))
    def refuse_annotation(actor: Curator, number: int, verdict: Given) -> Response:
        """Refuse it, or take it down, with a reason for its author."""
        return private_reply(moderating.moderate, registry, actor, number, verdict, False)

    @router.post("/{number}/apply", **described(Case))
    def apply_suggested_subject(actor: Curator, number: int) -> Response:
        """Lay an accepted subject over the item's records."""
        return private_reply(moderating.apply_subject, registry, actor, number)

    @router.post("/{number}/close", **described(Case))
    def close_suggestion(actor: Curator, number: int) -> Response:
        """Take an accepted correction or subject off the list of those to apply."""
        return private_reply(moderating.close_suggestion, registry, actor, number)

    return router


def _writing(status: int) -> dict[str, Any]:
    body = {"required": True, "content": {JSON_LD: {"schema": schema_of(WebAnnotation)}}}
    return described(WebAnnotation, requestBody=body) | {
        "status_code": status,
        "responses": {status: _AS_JSON_LD} | problems(400, 401, 404, 409, 410, 412, 413, 415),
    }


def _json_ld(document: object, headers: dict[str, str], status: int = 200) -> Response:
    """The tag is strong, as If-Match needs."""
    body = json.encode(document)
    tag = {"ETag": f'"{sha256(body).hexdigest()[:32]}"'}
    return Response(body, status, headers | tag, MEDIA_TYPE)
