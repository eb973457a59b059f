"""Whether two registries are the same but for the numbers in their ids, and for times."""

import re
from collections import Counter
from collections.abc import Collection
from hashlib import sha256

from msgspec import json
from msgspec.structs import replace

from rightsgraph.ontology.entities import ENTITIES
from rightsgraph.workflow.registry import Registry

Likeness = Counter[tuple[str, str]]
"""Each node as its text without ids, with a digest of all that is within a few links of it."""

_ROUNDS = 4
_TIME = re.compile(r"\d{4}-\d\d-\d\dT[\d:]{8}Z|\b\d{10}\b")
_ID = re.compile(r"\b([a-z-]+)/(?:\d{4}|m?[0-9a-f]{20,})\b")
_BOOKKEEPING = "Job", "Counter", "LooseFile"
_encoded = json.Encoder(order="deterministic").encode


def likeness_of(registry: Registry, left_out: Collection[str]) -> Likeness:
    kinds = (kind for kind in ENTITIES if kind.__name__ not in (*_BOOKKEEPING, *left_out))
    nodes = [node for kind in kinds for node in registry.graph.store.scan(kind)]
    texts = {n.id: _TIME.sub("", _encoded(replace(n, version=0)).decode()) for n in nodes}
    names: dict[str, str] = {}
    for _ in range(_ROUNDS):
        names = {node_id: _digest(text, names) for node_id, text in texts.items()}
    return Counter((_ID.sub(r"\1", text), names[node_id]) for node_id, text in texts.items())


def differences(expected: Likeness, found: Likeness) -> list[str]:
    """The nodes that differ in themselves or, failing any, those that differ in their links."""
    lacking, extra = (Counter(t for t, _ in each.elements()) for each in (expected, found))
    if lacking == extra:
        return [f"linked otherwise: {text}" for text, _ in (expected - found) + (found - expected)]
    return [f"lacks {t}" for t in lacking - extra] + [f"also has {t}" for t in extra - lacking]


def _digest(text: str, names: dict[str, str]) -> str:
    return sha256(_ID.sub(lambda id_: names.get(id_[0], id_[1]), text).encode()).hexdigest()
