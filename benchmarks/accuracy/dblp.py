"""The DBLP-ACM and DBLP-Scholar pairs of Köpcke, Thor and Rahm, as split by Mudgal and others."""

import csv
import re
from pathlib import Path
from typing import NamedTuple

from .goldfinch import Pair

_FIELDS = ("title", "authors", "venue", "year")
_TOKENISED_REFERENCE = re.compile(r"& (#?) ?(\w+) ;")


class Labelled(NamedTuple):
    tables: list[Path]
    pairs: list[Pair]


def labelled(corpus: Path, split: str, scratch: Path) -> tuple[Labelled, Labelled]:
    folder = corpus / "gold/articles"
    return _acm(folder / "dblp-acm", split), _scholar(folder / "dblp-scholar", split, scratch)


def _acm(folder: Path, split: str) -> Labelled:
    """The pairs give row numbers."""
    tables = [folder / "DBLP2.csv", folder / "ACM.csv"]
    left, right = ([row["id"] for row in _rows(table, "latin-1")] for table in tables)
    pairs = [
        Pair(left[int(row["ltable_id"])], right[int(row["rtable_id"])], row["label"] == "1")
        for row in _rows(folder / f"{split}.csv")
    ]
    return Labelled(tables, pairs)


def _scholar(folder: Path, split: str, scratch: Path) -> Labelled:
    """The pairs hold their records, which are written out as two tables in sorted order."""
    rows = _rows(folder / f"{split}-inline.csv")
    tables, ids = [], []
    for side in ("left", "right"):
        records = [
            tuple(_TOKENISED_REFERENCE.sub(r"&\1\2;", row[f"{side}_{name}"]) for name in _FIELDS)
            for row in rows
        ]
        numbers = {record: f"{side}-{n}" for n, record in enumerate(sorted(set(records)))}
        ids.append([numbers[record] for record in records])
        tables.append(scratch / f"{side}.csv")
        with tables[-1].open("w", newline="", encoding="utf-8") as file:
            listed = ((number, *record) for record, number in numbers.items())
            csv.writer(file).writerows([("id", *_FIELDS), *listed])
    pairs = [Pair(a, b, row["label"] == "1") for a, b, row in zip(*ids, rows, strict=True)]
    return Labelled(tables, pairs)


def _rows(path: Path, encoding: str = "utf-8") -> list[dict[str, str]]:
    with path.open(newline="", encoding=encoding) as file:
        return list(csv.DictReader(file))
