"""REST for searching the text of digitised copies."""

from fastapi import APIRouter, Request, Response

from ..workflow.delivery.admission import Asker
from ..workflow.full_text.searching import TextResults, search_full_text
from ..workflow.registry import Registry
from .access import actor_of
from .forwarding import proven_address
from .responses import documented
from .staff_routes import private_reply


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(prefix="/api/v1", tags=["Full text"])

    @router.get("/full-text", responses=documented(TextResults, 400))
    def search_in_full_text(request: Request, q: str = "", page: int = 1) -> Response:
        """The copies that have the words and that you may read. A key may bring more."""
        asker = Asker(actor_of(request), proven_address(request))
        return private_reply(search_full_text, registry, asker, q, page)

    return router
