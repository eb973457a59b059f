"""Generates a MARC catalogue of any size, with the skew of a real one. Its books are invented.

    python -m benchmarks.speed.catalogue FOLDER --records 500000

Real records lend their notes, subjects and imprints, so that size and variety are realistic.
Titles are chains of the words of real titles, and names join real surnames and forenames anew.
"""

import argparse
import csv
import gzip
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice, pairwise
from pathlib import Path
from random import Random
from typing import NamedTuple

import pymarc
from stdnum import ean

from ..corpus import corpus_folder

LENDERS = ("nlnz-1001.mrc.gz", "gpo-vermont.mrc.gz", "dnb-499.mrc.gz", "virginia-2000-marc8.mrc.gz")
PER_FILE = 50_000
DUPLICATES, REISSUES, COMMON_TITLES = 0.08, 0.15, 0.03
NEW_NAMES = 0.5
"""The rest go to those already credited, in proportion to their books, as in Lotka's law."""
_COMMON = "Poems|Annual report|Letters|Essays|Report|Proceedings|Works|Sermons|Memoirs".split("|")
_LENT = re.compile(r"04[03]|05.|08.|33.|50[04]|520|6..|856|9..")

Field = tuple[str, bytes]


class Person(NamedTuple):
    surname: str
    forenames: str
    born: int
    dates: str


class Lender(NamedTuple):
    place: str
    publisher: str
    country: str
    language: str
    fields: list[Field]


class Edition(NamedTuple):
    title: str
    people: tuple[Person, ...]
    lender: Lender
    language: str
    year: int
    pages: int
    isbn: str


class Catalogue:
    def __init__(self, corpus: Path, seed: int = 1) -> None:
        self._random = Random(seed)
        self._lenders = [each for name in LENDERS for each in _lenders(corpus / "marc21" / name)]
        names = [name.split(", ") for name in _column(corpus, "authors", "author")]
        self._names = [name for name in names if len(name) == 2 and "(" not in name[1]]
        self._next_words: dict[str, list[str]] = defaultdict(list)
        for title in _column(corpus, "books", "title"):
            for word, following in pairwise(["", *re.findall(r"[^\W\d_]+", title), ""]):
                self._next_words[word].append(following)
        self._credited: list[Person] = []
        self._editions: list[Edition] = []

    def records(self) -> Iterator[bytes]:
        for number in range(1, 10**9):
            yield _record(f"gen{number}", self._edition())

    def _edition(self) -> Edition:
        chance, pick = self._random.random(), self._random.choice
        if self._editions and chance < DUPLICATES:
            return self._catalogued_again(pick(self._editions))
        if self._editions and chance < DUPLICATES + REISSUES:
            first = pick(self._editions)
            edition = self._issued(first.title, first.people, first.language)
        else:
            people = tuple(self._person() for _ in range(pick((1, 1, 1, 1, 2, 2, 3))))
            title = pick(_COMMON) if chance > 1 - COMMON_TITLES else self._title()
            edition = self._issued(title, people, pick(self._lenders).language)
        self._editions.append(edition)
        return edition

    def _catalogued_again(self, edition: Edition) -> Edition:
        slip = self._random.randrange(3 * len(edition.title))
        title = edition.title[:slip] + edition.title[slip + 1 :]
        return edition._replace(title=title, isbn=self._random.choice((edition.isbn, "")))

    def _issued(self, title: str, people: tuple[Person, ...], language: str) -> Edition:
        between = self._random.randint
        year = min(people[0].born + between(25, 90), between(2015, 2025))
        stem = f"978{between(0, 10**9 - 1):09d}"
        isbn = stem + ean.calc_check_digit(stem) if year >= 1970 else ""
        lender = self._random.choice(self._lenders)
        return Edition(title, people, lender, language, year, between(24, 640), isbn)

    def _person(self) -> Person:
        random = self._random
        if self._credited and random.random() > NEW_NAMES:
            person = random.choice(self._credited)
        else:
            surname, other = (random.choice(self._names)[0] for _ in range(2))
            # A national catalogue has far more surnames than the list that these come from.
            surname = random.choice((surname, surname[:4] + other[-4:].lower()))
            born = int(random.triangular(1750, 1990, 1950))
            died = born + random.randint(35, 95)
            dates = random.choice(("", f"{born}-{died if died < 2025 else ''}"))
            person = Person(surname, random.choice(self._names)[1], born, dates)
        self._credited.append(person)
        return person

    def _title(self) -> str:
        words = [self._random.choice(self._next_words[""])]
        while words[-1] and len(words) < 14:
            words.append(self._random.choice(self._next_words[words[-1]]))
        return " ".join(words).strip() or self._title()


def _column(corpus: Path, table: str, column: str) -> list[str]:
    with gzip.open(corpus / f"gold/rights/gutenberg-{table}.csv.gz", "rt") as file:
        return [row[column] for row in csv.DictReader(file)]


def _lenders(path: Path) -> Iterator[Lender]:
    with gzip.open(path) as file:
        for record in filter(None, pymarc.MARCReader(file, hide_utf8_warnings=True)):
            imprint, fixed = record.get("260") or record.get("264"), record.get("008")
            if imprint and imprint.get("b") and fixed and fixed.data[35:38].isalpha():
                lent = [(f.tag, f.as_marc("utf-8")) for f in record if _LENT.fullmatch(f.tag)]
                place, data = imprint.get("a") or "", fixed.data
                yield Lender(place, imprint["b"], data[15:18], data[35:38], lent)


def _record(number: str, edition: Edition) -> bytes:
    title, people, lender, language, year, pages, isbn = edition
    by = " and ".join(f"{each.forenames} {each.surname}" for each in people)
    names = [f"1 $a{p.surname}, {p.forenames}" + f",$d{p.dates}" * bool(p.dates) for p in people]
    lines = [
        ("001", number),
        ("008", f"000101s{year}    {lender.country}           000 0 {language} d"),
        *[("020", f"  $a{isbn}")] * bool(isbn),
        ("100", names[0]),
        ("245", f"10$a{title} /$cby {by}."),
        ("260", f"  $a{lender.place}$b{lender.publisher}$c{year}."),
        ("300", f"  $a{pages} p. ;$c22 cm."),
        *(("700", name) for name in names[1:]),
    ]
    own = [(tag, f"{text}\x1e".replace("$", "\x1f").encode()) for tag, text in lines]
    return _iso2709(sorted(own + lender.fields, key=lambda field: field[0]))


def _iso2709(fields: list[Field]) -> bytes:
    """Lent fields are bytes already, which makes this ten times as fast as pymarc."""
    directory, start = "", 0
    for tag, data in fields:
        directory += f"{tag}{len(data):04d}{start:05d}"
        start += len(data)
    base = 25 + len(directory)
    head = f"{base + start + 1:05d}nam a22{base:05d} a 4500{directory}\x1e"
    return b"".join([head.encode(), *(data for _, data in fields), b"\x1d"])


def generate(folder: Path, count: int, per_file: int = PER_FILE) -> list[Path]:
    """The same records every time, so a smaller catalogue is the start of a larger one."""
    folder.mkdir(parents=True, exist_ok=True)
    records, paths = Catalogue(corpus_folder()).records(), []
    for start in range(0, count, per_file):
        paths.append(folder / f"generated-{start + 1:08d}.mrc")
        paths[-1].write_bytes(b"".join(islice(records, min(per_file, count - start))))
    return paths


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--records", type=int, default=PER_FILE)
    asked = parser.parse_args()
    print(*generate(asked.folder, asked.records), sep="\n")
