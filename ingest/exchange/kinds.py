"""What kind of thing an item is, from the words that providers use for its type."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ...ontology.descriptions import Material
from ...ontology.item_details import Genre
from ...reasoning.text import fold


class Kind(NamedTuple):
    genre: Genre
    material: Material = Material.TEXT


ARTICLE = Kind(Genre.ARTICLE)
BOOK = Kind(Genre.PUBLICATION)
SERIAL = Kind(Genre.PUBLICATION, Material.SERIAL)
MANUSCRIPT = Kind(Genre.OBJECT, Material.MANUSCRIPT)
THING = Kind(Genre.OBJECT, Material.OTHER)

# The first that fits decides, so a manuscript map is unpublished and a book's image is a book.
_WORDS = {
    Kind(Genre.ARCHIVAL, Material.MANUSCRIPT): "archival|archivalien?|fonds|finding aid",
    MANUSCRIPT: "manuscripts?|manuscrits?|manuscritos?|manoscritt[oi]|handschrift(?:en)?|rukopis"
    "|rekopis|rokopisi?|typescripts?|letters?|lettres?|briefe?|brieven|correspond[ae]nce"
    "|diary|diaries|unpublished",
    ARTICLE: "articles?|articulo|articolo|artigo|artikel|artykul|aufsatz|clanek|preprint|chapter"
    "|book ?part|book section|conference ?(?:paper|object)|contribution ?to ?(?:periodical|journal)"
    "|c (?:6501|2df8fbb1|5794|816b|3248)",
    SERIAL: "serials?|periodicals?|periodique|publication en serie|journal|newspapers?|magazine"
    "|zeitschrift|zeitung|tijdschrift|krant|czasopism[oa]|gazet[ay]|casopis|issue",
    Kind(
        Genre.PUBLICATION, Material.MUSIC
    ): "notated music|musical notation|sheet ?music|scores?|partition|noten",
    Kind(Genre.PUBLICATION, Material.MAP): "maps?|cartographic|cartes?|karten?|mapa|atlas",
    BOOK: "books?|livres?|buch|libro|boek|knjig[ae]|kniha|ksiazka|monograph\\w*|thesis|report"
    "|working ?paper|dissertation|proceedings",
    Kind(Genre.OBJECT, Material.VIDEO): "moving ?image|video|films?",
    Kind(Genre.OBJECT, Material.AUDIO): "sound|audio",
    Kind(Genre.OBJECT, Material.IMAGE): "(?:still ?)?images?|photo\\w*|foto\\w*|pictures?|posters?"
    "|paintings?|drawings?|postcards?|prints|estampe|bild",
    THING: "data ?set|software|(?:physical|dimensional) ?object|3d|interactive ?resource|event"
    "|collection|mixed material|lecture|semantics other",
}
_KINDS = [(kind, re.compile(rf"\b(?:{words})\b")) for kind, words in _WORDS.items()]
_HUMP = re.compile("(?<=[a-z])(?=[A-Z])")
_THESIS = re.compile(r"thesis|dissertation|\bthese\b|\btesis?\b|proefschrift")


def kind_for(types: Iterable[str]) -> Kind | None:
    words = " | ".join(fold(_HUMP.sub(" ", each[:200])) for each in types)
    return next((kind for kind, pattern in _KINDS if pattern.search(words)), None)


def is_thesis(types: Iterable[str]) -> bool:
    return any(_THESIS.search(fold(each[:200])) for each in types)
