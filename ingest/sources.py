"""Finding or making the source that a file's records belong to, and deciding its kind."""

from collections.abc import Collection
from itertools import count

from msgspec.structs import replace

from ..graph.session import Session
from ..graph.store import now
from ..ontology.descriptions import AgentDescription, Description, HolderListing
from ..ontology.entities import Source, SourceKind
from ..ontology.errors import InvalidInput
from .load_terms import LoadOptions
from .records import SourceRecord

# Of mixed records the first of these decides. Being taken for a trade feed is the costly mistake,
# since a book's absence from one is evidence that it is out of print.
_PRECEDENCE = (
    SourceKind.CATALOGUE,
    SourceKind.BOOKS_IN_PRINT,
    SourceKind.AUTHORITY,
    SourceKind.RIGHTSHOLDERS,
)
_EVIDENCE = (SourceKind.BOOKS_IN_PRINT, SourceKind.AUTHORITY)
"""Of sale and of life dates, which a provider must not be able to make unasked."""
_NEVER_PUBLISHED = (
    "it is a row of a rightsholder list, which is never published. "
    "Load the list by itself, under a source name of its own"
)
_NOT_A_HOLDER = "it is not a row of a rightsholder list, and this source takes nothing else"


class Sources:
    """The sources of one load. The kind of one that it makes follows from all its records."""

    def __init__(self, options: LoadOptions) -> None:
        self._options = options
        self.shown: dict[str, set[SourceKind]] = {}
        """For each source that the load has filed under, the kinds that its records showed."""
        self._made: set[str] = set()

    def note(self, source: str, kinds: Collection[SourceKind], *, made: bool) -> None:
        """Call it once the batch has been committed."""
        self.shown.setdefault(source, set()).update(kinds)
        if made:
            self._made.add(source)

    def known(self, session: Session, file_digest: str) -> Source | None:
        options = self._options
        by = ("name", options.source) if options.source else ("file_digest", file_digest)
        source = next(iter(session.find(Source, by[0], [by[1]])), None)
        if source and options.kind not in (None, source.kind):
            raise InvalidInput(
                f"The source {source.name} is of kind {source.kind}, not {options.kind}. "
                "Load the file under another source name."
            )
        if source and options.private and not source.private:
            raise InvalidInput(
                f"The source {source.name} is already public. "
                "Load private records under another source name."
            )
        return source

    def make(
        self, session: Session, file_name: str, file_digest: str, kinds: Collection[SourceKind]
    ) -> Source:
        """It covers no country until its file has been read to the end."""
        options = self._options
        kind = options.kind or _decisive(kinds)
        source = Source(
            id=session.mint(Source),
            private=options.private or kind is SourceKind.RIGHTSHOLDERS,
            name=options.source or _unused_name(session, file_name),
            kind=kind,
            licence=options.licence,
            modified=now(),
            file_digest="" if options.source else file_digest,
        )
        return session.put(source)

    def revise(self, session: Session, source: Source, kinds: Collection[SourceKind]) -> Source:
        """A guess gives way to later records, but a source never changes its privacy."""
        shown = {*self.shown.get(source.id, ()), *kinds} - {SourceKind.RIGHTSHOLDERS}
        guessed = source.id in self._made and not self._options.kind
        if not (guessed and shown) or source.kind is SourceKind.RIGHTSHOLDERS:
            return source
        return session.put(replace(source, kind=_decisive(shown)))


def kind_shown(record: SourceRecord) -> SourceKind | None:
    match record.description:
        case HolderListing():
            return SourceKind.RIGHTSHOLDERS
        case _ if record.trade:
            return SourceKind.BOOKS_IN_PRINT
        case AgentDescription():
            return SourceKind.AUTHORITY
        case Description():
            return SourceKind.CATALOGUE
    return SourceKind.AUTHORITY if record.format.startswith("viaf") else None


def misfit(source: Source, record: SourceRecord) -> str:
    """Why the source cannot take the record, if it cannot. The reason quotes nothing of it."""
    lists_holders = source.kind is SourceKind.RIGHTSHOLDERS
    if isinstance(record.description, HolderListing):
        return "" if lists_holders and source.private else _NEVER_PUBLISHED
    if source.provider and (kind := kind_shown(record)) in _EVIDENCE and kind is not source.kind:
        return (
            f"it is a record of kind {kind}, which this data set takes only if an administrator "
            "gives it that kind"
        )
    return _NOT_A_HOLDER if lists_holders else ""


def _decisive(kinds: Collection[SourceKind]) -> SourceKind:
    return next((kind for kind in _PRECEDENCE if kind in kinds), SourceKind.CATALOGUE)


def _unused_name(session: Session, file_name: str) -> str:
    names = (file_name if number == 1 else f"{file_name} ({number})" for number in count(1))
    return next(name for name in names if not session.find(Source, "name", [name]))
