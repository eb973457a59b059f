"""What the pages about claims share."""

from typing import Any

from fastapi import Request, Response

from ...api.staff_routes import converted
from ...ontology.entities import ClaimState
from ...workflow.claims import terms
from ..rendering import render
from ..searching.forms import Form


def show(request: Request, template: str, form: Form | None = None, **values: Any) -> Response:
    form = form or Form(request.query_params)
    status = 400 if form.faulty else 200
    page = render(request, f"claims/{template}.html", status, form=form, limits=terms, **values)
    page.headers["Cache-Control"] = "no-store"
    return page


def wanted_in(request: Request, default: ClaimState | None) -> terms.ClaimFilter:
    state = request.query_params.get("state") or default
    given = {
        "state": None if state == "All" else state,
        "page": request.query_params.get("page", 1),
    }
    return converted(given, terms.ClaimFilter, from_text=True)
