"""REST for what a work cites and what cites it."""

from fastapi import APIRouter, Response

from ..workflow.citations import Citations, citations_of
from ..workflow.registry import Registry
from .catalogue import Number, PageNumber
from .responses import documented, json_response


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(prefix="/api/v1", tags=["Catalogue"])

    @router.get("/works/{number}/citations", responses=documented(Citations, 400, 404, 410))
    def get_citations(number: Number, page: PageNumber = 1) -> Response:
        """A work's references, with the works that they name. `page` pages those that cite it."""
        return json_response(citations_of(registry, number, page))

    return router
