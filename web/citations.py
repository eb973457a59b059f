"""“Cites” and “cited by”, on the page of a work or an edition and on a page of their own."""

from fastapi import APIRouter, Request, Response
from markupsafe import Markup

from ..ontology.entities import Manifestation, Work
from ..workflow.browsing.reading import PublicReader
from ..workflow.citations import citations_of
from ..workflow.registry import Registry
from .rendering import PageRouter, fragment, render


def routes(registry: Registry) -> APIRouter:
    router = PageRouter()

    @router.page("/work/{number}/cited-by")
    def cited_by(request: Request, number: str, page: int = 1) -> Response:
        return render(
            request,
            "citations/cited_by.html",
            work=PublicReader(registry).numbered(Work, number),
            citations=citations_of(registry, number, page),
            home=registry.settings.jurisdictions[0],
        )

    return router


def citations_panel(registry: Registry, request: Request, thing_id: str) -> Markup:
    reader = PublicReader(registry)
    edition = reader.get(Manifestation, thing_id)
    if not (work := reader.get(Work, edition.work if edition else thing_id)):
        return Markup()
    citations = citations_of(registry, work.id.partition("/")[2])
    home = registry.settings.jurisdictions[0]
    return fragment(request, "citations/panel.html", citations=citations, home=home)
