"""A page for each thing that has an identifier."""

from collections.abc import Callable
from datetime import date
from typing import Any

from fastapi import APIRouter, Request, Response

from ..api.catalogue import redirect_after_merge
from ..api.documents import as_document
from ..ontology.entities import Manifestation, Work
from ..ontology.errors import InvalidInput
from ..ontology.item_details import Genre
from ..workflow.browsing import agents, provenance, works
from ..workflow.claims.views import public_claim
from ..workflow.items.similar import SimilarItem, similar_items
from ..workflow.licences.on_a_work import licences_and_notices
from ..workflow.linked_data import public_thing
from ..workflow.objects.views import copies_of
from ..workflow.register.entries import entry_of
from ..workflow.registry import Registry
from ..workflow.search_reports.visibility import may_see_result
from .citations import citations_panel
from .panels import panels_for
from .rendering import PageRouter, render


def _current_record(registry: Registry, number: str, _page: int) -> provenance.RecordView:
    public_thing(registry, f"record/{number}")  # A withdrawn one is gone, as its data is.
    return provenance.view_record(registry, number)


_COPIED = {"work": Work, "manifestation": Manifestation}
_VIEWS: dict[str, Callable[[Registry, str, int], Any]] = {
    "manifestation": works.view_manifestation,
    "family": works.view_family,
    "agent": agents.view_agent,
    "claim": lambda registry, number, _: public_claim(registry, number),
    "source": provenance.view_source,
    "record": _current_record,
    "transaction": lambda registry, number, _: provenance.view_transaction(registry, number),
    "history": lambda registry, number, _: provenance.view_history_entry(registry, number),
}


def routes(registry: Registry) -> APIRouter:
    router = PageRouter()

    def show(request: Request, kind: str, number: str, view: Any) -> Response:
        actor = request.state.visit.actor
        page = redirect_after_merge(request, number, view.id) or render(
            request,
            f"things/{kind}.html",
            view=view,
            uri=registry.graph.namespaces.thing(view.id),
            home=registry.settings.jurisdictions[0],
            entry=kind == "work" and entry_of(registry.session(), view.id),
            has_result=kind == "transaction" and may_see_result(registry, actor, view.id),
            copies=kind in _COPIED and copies_of(registry, _COPIED[kind], number),
            similar=_similar(registry, kind, number, view),
            granted=kind == "work" and licences_and_notices(registry, number),
            citations=citations_panel(registry, request, view.id),
            panels=panels_for(registry, request, view.id),
        )
        return as_document(request, page, f"/{view.id}")

    @router.page("/work/{number}.html")
    def work(
        request: Request, number: str, jurisdiction: str = "", as_of: str = "", page: int = 1
    ) -> Response:
        view = works.view_work(registry, number, jurisdiction or None, day_in(as_of), page)
        return show(request, "work", number, view)

    def add(kind: str) -> None:
        @router.page(f"/{kind}/{{number}}.html")
        def thing(request: Request, number: str, page: int = 1) -> Response:
            return show(request, kind, number, _VIEWS[kind](registry, number, page))

    for kind in _VIEWS:
        add(kind)
    return router


def _similar(registry: Registry, kind: str, number: str, view: Any) -> list[SimilarItem]:
    """A book's work has its similar titles. No page waits for an index that is being built."""
    wanted = kind == "manifestation" or (kind == "work" and view.genre is not Genre.PUBLICATION)
    if not wanted or registry.graph.text.building:
        return []
    return similar_items(registry, _COPIED[kind], number).items


def day_in(text: str) -> date | None:
    """A form sends an empty field where the visitor gave no date."""
    try:
        return date.fromisoformat(text.strip()) if text.strip() else None
    except ValueError:
        raise InvalidInput(
            f"{text[:60]!r} is not a date. Write the year, month and day, as in 2030-01-31."
        ) from None
