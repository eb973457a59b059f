"""What a mapping makes of a few records. Nothing is stored."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from heapq import nsmallest
from itertools import islice
from threading import BoundedSemaphore

from msgspec import Struct

from ...graph.session import Session
from ...graph.store import now
from ...ingest.formats import read_stream
from ...ingest.mapping.reader import MappedReader
from ...ingest.mapping.remapping import Failure, read_again
from ...ingest.mapping.versions import mapping_of
from ...ingest.records import Rejection, SourceRecord
from ...ontology.declarations import serial
from ...ontology.descriptions import Description
from ...ontology.entities import Record, Source
from ...ontology.errors import InvalidInput, Unavailable
from ...ontology.europeana import NO_DETAILS
from ...ontology.item_details import Container, Text
from ...ontology.languages import language_name
from ...ontology.roles import LABELS
from ...ontology.staff_roles import StaffRole
from ...reasoning.quality import Quality, assess
from ..actors import Actor
from ..load_options import encoding_name
from ..loading import Input
from ..record_formats.edm import cited
from ..registry import Registry
from .keeping import mapped_source

SAMPLES = 10
SAMPLE_MEGABYTES = 20
_STORED_LOOKED_AT = 1000
_TURNS = BoundedSemaphore(4)


class Sample(Struct, frozen=True, kw_only=True):
    """One record's result or, in `error`, why it has none."""

    place: str
    number: str = ""
    description: Description | None = None
    fields: dict[str, list[str]] = {}
    """The description in words."""
    quality: Quality | None = None
    repairs: tuple[str, ...] = ()
    error: str = ""


def preview(
    registry: Registry,
    actor: Actor,
    number: int | None,
    text: str = "",
    file: Input | None = None,
    encoding: str = "",
) -> list[Sample]:
    """The first records of `file`, or else of the data set, through `text` or else its mapping."""
    actor.require(StaffRole.DATA_PROVIDER, "work on mappings")
    session = registry.session()
    source = None if number is None else mapped_source(session, actor, number)
    if not (text := text.rstrip() or mapping_of(session, source)):
        raise InvalidInput("There is no mapping to try. Give one.")
    with _turn(), closing(MappedReader(text)) as reader:
        if file:
            return _from_file(reader, file, encoding.strip() and encoding_name(encoding))
        if samples := source and list(islice(_stored(session, reader, source), SAMPLES)):
            return samples
    raise InvalidInput("There are no stored records to try it on. Give a sample file.")


@contextmanager
def _turn() -> Iterator[None]:
    """Each preview has a process, which may take much time and memory."""
    if not _TURNS.acquire(timeout=2):
        raise Unavailable("Too many previews are being made. Try again soon.")
    try:
        yield
    finally:
        _TURNS.release()


def _from_file(reader: MappedReader, file: Input, encoding: str) -> list[Sample]:
    with file.open() as stream:
        outcomes = read_stream(stream, name=file.name, encoding=encoding or None, own=reader)
        return [
            _sample(", ".join(filter(None, (each.member, f"Record {each.position}"))), each)
            for each in islice(outcomes, SAMPLES)
        ]


def _stored(session: Session, reader: MappedReader, source: Source) -> Iterator[Sample]:
    ids = nsmallest(_STORED_LOOKED_AT, session.store.find(Record, "source", [source.id]), serial)
    for record, result in read_again(session, reader, ids):
        yield _sample(f"Item {serial(record.id)}", result)


def _sample(place: str, result: SourceRecord | Rejection | Failure) -> Sample:
    if not isinstance(result, SourceRecord):
        return Sample(place=place, error=result.reason)
    book = result.description if isinstance(result.description, Description) else None
    return Sample(
        place=place,
        number=result.control_number,
        description=book,
        fields=_in_words(book) if book else {},
        quality=book and assess(book, now().year),
        repairs=result.repairs,
    )


def _in_words(book: Description) -> dict[str, list[str]]:
    details = book.details or NO_DETAILS
    journal = details.container or Container()
    fields = {
        "Title": [book.full_title],
        "Other titles": _tagged(details.titles, book.parallel_titles, book.title),
        "Kind": [book.genre, *details.types],
        "By": [f"{c.name or 'Unnamed'} ({LABELS[c.roles[0]]})" for c in book.contributors],
        "Publisher": book.publishers,
        "Date": details.dates or [str(book.year or "")],
        "Language": map(language_name, book.languages),
        "Description": _tagged(details.abstracts),
        "Subject": _tagged(details.keywords, book.subjects),
        "Place": [place.name for place in details.places],
        "Extent": [book.extent],
        "Identifier": book.identifiers,
        "Part of": [*book.series, *details.collections, cited(journal)],
        "Holder": [details.holder],
        "Rights": details.rights,
        "Address": [details.shown_at, details.shown_by, details.preview],
    }
    return {label: said for label, values in fields.items() if (said := list(filter(None, values)))}


def _tagged(texts: Sequence[Text], plain: Sequence[str] = (), shown: str = "") -> list[str]:
    languages = dict.fromkeys(plain, "") | {each.text: each.language for each in texts}
    return [f"{text} [{tag}]" if tag else text for text, tag in languages.items() if text != shown]
