"""REST for browsing by journal, collection and subject, for finding aids and for similar items."""

from typing import Annotated

from fastapi import APIRouter, Path, Query, Response

from ..ontology.entities import Manifestation, Work
from ..workflow.items.finding_aids import FindingAid, view_finding_aid
from ..workflow.items.shelves import Browsed, ShelfList, ShelfView, list_shelves, view_shelf
from ..workflow.items.similar import SimilarItems, similar_items
from ..workflow.registry import Registry
from .catalogue import Number, PageNumber
from .responses import documented, json_response


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(prefix="/api/v1", tags=["Catalogue"])

    def add_shelves(kind: Browsed) -> None:
        @router.get(
            f"/browse/{kind}", name=f"list_{kind}", responses=documented(ShelfList, 400, 503)
        )
        def shelves(
            q: Annotated[str, Query(description="Part of the name.")] = "",
            by_size: Annotated[bool, Query(description="The largest first.")] = False,
            page: PageNumber = 1,
        ) -> Response:
            """In alphabetical order, each with the number of its public items."""
            return json_response(list_shelves(registry, kind, q, page, by_size))

        replies = documented(ShelfView, 400, 404, 503)

        @router.get(f"/browse/{kind}/{{key}}", name=f"browse_{kind.shelf}", responses=replies)
        def shelf(
            key: Annotated[str, Path(description="Its `key`, or its name.")],
            volume: Annotated[str, Query(description="Of a journal.")] = "",
            issue: Annotated[str, Query(description="Of a journal.")] = "",
            page: PageNumber = 1,
        ) -> Response:
            """Its public items: a journal's by volume, issue and page, and others by title."""
            return json_response(view_shelf(registry, kind, key, volume, issue, page))

    for kind in Browsed:
        add_shelves(kind)

    @router.get(
        "/manifestations/{number}/parts", responses=documented(FindingAid, 400, 404, 410, 503)
    )
    def get_place_in_finding_aid(number: Number, page: PageNumber = 1) -> Response:
        """The public units above and below an archival unit. `page` pages those below."""
        return json_response(view_finding_aid(registry, number, page))

    similar = documented(SimilarItems, 404, 410, 503)

    @router.get("/manifestations/{number}/similar", responses=similar)
    def get_items_like_a_manifestation(number: Number) -> Response:
        """Public works with the same subjects, authors or telling words, each with its reasons."""
        return json_response(similar_items(registry, Manifestation, number))

    @router.get("/works/{number}/similar", responses=similar)
    def get_items_like_a_work(number: Number) -> Response:
        """The same for a work."""
        return json_response(similar_items(registry, Work, number))

    return router
