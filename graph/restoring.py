"""Filling an empty store from a backup, in commits that a second run can go on from."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import groupby, islice

from msgspec.structs import replace

from ..ontology.declarations import Field, Node, fields_of
from ..ontology.entities import ENTITIES, Restoration
from ..ontology.errors import Conflict, InvalidInput
from .backup_format import Backup
from .batches import portions
from .session import Session
from .store import ChangeSet, Store

NODES_PER_COMMIT = 20_000
_CHUNK_WEIGHT = 500
"""A chunk of a file is about as large as this many other nodes."""
_MARKER = f"{Restoration.prefix}/unfinished"
_CLASS_OF_PREFIX = {kind.prefix: kind.__name__ for kind in ENTITIES if kind.prefix}


def unfinished_restore(store: Store) -> Restoration | None:
    return Session(store).get(Restoration, _MARKER)


def require_no_unfinished_restore(store: Store) -> None:
    if marker := unfinished_restore(store):
        raise _unfinished(marker)


def _unfinished(marker: Restoration) -> Conflict:
    return Conflict(
        f"This registry is only partly restored from {marker.file}. "
        "Run restore again with that file to finish."
    )


def restore_into(
    store: Store,
    backup: Backup,
    base_url: str,
    on_progress: Callable[[str, int, int], None],
    bring_files: Callable[[], None] = lambda: None,
) -> None:
    with store.exclusive():
        marker = unfinished_restore(store)
        if not marker:
            _require_empty(store)
        _require_base_url(store, base_url)
        marker = marker or _begin(store, backup)
        if marker.checksum != backup.trailer.sha256:
            raise _unfinished(marker)
        if not marker.written:
            bring_files()
        total = backup.trailer.nodes
        for batch in _batches(islice(_writes(backup), marker.written, None)):
            on_progress("Restoring", min(marker.written, total), total)
            marker = replace(marker, written=marker.written + len(batch))
            store.commit(ChangeSet(puts=[*batch, marker]))
            marker = replace(marker, version=marker.version + 1)
        store.commit(ChangeSet(removals=[marker]))


def _require_empty(store: Store) -> None:
    if store.head() and any(next(store.scan(kind), None) for kind in ENTITIES):
        raise InvalidInput(
            "This registry is not empty. Restore into a new folder or an empty database."
        )


def _require_base_url(store: Store, wanted: str) -> None:
    if (fixed := store.identity.base_url) != wanted:
        raise InvalidInput(
            f"This registry was created with the base URL {fixed}, not {wanted}. "
            f"Give --base-url {fixed}, or restore into a new folder or an empty database."
        )


def _begin(store: Store, backup: Backup) -> Restoration:
    name = backup.name.encode(errors="replace").decode()
    marker = Restoration(id=_MARKER, private=True, file=name, checksum=backup.trailer.sha256)
    store.commit(ChangeSet(puts=[marker]))
    return replace(marker, version=1)


def _writes(backup: Backup) -> Iterator[Node]:
    """Every node without its links to what may not be there yet; then those again, whole."""
    for node, withheld in _with_early_links(backup):
        yield replace(node, version=0, **{f.name: () if f.many else "" for f in withheld})
    for node, withheld in _with_early_links(backup):
        if withheld:
            yield replace(node, version=1)


def _with_early_links(backup: Backup) -> Iterator[tuple[Node, list[Field]]]:
    written: set[str] = set()
    for kind, nodes in groupby(backup.nodes(), type):
        for node in nodes:
            yield node, [f for f in _links(kind) if not written.issuperset(_targets(f, node))]
        written.add(kind.__name__)


@cache
def _links(kind: type[Node]) -> list[Field]:
    return [field for field in fields_of(kind).values() if field.link]


def _targets(field: Field, node: Node) -> Iterator[str]:
    """The class of each node linked to, or nothing recognisable where its id does not tell."""
    assert field.link
    for target in field.values(node):
        prefix = "" if "#" in target else target.partition("/")[0]
        yield field.link.target or _CLASS_OF_PREFIX.get(prefix, "")


def _batches(writes: Iterable[Node]) -> Iterator[list[Node]]:
    """A node's two writes never share a commit."""
    for _, nodes in groupby(writes, lambda node: node.version):
        yield from portions(nodes, NODES_PER_COMMIT, _CHUNK_WEIGHT)
