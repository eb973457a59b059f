"""REST for data sets and their harvests."""

from fastapi import APIRouter

from ..workflow.registry import Registry


def routes(registry: Registry) -> APIRouter:
    return APIRouter()
