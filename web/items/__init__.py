"""The pages for browsing by journal, collection and subject, and through a finding aid."""

from fastapi import APIRouter, Request, Response

from ...workflow.items.finding_aids import view_finding_aid
from ...workflow.items.shelves import Browsed, list_shelves, view_shelf
from ...workflow.registry import Registry
from ..rendering import PageRouter, render


def routes(registry: Registry) -> APIRouter:
    router = PageRouter()
    home = registry.settings.jurisdictions[0]

    @router.page("/browse")
    def ways_in(request: Request) -> Response:
        lists = {kind: list_shelves(registry, kind, by_size=True) for kind in Browsed}
        return render(request, "shelves/browse.html", lists=lists)

    def add(kind: Browsed) -> None:
        @router.page(f"/{kind}")
        def shelves(request: Request, q: str = "", sort: str = "", page: int = 1) -> Response:
            view = list_shelves(registry, kind, q, page, by_size=sort == "size")
            return render(request, "shelves/list.html", kind=kind, view=view)

        @router.page(f"/{kind}/{{key}}")
        def shelf(
            request: Request, key: str, volume: str = "", issue: str = "", page: int = 1
        ) -> Response:
            view = view_shelf(registry, kind, key, volume, issue, page)
            return render(request, "shelves/shelf.html", kind=kind, view=view, home=home)

    for kind in Browsed:
        add(kind)

    @router.page("/manifestation/{number}/parts")
    def parts(request: Request, number: str, page: int = 1) -> Response:
        view = view_finding_aid(registry, number, page)
        return render(request, "shelves/parts.html", view=view, home=home)

    return router
