"""Naming files that hold no records, so that a refusal says what was found."""

import html
import re

from .spreadsheets.columns import column_for
from .spreadsheets.tables import NO_HEADER

_SIGNATURES = {
    b"%PDF": "a PDF document",
    b"PK\x05\x06": "an empty zip archive",
    b"BZh": "compressed with bzip2",
    b"\xfd7zXZ": "compressed with xz",
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!": "a RAR archive",
    b"\x89PNG": "a PNG image",
    b"\xff\xd8\xff": "a JPEG image",
    b"GIF8": "a GIF image",
    b"II*\0": "a TIFF image",
    b"MM\0*": "a TIFF image",
    b"{\\rtf": "an RTF document",
    b"SQLite format": "an SQLite database",
    b"version https://git-lfs": "a Git LFS pointer, not the file it points to",
}
_PAGE = re.compile(
    rb"(?:<\?[^>]*+>\s*+|<!--(?>.*?-->)\s*+)*+<(?:!doctype\s+html|html|head|body|h1|title)[\s>]",
    re.IGNORECASE | re.DOTALL,
)
_PAGE_TITLE = re.compile(rb"<(?:title|h1)[^<>]*>([^<]+)", re.IGNORECASE)
_TABLE = re.compile(rb"@|([,;\t|])[^\r\n]*\1|[,;\t|][^\r\n]*[\r\n]+[^\r\n]*[,;\t|]")
_BINARY = re.compile(rb"[\0-\x08\x0e-\x19]")


def known_kind(head: bytes) -> str | None:
    """What the file is, if its beginning says so."""
    if _PAGE.match(head):
        title = _PAGE_TITLE.search(head)
        return "an HTML page" + (f" titled “{html.unescape(_quote(title[1]))}”" if title else "")
    if head[257:262] == b"ustar" and b"\0" in head[:100]:
        return "a tar archive"
    return next((name for start, name in _SIGNATURES.items() if head.startswith(start)), None)


def describe(head: bytes) -> str:
    """Words to follow "it is"."""
    if not head:
        return "empty"
    if kind := known_kind(head):
        return kind
    if _BINARY.search(head[:1024]):
        return f"binary data beginning {head[:8].hex(' ')}"
    if _TABLE.search(head[:4096]) or column_for(_quote(head.splitlines()[0])).field:
        # Its rows may be personal data, so none is quoted.
        return f"text or a table with {NO_HEADER}"
    return f"text beginning “{_quote(head.splitlines()[0])}”"


def _quote(text: bytes) -> str:
    words = " ".join(text[:400].decode(errors="replace").split())
    return "".join(filter(str.isprintable, words))[:60]
