"""Assembles the routes for programs."""

from importlib.metadata import version

from fastapi import Depends, FastAPI
from fastapi.middleware.cors import CORSMiddleware
from starlette.types import ASGIApp

from ..workflow.accounts.throttle import Throttle
from ..workflow.registry import Registry
from . import (
    accounts,
    annotations,
    catalogue,
    citations,
    claims,
    clearance,
    comparing,
    copyright,
    crawling,
    curation,
    data_sets,
    delivery,
    dumps,
    editing,
    edition_files,
    front_door,
    full_text,
    health,
    history,
    ipr,
    items,
    jobs,
    licences,
    life_cycle,
    lookup,
    mappings,
    metrics,
    notifications,
    objects,
    ontology,
    opensearch,
    orphans,
    out_of_commerce,
    own_account,
    persistent_ids,
    providers,
    reconcile,
    search_reports,
    searches,
    sparql_endpoint,
    things,
    watching,
)
from .access import look_up_key
from .forwarding import Forwarding
from .oai import endpoint as oai
from .openapi import DescribedApi
from .problems import PlainErrorsAsProblems, add_problem_handlers
from .queueing import take_turn, turns_for
from .rate_limit import RateLimit, limit_rate
from .security_headers import SecurityHeaders
from .sru import endpoint as sru

_ROUTE_MODULES = (
    oai,
    sru,
    opensearch,
    edition_files,
    accounts,
    claims,
    notifications,
    watching,
    catalogue,
    clearance,
    comparing,
    copyright,
    crawling,
    curation,
    delivery,
    dumps,
    front_door,
    health,
    metrics,
    history,
    ipr,
    jobs,
    ontology,
    own_account,
    orphans,
    providers,
    reconcile,
    search_reports,
    searches,
    sparql_endpoint,
    licences,
    lookup,
    out_of_commerce,
    objects,
    persistent_ids,
    data_sets,
    mappings,
    life_cycle,
    editing,
    citations,
    items,
    annotations,
    full_text,
    things,
)


class _Api(DescribedApi):
    def build_middleware_stack(self) -> ASGIApp:
        """These stand outside even the handler of unforeseen errors, as no added middleware can."""
        secured = SecurityHeaders(PlainErrorsAsProblems(super().build_middleware_stack()))
        return Forwarding(secured, self.state.registry.settings)


def create_api(registry: Registry, operator_token: str) -> FastAPI:
    app = _Api(
        title="Rightsgraph",
        summary="A linked-data registry of works and their rights",
        version=version("rightsgraph"),
        # FastAPI's documentation pages load their scripts from another host.
        docs_url=None,
        redoc_url=None,
        dependencies=[
            Depends(look_up_key),
            Depends(limit_rate),
            Depends(take_turn, scope="function"),
        ],
    )
    app.state.registry = registry
    app.state.operator_token = operator_token
    app.state.turns = turns_for(registry)
    app.state.throttle = Throttle()
    app.state.rate_limit = RateLimit(registry.settings.requests_per_minute)
    # Other sites' scripts may read what is public. They can send neither cookies nor a token.
    app.add_middleware(
        CORSMiddleware,
        allow_origins=["*"],
        allow_methods=["GET", "HEAD", "POST"],
        allow_headers=["If-None-Match", "If-Range", "Range"],
        expose_headers=["Retry-After", "ETag", "Link", "Content-Range", dumps.RELEASE_HEADER],
    )
    add_problem_handlers(app)
    for module in _ROUTE_MODULES:
        app.include_router(module.routes(registry))
    return app
