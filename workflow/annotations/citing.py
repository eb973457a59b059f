"""A reading list as a file for a reference manager."""

from msgspec import json

from ...graph.harvest.items import read_items
from ...ontology.entities import Manifestation
from ...ontology.errors import NotFound
from ..actors import Actor
from ..browsing.reading import PublicReader
from ..harvesting.editions import publications
from ..record_formats.downloads import DOWNLOADS
from ..registry import Registry
from ..search_reports.files import ReportFile
from .reading_lists import show_list
from .targets import Target, target_now

CITATIONS = {suffix: download for suffix, download in DOWNLOADS.items() if download.citation}


def export_list(registry: Registry, actor: Actor, number: int, suffix: str) -> ReportFile:
    """In the list's order, without the items that are not public."""
    entries, reader = show_list(registry, actor, number).entries, PublicReader(registry)
    if suffix not in CITATIONS:
        raise NotFound(f"The formats are {', '.join(CITATIONS)}.")
    targets = filter(None, (target_now(reader, each.item) for each in entries))
    cited = list(dict.fromkeys(filter(None, (_edition_cited(reader, each) for each in targets))))
    found = publications(registry, read_items(registry.session().nodes, cited).values())
    download = CITATIONS[suffix]
    written = [download.write(found[each]) for each in cited if each in found]
    if suffix.endswith("json"):
        content = json.format(json.encode([item for one in written for item in json.decode(one)]))
    else:
        content = b"".join(written)
    name = f"reading-list-{number}.{suffix}"
    return ReportFile(name=name, media_type=download.media_type, chunks=iter([content]))


def _edition_cited(reader: PublicReader, target: Target) -> str:
    """A work is cited by its earliest edition."""
    if isinstance(target, Manifestation):
        return target.id
    editions = reader.find(Manifestation, "work", target.id)
    earliest = min(editions, key=lambda each: (each.year is None, each.year or 0), default=None)
    return earliest.id if earliest else ""
