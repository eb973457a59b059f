"""How well records of one article are told from records of two, on the validation pairs."""

from pathlib import Path

from .dblp import labelled
from .editions import pair_figures
from .figures import Figure


def evaluate(corpus: Path, scratch: Path) -> list[Figure]:
    acm, scholar = labelled(corpus, "valid", scratch)
    return [
        *pair_figures("DBLP-ACM", acm.pairs, acm.tables, scratch, f1=0.985),
        *pair_figures("DBLP-Scholar", scholar.pairs, scholar.tables, scratch),
    ]
