"""The text of a stored file, in the passages by which it is indexed."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ...graph.session import Session
from ...ingest.decoding import as_text, decode
from ...ingest.streams import Content, Intake
from ...ontology.entities import Derivative, Master
from ...ontology.entities.delivery import Level
from ...reasoning.search_words import index_words
from ...repository.storage.blobs import BlobStore

MOST_BYTES = 50_000_000
LONGEST_PASSAGE = 6000
_PLAIN_TYPES = ("text/plain", "text/markdown", "text/x-tex", "application/x-tex")
# PDFium marks a hyphen at the end of a line with one of these two characters.
_BROKEN_WORD = re.compile(r"[\x02\ufffe\u00ad]\s*|(?<=[^\W\d_])-\r?\n\s*(?=[a-zß-ÿ])")
_GAP = re.compile(r"[\s\x00-\x1f\x7f-\x9f\ufeff]+")
_folded = lru_cache(maxsize=50_000)(index_words)


class TextFile(NamedTuple):
    digest: str
    size: int
    paged: bool


class Passage(NamedTuple):
    page: int
    """From 1, or 0 in a file without pages."""
    text: str


def text_file_of(session: Session, master_id: str) -> TextFile | None:
    """What a converter took from the master or, for plain text, the master itself."""
    master = session.get(Master, master_id)
    if master and master.media_type in _PLAIN_TYPES:
        return TextFile(master.sha256, master.size, paged=False)
    made = master and session.get(Derivative, f"{master_id}#{Level.TEXT}")
    return TextFile(made.digest, made.size, paged=True) if made else None


def passages_in(files: BlobStore, file: TextFile) -> Iterator[Passage]:
    content = Content(files.read(file.digest, 0, min(file.size, MOST_BYTES)), Intake())
    text, _ = decode(b"".join(as_text(content).chunks))
    for number, page in enumerate(text.split("\f"), start=1):
        for piece in _pieces(_GAP.sub(" ", _BROKEN_WORD.sub("", page)).strip()):
            yield Passage(number if file.paged else 0, piece)


def words_in(text: str) -> list[str]:
    """In order. Folded one by one, since the folding remembers whatever it is given."""
    return " ".join(map(_folded, text.split())).split()


def _pieces(page: str) -> Iterator[str]:
    """A long page is cut after a sentence if it can be, so that phrases stay whole."""
    start = 0
    while start < len(page):
        end = start + LONGEST_PASSAGE
        if end < len(page):
            cuts = (page.rfind(gap, end - LONGEST_PASSAGE // 2, end) for gap in (". ", "。", " "))
            end = next((at + 1 for at in cuts if at >= 0), end)
        yield page[start:end].strip()
        start = end
