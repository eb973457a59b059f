"""The pages for data sets and their harvests."""

from fastapi import APIRouter

from ...workflow.registry import Registry
from . import runs, settings


def routes(registry: Registry) -> APIRouter:
    router = APIRouter()
    for pages in (settings, runs):
        router.include_router(pages.routes(registry))
    return router
