"""Each parser, with the inputs that its mutations start from. Those written here are invented."""

import gzip
import json
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from datetime import date
from functools import cache, partial
from hashlib import sha256
from io import BytesIO
from itertools import islice
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, NamedTuple
from urllib.parse import parse_qsl
from zipfile import ZipFile

from lxml import etree
from openpyxl import Workbook

from rightsgraph.api.oai import arguments
from rightsgraph.graph.backup_format import Backup, write_lines
from rightsgraph.graph.store import Identity, now
from rightsgraph.ingest.deposits.mets import read_mets
from rightsgraph.ingest.fetching.oai_replies import read_reply
from rightsgraph.ingest.formats import read_stream
from rightsgraph.ingest.mapping.reader import MappedReader
from rightsgraph.ingest.mapping.rules import parse_mapping
from rightsgraph.ontology.identifiers import recognise
from rightsgraph.reasoning.mathml import safe_mathml
from rightsgraph.sparql import guard
from rightsgraph.workflow.browsing.cursors import places_in

from .mutations import of_archive, of_file, of_text, xml_in, zipped

_SEED_BYTES = 12_000
_FOLDERS = "authorities ead edm jats marc21 mets mods oai onix unimarc".split()
_LIVES = ["1870-1931", "ca. 1500?-1560 B.C.", "fl. 12th cent.", "b. 1901 Jan. 3", "19..-...."]
_DATES = ["1931-04/1932~", "[c1931?]", "3 May 1931", "19XX", "[1667,1670..1672]", "MCMXXXI"]
_NAMES = ["Quill, Ada B. (Ada Bee), 1870-1931", "Jo van der Reed Jr.; A. Quill and Tide Ltd"]
_CREDITS = ["by Ada Quill ; translated from the German by J. Reed [et al.], with 3 maps"]
_TITLES = ["The tides : a novel. Vol. 2, Ebb (2nd ed.)", "Erratum: On $L^2$ <i>tides</i> [sic]"]
_CITATIONS = ["[3] A. Quill, J. Reed: “On tides”, J. Seas 12 (1931), pp. 1-9. doi:10.1000/a1"]
_TEX = [r"$\frac{a_1}{\sqrt[3]{x^2}}$ and \(\left(\begin{matrix}a&b\\c\end{matrix}\right)\)"]
_MATHML = [
    '<math><mfenced><mi mathvariant="bold">x</mi><msup><mn>2</mn><mi>y</mi></msup></mfenced>'
]
_NUMBERS = ["ISBN 0-306-40615-2 (pbk.)", "https://doi.org/10.1000/a1", "arXiv:1501.00001v2"]
_CQL = ['dc.title any "ebb tide*" and (creator = quill not date within "1900 1950") sortby title']
_SPARQL = ['SELECT * { ?s ?p "a", """b""" # c\n SERVICE SILENT <urn:x:listed> { ?s a:b ?o } }']
_TABLE = b'Title;Author;Year;ISBN;Journal\n"Ebb; flow";Quill, Ada (1870-1931);1931;0306406152;\n'
_ARTICLES = b'id,title,authors,venue,year\n1,On tides,"A Quill, J Reed",J. Seas,1931\n'
_OBJECT = b'<all><object n="1"><name>Boats</name><by>Quill, Ada; Reed, Jo</by></object></all>'
_TOML = """record = "object"
id = "@n"
[fields]
title = [{ from = "name", language = "en", table = "t" }, { value = "Ebb" }]
creator = { each = ".", from = ["by", "name"], join = ", ", split = ";" }
shown_at = { from = "@n", template = "https://museum.example/{}" }
[tables.t]
"*" = "Ships"
"""
_XSLT = """<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
<xsl:param name="record">object</xsl:param><xsl:template match="object"><dc>
<title xmlns="http://purl.org/dc/elements/1.1/"><xsl:value-of select="name"/></title>
</dc></xsl:template></xsl:stylesheet>"""
_IDENTITY = Identity(format_version=1, base_url="", token="invented")
_TEXT_PARSERS = {
    "reasoning.life_dates:parse_life_dates": _LIVES,
    "ingest.exchange.people:life_in": _LIVES,
    "reasoning.name_parts:parse_name": _NAMES,
    "reasoning.name_parts:display_name": _NAMES,
    "ingest.spreadsheets.author_lists:with_semicolons": _NAMES,
    "reasoning.responsibility.reader:read_statement": _CREDITS + _NAMES,
    "reasoning.references.reading:parts_of": _CITATIONS,
    "reasoning.enriching.dates:read_date": _DATES + _LIVES,
    "ingest.marc.imprint_dates:parse_imprint_date": _DATES,
    "reasoning.enriching.languages:read_languages": ["ger; English and fr-CA"],
    "reasoning.enriching.places:split_name": ["Quillmere (Kent, England) -- Harbour"],
    "reasoning.matching.titles:parse_title": _TITLES,
    "reasoning.articles.titles:article_title": _TITLES,
    "ontology.tex:formulae_in": _TEX,
    "ontology.tex:tex_tokens": _TEX,
    "workflow.browsing.formula_search:formulae_sought": _TEX,
    "api.sru.queries:read_query": _CQL,
}


class Target(NamedTuple):
    parse: Callable[[Any], object]
    seeds: Sequence[Any]
    mutate: Callable[..., Any] = of_text
    weight: int = 1
    """Its share of the time."""


def small_parsers() -> dict[str, Target]:
    token = arguments.Listing("ListRecords", "edm", "", now(), now(), 1).token(_IDENTITY)
    return {
        name.partition(":")[2]: Target(resolve_name(f"rightsgraph.{name}"), seeds)
        for name, seeds in _TEXT_PARSERS.items()
    } | {
        "identifiers": Target(recognise, _NUMBERS),
        "tex": Target(safe_mathml, [_TEX[0].split("$")[1]]),
        "mathml": Target(partial(safe_mathml, ""), [f"{_MATHML[0]}</math>"]),
        "oai-arguments": Target(
            _oai, ["verb=ListRecords&metadataPrefix=a&set=b:c&from=2020-01-31"]
        ),
        "oai-tokens": Target(lambda t: arguments.Listing.resumed(t, "", _IDENTITY), [token]),
        "cursors": Target(lambda cursor: places_in("all", cursor, 1, 2), ["all-2-0af3-z"]),
        "sparql-guard": Target(_guard, _SPARQL),
        "mapping-rules": Target(parse_mapping, [_TOML, _XSLT]),
        "mapping-runs": Target(_map, [_TOML, _XSLT], weight=4),
        "tables": Target(_read, [_TABLE, _ARTICLES], of_file, 4),
        "archives": Target(_read, _archives(), of_archive, 4),
        "workbooks": Target(_read, [_workbook()], of_archive, 8),
        "backups": Target(_restore, _backup_lines(), of_file, 2),
    }


def readers(corpus: Path) -> dict[str, Target]:
    seeds = {name: list(_seeds(corpus / name)) for name in _FOLDERS}
    return {name: Target(_read, seeds[name], of_file, 8) for name in _FOLDERS} | {
        "oai-replies": Target(read_reply, seeds["oai"], of_file, 2),
        "deposits": Target(lambda mets: read_mets([mets], "sample"), seeds["mets"], of_file, 2),
    }


def _seeds(folder: Path) -> Iterator[bytes]:
    """Each file, cut down so that a case takes milliseconds."""
    for path in sorted(each for each in folder.rglob("*") if each.is_file()):
        with (gzip.open if path.suffix == ".gz" else open)(path, "rb") as file:
            content = file.read(2_000_000)
        try:
            yield _thinned(xml_in(content))
        except etree.XMLSyntaxError:
            yield content.partition(b"\n")[0] if content[:2] == b'{"' else content[:_SEED_BYTES]


def _thinned(root: Any) -> bytes:
    for element in list(root.iter()):
        seen = Counter()
        for child in list(element):
            seen[kind := (child.tag, child.get("tag"), child.get("code"))] += 1
            if seen[kind] > 2:
                element.remove(child)
    return etree.tostring(root, encoding="utf-8")


def _archives() -> list[bytes]:
    plain = zipped({"lists/books.csv": _TABLE, "articles.csv": _ARTICLES})
    return [plain, zipped({"inner.zip": plain, "books.csv.gz": gzip.compress(_TABLE, mtime=0)})]


def _workbook() -> bytes:
    book, saved = Workbook(), BytesIO()
    sheet = book.worksheets[0]
    sheet.append(["Title", "Author", "Year", "ISBN"])
    sheet.append(["Ebb", "Quill, Ada (1870-1931)", 1931, 9780306406157])
    sheet.append(["Flow", "=A2", date(1932, 5, 3), True])
    book.save(saved)
    with ZipFile(saved) as parts:
        return zipped({name: parts.read(name) for name in parts.namelist() if "Props" not in name})


def _read(content: bytes, own: MappedReader | None = None) -> object:
    """Only the first records, since thousands of them are slow without any fault."""
    return list(islice(read_stream(BytesIO(content), name="sample", own=own), 300))


def _map(mapping: str) -> None:
    with closing(MappedReader(mapping)) as reader:
        _read(_OBJECT, reader)


def _oai(query: str) -> object:
    return arguments.checked(parse_qsl(query, keep_blank_values=True))


def _guard(query: str) -> None:
    """What is let through is only parsed, never run, so no host can be called."""
    listed = ["urn:x:listed"]
    disguised = guard.disguised(query, guard.listed_clauses(query, listed))
    guard.require_no_service(disguised, listed, len)


@cache
def _backup_lines() -> list[bytes]:
    file = BytesIO()
    write_lines(file, "http://localhost", [])
    job = {"class": "Job", "id": "job/1000", "kind": "load", "title": "", "state": "Waiting"}
    job |= {"arguments": "", "requested_by": "", "created": "2020-01-31T00:00:00Z"}
    return [gzip.decompress(file.getvalue()).splitlines()[0], json.dumps(job).encode()]


def _restore(line: bytes) -> object:
    """With the right checksum, or nothing else would be looked at."""
    sound = _backup_lines()
    lines = b"\n".join([line, sound[1], b""] if b"release" in line else [sound[0], line, b""])
    trailer = json.dumps({"nodes": 1, "sha256": sha256(lines).hexdigest()})
    return Backup(BytesIO(lines + trailer.encode() + b"\n"), "sample")
