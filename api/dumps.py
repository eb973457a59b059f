"""The public graph as files, their description, and the changes since."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

from anyio import CapacityLimiter, to_thread
from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import FileResponse
from msgspec import Struct

from ..ontology.errors import NotFound
from ..ontology.staff_roles import StaffRole
from ..sparql.formats import PLAIN_JSON
from ..workflow.open_data.changes import CHANGES_PER_PAGE, ChangePage, changes_after, feed_path
from ..workflow.open_data.description import VOID_PATH, describe_data
from ..workflow.open_data.dumps import GZIP, DumpIndex, SourceTerms, list_dumps
from ..workflow.open_data.licensing import state_licence
from ..workflow.open_data.releases import CHECKSUMS, Release
from ..workflow.registry import Registry
from .access import actor_of
from .conditional import revalidated
from .documents import DATA_FORMATS, DATA_SUFFIXES, READING
from .negotiation import HTML, VARY, negotiate
from .ontology import written
from .responses import documented, json_response, problems
from .staff_routes import acting_as, body_of, described

RELEASE_HEADER = "Rightsgraph-Release"
# A small registry's dumps are written while a request waits. Those that wait for them must not
# take the threads that pages need.
_WAITING_AT_ONCE = 4


class StatedLicence(Struct, frozen=True, forbid_unknown_fields=True):
    """The URL of the licence's text. An empty one takes back the licence that was stated."""

    licence: str


def release_threads() -> Callable[..., Any]:
    """Gives a way to await a function that may have to wait for a release."""
    return partial(to_thread.run_sync, limiter=CapacityLimiter(_WAITING_AT_ONCE))


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(tags=["Dumps"])
    _add_files(router, registry)
    _add_description(router, registry)

    @router.get("/changes", responses=documented(ChangePage, 400, 410))
    @router.head("/changes", include_in_schema=False)
    def changes(
        request: Request,
        after: Annotated[str, Query(description="A dump's release, or a page's cursor.")] = "",
        limit: Annotated[int, Query(ge=1, le=CHANGES_PER_PAGE)] = CHANGES_PER_PAGE,
    ) -> Response:
        """What has changed in the public graph since a dump, or since the last page."""
        reply = json_response(page := changes_after(registry, after, limit))
        if page.more:
            reply.headers["Link"] = f'<{page.next}>; rel="next"'
        return revalidated(request, reply)

    @router.put(
        "/api/v1/sources/{number}/licence",
        dependencies=[acting_as(StaffRole.ADMINISTRATOR)],
        **described(SourceTerms, StatedLicence),
    )
    def put_source_licence(
        request: Request, number: int, body: Annotated[StatedLicence, body_of(StatedLicence)]
    ) -> Response:
        """State the terms on which a source's data may be reused."""
        actor = actor_of(request)
        return json_response(state_licence(registry, actor, f"source/{number}", body.licence))

    return router


def _add_files(router: APIRouter, registry: Registry) -> None:
    patiently = release_threads()
    download = {
        "response_class": Response,
        "responses": {200: {"content": {GZIP: {}, "text/plain": {}}}} | problems(404, 410, 503),
    }

    @router.get("/dumps", responses=documented(DumpIndex, 406, 503))
    @router.head("/dumps", include_in_schema=False)
    async def list_dump_files(request: Request) -> Response:
        """The files of the latest release. A browser is sent to a page."""
        if negotiate(request, (PLAIN_JSON, HTML)) == HTML:
            return Response(None, 303, {"Location": "/dumps.html", **VARY})
        reply = json_response(await patiently(list_dumps, registry))
        reply.headers.update({"Link": f'<{VOID_PATH}>; rel="describedby"', **VARY})
        return revalidated(request, reply)

    @router.get("/dumps/{file}", **download)
    @router.head("/dumps/{file}", include_in_schema=False)
    async def latest_dump(request: Request, file: str) -> Response:
        """A file of the latest release."""
        return _file(request, registry, await patiently(registry.dumps.offered), file)

    @router.get("/dumps/{release}/{file}", **download)
    @router.head("/dumps/{release}/{file}", include_in_schema=False)
    def dump_of_release(request: Request, release: str, file: str) -> Response:
        """A file of the latest release or the one before. Its bytes never change."""
        return _file(request, registry, registry.dumps.named(release), file)


def _file(request: Request, registry: Registry, release: Release, name: str) -> Response:
    if name != CHECKSUMS and name not in release.files:
        raise NotFound("There is no such dump. They are listed at /dumps.")
    path = registry.dumps.path(release, name)
    links = f'<{VOID_PATH}>; rel="describedby", <{feed_path(release.name)}>; rel="monitor"'
    headers = {RELEASE_HEADER: release.name, "Link": links}
    if name == CHECKSUMS:
        return revalidated(request, Response(path.read_bytes(), 200, headers, "text/plain"))
    headers["ETag"] = f'"{release.files[name].sha256}"'
    return revalidated(request, FileResponse(path, 200, headers, GZIP, filename=name))


def _add_description(router: APIRouter, registry: Registry) -> None:
    patiently = release_threads()

    def description(suffix: str) -> Response:
        media_type = DATA_FORMATS[suffix]
        return Response(written(describe_data(registry), media_type), media_type=media_type)

    @router.api_route(VOID_PATH, methods=READING, include_in_schema=False)
    async def negotiated(request: Request) -> Response:
        suffixes = DATA_SUFFIXES | {HTML: "html"}
        suffix = suffixes[negotiate(request, suffixes)]
        if suffix == "html":
            return Response(None, 303, {"Location": "/dumps.html", **VARY})
        reply = await patiently(description, suffix)
        reply.headers.update({"Content-Location": f"{VOID_PATH}.{suffix}", **VARY})
        return revalidated(request, reply)

    @router.api_route(VOID_PATH + ".{suffix:data_suffix}", methods=READING, include_in_schema=False)
    async def in_format(request: Request, suffix: str) -> Response:
        return revalidated(request, await patiently(description, suffix))
