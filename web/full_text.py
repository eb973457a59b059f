"""The page for searching the text of digitised copies."""

from fastapi import APIRouter, Request, Response

from ..workflow.full_text.searching import search_full_text
from ..workflow.registry import Registry
from .delivery.replies import UNSTORED, asker_of
from .rendering import PageRouter, render


def routes(registry: Registry) -> APIRouter:
    router = PageRouter()

    @router.page("/full-text")
    def results(request: Request, q: str = "", page: int = 1) -> Response:
        view = search_full_text(registry, asker_of(request), q, page)
        reply = render(request, "full_text.html", view=view)
        reply.headers.update(UNSTORED)
        return reply

    return router
