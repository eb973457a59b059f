"""The sections that other areas add to a thing's page."""

from fastapi import Request
from markupsafe import Markup

from ..workflow.registry import Registry
from .annotations.panel import annotations_panel
from .editing.panel import editing_panel

_PANELS = (editing_panel, annotations_panel)


def panels_for(registry: Registry, request: Request, thing_id: str) -> Markup:
    return Markup().join(panel(registry, request, thing_id) for panel in _PANELS)
