"""Going through the whole store and reporting what is wrong."""

import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from hashlib import sha256
from itertools import chain

from msgspec import Struct

from ...graph.auditing import NODES_PER_PAUSE, Damage, examined
from ...graph.batches import batched
from ...graph.session import Session
from ...graph.text_audit import entry_faults, stray_entries
from ...graph.text_index import TextIndex
from ...ingest.derivation.standing import in_use
from ...ingest.load_terms import OnProgress, Progress
from ...ontology.declarations import Node
from ...ontology.entities import ENTITIES, Findable, Record, RecordVersion, Source, Work
from ...ontology.entities.life_cycle import Item
from ..actors import Actor
from ..registry import Registry
from .aggregation import aggregation_faults
from .fixity import audit_files, stray_files, use_faults
from .groups import grouping_faults
from .links import link_faults, linked_ids, number_faults, part_faults

FAULTS_LISTED = 1000
_SEARCH_WORDS = 30
_SEARCH_HITS = 200


class Fault(Struct, frozen=True):
    node: str
    problem: str


class Findings(Struct, kw_only=True):
    nodes: int = 0
    files: int = 0
    """How many stored files were read."""
    fault_count: int = 0
    faults: list[Fault] = []
    """The first `FAULTS_LISTED`."""

    def add(self, node_id: str, problem: str) -> None:
        self.fault_count += 1
        if len(self.faults) < FAULTS_LISTED:
            self.faults.append(Fault(node_id, problem))


def check_integrity(
    registry: Registry,
    actor: Actor,
    on_progress: OnProgress = lambda _: None,
    *,
    files: bool = True,
) -> Findings:
    """Changes nothing."""
    actor.require_operator("check the registry")
    findings = Findings()
    for fault in registry.graph.damage():
        findings.add(*fault)
    if findings.fault_count:
        return findings
    for fault in _Inspection(registry, findings, on_progress).faults():
        findings.add(*fault)
    if files:
        for node_id, problem in audit_files(registry, on_progress):
            findings.files += 1
            if problem:
                findings.add(node_id, problem)
        for digest in stray_files(registry):
            findings.add(f"file {digest}", "is stored, but nothing refers to it")
    return findings


class _Inspection:
    def __init__(self, registry: Registry, findings: Findings, on_progress: OnProgress) -> None:
        self._registry, self._findings, self._on_progress = registry, findings, on_progress
        self._store, self._text = registry.graph.store, registry.graph.text
        self._current_records: Counter[str] = Counter()
        self._findable = 0

    def faults(self) -> Iterator[Damage]:
        self._text.catch_up()
        sources = list(self._store.scan(Source))
        yield from examined(self._store, ENTITIES, self._pause, self._examine)
        yield from stray_entries(self._text, self._store, self._findable, self._pause)
        for source in sources:
            if source.record_count != self._current_records[source.id]:
                with self._pause():
                    found = list(self._recount(source))
                yield from found

    @contextmanager
    def _pause(self) -> Iterator[None]:
        with self._store.exclusive():
            self._text.catch_up()
            yield

    def _examine(self, nodes: list[Node]) -> Iterator[Damage]:
        self._on_progress(Progress("Checking", ENTITIES.index(type(nodes[0])), len(ENTITIES)))
        indexed = [node for node in nodes if isinstance(node, Findable)]
        self._findings.nodes += len(nodes)
        self._findable += len(indexed)
        self._current_records.update(record.source for record in self._in_use(nodes))
        return chain(_faults(self._registry, nodes), entry_faults(self._text.searcher(), indexed))

    def _in_use(self, nodes: Iterable[Node]) -> list[Record]:
        session = self._registry.session()
        return [node for node in nodes if isinstance(node, Record) and in_use(session, node)]

    def _recount(self, source: Source) -> Iterator[Damage]:
        """Not one that has been written to meanwhile, as its load would wait for the count."""
        if self._store.get([source.id]).get(source.id) == source:
            batches = batched(self._store.find(Record, "source", [source.id]), NODES_PER_PAUSE)
            count = sum(len(self._in_use(self._store.get(ids).values())) for ids in batches)
            if count != source.record_count:
                yield source.id, f"counts {source.record_count} records, but has {count}"


def _faults(registry: Registry, nodes: Sequence[Node]) -> Iterator[Damage]:
    session = registry.session()
    session.nodes(i for node in nodes for i in _read_with(node))
    yield from grouping_faults(session, nodes)
    for node in nodes:
        for rule in _RULES:
            yield from ((node.id, problem) for problem in rule(session, node))
        if isinstance(node, Work) and not _is_found(registry.graph.text, node):
            yield node.id, "is not found by the text index"


def _read_with(node: Node) -> list[str]:
    owner = [node.id.partition("#")[0]] if "#" in node.id else []
    item = [Item.id_for(node.id)] if isinstance(node, Record) else []
    return [*linked_ids(node), *owner, *item, *_version_ids(node)]


def _version_ids(node: Node) -> list[str]:
    if not isinstance(node, Record):
        return []
    return [node.version_id(revision + 1) for revision in range(node.revision)]


def _version_faults(session: Session, node: Node) -> Iterator[str]:
    if not isinstance(node, Record):
        return
    for version_id in _version_ids(node):
        version = session.get(RecordVersion, version_id)
        try:
            content = version and zlib.decompress(version.deflated)
        except zlib.error:
            content = None
        if content is None:
            yield f"has no readable {version_id}"
        elif (
            version_id == node.version_id()
            and not node.withdrawn
            and not _has_digest(content, node)
        ):
            yield f"does not match its stored {version_id}"


_RULES = (link_faults, part_faults, number_faults, use_faults, _version_faults, aggregation_faults)


def _is_found(index: TextIndex, work: Work) -> bool:
    if not work.public:
        return True
    words = f"{work.title_words} {work.other_words}".split()[:_SEARCH_WORDS]
    offset = 0
    while ids := index.search(
        Work, words, facets=work.facets, offset=offset, limit=_SEARCH_HITS
    ).ids:
        if work.id in ids:
            return True
        offset += _SEARCH_HITS
    return False


def _has_digest(content: bytes, record: Record) -> bool:
    return bool(record.digest) and sha256(content).hexdigest().startswith(record.digest)
