"""Links to the editor, for those who may use it."""

from fastapi import Request
from markupsafe import Markup

from ...workflow.editing.sheets import editable_records
from ...workflow.registry import Registry
from ..rendering import fragment


def editing_panel(registry: Registry, request: Request, thing_id: str) -> Markup:
    records = editable_records(registry, request.state.visit.actor, thing_id)
    return fragment(request, "editing/panel.html", records=records) if records else Markup()
