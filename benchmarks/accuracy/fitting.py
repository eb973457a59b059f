"""A logistic regression over a matcher's findings, drawn towards their judged weights."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import LinearConstraint, minimize
from scipy.special import expit

from rightsgraph.ingest.formats import read_file
from rightsgraph.ingest.records import SourceRecord
from rightsgraph.ontology.descriptions import Description
from rightsgraph.reasoning.matching.findings import Limit

from .figures import scores
from .goldfinch import Pair

LEAST_SHARE = 0.25
"""A weight keeps its judged sign and this much of its size, so that its reason stays true."""
FOLDS = 8
_MODULE = '''"""Weights in log-odds, as written by benchmarks/accuracy/{script}."""

PRIOR = {prior:.2f}
FITTED = {{
{lines}}}
'''


def descriptions_in(files: Iterable[Path]) -> Mapping[str, Description]:
    return {
        record.control_number: record.description
        for file in files
        for record in read_file(file)
        if isinstance(record, SourceRecord) and isinstance(record.description, Description)
    }


@dataclass(frozen=True, kw_only=True)
class Regression:
    findings: Iterable[Any]
    ladders: Sequence[str]
    """Along each, no weight is above the one before it."""
    pull: float
    """How strongly each weight is drawn towards its judged value."""
    judged_prior: float
    highest_prior: float
    script: str
    written_to: Path

    @property
    def fitted(self) -> list[Any]:
        return [each for each in self.findings if each.judged and each.limit is not Limit.BAR]

    def fit(self, seen: np.ndarray, same: np.ndarray, counts: np.ndarray) -> np.ndarray:
        """One weight for each of `fitted`, then the prior."""
        judged = np.array([*(each.judged for each in self.fitted), self.judged_prior])

        def loss(trial: np.ndarray) -> tuple[float, np.ndarray]:
            odds, drift = seen @ trial, trial - judged
            misfit = np.sum(counts * (np.logaddexp(0, odds) - same * odds))
            slope = seen.T @ (counts * (expit(odds) - same)) + self.pull * drift
            return misfit + self.pull * drift @ drift / 2, slope

        bounds = [(w * LEAST_SHARE, None) if w > 0 else (None, w * LEAST_SHARE) for w in judged]
        bounds[-1] = (None, self.highest_prior)
        unit = dict(zip((each.name for each in self.fitted), np.eye(len(judged)), strict=False))
        steps = [step for ladder in self.ladders for step in pairwise(ladder.split())]
        order = LinearConstraint([unit[a] - unit[b] for a, b in steps], lb=0)
        result = minimize(
            loss, judged, jac=True, bounds=bounds, constraints=order, options={"maxiter": 1000}
        )
        if not result.success:
            raise RuntimeError(f"The fit failed: {result.message}")
        return result.x

    def refit(
        self,
        pairs: Sequence[Pair],
        findings: Sequence[Sequence[Any]],
        counting: Sequence[float] = (),
    ) -> None:
        """`counting` says how much each pair counts, where not all count once."""
        counts = np.array(counting or [1] * len(pairs))
        fitted = self.fitted
        seen = np.array(
            [[*(each in row for each in fitted), True] for row in findings], dtype=float
        )
        same = np.array([pair.same for pair in pairs])
        unbarred = np.array([all(each.limit is not Limit.BAR for each in row) for row in findings])
        fold = np.array([pair.digit % FOLDS for pair in pairs])
        found = np.zeros(len(pairs), dtype=bool)
        for left_out in range(FOLDS):
            used, tried = unbarred & (fold != left_out), unbarred & (fold == left_out)
            found[tried] = seen[tried] @ self.fit(seen[used], same[used], counts[used]) >= 0
        result = scores(int(np.sum(found & same)), int(found.sum()), int(same.sum()))
        print(f"Cross-validated on {len(pairs):,} pairs: F1 {result.f1:.4f}")
        weights = self.fit(seen[unbarred], same[unbarred], counts[unbarred])
        self._write(weights, seen[unbarred].sum(axis=0))

    def _write(self, weights: np.ndarray, counts: np.ndarray) -> None:
        lines = "".join(
            f'    "{each.name}": {weight:.2f},  # {count:,.0f} pairs\n'
            for each, weight, count in zip(self.fitted, weights, counts, strict=False)
            if count
        )
        module = _MODULE.format(script=self.script, prior=weights[-1], lines=lines)
        self.written_to.write_text(module)
