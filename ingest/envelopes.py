"""What OAI-PMH and SRU put around records: headers, deletions, string packing and errors."""

import html
import re

from .records import SourceRecord
from .xml_parsing import Element, serialise

PARTS = frozenset(
    "header metadata recordSchema recordPacking recordXMLEscaping recordData recordPosition "
    "recordIdentifier".split()
)
"""A `record` that begins with one of these is an envelope."""
HEADERS = frozenset({"header", "Header"})
PAYLOADS = frozenset({"metadata", "recordData"})
ASIDES = frozenset("Identify about setDescription extraRecordData extraResponseData".split())
"""These speak of the repository or of a record, often in a record's format."""

_ESCAPED = re.compile(rb"<!\[CDATA\[(.*?)(?:\]\]>|\Z)|&(lt|gt|amp|quot|apos);", re.DOTALL)
_CHARACTERS = {b"lt": b"<", b"gt": b">", b"amp": b"&", b"quot": b'"', b"apos": b"'"}
_NUMBER = re.compile(rb"""(?:tag=["']001["']|RecordReference|a001|viafID)>([^<]{1,100})</""")
_ROOT = re.compile(r"<(?:[\w.-]++:)?([A-Za-z_][\w.-]{0,100})")
_ERROR = re.compile(r"<(?:\w++:)?(?:error|message)\b([^<>]*)>([^<]*)")
_VERB = re.compile(r"<(?:\w++:)?(Identify|ListSets|ListMetadataFormats|ListIdentifiers)[\s/>]")
_CODE = re.compile(r"""code=["'](\w+)""")


def is_deletion(header: Element | None) -> bool:
    return header is not None and header.get("status", "").strip().lower() == "deleted"


def identifier(header: Element | None) -> str:
    return "" if header is None else (header.findtext("{*}identifier") or "").strip()


def local_number(header: Element | None) -> str:
    """The last part of an OAI-PMH identifier, which is usually the record's control number."""
    return re.split("[:/]", identifier(header))[-1]


def deletion(header: Element | None, position: int) -> SourceRecord | None:
    number = local_number(header) or identifier(header)
    if header is None or not is_deletion(header) or not number:
        return None
    return SourceRecord(
        position=position,
        format="oai-pmh/header",
        content=serialise(header),
        control_number=number,
        oai_identifier=identifier(header),
        deleted=True,
    )


def why_no_record(name: str, payload: str) -> str:
    if payload:
        return f"the record holds <{payload}>, which is not a format that is read without a mapping"
    return f"<{name}> has none of the fields of a format that is read"


def unpack_string(packed: bytes) -> bytes:
    return _ESCAPED.sub(lambda match: _CHARACTERS.get(match[2], match[1]), packed)


def quote_number(record: bytes) -> str:
    """The control number of a record that cannot be parsed, as an aside for its rejection."""
    match = _NUMBER.search(record)
    return f" (record {match[1].decode(errors='replace').strip()})" if match else ""


def describe_document(head: bytes) -> str:
    """What an XML document without records is, with the server's error if it reports one."""
    text = head.decode(errors="replace")
    if not (root := _ROOT.search(text)):
        return "it is XML that breaks off before its first element"
    if error := _ERROR.search(text):
        said = " ".join([*_CODE.findall(error[1]), *html.unescape(error[2]).split()])
        return f"it is a server's <{root[1]}> reply that reports an error: {said[:200]}"
    if root[1] == "OAI-PMH" and (verb := _VERB.search(text)):
        return f"it is an OAI-PMH reply to {verb[1]}; only ListRecords and GetRecord give records"
    return f"it is XML with the root <{root[1]}> and has no record in a format that is read"
