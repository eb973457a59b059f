"""The public works and editions that annotations and lists refer to, through merges."""

from ...graph.session import Session
from ...ingest.derivation.lineage import heirs
from ...ontology.entities import Group, Manifestation, Work
from ...ontology.errors import NotFound
from ..browsing.reading import PublicReader
from .terms import ItemView

Target = Work | Manifestation
TARGETS: dict[str, type[Target]] = {kind.prefix: kind for kind in (Work, Manifestation)}


def require_target(reader: PublicReader, given: str) -> Target:
    """By its id or its URI."""
    path = given.strip().removeprefix(f"{reader.registry.graph.namespaces.base_url}/")
    prefix, _, number = path.partition("/")
    if prefix not in TARGETS:
        raise NotFound(f"“{given[:80]}” is not a work or an edition here, such as work/1000.")
    return reader.numbered(TARGETS[prefix], number)


def target_now(reader: PublicReader, target_id: str) -> Target | None:
    """None while it is unpublished or withdrawn."""
    thing = reader.current(Group, target_id)
    return thing if isinstance(thing, Target) else None


def ids_leading_to(reader: PublicReader, session: Session, target: Target) -> list[str]:
    """Its own, and those of the public things merged into it."""
    return [each for each in heirs(session, [target.id]) if target_now(reader, each)]


def item_view(target: Target) -> ItemView:
    return ItemView(id=target.id, title=target.title or target.id)
