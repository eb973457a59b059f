"""A row of a bibliography as the description of an article."""

import html
import re

from msgspec.structs import replace

from ...ontology.descriptions import Description
from ...ontology.identifiers import SCHEMES, identifier
from ...ontology.item_details import Container, Details, Genre, Text
from ...ontology.web_addresses import web_address
from ...reasoning.text import fold
from ..xml_values import distinct, tidy
from . import books
from .author_lists import with_semicolons
from .columns import Column
from .rows import Line, Row, whole_number
from .wordings import table

_FIELDS = table(
    venue="venue, journal, journal title, journal name, journaltitle, source title, periodical, "
    "publication title, publication name, container title, published in, booktitle, conference, "
    "conference name, proceedings, revue, zeitschrift, revista, rivista",
    title="article title, article, document title, paper title, paper, aufsatztitel",
    issue="issue, issue number, issue no, heft, fascicule, fascicolo",
    pages="page, page range, page numbers, pagination, pp",
    first_page="first page, start page, page start, fpage, spage",
    last_page="last page, end page, page end, lpage, epage",
    article_number="article number, art no",
    abstract="abstract, abstract note, summary, résumé, zusammenfassung, resumen, riassunto",
    keywords="keywords, keyword, author keywords, subject, subjects, mots clés, schlagwörter",
    type="type, item type, document type, publication type, entry type, entrytype",
    issn="eissn, e issn",
    url="url, link",
    id="key, citation key, article id, paper id",
    arxiv="arxiv, arxiv id",
    pubmed="pmid, pubmed, pubmed id",
    pmc="pmc, pmcid",
    zbl="zbl, zbmath, zbl number",
    mr="mr, mr number, mrnumber, mathscinet",
    ignored="affiliation, affiliations, cited by, month, page count, number of pages",
)
_NUMBER = frozenset("number no nr numero nummer".split())
"""Beside a volume this is the issue, and not the row's own number."""
_SCHEMES = ("doi", "arxiv", "pubmed", "pmc", "zbl", "mr")
_BOOKS = frozenset("book monograph thesis phdthesis report techreport".split())
_REFERENCE = re.compile(r"&#?\w{2,8};")
_INLINE_TAG = re.compile(r"</?(?:i|b|em|strong|sub|sup|inf|scp)>", re.IGNORECASE)
_RANGE = re.compile(r"(?:pp?\.?|S\.)? ?(\w+)(?: ?[-‐-―−]+ ?(\w+))?")


def columns_of_articles(cells: list[str], columns: list[Column]) -> list[Column] | None:
    """None unless the header names a journal or the like, or else an issue with its volume."""
    names = [fold(cell[:100]) for cell in cells]
    own = [Column(_FIELDS[n]) if n in _FIELDS else c for n, c in zip(names, columns, strict=True)]
    fields = {column.field for column in own}
    cited = "venue" in fields or {"part", "issue"} <= fields or fields.intersection(_SCHEMES[1:])
    if not cited or "title" not in fields:
        return None
    if "part" in fields and "issue" not in fields:
        after = [column.field for column in own].index("part")
        own[after:] = [
            Column("issue") if name in _NUMBER else column
            for name, column in zip(names[after:], own[after:], strict=True)
        ]
    # Beside an article's own title, this one is that of the book that holds it.
    if sum(column.field == "title" for column in own) > 1 and "book title" in names:
        own[names.index("book title")] = Column("venue")
    return own


def tidied(line: Line, columns: list[Column]) -> Line:
    """Without the markup of web exports, and with semicolons between authors."""
    cells = [_REFERENCE.sub(lambda found: html.unescape(found[0]), cell) for cell in line.cells]
    cells = [_INLINE_TAG.sub("", cell) for cell in cells]
    for at, column in enumerate(columns[: len(cells)]):
        if column.field == "names":
            cells[at] = with_semicolons(cells[at])
    return line._replace(cells=cells)


def is_article(row: Row) -> bool:
    """A bibliography may list books among its articles."""
    if fold(row.text("type")) in _BOOKS:
        return False
    return bool(row.stated("venue", "issue") or not row.stated("isbn", "publisher"))


def describe(row: Row, header: list[str], fields: frozenset[str]) -> Description:
    book = books.describe(row, header, fields)
    of_container = tuple(each for each in book.identifiers if each.startswith(("isbn:", "issn:")))
    first, last = _pages(row)
    container = Container(
        title=next(iter(row.stated("venue")), ""),
        identifiers=distinct([*of_container, *(identifier("issn", n) for n in row.all("issn"))]),
        volume=_number(row, "part"),
        issue=_number(row, "issue"),
        first_page=first,
        last_page=last,
    )
    keywords = (word for cell in row.stated("keywords") for word in re.split("[;|]", cell))
    return replace(
        book,
        part="",
        extent="",
        pages=None,
        subjects=distinct(map(tidy, keywords)),
        identifiers=distinct(_identifier(row, s, n) for s in _SCHEMES for n in row.stated(s)),
        details=Details(
            genre=Genre.ARTICLE,
            abstracts=tuple(Text(text=text) for text in row.stated("abstract")),
            types=row.stated("type"),
            shown_at=web_address(row.text("url")),
            container=container if container != Container() else None,
        ),
    )


def _number(row: Row, *fields: str) -> str:
    return whole_number(next(iter(row.stated(*fields)), ""))


def _identifier(row: Row, scheme: str, text: str) -> str | None:
    # An arXiv or zbMATH number looks like a decimal, and its last zeros count.
    number = identifier(scheme, text) or identifier(scheme, whole_number(text))
    if not number:
        row.repairs.append(f"the {SCHEMES[scheme].label} number is not valid and is not used")
    return number


def _pages(row: Row) -> tuple[str, str]:
    """`1123-45` ends on page 1145."""
    first, last = _number(row, "first_page"), _number(row, "last_page")
    if not first and (text := _number(row, "pages", "article_number")):
        if pages := _RANGE.fullmatch(re.split("[,;]", text)[0]):
            first, last = pages[1], pages[2] or ""
        else:
            row.repairs.append("the pages cannot be read; write them as 12-34")
    if first.isdecimal() and last.isdecimal():
        last = first[: max(len(first) - len(last), 0)] + last
    return first, last
