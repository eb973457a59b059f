"""How well records of one edition are told from records of two."""

import csv
import gzip
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from rightsgraph.ingest.marc.marc21.physical import page_count
from rightsgraph.ontology.descriptions import Carrier, Contributor, Description, Years
from rightsgraph.reasoning.matching import EDITIONS, Grade, compare
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.comparing import compare_pairs_file

from .figures import Figure, Scores, exported, loaded, scores
from .goldfinch import RECORDS, Pair, labelled_pairs


def evaluate(corpus: Path, scratch: Path) -> list[Figure]:
    return [*_goldfinch(corpus, scratch), *_princeton(corpus)]


def _goldfinch(corpus: Path, scratch: Path) -> list[Figure]:
    pairs = [pair for pair in labelled_pairs(corpus) if not pair.for_fitting]
    files = [_without_answers(corpus / RECORDS, scratch)]
    return pair_figures("Goldfinch", pairs, files, scratch, f1=0.987, precision=0.99, recall=0.93)


def pair_figures(
    name: str,
    pairs: Sequence[Pair],
    files: Sequence[Path],
    scratch: Path,
    f1: float | None = None,
    **merging: float,
) -> list[Figure]:
    """What `compare --pairs` says once the files are loaded, and what `load` merged."""
    listed = scratch / "pairs.csv"
    with listed.open("w", newline="") as file:
        csv.writer(file).writerows([("id1", "id2"), *((p.id1, p.id2) for p in pairs)])
    with loaded(scratch, files) as registry:
        answers = compare_pairs_file(registry, OPERATOR, listed, listed.name).pairs
        edition = {row["record"]: row["manifestation"] for row in exported(registry)}
    same = [pair.same for pair in pairs]
    compared = _scored([(each.probability or 0) >= 0.5 for each in answers], same)
    merged = _scored([edition.get(p.id1, p.id1) == edition.get(p.id2, p.id2) for p in pairs], same)
    return [
        *_figures(f"{name} through `compare`", compared, len(pairs), F1=f1),
        *_figures(f"{name} merged by `load`", merged, len(pairs), **merging),
    ]


def _without_answers(records: Path, scratch: Path) -> Path:
    """The `CID` field is the label, and neighbouring lines are the pairs."""
    lines = set()
    with gzip.open(records) as file:
        for record in map(json.loads, file):
            fields = [field for field in record["fields"] if "CID" not in field]
            lines.add(json.dumps({"fields": fields, "leader": record["leader"]}) + "\n")
    copy = scratch / "goldfinch.ndjson"
    copy.write_text("".join(sorted(lines)))
    return copy


def _princeton(corpus: Path) -> list[Figure]:
    """These are extracted fields and not records, so they are compared without being loaded."""
    labelled = json.loads((corpus / "gold/editions/princeton-labelled-pairs.json").read_bytes())
    pairs = [(label, pair["__value__"]) for label in labelled for pair in labelled[label]]
    same = [label == "match" for label, _ in pairs]
    found = [compare(*(EDITIONS.profile(_described(r)) for r in pair)) for _, pair in pairs]
    likely = _scored([each.probability >= 0.5 for each in found], same)
    exact = _scored([each.grade is Grade.EXACT for each in found], same)
    return [
        *_figures("Princeton at probability 0.5", likely, len(pairs)),
        *_figures("Princeton graded exact", exact, len(pairs)),
    ]


def _described(fields: dict[str, Any]) -> Description:
    year = int(fields["publication_year"]) if fields["publication_year"].isdigit() else None
    author = fields["author"]
    return Description(
        title=fields["title"],
        contributors=(Contributor(name=author, roles=("aut",)),) if author else (),
        published=Years(earliest=year, latest=year) if year else None,
        extent=fields["pagination"],
        pages=page_count(fields["pagination"]),
        edition=fields["edition"] or "",
        publishers=(fields["publisher_name"],),
        carrier=Carrier.ELECTRONIC if fields["is_electronic_resource"] else Carrier.PRINT,
    )


def _scored(found: Sequence[bool], same: Sequence[bool]) -> Scores:
    return scores(sum(a and b for a, b in zip(found, same, strict=True)), sum(found), sum(same))


def _figures(task: str, result: Scores, cases: int, **targets: float | None) -> list[Figure]:
    measures = zip(("precision", "recall", "F1"), result, strict=True)
    return [Figure(task, name, value, targets.get(name), cases) for name, value in measures]
