"""Try each limit on input just past its edge: python -m benchmarks.fuzzing.limits [NAME...]

Each trial has a process of its own, under a cap on memory and processor time. It passes if the
product refuses with a message that names the limit. No limit is lowered for it.
"""

import gzip
import multiprocessing
import resource
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing
from io import BytesIO
from time import monotonic
from zipfile import ZipFile

from rightsgraph.api.sru.diagnostics import Diagnostic
from rightsgraph.api.sru.queries import read_query
from rightsgraph.ingest import limits
from rightsgraph.ingest.deposits.documents import root_of
from rightsgraph.ingest.formats import read_stream
from rightsgraph.ingest.mapping.reader import MappedReader
from rightsgraph.ingest.records import Rejection
from rightsgraph.ingest.spreadsheets.wanted import read_wanted
from rightsgraph.ontology.errors import RightsgraphError

from .service_limits import SERVICE_TRIALS

MEMORY_BYTES = 3 << 30
"""A workbook's own process may take 2 GiB of this."""
SECONDS = 60
_DC = '<dc xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Tides</dc:title>{}</dc>'
_EAD = "<ead><archdesc><did><unittitle>Tides</unittitle></did><dsc>{}</dsc></archdesc></ead>"
_JSON = '{"leader": "00000nam a2200000 a 4500", "fields": [{"001": %s}]}\n'
_XSLT = """<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
<xsl:param name="record">object</xsl:param>
<xsl:template match="object"><dc><xsl:call-template name="go"/></dc></xsl:template>
<xsl:template name="go"><xsl:param name="n" select="{}"/><xsl:param name="s" select="'x'"/>
<xsl:if test="$n = 0">{}</xsl:if><xsl:if test="$n > 0">{}</xsl:if>
</xsl:template></xsl:stylesheet>"""
_AGAIN = """<xsl:call-template name="go"><xsl:with-param name="n" select="$n - 1"/>
<xsl:with-param name="s" select="{}"/></xsl:call-template>"""


def _read(content: str | bytes, own: MappedReader | None = None) -> Iterator[str]:
    stream = BytesIO(content.encode() if isinstance(content, str) else content)
    for each in read_stream(stream, name="sample", own=own):
        if isinstance(each, Rejection):
            yield each.reason
        else:
            credited = getattr(each.description, "contributors", ())
            yield from [*each.repairs, *(person.evidence for person in credited[-1:])]


def _mapped(mapping: str) -> Iterator[str]:
    with closing(MappedReader(mapping)) as reader:
        yield from _read("<object><a/></object>", reader)


def _nested(name: str, inside: str = "") -> str:
    return f"<{name}>" * (limits.NESTING + 1) + inside + f"</{name}>" * (limits.NESTING + 1)


def _zipped(*members: tuple[str, bytes]) -> bytes:
    with ZipFile(file := BytesIO(), "w") as archive:
        for name, content in members:
            archive.writestr(name, content)
    return file.getvalue()


def _gzipped(content: bytes, times: int = 1) -> bytes:
    return _gzipped(gzip.compress(content), times - 1) if times else content


def _large() -> str:
    return "ab " * (limits.RECORD_BYTES // 3 + 1)


def _workbook(*more: tuple[str, bytes], far: str = "A2") -> bytes:
    from openpyxl import Workbook

    (book := Workbook()).worksheets[0].append(["Title", "Author"])
    book.worksheets[0][far] = "Tides"
    book.save(file := BytesIO())
    with ZipFile(file) as saved:
        return _zipped(*((name, saved.read(name)) for name in saved.namelist()), *more)


def _edm() -> str:
    objects = (
        f'<edm:ProvidedCHO rdf:about="#{n}"><dc:title>T</dc:title>'
        '<dc:subject rdf:resource="#p"/></edm:ProvidedCHO>'
        for n in range(49)
    )
    return (
        '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
        'xmlns:edm="http://www.europeana.eu/schemas/edm/" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/">{"".join(objects)}'
        f'<edm:Place rdf:about="#p"><note>{"a" * limits.MEBIBYTE}</note></edm:Place></rdf:RDF>'
    )


def _links() -> str:
    return "".join(f"http://viaf.org/viaf/11\tLC|n{n}\n" for n in range(limits.CLUSTER_LINKS + 1))


TRIALS: dict[str, tuple[str, Callable[[], object]]] = {
    "xml-record": ("16 MiB", lambda: _read(_DC.format(f"<a>{_large()}</a>"))),
    "json-line": ("16 MiB", lambda: _read(_JSON % '"1"' + _JSON % f'"{_large()}"')),
    "json-array": ("16 MiB", lambda: _read("[" + _JSON % f'"{_large()}"' + "]")),
    "ead-unit": (
        "16 MiB",
        lambda: _read(_EAD.format(f"<c>{'<p>Low water</p>' * (1 << 20)}</c>")),
    ),
    "ead-units": ("1,000,000", lambda: _read(_EAD.format("<c/>" * 1_000_001))),
    "ead-depth": ("100 levels", lambda: _read(_EAD.format(_nested("c")))),
    "edm-objects": ("48 MiB", lambda: _read(_edm())),
    "contributors": (
        "10,000",
        lambda: _read(
            _DC.format("".join(f"<dc:creator>Q{n}, A</dc:creator>" for n in range(10_001)))
        ),
    ),
    "iso2709": (
        "1,000,000 bytes",
        lambda: _read(b"00000nam a2200037 a 4500001000200000\x1e" + b"a" * 10**6 + b"\x1e\x1d"),
    ),
    "xml-depth": ("100 levels", lambda: _read(_DC.format(_nested("a")))),
    "json-depth": ("100 levels", lambda: _read(_JSON % ("[" * 101 + "]" * 101))),
    "wrapping-depth": ("100 levels", lambda: _read(_nested("a", _DC.format("")))),
    "expansion": ("200 times", lambda: _read(_gzipped(b"<a>" + b" " * 33 * limits.MEBIBYTE))),
    "packing": ("3 times", lambda: _read(_gzipped(_DC.format("").encode(), 4))),
    "members": ("100,000", lambda: _read(_zipped(*((str(n), b"") for n in range(100_001))))),
    "line": ("1,000,000", lambda: _read("Title,Author\nTides,Quill\n" + "a," * 500_001)),
    "row-lines": ("1,000 lines", lambda: _read('Title,Author\nA,B\n"' + "a\n" * 1001 + '",B\n')),
    "cell": ("131,072", lambda: _read("Title,Author\nA,B\n" + "a" * 131_073 + ",B\n")),
    "header": ("30 rows", lambda: _read("a,b\n" * 31 + "Title,Author\nA,B\n")),
    "links": ("10,000", lambda: _read(_links())),
    "workbook-size": ("100 MiB", lambda: _read(_workbook(("a", bytes(limits.WORKBOOK_BYTES))))),
    "workbook-memory": ("2,048 MiB", lambda: _read(_workbook(far="XFD1048576"))),
    "entity": (
        "1,000",
        lambda: _read(f'<!DOCTYPE dc [<!ENTITY e "{"a" * 1001}">]>' + _DC.format("<a>&e;</a>")),
    ),
    "rejections": ("first 1000", lambda: _read(_JSON % '"1"}, 1, {"a": 1' * 1001)),
    "mapping-length": ("500,000", lambda: _mapped("#" * 500_001)),
    "mapping-time": ("5 seconds", lambda: _mapped(_XSLT.format(60, "", _AGAIN.format("1") * 2))),
    "mapping-memory": (
        "512 MiB",
        lambda: _mapped(_XSLT.format(40, "", _AGAIN.format("concat($s, $s)"))),
    ),
    "mapping-output": (
        "16 MiB",
        lambda: _mapped(
            _XSLT.format(24, '<xsl:value-of select="$s"/>', _AGAIN.format("concat($s, $s)"))
        ),
    ),
    "deposit-size": ("64 MiB", lambda: root_of([b"<a>", b" " * (64 << 20), b"</a>"], "sample")),
    "deposit-depth": ("100 levels", lambda: root_of([_nested("a").encode()], "sample")),
    "wanted-rows": ("2,000", lambda: read_wanted(b"Title,Author\n" + b"A,B\n" * 2001, "a", 2000)),
    "cql-length": ("2000", lambda: read_query("a" * 2001)),
    "cql-booleans": ("100", lambda: read_query("a" + " or a" * 101)),
    "cql-masks": ("20", lambda: read_query(" or ".join(["abc*"] * 21))),
    **SERVICE_TRIALS,
}


def said_past(name: str) -> str:
    try:
        result = TRIALS[name][1]()
        return " ".join(result) if isinstance(result, Iterator) else ""
    except (RightsgraphError, Diagnostic) as error:
        return str(error)


def _capped(name: str) -> tuple[str, int]:
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    said, usage = said_past(name), resource.getrusage(resource.RUSAGE_SELF)
    return said, usage.ru_maxrss >> (10 if sys.platform == "linux" else 20)


def _passes(name: str) -> bool:
    began = monotonic()
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as child:
        try:
            said, megabytes = child.submit(_capped, name).result()
        except (BrokenProcessPool, MemoryError, RecursionError) as error:
            said, megabytes = f"It was stopped: {type(error).__name__}", 0
    passed = TRIALS[name][0] in said
    took = f"{monotonic() - began:5.1f} s {megabytes:4} MiB"
    print(f"{'ok' if passed else 'FAULT':5} {name:16} {took}  {said[:150]}", flush=True)
    return passed


if __name__ == "__main__":
    sys.exit(False in [_passes(name) for name in sys.argv[1:] or TRIALS])
