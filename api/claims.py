"""Claims, the manager's queue and the officers' status updates over HTTP."""

from collections.abc import Callable
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import APIRouter, Depends, Request, Response
from msgspec import Struct

from ..ontology.staff_roles import CLAIMING_ROLES
from ..workflow.actors import Actor
from ..workflow.browsing.paging import Page
from ..workflow.claims import attachments, deciding, filing, shares, statuses, views
from ..workflow.claims.access import MANAGERS, OFFICERS
from ..workflow.claims.terms import (
    FILE_MEGABYTES,
    MOST_FILES,
    ClaimableWork,
    ClaimFile,
    ClaimFilter,
    ClaimGroup,
    ClaimView,
    NewClaim,
    Ruling,
)
from ..workflow.registry import Registry
from .access import OPERATORS_ONLY
from .responses import documented, json_response, problems
from .staff_routes import acting_as, body_of, described, json_body, private_reply, query_of

REQUEST_MEGABYTES = 2 * MOST_FILES * FILE_MEGABYTES
"""Room for Base64, and for a file that is too large to be refused by its name."""
_BYTES = "application/octet-stream"
_OWN, _QUEUE, _WORKS = "/api/v1/claims", "/api/v1/register/claims", "/api/v1/register/works"
_DOWNLOAD: dict[str, Any] = {
    "response_class": Response,
    "responses": {200: {"content": {_BYTES: {}}}} | problems(401, 403, 404),
    "openapi_extra": OPERATORS_ONLY,
}


class Retraction(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    reason: str


async def _new_claim(request: Request) -> NewClaim:
    return await json_body(request, NewClaim, REQUEST_MEGABYTES)


Claimer = Annotated[Actor, acting_as(*CLAIMING_ROLES)]
Manager = Annotated[Actor, acting_as(*MANAGERS)]
Officer = Annotated[Actor, acting_as(*OFFICERS)]
Wanted = Annotated[ClaimFilter, query_of(ClaimFilter)]
Ruled = Annotated[Ruling, body_of(Ruling)]


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(tags=["Claims"])
    for add in (_add_claiming, _add_deciding, _add_statuses):
        add(router, registry)
    return router


def download(use_case: Callable[..., attachments.Download], *arguments: Any) -> Response:
    """Whatever the file holds, a browser saves it and never shows or runs it as this site."""
    name, content = use_case(*arguments)
    headers = {
        "Content-Disposition": f"attachment; filename*=UTF-8''{quote(name, safe='')}",
        "Content-Security-Policy": "default-src 'none'; sandbox",
        "Cross-Origin-Resource-Policy": "same-origin",
        "X-Content-Type-Options": "nosniff",
        "Cache-Control": "no-store",
    }
    return Response(content, headers=headers, media_type=_BYTES)


def _add_claiming(router: APIRouter, registry: Registry) -> None:
    @router.get("/api/v1/works/{number}/shares", responses=documented(ClaimableWork, 404, 410))
    def work_shares(number: int) -> Response:
        """List the shares in a work that can be claimed."""
        return json_response(shares.claimable_work(registry, number))

    @router.post(_OWN, **described(ClaimView, NewClaim))
    def make_claim(actor: Claimer, asked: Annotated[NewClaim, Depends(_new_claim)]) -> Response:
        """Claim one share in a work."""
        return private_reply(filing.make_claim, registry, actor, asked)

    @router.get(_OWN, **described(Page[ClaimView], query=ClaimFilter))
    def my_claims(actor: Claimer, wanted: Wanted) -> Response:
        """List your claims, newest first."""
        return private_reply(views.my_claims, registry, actor, wanted)

    @router.get(_OWN + "/{number}", **described(ClaimView))
    def my_claim(actor: Claimer, number: int) -> Response:
        """Show one of your claims."""
        return private_reply(views.my_claim, registry, actor, number)

    @router.post(_OWN + "/{number}/withdraw", **described(ClaimView))
    def withdraw_claim(actor: Claimer, number: int) -> Response:
        """Withdraw a pending claim."""
        return private_reply(filing.withdraw_claim, registry, actor, number)

    @router.get(_OWN + "/{number}/attachments/{file}", **_DOWNLOAD)
    def own_attachment(actor: Claimer, number: int, file: int) -> Response:
        """Download an attachment of your own."""
        return download(attachments.own_attachment, registry, actor, number, file)


def _add_deciding(router: APIRouter, registry: Registry) -> None:
    @router.get(_QUEUE, **described(Page[ClaimGroup], query=ClaimFilter))
    def claims_queue(actor: Manager, wanted: Wanted) -> Response:
        """List the claims in your jurisdictions, grouped by work."""
        return private_reply(views.claims_queue, registry, actor, wanted)

    @router.get(_QUEUE + "/{number}", **described(ClaimFile))
    def claim_file(actor: Manager, number: int) -> Response:
        """Show a claim with those that compete with it."""
        return private_reply(views.claim_file, registry, actor, number)

    @router.get(_QUEUE + "/{number}/attachments/{file}", **_DOWNLOAD)
    def claim_attachment(actor: Manager, number: int, file: int) -> Response:
        """Download an attachment, as the responsible manager."""
        return download(attachments.attachment_for_manager, registry, actor, number, file)

    @router.post(_QUEUE + "/{number}/accept", **described(ClaimView, Ruling))
    def accept_claim(actor: Manager, number: int, ruling: Ruled) -> Response:
        """Accept a claim. That share stops being an orphan."""
        return private_reply(deciding.accept_claim, registry, actor, number, ruling)

    @router.post(_QUEUE + "/{number}/refuse", **described(ClaimView, Ruling))
    def refuse_claim(actor: Manager, number: int, ruling: Ruled) -> Response:
        """Refuse a claim."""
        return private_reply(deciding.refuse_claim, registry, actor, number, ruling)


def _add_statuses(router: APIRouter, registry: Registry) -> None:
    status, finding = statuses.WorkStatus, statuses.HolderFinding

    @router.get(_WORKS + "/{number}", **described(status))
    def work_status(actor: Officer, number: int) -> Response:
        """Show a work's orphan status with its declarations, claims and updates."""
        return private_reply(statuses.work_status, registry, actor, number)

    @router.post(_WORKS + "/{number}/declarations", **described(status, finding))
    def declare_finding(
        actor: Officer, number: int, found: Annotated[statuses.HolderFinding, body_of(finding)]
    ) -> Response:
        """Declare a holder missing, as a search agency, or record one as located."""
        return private_reply(statuses.declare_finding, registry, actor, number, found)

    @router.post(_WORKS + "/{number}/declarations/{made}/retract", **described(status, Retraction))
    def retract_declaration(
        actor: Officer, number: int, made: int, why: Annotated[Retraction, body_of(Retraction)]
    ) -> Response:
        """Retract a declaration that was wrong."""
        arguments = (registry, actor, number, made, why.reason)
        return private_reply(statuses.retract_declaration, *arguments)

    @router.post("/api/v1/register/acceptances/{number}/reverse", **described(ClaimView, Ruling))
    def reverse_acceptance(actor: Officer, number: int, ruling: Ruled) -> Response:
        """Reverse the wrong acceptance of the claim with this number."""
        return private_reply(deciding.reverse_acceptance, registry, actor, number, ruling)
