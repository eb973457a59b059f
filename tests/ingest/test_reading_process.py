"""A file that is read in another process loads as one that is read here."""

import pytest

from rightsgraph.ingest import loader, reading_process
from rightsgraph.ontology.errors import InvalidInput
from support.books import book, exported
from support.life_cycle import faults
from support.marc import iso2709
from support.registries import load, open_registry

BOOKS = [book(f"b{n}", f"The tides of {'abc'[n % 3]}", year=1900 + n // 6) for n in range(20)]


def test_the_report_and_the_registry_are_the_same(tmp_path, monkeypatch):
    file = tmp_path / "shelf.mrc"
    file.write_bytes(iso2709(*BOOKS[:9]) + b"00030 nothing like a record\x1d" + iso2709(*BOOKS[9:]))
    monkeypatch.setattr(loader, "BATCH_RECORDS", 4)
    results = []
    for least in (0, 10**9):
        monkeypatch.setattr(reading_process, "WORTH_A_PROCESS", least)
        with open_registry(tmp_path / str(least)) as registry:
            results.append((load(registry, file), exported(registry)))
            assert faults(registry) == []
    assert results[0] == results[1]
    assert [each.position for each in results[0][0].rejected] == [10]


def test_a_refusal_names_the_file(tmp_path, monkeypatch):
    monkeypatch.setattr(reading_process, "WORTH_A_PROCESS", 0)
    (file := tmp_path / "scan.pdf").write_bytes(b"%PDF-1.7\n")
    with open_registry(tmp_path / "data") as registry, pytest.raises(InvalidInput) as refusal:
        load(registry, file)
    assert str(refusal.value).startswith(f"{file}: it is a PDF")
