"""The register manager's queue, and deciding a claim."""

from fastapi import APIRouter, Request, Response

from ...api.claims import download
from ...ontology.entities import ClaimState
from ...ontology.errors import Conflict
from ...ontology.staff_roles import StaffRole
from ...workflow.claims import attachments, deciding, views
from ...workflow.claims.terms import Ruling
from ...workflow.registry import Registry
from ..searching.forms import Form
from ..searching.showing import Posted, go_to, noting_refusal
from ..signing_in import SignedInRouter, actor_of_page
from .showing import show, wanted_in

_QUEUE = "/register/claims"
_DECISIONS = {"accept": deciding.accept_claim, "refuse": deciding.refuse_claim}


def routes(registry: Registry) -> APIRouter:
    router = SignedInRouter(role=StaffRole.REGISTER_MANAGER)

    def page(request: Request, number: int, form: Form | None = None) -> Response:
        file = views.claim_file(registry, actor_of_page(request), number)
        return show(request, "file", form, file=file)

    @router.page(_QUEUE)
    def queue(request: Request) -> Response:
        wanted = wanted_in(request, ClaimState.PENDING)
        found = views.claims_queue(registry, actor_of_page(request), wanted)
        return show(request, "queue", found=found, state=wanted.state or "All")

    @router.page(_QUEUE + "/{number:int}")
    def one(request: Request, number: int) -> Response:
        return page(request, number)

    @router.post(_QUEUE + "/{number:int}")
    def decide(request: Request, number: int, form: Posted) -> Response:
        advice = "Choose whether to accept or refuse."
        form.required("decision", advice)
        use_case = form.read("decision", _DECISIONS.get, advice)
        reason = form.required("reason", "Give the reason for your decision.")
        alongside = tuple(int(n) for n in form.all("alongside") if n.isdecimal() and len(n) < 19)
        if use_case and not form.faulty:
            with noting_refusal(form, Conflict):
                ruling = Ruling(reason=reason, alongside=alongside)
                use_case(registry, actor_of_page(request), number, ruling)
                return go_to(f"{_QUEUE}?decided={number}")
        return page(request, number, form)

    @router.page(_QUEUE + "/{number:int}/attachments/{file:int}")
    def attachment(request: Request, number: int, file: int) -> Response:
        actor = actor_of_page(request)
        return download(attachments.attachment_for_manager, registry, actor, number, file)

    return router
