"""A section of a thing's page."""

from fastapi import Request
from markupsafe import Markup

from ...workflow.registry import Registry


def editing_panel(registry: Registry, request: Request, thing_id: str) -> Markup:
    return Markup()
