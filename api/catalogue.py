"""REST for searching the registry and reading what it holds."""

from datetime import date
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Path, Query, Request, Response
from fastapi.responses import RedirectResponse

from ..ontology.descriptions import Material
from ..ontology.item_details import Genre
from ..workflow.browsing import listing
from ..workflow.browsing.agents import AgentView, view_agent
from ..workflow.browsing.narrowing import STATUSES
from ..workflow.browsing.paging import LAST_PAGE, PAGE_SIZE
from ..workflow.browsing.provenance import TransactionView, view_transaction
from ..workflow.browsing.ranking import Sort
from ..workflow.browsing.search import LONGEST_QUERY, SearchResults, search
from ..workflow.browsing.statistics import Statistics, statistics
from ..workflow.browsing.summaries import AgentSummary, WorkSummary
from ..workflow.browsing.works import (
    FamilyView,
    ManifestationView,
    WorkView,
    view_family,
    view_manifestation,
    view_work,
)
from ..workflow.registry import Registry
from .responses import documented, json_response, part_response

Number = Annotated[str, Path(description="The number in the identifier.", examples=["1000"])]
PageNumber = Annotated[
    int, Query(description=f"From 1 to {LAST_PAGE}. A page holds {PAGE_SIZE} items.")
]
Words = Annotated[
    str,
    Query(description=f"Words, TeX or a number, up to {LONGEST_QUERY} characters. None lists all."),
]
Cursor = Annotated[str, Query(description="The `next_cursor` of the part before. None starts.")]
Limit = Annotated[
    int, Query(description=f"The most items in one part, from 1 to {listing.GREATEST_LIMIT}.")
]
Jurisdiction = Annotated[
    str | None, Query(description="The country of use, or EU. By default, the registry's own.")
]
AsOf = Annotated[date | None, Query(description="The day of use. By default, today.")]
ThingView = WorkView | ManifestationView | AgentView | FamilyView | TransactionView


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(prefix="/api/v1", tags=["Catalogue"])
    _add_search(router, registry)
    _add_lists(router, registry)
    _add_things(router, registry)
    return router


def redirect_after_merge(request: Request, number: str, view_id: str) -> Response | None:
    """A browser must not remember the redirect: undoing a merge gives the number back."""
    current = view_id.partition("/")[2]
    if current == number:
        return None
    folder, _, name = request.url.path.rpartition("/")
    query = f"?{request.url.query}" if request.url.query else ""
    location = f"{folder}/{name.replace(number, current)}{query}"
    return RedirectResponse(location, 301, {"Cache-Control": "no-cache"})


def _status(facet: str) -> Any:
    return Query(description=f"Only works with this status: {', '.join(STATUSES[facet])}.")


async def _filters(
    copyright: Annotated[str, _status("copyright")] = "",
    publishing: Annotated[str, _status("publishing")] = "",
    orphan: Annotated[str, _status("orphan")] = "",
    language: Annotated[str, Query(description="An ISO 639 code or a name.")] = "",
    decade: Annotated[str, Query(description="Its first year, such as 1920.")] = "",
    country: Annotated[str, Query(description="Of publication: an ISO 3166 code or a name.")] = "",
    source: Annotated[str, Query(description="A source's name or id.")] = "",
    type: Annotated[str, Query(description=f"One of {', '.join(Material)}.")] = "",
    genre: Annotated[str, Query(description=f"One of {', '.join(Genre)}.")] = "",
) -> dict[str, str]:
    filters = {"copyright": copyright, "publishing": publishing, "orphan": orphan, "type": type}
    filters["genre"] = genre
    return filters | {"language": language, "decade": decade, "country": country, "source": source}


Filters = Annotated[dict[str, str], Depends(_filters)]


def _add_search(router: APIRouter, registry: Registry) -> None:
    @router.get("/search", responses=documented(SearchResults, 400, 503))
    def search_works_and_agents(
        request: Request,
        filters: Filters,
        q: Words = "",
        sort: Annotated[str, Query(description=f"One of {', '.join(Sort)}.")] = "",
        page: PageNumber = 1,
        cursor: Cursor = "",
    ) -> Response:
        """Best matches first, with the statuses stored for the default jurisdiction."""
        found = search(registry, q, filters, page, sort, cursor)
        return part_response(request, found, found.next_cursor)

    @router.get("/statistics", responses=documented(Statistics, 503))
    def get_statistics() -> Response:
        """How many public works there are, by status, language, decade, country, source, type."""
        return json_response(statistics(registry))


def _add_lists(router: APIRouter, registry: Registry) -> None:
    def reply(request: Request, part: listing.Listing[Any]) -> Response:
        return part_response(request, part, part.next_cursor)

    @router.get("/works", responses=documented(listing.Listing[WorkSummary], 400, 503))
    def list_works(
        request: Request,
        filters: Filters,
        q: Words = "",
        cursor: Cursor = "",
        limit: Limit = listing.USUAL_LIMIT,
    ) -> Response:
        """Every public work that fits, in the order of their numbers."""
        return reply(request, listing.list_works(registry, q, filters, cursor, limit))

    @router.get(
        "/manifestations", responses=documented(listing.Listing[listing.ListedEdition], 400, 503)
    )
    def list_manifestations(
        request: Request, cursor: Cursor = "", limit: Limit = listing.USUAL_LIMIT
    ) -> Response:
        """Every public edition, in the order of their numbers."""
        return reply(request, listing.list_editions(registry, cursor, limit))

    @router.get("/agents", responses=documented(listing.Listing[AgentSummary], 400, 503))
    def list_agents(
        request: Request, q: Words = "", cursor: Cursor = "", limit: Limit = listing.USUAL_LIMIT
    ) -> Response:
        """Every public person or body that fits, in the order of their numbers."""
        return reply(request, listing.list_agents(registry, q, cursor, limit))


def _add_things(router: APIRouter, registry: Registry) -> None:
    def replies(view: type[ThingView]) -> dict[int | str, dict[str, Any]]:
        merged = {"description": "It was merged into the thing at `Location`."}
        return documented(view, 400, 404, 410) | {301: merged}

    def reply(request: Request, number: str, view: ThingView) -> Response:
        return redirect_after_merge(request, number, view.id) or json_response(view)

    @router.get("/works/{number}", responses=replies(WorkView))
    def get_work(
        request: Request,
        number: Number,
        jurisdiction: Jurisdiction = None,
        as_of: AsOf = None,
        page: PageNumber = 1,
    ) -> Response:
        """A work with its three statuses and their reasons. `page` pages its editions."""
        return reply(request, number, view_work(registry, number, jurisdiction, as_of, page))

    @router.get("/manifestations/{number}", responses=replies(ManifestationView))
    def get_manifestation(request: Request, number: Number, page: PageNumber = 1) -> Response:
        """An edition. `page` pages the records that describe it."""
        return reply(request, number, view_manifestation(registry, number, page))

    @router.get("/agents/{number}", responses=replies(AgentView))
    def get_agent(request: Request, number: Number, page: PageNumber = 1) -> Response:
        """A person or body. `page` pages their works."""
        return reply(request, number, view_agent(registry, number, page))

    @router.get("/families/{number}", responses=replies(FamilyView))
    def get_family(request: Request, number: Number, page: PageNumber = 1) -> Response:
        """An original with its translations and other versions. `page` pages them."""
        return reply(request, number, view_family(registry, number, page))

    @router.get("/transactions/{number}", responses=replies(TransactionView))
    def get_transaction(request: Request, number: Number) -> Response:
        """A diligent search, load or reassessment. Who asked is never shown."""
        return reply(request, number, view_transaction(registry, number))
