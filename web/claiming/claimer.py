"""Making a claim, and following one's own."""

from fastapi import APIRouter, Request, Response
from starlette.datastructures import QueryParams, UploadFile

from ...api.claims import REQUEST_MEGABYTES, download
from ...ontology.entities.claims import ClaimerRelation
from ...ontology.errors import Conflict
from ...ontology.staff_roles import CLAIMING_ROLES
from ...workflow.claims import attachments, filing, views
from ...workflow.claims.shares import claimable_work
from ...workflow.claims.terms import Attachment, NewClaim
from ...workflow.registry import Registry
from ..searching.forms import Form
from ..searching.showing import Posted, go_to, noting_refusal
from ..signing_in import SignedInRouter, actor_of_page
from .showing import show, wanted_in


def routes(registry: Registry) -> APIRouter:
    router = APIRouter()
    router.include_router(_claiming(registry))
    router.include_router(_following(registry))
    return router


def _claiming(registry: Registry) -> APIRouter:
    router = SignedInRouter(REQUEST_MEGABYTES)

    @router.page("/claims/new")
    def new(request: Request, work: str = "") -> Response:
        actor_of_page(request).require_any(CLAIMING_ROLES, "claim a work")
        if not work:
            return go_to("/orphans")
        claimed = claimable_work(registry, work)
        likeliest = [s for s in claimed.shares if s.state and s.state.missing] or claimed.shares
        chosen = {"share": likeliest[0].key} if len(likeliest) == 1 else {}
        return show(request, "new", Form(QueryParams(chosen)), work=claimed, had_files=False)

    @router.post("/claims/new")
    def claim(request: Request, form: Posted, work: str = "") -> Response:
        actor = actor_of_page(request)
        actor.require_any(CLAIMING_ROLES, "claim a work")
        claimed, files = claimable_work(registry, work), _files(form)
        if asked := _claim_in(form, claimed.number, files):
            with noting_refusal(form, Conflict):
                return go_to(f"/claims?sent={filing.make_claim(registry, actor, asked).number}")
        return show(request, "new", form, work=claimed, had_files=bool(files))

    return router


def _following(registry: Registry) -> APIRouter:
    router = SignedInRouter()

    @router.page("/claims")
    def mine(request: Request) -> Response:
        wanted = wanted_in(request, None)
        found = views.my_claims(registry, actor_of_page(request), wanted)
        return show(request, "mine", found=found, state=wanted.state or "All")

    @router.page("/claims/{number:int}")
    def one(request: Request, number: int) -> Response:
        return show(request, "own", claim=views.my_claim(registry, actor_of_page(request), number))

    @router.post("/claims/{number:int}/withdraw")
    def withdraw(request: Request, number: int, form: Posted) -> Response:
        actor = actor_of_page(request)
        with noting_refusal(form, Conflict):
            filing.withdraw_claim(registry, actor, number)
            return go_to(f"/claims/{number}")
        return show(request, "own", form, claim=views.my_claim(registry, actor, number))

    @router.page("/claims/{number:int}/attachments/{file:int}")
    def attachment(request: Request, number: int, file: int) -> Response:
        return download(attachments.own_attachment, registry, actor_of_page(request), number, file)

    return router


def _claim_in(form: Form, work: int, files: tuple[Attachment, ...]) -> NewClaim | None:
    share = form.required("share", "Choose whose rights you are claiming.")
    relation = form.code("relation", ClaimerRelation, "Say how you are connected to them.")
    holder = form.required("rightsholder", "Give the name of whoever holds the rights now.")
    evidence = form.required("evidence", "Say how the rights came to the rightsholder.")
    if form.faulty or not relation:
        return None
    return NewClaim(
        work=work,
        share=share,
        rightsholder=holder,
        relation=relation,
        evidence=evidence,
        contact=form.text("contact"),
        attachments=files,
    )


def _files(form: Form) -> tuple[Attachment, ...]:
    """A browser sends a nameless, empty part for a file field that was left alone."""
    uploads = (each for each in form.given.getlist("files") if isinstance(each, UploadFile))
    return tuple(
        Attachment(u.filename or "", u.file.read()) for u in uploads if u.filename or u.size
    )
