"""The page on which identifiers are minted, bound and added to a spreadsheet."""

from collections.abc import Sequence

from fastapi import APIRouter, Request, Response
from starlette.datastructures import FormData

from ...api.deposits import uploads_in
from ...api.persistent_ids import sheet_reply
from ...ontology.errors import Conflict
from ...workflow.objects.providers import DEPOSITOR
from ...workflow.persistent_ids.binding import Binding, IdentifierView, Minting, bind, mint
from ...workflow.persistent_ids.spreadsheets import SHEET_MEGABYTES, SheetOptions, add_identifiers
from ...workflow.registry import Registry
from ..searching.forms import Form
from ..searching.showing import Posted, noting_refusal, show
from ..signing_in import SignedInRouter, actor_of_page

_IDENTIFIERS = "/repository/identifiers"


def routes(registry: Registry) -> APIRouter:
    router = SignedInRouter(SHEET_MEGABYTES, DEPOSITOR)

    def page(
        request: Request, form: Form | None = None, made: Sequence[IdentifierView] = ()
    ) -> Response:
        naan = registry.settings.ark_naan
        return show(request, "repository/identifiers", form, made=made, naan=naan)

    @router.page(_IDENTIFIERS)
    def forms(request: Request) -> Response:
        return page(request)

    @router.post(_IDENTIFIERS)
    def mint_or_bind(request: Request, form: Posted) -> Response:
        actor, target, what = actor_of_page(request), form.text("target"), form.text("what")
        provider = form.text("provider")
        with noting_refusal(form, Conflict):
            if identifier := form.text("identifier"):
                rebind = bool(form.text("rebind"))
                asked = Binding(
                    identifier=identifier,
                    target=target,
                    what=what,
                    rebind=rebind,
                    provider=provider,
                )
                return page(request, made=[bind(registry, actor, asked)])
            wanted = Minting(target=target, what=what, provider=provider)
            return page(request, made=mint(registry, actor, wanted))
        return page(request, form)

    @router.post(f"{_IDENTIFIERS}/spreadsheet")
    def spreadsheet(request: Request, form: Posted) -> Response:
        assert isinstance(form.given, FormData)
        options = SheetOptions(
            column=form.text("column"), key=form.text("key"), provider=form.text("sheet_provider")
        )
        if file := next(iter(uploads_in(form.given, "file")), None):
            with noting_refusal(form, Conflict):
                content, actor = b"".join(file.pieces), actor_of_page(request)
                return sheet_reply(add_identifiers(registry, actor, content, file.name, options))
        else:
            form.errors["file"] = "Choose a spreadsheet."
        return page(request, form)

    return router
