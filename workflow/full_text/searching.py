"""Finding words in the copies that someone may read, from where they are, at this moment."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from msgspec import Struct

from ...graph.batches import batched
from ...graph.session import Session
from ...ontology.declarations import serial
from ...ontology.entities import DigitalObject
from ...ontology.ipr_terms import play_right
from ..browsing.paging import Page, offset_of, page_of
from ..browsing.search import words_sought
from ..delivery.admission import Admission, Asker
from ..objects.subjects import edition_of, work_of
from ..registry import Registry
from .index import Phrases
from .passages import words_in
from .snippets import excerpt

MOST_HITS = 500
SNIPPETS = 3
_FILES_PER_READ = 200
_SOUGHT = re.compile(r'["“„«]([^"“”»]*)["“”»]|(\S+)')


class Snippet(Struct, frozen=True, kw_only=True):
    """Plain text. Spans count code points from 0. `page` is null in a file without pages."""

    part: int
    page: int | None
    text: str
    spans: list[tuple[int, int]]


class TextHit(Struct, frozen=True, kw_only=True):
    """There are no snippets where the model counts the asker's uses."""

    object: str
    title: str
    provider: str
    work: str | None
    passages: int
    snippets: list[Snippet]


class TextResults(Struct, frozen=True, kw_only=True):
    """`more`: the list ends before the hits do. `indexing`: new files may still be lacking."""

    query: str
    hits: Page[TextHit]
    more: bool = False
    indexing: bool = False


class _Readable(NamedTuple):
    held: DigitalObject
    counted: bool


def search_full_text(registry: Registry, asker: Asker, query: str, page: int = 1) -> TextResults:
    offset_of(page)
    phrases = phrases_in(query)
    complete = not phrases or registry.texts.refresh()
    files = registry.texts.files_with(phrases) if phrases else {}
    session = registry.session()
    found = list(islice(_readable(registry, session, asker, list(files)), MOST_HITS + 1))

    def show(some: Sequence[_Readable]) -> list[TextHit]:
        return [_hit(registry, session, each, phrases, files) for each in some]

    hits = page_of(found[:MOST_HITS], page, show)
    return TextResults(query=query, hits=hits, more=len(found) > MOST_HITS, indexing=not complete)


def phrases_in(query: str) -> list[list[str]]:
    """What stands in quotation marks, or without a space, must be found in that order."""
    words_sought(query)  # Refuses one that is too long.
    phrases = (words_in(quoted or bare) for quoted, bare in _SOUGHT.findall(query))
    return [words for words in phrases if words]


def _readable(
    registry: Registry, session: Session, asker: Asker, master_ids: list[str]
) -> Iterator[_Readable]:
    """In the order of their best files."""
    seen: set[str] = set()
    closed: set[tuple[str, ...]] = set()
    for batch in batched(master_ids, _FILES_PER_READ):
        rank = {master_id: at for at, master_id in enumerate(batch)}
        objects = [o for o in session.find(DigitalObject, "masters", batch) if o.id not in seen]
        seen.update(held.id for held in objects)
        for held in sorted(objects, key=lambda o: min(rank.get(m, len(rank)) for m in o.masters)):
            terms = (held.provider, held.collection, held.model, held.kind)
            if terms in closed or not _is_published(session, held):
                continue
            admission = Admission(registry, session, asker, held)
            decision = admission.decide(play_right(admission.access.kind))
            if decision.allowed:
                yield _Readable(held, decision.conditions.uses is not None)
            elif not admission.access.lapse and admission.count is None:
                closed.add(terms)  # Nothing of this object's own was the cause.


def _is_published(session: Session, held: DigitalObject) -> bool:
    """With the edition or work that it is a copy of, if it names one."""
    if not (held.manifestation or held.work):
        return held.public
    subject = edition_of(session, held) if held.manifestation else work_of(session, held)
    return held.public and subject is not None and subject.public


def _hit(
    registry: Registry, session: Session, found: _Readable, phrases: Phrases, files: dict[str, int]
) -> TextHit:
    held, work = found.held, work_of(session, found.held)
    work = work if work and work.public else None
    parts = [(n, part.master) for n, part in enumerate(held.parts, 1) if part.master in files]
    snippets = (
        Snippet(part=number, page=passage.page or None, text=text, spans=spans)
        for number, master_id in parts
        for passage in registry.texts.passages(master_id, phrases, SNIPPETS)
        for text, spans in [excerpt(passage.text, phrases)]
    )
    return TextHit(
        object=held.id,
        title=held.title or (work and work.title) or f"Object {serial(held.id)}",
        provider=held.provider,
        work=work and work.id,
        passages=sum(files[master_id] for _, master_id in parts),
        snippets=[] if found.counted else list(islice(snippets, SNIPPETS)),
    )
