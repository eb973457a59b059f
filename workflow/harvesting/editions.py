"""Reading and finding editions, ready for a format's writer."""

from collections.abc import Iterable

from ...graph.harvest.criteria import Criterion
from ...graph.harvest.index import Sorting
from ...graph.harvest.items import Item, public, read_items
from ...graph.store import now
from ...ontology.entities import Manifestation, Source
from ...ontology.errors import NotFound
from ..browsing.reading import PublicReader
from ..record_formats.publication import Publication
from ..registry import Registry


def publications(registry: Registry, items: Iterable[Item]) -> dict[str, Publication]:
    items = list(items)
    session = registry.session()
    sources = public(session.nodes, Source, {i for item in items for i in item.sources})
    return {
        item.id: Publication(
            item=item,
            base_url=registry.graph.namespaces.base_url,
            registry_name=registry.settings.registry_name,
            source_name=next((sources[i].name for i in item.sources if i in sources), ""),
            written=now(),
            provider=next(
                filter(None, (sources[i].provider for i in item.sources if i in sources)), ""
            ),
            whole=next(iter(item.part_of), ""),
        )
        for item in items
    }


def numbered_publication(registry: Registry, number: str) -> Publication:
    """After a merge, the edition that it became."""
    edition = PublicReader(registry).numbered(Manifestation, number)
    items = read_items(registry.session().nodes, [edition.id])
    if not items:
        raise NotFound(f"There is no manifestation with the number {number}.")
    return publications(registry, items.values())[edition.id]


def find_editions(
    registry: Registry, criterion: Criterion, offset: int, limit: int, by: Sorting = None
) -> tuple[list[Publication | None], int]:
    """Part of the results, and how many there are. None stands for one that has just gone."""
    registry.editions.refresh()
    hits = registry.editions.search(criterion, offset, limit, by)
    found = publications(registry, read_items(registry.session().nodes, hits.found).values())
    return [found.get(i) for i in hits.found], hits.total
