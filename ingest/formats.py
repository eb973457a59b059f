"""The reader table: which formats are read, told apart by content alone.

A new kind of file or packing is a row of `FILE_FORMATS`; a new kind of record inside XML or JSON
is a row of `XML_FORMATS` or `_json_formats`.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple, NoReturn

from ..ontology.errors import InvalidInput, LimitExceeded
from . import archives, foreign, limits
from .authorities import died_for_france, mef, viaf_cluster, viaf_json, viaf_links, viaf_rdf
from .decoding import as_text, wide_encoding
from .exchange import dublin_core, ead, edm, jats, mets, mods
from .json_stream import JsonFormat, is_json, read_json
from .marc import aleph, iso2709, marcjson, marcxml, mnemonic
from .onix import products
from .records import Outcomes, Rejection, SourceRecord
from .spreadsheets import delimited, workbooks
from .streams import Content, Intake, OwnReader, counted_chunks, gunzip, is_gzip, read_as_own
from .truncation import ending_with
from .xml_formats import LongFormat, XmlFormat
from .xml_stream import is_xml, read_xml


class FileFormat(NamedTuple):
    recognises: Callable[[Content], object]
    read: Callable[[Content], Outcomes]


def _xml_format(
    tags: str, fields: str, read_record: Callable[..., SourceRecord | list[SourceRecord]]
) -> XmlFormat:
    any_field = rf"<(?:[\w.-]++:)?(?:{'|'.join(fields.split())})[\s/>]"
    return XmlFormat(frozenset(tags.split()), re.compile(any_field.encode()), read_record)


def _refuse(content: Content) -> NoReturn:
    raise InvalidInput(
        f"it is {foreign.describe(content.opening)}; "
        "MARC, ONIX, Dublin Core, MODS, METS, EAD, EDM, JATS, VIAF, RERO MEF and spreadsheets "
        "are read, plain, gzipped or zipped"
    )


XML_FORMATS = (
    _xml_format(
        "record",
        "leader controlfield datafield",
        lambda element, position, _: marcxml.read_record(element, position),
    ),
    _xml_format(
        "Product product",
        "RecordReference a001 NotificationType a002 ProductIdentifier productidentifier",
        products.read_record,
    ),
    _xml_format(
        "VIAFCluster abandoned_viaf_record",
        "viafID redirect abandoned scavenged",
        lambda element, position, _: viaf_cluster.read_record(element, position),
    ),
    XmlFormat(frozenset({"RDF"}), re.compile(rb"[:/<]ProvidedCHO\b"), edm.read_records),
    XmlFormat(
        frozenset({"RDF"}),
        viaf_rdf.CLUSTER_SIGN,
        lambda element, position, _: viaf_rdf.read_cluster(element, position),
    ),
    XmlFormat(
        frozenset({"Description"}),
        viaf_rdf.REDIRECT_SIGN,
        lambda element, position, _: viaf_rdf.read_redirect(element, position),
        parent="RDF",
    ),
    _xml_format("mods", "titleInfo name originInfo recordInfo identifier", mods.read_record),
    _xml_format("mets", "metsHdr dmdSec mdSec amdSec fileSec structMap", mets.read_records),
    _xml_format("article book mbook", "article-meta book-meta mbook-meta", jats.read_records),
    LongFormat(frozenset({"ead"}), ead.read_records),
    _xml_format(
        "dc dublincore nsdl_dc qualifieddc simpledc qdc",
        "title creator contributor identifier description",
        dublin_core.read_record,
    ),
    XmlFormat(
        frozenset({"record"}),
        re.compile(rb"<(?:dc|dct|dcterms):title[\s>]"),
        dublin_core.read_record,
        first_child=re.compile(rb"\s*+<(?:dc|dct|dcterms|prism):"),
    ),
)


def _json_formats() -> tuple[JsonFormat, ...]:
    return (
        JsonFormat(marcjson.is_record, marcjson.read_record),
        JsonFormat(viaf_json.is_record, viaf_json.read_record),
        JsonFormat(mef.is_record, mef.Reader().read_record),
    )


def _marc_format(
    looks_like: Callable[[bytes], bool], read: Callable[[BinaryIO, str | None], Outcomes]
) -> FileFormat:
    def read_content(content: Content) -> Outcomes:
        return read(content.as_file(), "utf-8" if content.is_utf8 else content.intake.encoding)

    return FileFormat(lambda content: looks_like(content.head), read_content)


_ISO2709 = _marc_format(iso2709.looks_like, iso2709.read)
FILE_FORMATS = (
    FileFormat(is_gzip, lambda content: _read(gunzip(content))),
    FileFormat(archives.is_zip, lambda content: archives.read(_read_member, content)),
    FileFormat(workbooks.is_old_office, workbooks.read_old),
    FileFormat(wide_encoding, lambda content: _read(as_text(content))),
    # An HTML page looks like XML, and an archive shows the records inside it.
    FileFormat(lambda content: foreign.known_kind(content.opening), _refuse),
    FileFormat(lambda content: content.intake.own, read_as_own),
    FileFormat(is_xml, partial(read_xml, XML_FORMATS)),
    FileFormat(is_json, lambda content: read_json(_json_formats(), content)),
    _ISO2709._replace(read=partial(ending_with, b"\x1d", _ISO2709.read)),
    _marc_format(mnemonic.looks_like, mnemonic.read),
    _marc_format(aleph.looks_like, aleph.read),
    FileFormat(died_for_france.looks_like, died_for_france.read),
    FileFormat(viaf_links.looks_like, viaf_links.read),
    FileFormat(delimited.separator_of, delimited.read),
)
_UPDATERS = {"onix": products.apply_update}


def read_file(
    path: Path,
    *,
    name: str | None = None,
    encoding: str | None = None,
    on_progress: Callable[[int], None] | None = None,
) -> Outcomes:
    """Each record of a file, or the reason it could not be read, in the file's order.

    A file with no readable record raises `InvalidInput` before anything is yielded. Messages
    call the file `name`; `on_progress` is told how many bytes of it have been consumed.
    """
    name = name or str(path)
    try:
        stream = path.open("rb")
    except OSError as error:
        raise InvalidInput(f"{name}: it cannot be opened ({error.strerror})") from None
    with stream:
        yield from read_stream(stream, name=name, encoding=encoding, on_progress=on_progress)


def read_stream(
    stream: BinaryIO,
    *,
    name: str,
    encoding: str | None = None,
    on_progress: Callable[[int], None] | None = None,
    own: OwnReader | None = None,
) -> Outcomes:
    """As `read_file`, from a stream that need not be seekable."""
    intake = Intake(encoding, on_progress, own)
    outcomes = _until_failure(counted_chunks(stream, intake), intake)
    leading: list[Rejection] = []
    for outcome in outcomes:
        if isinstance(outcome, SourceRecord):
            yield from leading
            yield outcome
            yield from outcomes
            return
        leading.append(outcome)
        if len(leading) == limits.LEADING_REJECTIONS:
            break
    raise InvalidInput(f"{name}: {_why_nothing_was_read(leading)}")


def apply_update(stored_format: str, stored_content: bytes, update: SourceRecord) -> SourceRecord:
    """The stored record with the blocks that a partial `update` gives, and only those, replaced."""
    family = stored_format.partition("/")[0]
    if family not in _UPDATERS or not update.format.startswith(f"{family}/"):
        raise InvalidInput(
            f"record {update.control_number}: an update in {update.format} cannot be applied to "
            f"a record stored as {stored_format}"
        )
    return _UPDATERS[family](stored_format, stored_content, update)


def _read(content: Content) -> Outcomes:
    for file_format in FILE_FORMATS:
        if file_format.recognises(content):
            return file_format.read(content)
    return _refuse(content)


def _until_failure(chunks: Iterator[bytes], intake: Intake) -> Outcomes:
    """What can be read, then a rejection if the file could not be read to its end."""
    position = 0
    try:
        for outcome in _read(Content(chunks, intake)):
            position = outcome.position
            yield outcome
    except (InvalidInput, LimitExceeded) as error:
        if not intake.damage:
            intake.damage.append(f"{error}; the rest was not read" if position else str(error))
    if intake.damage:
        yield Rejection(position=position + 1, reason=intake.damage[0], fatal=True)


def _read_member(chunks: Iterator[bytes], intake: Intake) -> Outcomes:
    outcomes = _until_failure(chunks, intake)
    yield next(outcomes, None) or Rejection(position=1, reason=_why_nothing_was_read([]))
    yield from outcomes


def _why_nothing_was_read(rejections: list[Rejection]) -> str:
    if not rejections:
        return "it is an empty list of records"
    if len(rejections) == 1:
        return _cause(rejections[0])
    which = "first " if len(rejections) == limits.LEADING_REJECTIONS else ""
    return (
        f"none of its {which}{len(rejections)} records could be read. "
        f"The first: {_cause(rejections[0])}. The last: {_cause(rejections[-1])}"
    )


def _cause(rejection: Rejection) -> str:
    return f"{rejection.member}: {rejection.reason}" if rejection.member else rejection.reason
