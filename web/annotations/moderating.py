"""The curators' queues of annotations."""

from typing import Annotated

from fastapi import APIRouter, Form, Request, Response
from fastapi.responses import RedirectResponse

from ...ontology.entities.annotations import ModerationQueue
from ...ontology.errors import Conflict, InvalidInput
from ...ontology.staff_roles import StaffRole
from ...workflow.annotations import moderating
from ...workflow.annotations.terms import Verdict
from ...workflow.registry import Registry
from ..account_pages import Text
from ..rendering import render
from ..signing_in import SignedInRouter, actor_of_page


def routes(registry: Registry) -> APIRouter:
    router = SignedInRouter(role=StaffRole.CURATOR)

    def case_page(request: Request, number: int, status: int = 200, **news: str) -> Response:
        case = moderating.show_case(registry, actor_of_page(request), number)
        values = {"error": "", "reason": ""} | news
        return render(request, "annotations/case.html", status, case=case, **values)

    @router.page("/moderation")
    def waiting(
        request: Request,
        queue: ModerationQueue = ModerationQueue.PENDING,
        page: int = 1,
        done: str = "",
    ) -> Response:
        found = moderating.list_cases(registry, actor_of_page(request), queue, page)
        return render(request, "annotations/moderation.html", found=found, queue=queue, done=done)

    @router.page("/moderation/{number}")
    def one(request: Request, number: int) -> Response:
        return case_page(request, number)

    @router.post("/moderation/{number}")
    def decide(
        request: Request,
        number: int,
        action: Text = "",
        revision: Annotated[int, Form()] = 0,
        reason: Text = "",
    ) -> Response:
        actor, queue = actor_of_page(request), ModerationQueue.TO_APPLY
        try:
            if action in ("accept", "refuse"):
                verdict, queue = Verdict(revision=revision, reason=reason), ModerationQueue.PENDING
                moderating.moderate(registry, actor, number, verdict, action == "accept")
            elif action == "apply":
                moderating.apply_subject(registry, actor, number)
            elif action == "close":
                moderating.close_suggestion(registry, actor, number)
            else:
                raise InvalidInput("Say what to do with the annotation.")
        except (Conflict, InvalidInput) as error:
            return case_page(request, number, error.http_status, error=str(error), reason=reason)
        return RedirectResponse(f"/moderation?queue={queue}&done={action}", 303)

    return router
