"""REST for one's own reading lists."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, Request, Response

from ..workflow.actors import Actor
from ..workflow.annotations import reading_lists as lists
from ..workflow.annotations.citing import CITATIONS, export_list
from ..workflow.annotations.reading_lists import ListName, ListSummary, ListView, NewEntry
from ..workflow.registry import Registry
from .access import OPERATORS_ONLY
from .responses import problems
from .search_reports import attachment
from .staff_routes import any_account, body_of, described, private_reply

Reader = Annotated[Actor, Depends(any_account)]
Named = Annotated[ListName, body_of(ListName)]


def deleting(*errors: int) -> dict[str, Any]:
    responses = problems(401, 404, *errors)
    return {"status_code": 204, "responses": responses, "openapi_extra": OPERATORS_ONLY}


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(prefix="/api/v1/reading-lists", tags=["Reading lists"])
    exporting = described(ListView)
    files = {each.media_type: {"schema": {"type": "string"}} for each in CITATIONS.values()}
    exporting["responses"][200]["content"] = files

    def changed(use_case: Any, request: Request, actor: Actor, *given: object) -> Response:
        return private_reply(use_case, registry, actor, request.app.state.throttle, *given)

    @router.get("", **described(list[ListSummary]))
    def list_reading_lists(actor: Reader) -> Response:
        """Yours, by name."""
        return private_reply(lists.own_lists, registry, actor)

    @router.post("", **described(ListView, ListName))
    def create_reading_list(request: Request, actor: Reader, given: Named) -> Response:
        """Start an empty list."""
        return changed(lists.create_list, request, actor, given.name)

    @router.get("/{number}", **described(ListView))
    def show_reading_list(actor: Reader, number: int) -> Response:
        """Its items, in the order in which they were added."""
        return private_reply(lists.show_list, registry, actor, number)

    @router.put("/{number}", **described(ListView, ListName))
    def rename_reading_list(request: Request, actor: Reader, number: int, given: Named) -> Response:
        """Give it another name."""
        return changed(lists.rename_list, request, actor, number, given.name)

    @router.delete("/{number}", **deleting())
    def delete_reading_list(actor: Reader, number: int) -> Response:
        """Delete it with its notes."""
        lists.delete_list(registry, actor, number)
        return Response(status_code=204)

    @router.post("/{number}/items", **described(ListView, NewEntry))
    def save_reading_list_item(
        request: Request, actor: Reader, number: int, entry: Annotated[NewEntry, body_of(NewEntry)]
    ) -> Response:
        """Add a work or an edition, or change its note."""
        return changed(lists.save_entry, request, actor, number, entry)

    @router.delete("/{number}/items/{kind}/{item}", **described(ListView))
    def remove_reading_list_item(
        request: Request, actor: Reader, number: int, kind: str, item: int
    ) -> Response:
        """Take a `work` or `manifestation` off the list."""
        return changed(lists.remove_entry, request, actor, number, f"{kind}/{item}")

    @router.get("/{number}/export", **exporting)
    def export_reading_list(actor: Reader, number: int, format: str = "bib") -> Response:
        """As `bib`, `ris` or `csl.json`."""
        return attachment(export_list(registry, actor, number, format))

    return router
