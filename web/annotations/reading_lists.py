"""A reader's own lists."""

from collections.abc import Callable
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.responses import RedirectResponse

from ...api.search_reports import attachment
from ...workflow.annotations import reading_lists as lists
from ...workflow.annotations.citing import CITATIONS, export_list
from ...workflow.annotations.reading_lists import ListView, NewEntry
from ...workflow.registry import Registry
from ..account_pages import Text
from ..rendering import render
from ..signing_in import SignedInRouter, actor_of_page
from .authoring import CORRECTABLE


def routes(registry: Registry) -> APIRouter:
    router = SignedInRouter()

    def show(
        request: Request, number: int | None, status: int = 200, error: str = "", note: str = ""
    ) -> Response:
        actor, news = actor_of_page(request), {"error": error, "unsaved": note}
        if number is None:
            found = lists.own_lists(registry, actor)
            return render(request, "annotations/lists.html", status, lists=found, **news)
        view = lists.show_list(registry, actor, number)
        return render(request, "annotations/list.html", status, view=view, files=CITATIONS, **news)

    def change(
        request: Request, number: int | None, use_case: Callable[..., ListView], *given: Any
    ) -> Response:
        arguments = given if number is None else (number, *given)
        try:
            view = use_case(
                registry, actor_of_page(request), request.app.state.throttle, *arguments
            )
        except CORRECTABLE as error:
            note = getattr(given[-1], "note", None) or ""
            return show(request, number, error.http_status, str(error), note)
        return RedirectResponse(f"/reading-lists/{view.number}", 303)

    @router.page("/reading-lists")
    def mine(request: Request) -> Response:
        return show(request, None)

    @router.post("/reading-lists")
    def add(
        request: Request, name: Text = "", chosen: Text = "", item: Text = "", note: Text = ""
    ) -> Response:
        """Starts a list, or adds an item to the chosen one. A new name comes before a choice."""
        entry = NewEntry(item=item, note=note or None) if item else None
        if entry and chosen.isdecimal() and not name.strip():
            return change(request, int(chosen[:18]), lists.save_entry, entry)
        return change(request, None, lists.create_list, name, entry)

    @router.page("/reading-lists/{number}")
    def one(request: Request, number: int) -> Response:
        return show(request, number)

    @router.post("/reading-lists/{number}")
    def rename(request: Request, number: int, name: Text = "") -> Response:
        return change(request, number, lists.rename_list, name)

    @router.post("/reading-lists/{number}/note")
    def save_note(request: Request, number: int, item: Text = "", note: Text = "") -> Response:
        return change(request, number, lists.save_entry, NewEntry(item=item, note=note))

    @router.post("/reading-lists/{number}/remove")
    def remove(request: Request, number: int, item: Text = "") -> Response:
        return change(request, number, lists.remove_entry, item)

    @router.post("/reading-lists/{number}/delete")
    def delete(request: Request, number: int) -> Response:
        lists.delete_list(registry, actor_of_page(request), number)
        return RedirectResponse("/reading-lists", 303)

    @router.page("/reading-lists/{number}/export")
    def export(request: Request, number: int, format: str = "bib") -> Response:
        return attachment(export_list(registry, actor_of_page(request), number, format))

    return router
