"""Reading an item's annotations, and writing one's own."""

from typing import Annotated

from fastapi import APIRouter, Depends, Form, Request, Response
from fastapi.responses import RedirectResponse

from ...ontology.entities.annotations import AnnotationState, Motivation
from ...ontology.errors import Conflict, InvalidInput, LimitExceeded
from ...workflow.accounts.throttle import TooManyAttempts
from ...workflow.annotations import reading, writing
from ...workflow.annotations.targets import item_view, require_target
from ...workflow.annotations.terms import AnnotationView, Draft
from ...workflow.browsing.reading import PublicReader
from ...workflow.registry import Registry
from ..account_pages import Text
from ..rendering import PageRouter, render
from ..signing_in import SignedInRouter, actor_of_page

CORRECTABLE = (Conflict, InvalidInput, LimitExceeded, TooManyAttempts)
"""After these a form comes back with what was typed."""


def _typed(
    motivation: Annotated[Motivation, Form()] = Motivation.COMMENT,
    text: Text = "",
    language: Text = "",
    audience: Text = "",
    public_name: Text = "",
) -> Draft:
    return Draft(
        motivation=motivation,
        text=text,
        language=language.strip(),
        public=audience == "public",
        public_name=public_name,
    )


Typed = Annotated[Draft, Depends(_typed)]


def routes(registry: Registry) -> APIRouter:
    public, router = PageRouter(), SignedInRouter()

    def own(request: Request, number: int) -> AnnotationView:
        return reading.show_own_annotation(registry, actor_of_page(request), number)

    def form(request: Request, error: Exception | None, **values: object) -> Response:
        status = getattr(error, "http_status", 200)
        return render(request, "annotations/form.html", status, error=str(error or ""), **values)

    def saved(view: AnnotationView) -> Response:
        path = f"/{view.item.id}.html#annotations" if view.item else "/annotations"
        return RedirectResponse(path, 303)

    @public.page("/annotations/{kind}/{number}")
    def of_item(request: Request, kind: str, number: str, page: int = 1) -> Response:
        target = require_target(PublicReader(registry), f"{kind}/{number}")
        found = reading.public_annotations(registry, target, page)
        return render(request, "annotations/of_item.html", item=item_view(target), found=found)

    @router.page("/annotations")
    def mine(request: Request, page: int = 1, deleted: bool = False) -> Response:
        found = reading.own_annotations(registry, actor_of_page(request), page)
        return render(request, "annotations/own.html", found=found, deleted=deleted)

    @router.post("/annotations")
    def create(request: Request, draft: Typed, item: Text = "") -> Response:
        actor, throttle = actor_of_page(request), request.app.state.throttle
        try:
            return saved(writing.annotate(registry, actor, throttle, item, draft))
        except CORRECTABLE as error:
            about = item_view(require_target(PublicReader(registry), item))
            return form(request, error, item=about, view=None, draft=draft)

    @router.page("/annotations/{number}")
    def one(request: Request, number: int) -> Response:
        view = own(request, number)
        draft = Draft(
            motivation=view.motivation,
            text=view.text,
            language=view.language,
            public=view.state is not AnnotationState.PRIVATE,
            public_name=view.public_name,
        )
        return form(request, None, item=view.item, view=view, draft=draft)

    @router.post("/annotations/{number}")
    def edit(
        request: Request, number: int, draft: Typed, revision: Annotated[int | None, Form()] = None
    ) -> Response:
        actor, throttle = actor_of_page(request), request.app.state.throttle
        try:
            return saved(
                writing.edit_annotation(registry, actor, throttle, number, draft, revision)
            )
        except CORRECTABLE as error:
            view = own(request, number)
            return form(request, error, item=view.item, view=view, draft=draft)

    @router.post("/annotations/{number}/delete")
    def delete(request: Request, number: int) -> Response:
        writing.delete_annotation(registry, actor_of_page(request), number)
        return RedirectResponse("/annotations?deleted=1", 303)

    public.include_router(router)
    return public
