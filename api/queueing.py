"""Readers of the catalogue take turns, a few at a time.

With the embedded store their requests never wait for anything but the interpreter. Forty threads
that fight for it only make each other, and a running load, slower.
"""

import re
from collections.abc import AsyncIterator

from anyio import Semaphore
from fastapi import Request

from ..workflow.registry import Registry

AT_ONCE = 2
_CATALOGUE = re.compile(r"/(?:api/v1/)?(?:search|(?:work|manifestation|agent)s?/\d+(?:\.\w+)?)")


def turns_for(registry: Registry) -> Semaphore | None:
    """Neo4j's readers wait for the network, so more of them at once is better."""
    return None if registry.settings.graph_address else Semaphore(AT_ONCE)


async def take_turn(request: Request) -> AsyncIterator[None]:
    """Every route's dependency, with the scope of its function: a slow client holds no turn."""
    turns: Semaphore | None = request.app.state.turns
    if turns and _CATALOGUE.fullmatch(request.scope["path"]):
        async with turns:
            yield
    else:
        yield
