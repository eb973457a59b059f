"""REST for browsing articles and archives."""

from fastapi import APIRouter

from ..workflow.registry import Registry


def routes(registry: Registry) -> APIRouter:
    return APIRouter()
