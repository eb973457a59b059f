"""An edition ready to be written, with the wording that every format shares."""

from dataclasses import dataclass
from datetime import datetime

from ...graph.harvest.items import Identity, Item, Part
from ...ontology.descriptions import Description, Material
from ...ontology.identifiers import label_for, uri_for
from ...ontology.roles import AUTHOR

DCMI_TYPES = {
    Material.AUDIO: "Sound",
    Material.VIDEO: "MovingImage",
    Material.IMAGE: "StillImage",
    Material.MAP: "StillImage",
    Material.OTHER: "PhysicalObject",
}


@dataclass(frozen=True)
class Publication:
    item: Item
    base_url: str
    registry_name: str
    source_name: str
    """Of the earliest source that describes it."""
    written: datetime
    provider: str = ""
    """The organisation behind the earliest registered data set that describes it."""
    whole: str = ""
    """The id of the public edition above it in a finding aid."""

    @property
    def book(self) -> Description:
        return self.item.book

    @property
    def uri(self) -> str:
        return self.uri_of(self.item.id)

    def uri_of(self, node_id: str) -> str:
        return node_id and f"{self.base_url}/{node_id}"

    @property
    def title(self) -> str:
        return self.book.full_title.strip() or "[Untitled]"

    @property
    def other_titles(self) -> list[str]:
        book = self.book
        titles = (book.original_script_title, *book.parallel_titles, book.uniform_title)
        return [
            t for t in (*titles, *book.original_titles) if t not in ("", book.title, self.title)
        ]

    @property
    def authors(self) -> list[Part]:
        return [part for part in self.item.parts if AUTHOR in part.roles]

    @property
    def others(self) -> list[Part]:
        return [part for part in self.item.parts if AUTHOR not in part.roles]

    @property
    def dcmi_type(self) -> str:
        return DCMI_TYPES.get(self.book.material, "Text")

    @property
    def date(self) -> str:
        """An ISO 8601 year or, where only bounds are known, an interval."""
        if self.book.year is not None:
            return _iso_year(self.book.year)
        years = self.book.published
        if not years or years.earliest is None or years.latest is None:
            return ""
        return f"{_iso_year(years.earliest)}/{_iso_year(years.latest)}"

    @property
    def identifiers(self) -> list[str]:
        """As URIs where they have one."""
        shared = (each for each in self.book.identifiers if not each.startswith("local:"))
        return [uri_for(each) or " ".join(label_for(each)) for each in shared]

    def numbers(self, scheme: str) -> list[str]:
        pairs = (each.partition(":") for each in self.book.identifiers)
        return [value for name, _, value in pairs if name == scheme]


def heading(who: Identity) -> str:
    return f"{who.name}, {who.dates}" if who.dates else who.name


def authority_uris(who: Identity) -> list[str]:
    return list(filter(None, map(uri_for, who.identifiers)))


def _iso_year(year: int) -> str:
    return f"{year:05d}" if year < 0 else f"{year:04d}"
