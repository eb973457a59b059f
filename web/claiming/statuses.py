"""Where an agency declares an orphan, and it or a manager updates a work's status."""

import re

from fastapi import APIRouter, Request, Response

from ...ontology.descriptions import HolderOutcome
from ...ontology.entities.holders import ANNEX_WORDS, AnnexKind
from ...ontology.errors import Conflict, NotFound
from ...workflow.actors import Actor
from ...workflow.claims import deciding, statuses
from ...workflow.claims.access import OFFICERS
from ...workflow.claims.terms import Ruling
from ...workflow.registry import Registry
from ..searching.forms import Form
from ..searching.showing import Posted, go_to, noting_refusal
from ..signing_in import SignedInRouter, actor_of_page
from .showing import show

_WORKS = "/register/works"
_WORK_NUMBER = re.compile(r"(?:^|work/|orphans/)([0-9]{1,18})(?![0-9])")
_MISTAKE = re.compile(r"(claim|declaration)-([0-9]{1,18})")


def routes(registry: Registry) -> APIRouter:
    router = SignedInRouter()

    def page(request: Request, number: int, form: Form | None = None) -> Response:
        status = statuses.work_status(registry, actor_of_page(request), number)
        return show(request, "status", form, standing=status, kinds=ANNEX_WORDS)

    @router.page(_WORKS)
    def choose(request: Request) -> Response:
        _officer(request)
        form = Form(request.query_params)
        advice = "Give the work’s number, or paste the address of its page."
        found = form.read("work", _WORK_NUMBER.search, advice)
        return go_to(f"{_WORKS}/{found[1]}") if found else show(request, "choose", form)

    @router.page(_WORKS + "/{number:int}")
    def status(request: Request, number: int) -> Response:
        return page(request, number)

    @router.post(_WORKS + "/{number:int}/declare")
    def declare(request: Request, number: int, form: Posted) -> Response:
        actor = _officer(request)
        outcome = form.code("outcome", HolderOutcome, "Say what is known of the holder.")
        reason = form.required("reason", "Give the reason for the change.")
        if outcome and not form.faulty:
            named = {kind: form.text(kind) for kind in AnnexKind if form.text(kind)}
            finding = statuses.HolderFinding(
                outcome=outcome, reason=reason, share=form.text("share"), consulted=named
            )
            with noting_refusal(form, Conflict):
                statuses.declare_finding(registry, actor, number, finding)
                return go_to(f"{_WORKS}/{number}?saved=yes")
        return page(request, number, form)

    @router.post(_WORKS + "/{number:int}/correct")
    def correct(request: Request, number: int, form: Posted) -> Response:
        actor, advice = _officer(request), "Choose what was wrong."
        form.required("mistake", advice)
        mistake = form.read("mistake", _MISTAKE.fullmatch, advice)
        reason = form.required("why", "Say why it was wrong.")
        if mistake and not form.faulty:
            with noting_refusal(form, Conflict):
                _correct(registry, actor, number, mistake[1], int(mistake[2]), reason)
                return go_to(f"{_WORKS}/{number}?saved=yes")
        return page(request, number, form)

    return router


def _correct(registry: Registry, actor: Actor, work: int, kind: str, wrong: int, why: str) -> None:
    if kind == "declaration":
        statuses.retract_declaration(registry, actor, work, wrong, why)
    elif any(c.number == wrong for c in statuses.work_status(registry, actor, work).claims):
        deciding.reverse_acceptance(registry, actor, wrong, Ruling(reason=why))
    else:
        raise NotFound(f"Claim {wrong} is not on this work.")


def _officer(request: Request) -> Actor:
    actor = actor_of_page(request)
    actor.require_any(OFFICERS, "update a work’s status")
    return actor
