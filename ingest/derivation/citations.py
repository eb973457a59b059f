"""Matching reference lists to works, whichever of the two came first.

Only public works cite or are cited, so that a link never shows that a private one exists.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache

from msgspec.structs import replace

from ...ontology.declarations import serial
from ...ontology.entities import Counter, Manifestation, Work
from ...ontology.entities.citations import Bibliography, Citation
from ...ontology.item_details import Genre, Reference
from ...reasoning.references.matching import Cited, citable, cited_in, keys_of, likeness
from ...reasoning.search_words import index_words
from .references import identifier_ids, values_of
from .succession import Regrouping
from .surroundings import Surroundings

MOST_CANDIDATES = 50
"""Works fetched for one key of one reference."""
_IN_USE = f"{Counter.prefix}/reference-lists"


def follow_citations(around: Surroundings, regrouped: Regrouping[Manifestation, Work]) -> None:
    session = around.session
    lists = {group.id: _references(group.members) for group in regrouped.groups}
    # A registry without reference lists pays one look-up for all this.
    if not any(lists.values()) and not session.get(Counter, _IN_USE):
        return
    session.overwrite(Counter(id=_IN_USE, next=0))
    held = session.get_all(Bibliography, map(Bibliography.id_for, around.works))
    for each in held.values():
        if not lists.get(each.work):
            session.remove(each.id)
    finder = _Finder(around, session.get_all(Work, lists).values())
    for work_id, references in lists.items():
        if references:
            _write(around, work_id, [finder.citation(work_id, each) for each in references])
    _match_again(around, finder, done=set(around.works))


def _references(editions: Sequence[Manifestation]) -> tuple[Reference, ...]:
    """The longest list. Providers word one list differently, so a union would repeat it."""
    details = (each.description.details for each in editions if each.public)
    return max((each.references for each in details if each), key=_fullness, default=())


def _fullness(references: tuple[Reference, ...]) -> tuple[int, str]:
    return len(references), repr(references)


def _match_again(around: Surroundings, finder: "_Finder", done: set[str]) -> None:
    """The references elsewhere that named a changed work, or that may name one now."""
    session, changed, keys = around.session, set[str](), set[str]()
    for work_id in around.works:
        before, after = _citable(session.stored(work_id)), _citable(session.get(Work, work_id))
        if before != after:
            changed.add(work_id)
            keys.update(*(keys_of(each) for each in (before, after) if each))
    citing = (Bibliography.id_for(work.id) for work in session.find(Work, "cites", changed))
    ids = sorted(around.index.sharing_keys(Bibliography, keys).union(citing))
    for held in session.get_all(Bibliography, ids).values():
        if held.work not in done:
            citations = [
                finder.citation(held.work, each.reference)
                if each.cited in changed or keys & _read(each.reference)[1]
                else each
                for each in held.citations
            ]
            _write(around, held.work, citations)


def _write(around: Surroundings, work_id: str, citations: list[Citation]) -> None:
    session = around.session
    keys = {key for each in citations for key in _read(each.reference)[1]}
    bibliography = Bibliography(
        id=Bibliography.id_for(work_id),
        work=work_id,
        citations=tuple(citations),
        keys=tuple(sorted(keys)),
    )
    session.put(bibliography)
    cites = tuple(dict.fromkeys(each.cited for each in citations if each.cited))
    session.put(replace(session.require(Work, work_id), cites=cites))


def _citable(work: object) -> Cited | None:
    if not (isinstance(work, Work) and work.public) or work.description.genre is Genre.ARCHIVAL:
        return None
    years = filter(None, (work.earliest_year, work.latest_year))
    # `edition_identifiers` has those of private editions too.
    searchable = f" {work.edition_words} "
    known = zip(work.edition_identifiers, values_of(work.edition_identifiers), strict=True)
    numbers = (i for i, value in known if f" {index_words(value)} " in searchable)
    return citable(work.description, years, numbers)


@lru_cache(maxsize=4096)
def _read(reference: Reference) -> tuple[Cited, frozenset[str]]:
    """With its keys. Matching a list and then writing it both need them."""
    cited = cited_in(reference)
    return cited, frozenset(keys_of(cited))


class _Finder:
    def __init__(self, around: Surroundings, changed: Iterable[Work]) -> None:
        self._around = around
        self._profiles: dict[str, tuple[Cited, set[str]] | None] = {}
        self._searched: dict[str, list[str]] = {}
        self._uncommitted: dict[str, list[str]] = defaultdict(list)
        for work in changed:
            profile = self._profile(work)
            for key in profile[1] if profile else ():
                self._uncommitted[key].append(work.id)

    def citation(self, citing: str, reference: Reference) -> Citation:
        """Of works that fit equally well one is chosen only if they are versions of each other."""
        cited, keys = _read(reference)
        ids = {i for key in keys for i in (*self._stored(key), *self._uncommitted.get(key, ()))}
        fitting = [
            (fit, work)
            for work in self._around.session.get_all(Work, ids - {citing}).values()
            if (profile := self._profile(work)) and keys & profile[1]
            if (fit := likeness(cited, profile[0])).strength
        ]
        best = max((fit.strength for fit, _ in fitting), default=0)
        tied = [(fit, work) for fit, work in fitting if fit.strength == best]
        if len({work.family for _, work in tied}) != 1:
            return Citation(reference=reference)
        fit, work = min(tied, key=lambda each: (each[1].earliest_year or 9999, serial(each[1].id)))
        return Citation(reference=reference, cited=work.id, reason=fit.reason)

    def _profile(self, work: Work) -> tuple[Cited, set[str]] | None:
        if work.id not in self._profiles:
            profile = _citable(work)
            self._profiles[work.id] = profile and (profile, keys_of(profile))
        return self._profiles[work.id]

    def _stored(self, key: str) -> list[str]:
        if key not in self._searched:
            kind, _, value = key.partition(" ")
            if kind == "is":
                session, ids = self._around.session, identifier_ids([value])
                found = [each.work for each in session.find(Manifestation, "identified_by", ids)]
            else:
                words = index_words(value).split()
                found = self._around.index.search(Work, words, limit=MOST_CANDIDATES).ids
            self._searched[key] = found
        return self._searched[key]
