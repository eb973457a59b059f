"""Saying whether loaded records describe one edition, and why."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct

from ..graph.batches import batched
from ..graph.session import Session
from ..ingest.formats import read_stream
from ..ingest.records import SourceRecord
from ..ontology.descriptions import Description
from ..ontology.entities import Record
from ..ontology.errors import InvalidInput, NotFound
from ..ontology.staff_roles import StaffRole
from ..reasoning.by_genre import EDITIONS, ItemProfile, compare
from ..reasoning.matching import Feature, Grade
from .actors import Actor
from .loading import opened
from .pairs_file import ListedPair, read_pairs
from .records import find_record
from .registry import Registry

_PAIRS_PER_BATCH = 2000
_COMPARERS = (StaffRole.CURATOR, StaffRole.LIBRARIAN)


class ComparedRecord(Struct, frozen=True):
    record: str
    number: str
    title: str
    manifestation: str


class RecordComparison(Struct, frozen=True, kw_only=True):
    records: list[ComparedRecord]
    probability: float
    grade: Grade
    prior: float
    """In log-odds, before the features' weights are added."""
    features: tuple[Feature, ...]
    objection: str
    """Why the records are never merged unattended. Empty where nothing forbids it."""


class ComparedPair(Struct, frozen=True):
    id1: str
    id2: str
    probability: float | None
    """None where a record was not found."""


class PairsReport(Struct, frozen=True):
    pairs: list[ComparedPair]
    problems: list[str]


def compare_records(registry: Registry, actor: Actor, first: str, second: str) -> RecordComparison:
    actor.require_any(_COMPARERS, "compare records")
    session = registry.session()
    records = [find_record(session, name) for name in (first, second)]
    found = compare(*(EDITIONS.profile(record.book) for record in records))
    return RecordComparison(
        records=[
            ComparedRecord(r.id, r.number, r.book.full_title, r.manifestation) for r in records
        ],
        probability=found.probability,
        grade=found.grade,
        prior=found.prior,
        features=found.features,
        objection=found.objection,
    )


def compare_pairs_file(registry: Registry, actor: Actor, path: Path, name: str) -> PairsReport:
    """One answer for each row, in the file's order."""
    actor.require_any(_COMPARERS, "compare records")
    report = PairsReport([], [])
    for batch in batched(read_pairs(path, name), _PAIRS_PER_BATCH):
        profiles, faults = _profiles(registry.session(), batch)
        for line, *ids in batch:
            causes = [faults[each] for each in dict.fromkeys(ids) if each in faults]
            report.problems.extend(f"{name}, line {line}: {cause}" for cause in causes)
            chance = None if causes else compare(*(profiles[each] for each in ids)).probability
            report.pairs.append(ComparedPair(ids[0], ids[1], chance))
    return report


def compare_rows_file(actor: Actor, folder: Path, name: str, tables: Sequence[str]) -> PairsReport:
    """For pairs that give the numbers of rows in two tables, from 0."""
    actor.require_operator("compare the rows of files")
    pairs = read_pairs(folder / name, name)
    wanted = {pair.id1 for pair in pairs}, {pair.id2 for pair in pairs}
    sides = [_rows(folder / t, t, rows) for t, rows in zip(tables, wanted, strict=True)]
    report = PairsReport([], [])
    for line, *ids in pairs:
        found = [rows[row] for rows, row in zip(sides, ids, strict=True) if row in rows]
        report.problems.extend(
            f"{name}, line {line}: {table} has no readable row {row!r}, counting from 0."
            for table, rows, row in zip(tables, sides, ids, strict=True)
            if row not in rows
        )
        chance = compare(*found).probability if len(found) == 2 else None
        report.pairs.append(ComparedPair(ids[0], ids[1], chance))
    return report


def _rows(path: Path, name: str, wanted: set[str]) -> dict[str, ItemProfile]:
    with opened(path, name) as stream:
        return {
            row: EDITIONS.profile(each.description)
            for each in read_stream(stream, name=name)
            if isinstance(each, SourceRecord) and isinstance(each.description, Description)
            if (row := str(each.position - 1)) in wanted
        }


def _profiles(
    session: Session, pairs: Sequence[ListedPair]
) -> tuple[dict[str, ItemProfile], dict[str, str]]:
    """For each id, its record's profile or else what is wrong with it."""
    names = {name for pair in pairs for name in (pair.id1, pair.id2) if name}
    numbered: dict[str, list[Record]] = defaultdict(list)
    for record in session.find(Record, "number", names):
        numbered[record.number].append(record)
    profiles, faults = {}, {"": "An id is missing."}
    for name in names:
        try:
            match numbered[name]:
                case [record] if record.manifestation:
                    profiles[name] = EDITIONS.profile(record.book)
                case _:
                    profiles[name] = EDITIONS.profile(find_record(session, name).book)
        except (NotFound, InvalidInput) as error:
            faults[name] = str(error)
    return profiles, faults
