"""Places from a SPARQL endpoint: Wikidata, or any other for which the operator writes a query."""

from collections import defaultdict

from ...ontology.identifiers import recognise
from ...reasoning.enriching.places import Candidate
from .service import LookupFailed, Manners, Question
from .sparql import Client, sought
from .sparql_rows import Row
from .wikidata import LANGUAGES

_WIKIDATA = """
PREFIX wdt: <http://www.wikidata.org/prop/direct/>
PREFIX p: <http://www.wikidata.org/prop/>
PREFIX psv: <http://www.wikidata.org/prop/statement/value/>
PREFIX wikibase: <http://wikiba.se/ontology#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
SELECT DISTINCT ?place ?latitude ?longitude ?country ?feature WHERE {
  VALUES ?label { %s }
  ?place rdfs:label|skos:altLabel ?label ; wdt:P1566 ?geonames ; p:P625/psv:P625 ?position .
  ?position wikibase:geoLatitude ?latitude ; wikibase:geoLongitude ?longitude .
  OPTIONAL { ?place wdt:P17/wdt:P297 ?country }
  OPTIONAL { ?place wdt:P297 ?own BIND("A.PCLI" AS ?feature) }
}"""


class PlaceEndpoint:
    def __init__(self, url: str, query: str, manners: Manners) -> None:
        self._client = Client(url, query, "places_query", manners)

    def ask(self, question: Question) -> list[Candidate]:
        labels = " ".join(f"{sought(question)}@{language}" for language in LANGUAGES)
        places: dict[str, Row] = defaultdict(dict)
        for row in self._client.select(question, _WIKIDATA % labels):
            places[row.get("place", "")] |= row
        return [_candidate(question.value, row) for row in places.values()]


def _candidate(name: str, row: Row) -> Candidate:
    """One row that cannot be used fails the look-up, since it may be the namesake."""
    if not (identifier := recognise(row.get("place", ""))):
        raise LookupFailed("a row of its reply has no Wikidata or GeoNames address in ?place")
    try:
        north, east = (float(row[c]) if c in row else None for c in ("latitude", "longitude"))
    except ValueError:
        raise LookupFailed("a position in its reply is not a number") from None
    on_earth = north is not None and east is not None and abs(north) <= 90 and abs(east) <= 180
    return Candidate(
        (identifier,),
        name,
        *((north, east) if on_earth else (None, None)),
        country=row.get("country", "").upper()[:2],
        feature=row.get("feature", ""),
    )
