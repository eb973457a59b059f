"""The pages for annotations and reading lists."""

from fastapi import APIRouter

from ...workflow.registry import Registry
from . import authoring, moderating, reading_lists


def routes(registry: Registry) -> APIRouter:
    router = APIRouter()
    for pages in (authoring, moderating, reading_lists):
        router.include_router(pages.routes(registry))
    return router
