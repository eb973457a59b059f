"""From findings to a probability and a grade, alike for books, articles and other items."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from math import exp
from typing import Protocol

from msgspec import Struct

from .findings import Limit

EXACT_FROM = 0.9
"""Records are merged unattended from this probability."""
PARTIAL_FROM = 0.2
_MOST_WHEN_BARRED = 0.3
_MOST_WHEN_HELD = 0.89


class Weighed(Protocol):
    weight: float
    reason: str
    limit: Limit


class Grade(StrEnum):
    EXACT = "exact"
    PARTIAL = "partial"
    NONE = "none"


class Feature(Struct, frozen=True):
    name: str
    weight: float
    """In log-odds: above zero for one edition, below for two."""
    reason: str


class Comparison(Struct, frozen=True):
    probability: float
    grade: Grade
    features: tuple[Feature, ...]
    objection: str
    """Why the records are never merged unattended, whatever the weights say. May be empty."""
    prior: float = 0.0
    """In log-odds, before the features' weights are added."""


def probability(prior: float, findings: Sequence[Weighed], objected: str, numbered: bool) -> float:
    """`numbered` says that they share an identifier which is enough where nothing objects."""
    chance = 1 / (1 + exp(-prior - sum(each.weight for each in findings)))
    if not objected:
        return max(chance, EXACT_FROM) if numbered else chance
    if any(each.limit is Limit.BAR for each in findings):
        return chance * _MOST_WHEN_BARRED
    # Squeezed and not cut off, so that candidates keep their order.
    return min(chance, 0.5 + (chance - 0.5) * (2 * _MOST_WHEN_HELD - 1))


def comparison(
    prior: float, chance: float, findings: Mapping[str, Weighed], objected: str
) -> Comparison:
    grade = Grade.PARTIAL if chance >= PARTIAL_FROM else Grade.NONE
    features = tuple(Feature(name, each.weight, each.reason) for name, each in findings.items())
    return Comparison(
        chance, Grade.EXACT if chance >= EXACT_FROM else grade, features, objected, prior
    )


def agreement(found: Comparison) -> str:
    """Why two records of one edition belong together."""
    agreeing = ", ".join(each.name for each in found.features if each.weight > 0)
    if found.grade is Grade.EXACT:
        return f"The records agree on {agreeing}."
    return "Both records match another record of this edition."
