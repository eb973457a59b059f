"""Citations in running text, on the Linked Books pairs."""

import csv
import gzip
from collections.abc import Iterator
from pathlib import Path
from zlib import crc32

from rightsgraph.ontology.item_details import Reference
from rightsgraph.reasoning.references.matching import cited_in, keys_of, likeness

from .figures import Figure, scores


def pairs(corpus: Path, *, held_out: bool) -> list[dict[str, str]]:
    """Halved by the citation that each cluster was built around, so that the halves share none."""
    with gzip.open(corpus / "gold/editions/linkedbooks-reference-pairs.tsv.gz", "rt") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if _label(row) != 0.5]
    return [row for row in rows if crc32(row["seed_ref_id"].encode()) % 2 == held_out]


def same_publication(row: dict[str, str]) -> bool:
    first, second = (cited_in(Reference(text=row[column])) for column in ("seed_ref", "ref"))
    return bool(keys_of(first) & keys_of(second)) and likeness(first, second).same_edition


def evaluate(corpus: Path, scratch: Path) -> Iterator[Figure]:
    for task, held_out in (("Linked Books, held out", True), ("Linked Books, studied", False)):
        rows = pairs(corpus, held_out=held_out)
        found = [row for row in rows if same_publication(row)]
        right, expected = (int(sum(map(_label, each))) for each in (found, rows))
        measured = scores(right, len(found), expected)
        for measure, value in zip(("precision", "recall", "F1"), measured, strict=True):
            yield Figure(task, measure, value, None, len(rows))


def _label(row: dict[str, str]) -> float:
    return float(row["same-bibl-entity"])
