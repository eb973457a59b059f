"""REST for the life cycle of items."""

from fastapi import APIRouter

from ..workflow.registry import Registry


def routes(registry: Registry) -> APIRouter:
    return APIRouter()
