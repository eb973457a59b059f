"""Metrics for Prometheus."""

from collections.abc import Iterator

from fastapi import APIRouter, Request, Response
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from ..workflow.registry import Registry
from ..workflow.vital_signs import Sign, vital_signs
from .access import OPERATORS_ONLY, actor_of
from .responses import problems


class _Gauges(Collector):
    def __init__(self, signs: list[Sign]) -> None:
        self._signs = signs

    def collect(self) -> Iterator[GaugeMetricFamily]:
        for sign in self._signs:
            family = GaugeMetricFamily(f"rightsgraph_{sign.name}", sign.meaning, labels=sign.labels)
            for labels, value in sign.values.items():
                family.add_metric(labels, value)
            yield family


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(tags=["Health"])

    @router.get(
        "/metrics",
        response_class=Response,
        responses={200: {"content": {"text/plain": {}}}, **problems(401, 403)},
        openapi_extra=OPERATORS_ONLY,
    )
    def metrics(request: Request) -> Response:
        """Requests, jobs, followers, harvests and the outbox, in Prometheus's text format."""
        stored = generate_latest(_Gauges(vital_signs(registry, actor_of(request))))
        headers = {"Content-Type": CONTENT_TYPE_LATEST, "Cache-Control": "no-store"}
        return Response(generate_latest() + stored, headers=headers)

    return router
