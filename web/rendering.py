"""Templates, and routes that answer with pages."""

from collections.abc import Callable, Mapping
from typing import Any
from urllib.parse import urlencode

from fastapi import APIRouter, Depends, Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ..api.documents import READING
from ..workflow.open_data.schema_org import schema_org
from .licence_wording import LICENCE_FILTERS
from .site_links import with_site_links
from .wording import FILTERS, GLOBALS


class PageRouter(APIRouter):
    """For routes that answer with a page, even when they fail."""

    def __init__(self) -> None:
        super().__init__(include_in_schema=False, dependencies=[Depends(_mark_as_page)])

    def page(self, path: str) -> Callable[..., Any]:
        return self.api_route(path, methods=READING)


async def _mark_as_page(request: Request) -> None:
    request.state.is_page = True


def render(request: Request, template: str, status: int = 200, **values: Any) -> HTMLResponse:
    return HTMLResponse(fragment(request, template, **values), status)


def fragment(request: Request, template: str, **values: Any) -> Markup:
    return Markup(_TEMPLATES.get_template(template).render(request=request, **values))


def _here(request: Request, changes: Mapping[str, object]) -> str:
    """This page with some parameters changed or, given None, removed. It starts at page 1."""
    parameters = {**request.query_params, "page": None, **changes}
    query = urlencode({name: value for name, value in parameters.items() if value})
    return f"{request.url.path}?{query}".removesuffix("?")


_TEMPLATES = Environment(
    loader=PackageLoader(__name__),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters.update(FILTERS | LICENCE_FILTERS, with_site_links=with_site_links)
_TEMPLATES.globals.update(GLOBALS, here=_here, schema_org=schema_org)
