"""An edition for reference managers: BibTeX, RIS and CSL-JSON."""

import re
from itertools import accumulate
from typing import Any

from latex2mathml.symbols_parser import convert_symbol
from msgspec import json

from ...graph.harvest.items import Identity
from ...ontology import roles
from ...ontology.descriptions import AgentKind, Material
from ...ontology.item_details import Genre
from ...ontology.tex import FORMULA
from ...reasoning.mathml import safe_mathml
from .markup import legible
from .particulars import Particulars
from .publication import Publication

_TEX = str.maketrans(
    {mark: f"\\{mark}" for mark in "&%$#_"}
    | {
        "\\": r"\textbackslash{}",
        # BibTeX counts even escaped braces.
        "{": r"\textbraceleft{}",
        "}": r"\textbraceright{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
    }
)
_KINDS = {
    Material.TEXT: ("book", "BOOK", "book"),
    Material.SERIAL: ("misc", "JFULL", "periodical"),
    Material.MANUSCRIPT: ("misc", "MANSCPT", "manuscript"),
    Material.MUSIC: ("misc", "MUSIC", "musical_score"),
    Material.MAP: ("misc", "MAP", "map"),
    Material.AUDIO: ("misc", "SOUND", "song"),
    Material.VIDEO: ("misc", "VIDEO", "motion_picture"),
    Material.IMAGE: ("misc", "ART", "graphic"),
    Material.OTHER: ("misc", "GEN", "document"),
}
"""In BibTeX, RIS and CSL."""
_ARTICLE = ("article", "JOUR", "article-journal")
_PAPER = ("inproceedings", "CPAPER", "paper-conference")
_LONE_ARTICLE = ("misc", "GEN", "article")
_MEETING = re.compile(r"\b(conference|symposium|workshop|congress)\b", re.IGNORECASE)
_PLAIN_COMMANDS = frozenset(
    f"\\{name}"
    for name in "frac sqrt binom left right text rm bf cal mathrm mathbf mathbb mathcal mathfrak "
    "mathit mathsf operatorname overline hat tilde bar vec widehat widetilde log ln exp sin cos "
    "tan lim max min sup inf dim det quad".split()
)
_UNSAFE_IN_TEX = re.compile(r"[%#$@&]|\^\^")
_NAMES = {
    roles.AUTHOR: ("author", "AU"),
    roles.EDITOR: ("editor", "A3"),
    roles.TRANSLATOR: ("translator", "A4"),
    roles.ILLUSTRATOR: ("illustrator", ""),
}


def bibtex(edition: Publication) -> bytes:
    book, more, kinds = edition.book, Particulars(edition), _kinds(edition)
    fields = {
        name: " and ".join(map(_tex_name, _named(edition, role)))
        for role, (name, _) in _NAMES.items()
    }
    fields["title"] = f"{{{_with_mathematics(edition.title)}}}"
    plain = {
        "booktitle" if kinds is _PAPER else "journal": more.container.title,
        "volume": more.container.volume,
        "number": more.container.issue,
        "pages": more.pages.replace("-", "--") if more.container.last_page else more.pages,
        "issn": _first(more.issns),
        "note": ", ".join(filter(None, (more.details.holder, more.reference_code))),
        "keywords": ", ".join(more.subjects) if book.details else "",
        "eprint": _first(edition.numbers("arxiv")),
        "edition": book.edition,
        "series": _first(book.series),
        "publisher": _first(book.publishers),
        "address": _first(book.places),
        "year": str(book.year or ""),
        "isbn": _first(edition.numbers("isbn")),
        "language": _first(book.languages),
    }
    fields |= {name: _tex(value) for name, value in plain.items()}
    fields["abstract"] = _with_mathematics(more.abstract)
    doi = _first(edition.numbers("doi"))
    fields |= {"doi": "" if re.search(r"[{}\\]", doi) else doi, "url": edition.uri}
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
    return f"@{kinds[0]}{{{_key(edition)},\n{lines}}}\n".encode()


def ris(edition: Publication) -> bytes:
    book, more = edition.book, Particulars(edition)
    fields = [
        ("TY", _kinds(edition)[1]),
        *((tag, who.name) for role, (_, tag) in _NAMES.items() for who in _named(edition, role)),
        ("TI", edition.title),
        ("T2", more.container.title or _first(book.series)),
        ("VL", more.container.volume),
        ("IS", more.container.issue),
        ("SP", more.container.first_page),
        ("EP", more.container.last_page),
        ("AB", more.abstract),
        ("AV", more.details.holder),
        ("CN", more.reference_code),
        ("ET", book.edition),
        ("PB", _first(book.publishers)),
        ("CY", _first(book.places)),
        ("PY", str(book.year or "")),
        *(("SN", number) for number in edition.numbers("isbn") + _issns(edition)),
        ("DO", _first(edition.numbers("doi"))),
        ("LA", _first(book.languages)),
        *(("KW", subject) for subject in more.subjects),
        ("UR", edition.uri),
    ]
    lines = "".join(f"{tag}  - {_line(value)}\r\n" for tag, value in fields if tag and value)
    return f"{lines}ER  - \r\n".encode()


def csl_json(edition: Publication) -> bytes:
    book, more = edition.book, Particulars(edition)
    fields: dict[str, Any] = {
        "id": _key(edition),
        "type": _kinds(edition)[2],
        "title": edition.title,
        **{name: list(map(_csl_name, _named(edition, role))) for role, (name, _) in _NAMES.items()},
        "container-title": more.container.title,
        "volume": more.container.volume,
        "issue": more.container.issue,
        "page": more.pages,
        "abstract": more.abstract,
        "archive": more.details.holder,
        "archive_location": more.reference_code,
        "PMID": _first(edition.numbers("pubmed")),
        "collection-title": _first(book.series),
        "edition": book.edition,
        "publisher": _first(book.publishers),
        "publisher-place": _first(book.places),
        "issued": book.year and {"date-parts": [[book.year]]},
        "number-of-pages": book.pages,
        "ISBN": _first(edition.numbers("isbn")),
        "ISSN": _first(_issns(edition)),
        "DOI": _first(edition.numbers("doi")),
        "language": _first(book.languages),
        "URL": edition.uri,
    }
    return json.format(json.encode([{name: value for name, value in fields.items() if value}]))


def _kinds(edition: Publication) -> tuple[str, str, str]:
    book = edition.book
    if book.genre is Genre.ARTICLE:
        venue = Particulars(edition).container.title
        return _PAPER if _MEETING.search(venue) else _ARTICLE if venue else _LONE_ARTICLE
    if book.genre is Genre.PUBLICATION or book.material is not Material.TEXT:
        return _KINDS[book.material]
    return _KINDS[Material.MANUSCRIPT if book.genre is Genre.ARCHIVAL else Material.OTHER]


def _issns(edition: Publication) -> list[str]:
    return list(dict.fromkeys([*edition.numbers("issn"), *Particulars(edition).issns]))


def _with_mathematics(text: str) -> str:
    """TeX will run a formula, so only one whose commands are all known stays a formula."""
    pieces = FORMULA.split(_line(text))
    return "".join(
        (f"${piece}$" if _harmless(piece) else f"\\({piece}\\)".translate(_TEX))
        if at % 2
        else piece.translate(_TEX)
        for at, piece in enumerate(pieces)
    )


def _harmless(tex: str) -> bool:
    commands = re.findall(r"\\[A-Za-z]+", tex)
    known = all(each in _PLAIN_COMMANDS or convert_symbol(each) for each in commands)
    depths = accumulate((mark == "{") - (mark == "}") for mark in tex)
    return known and not _UNSAFE_IN_TEX.search(tex) and min(depths) >= 0 and bool(safe_mathml(tex))


def _key(edition: Publication) -> str:
    return edition.item.id.replace("/", "-")


def _first(values: tuple[str, ...] | list[str]) -> str:
    return values[0] if values else ""


def _named(edition: Publication, role: str) -> list[Identity]:
    return [part.who for part in edition.item.parts if role in part.roles]


def _line(text: str) -> str:
    return legible(" ".join(text.split()))


def _tex(text: str) -> str:
    return _line(text).translate(_TEX)


def _family_and_given(who: Identity) -> list[str]:
    """Empty for a name that is not simply `Surname, Forenames`."""
    parts = [part.strip() for part in who.name.split(",")]
    return parts if who.kind is AgentKind.PERSON and len(parts) == 2 and all(parts) else []


def _tex_name(who: Identity) -> str:
    divisible = _family_and_given(who) and "and" not in who.name.lower().split()
    return _tex(who.name) if divisible else f"{{{_tex(who.name)}}}"


def _csl_name(who: Identity) -> dict[str, str]:
    parts = _family_and_given(who)
    return {"family": parts[0], "given": parts[1]} if parts else {"literal": who.name}
