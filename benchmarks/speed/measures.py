"""A measured figure with its target, and how it is printed."""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

HEADER = "| Measure | Value | Target | Result |\n|---|--:|---|---|"


class Measure(NamedTuple):
    name: str
    value: float
    unit: str = ""
    at_most: float | None = None
    at_least: float | None = None

    @property
    def met(self) -> bool:
        too_high = self.at_most is not None and self.value > self.at_most
        return not too_high and self.value >= (self.at_least or 0)

    def __str__(self) -> str:
        bounds = {"<=": self.at_most, ">=": self.at_least}
        target = "".join(f"{sign} {bound:g}" for sign, bound in bounds.items() if bound is not None)
        result = target and ("met" if self.met else "**missed**")
        value = f"{self.value:,.0f}" if self.value >= 100 else f"{self.value:.3g}"
        return f"| {self.name} | {f'{value} {self.unit}'.strip()} | {target} | {result} |"


def p95(values: Sequence[float]) -> float:
    return sorted(values)[ceil(0.95 * len(values)) - 1]
