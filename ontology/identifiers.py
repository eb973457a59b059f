"""Identifiers of editions, articles, works and agents, as validated strings `scheme:value`.

Records are joined on these strings, so a number that fails its scheme's check gives None.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import quote, unquote

from . import identifier_checks as check

LONGEST = 300
"""Characters in a value or URI; no real identifier comes near it."""


class Scheme(NamedTuple):
    label: str
    clean: Callable[[str], str | None]
    uri_prefix: str | None = None


SCHEMES = {
    "isbn": Scheme("ISBN", check.isbn, "urn:isbn:"),
    "issn": Scheme("ISSN", check.issn, "urn:issn:"),
    "ismn": Scheme("ISMN", check.ismn),
    "ean": Scheme("EAN", check.ean),
    "lccn": Scheme("LCCN", check.lccn, "https://lccn.loc.gov/"),
    "oclc": Scheme("OCLC", check.oclc, "http://www.worldcat.org/oclc/"),
    "doi": Scheme("DOI", check.doi, "https://doi.org/"),
    "zbl": Scheme("zbMATH", check.zbl, "https://zbmath.org/"),
    "mr": Scheme("MathSciNet", check.mr, "https://mathscinet.ams.org/mathscinet-getitem?mr="),
    "arxiv": Scheme("arXiv", check.arxiv, "https://arxiv.org/abs/"),
    "pubmed": Scheme("PubMed", check.pubmed, "https://pubmed.ncbi.nlm.nih.gov/"),
    "pmc": Scheme("PubMed Central", check.pmc, "https://pmc.ncbi.nlm.nih.gov/articles/"),
    "eudml": Scheme("EuDML", check.eudml, "https://eudml.org/doc/"),
    "numdam": Scheme("Numdam", check.numdam, "https://www.numdam.org/item/"),
    "handle": Scheme("Handle", check.handle, "https://hdl.handle.net/"),
    "nbn": Scheme("URN:NBN", check.nbn, "urn:nbn:"),
    "istc": Scheme("ISTC", check.istc),
    "viaf": Scheme("VIAF", check.viaf, "http://viaf.org/viaf/"),
    "isni": Scheme("ISNI", check.isni, "https://isni.org/isni/"),
    "orcid": Scheme("ORCID", check.orcid, "https://orcid.org/"),
    "wikidata": Scheme("Wikidata", check.wikidata, "http://www.wikidata.org/entity/"),
    "lcnaf": Scheme("LC Names", check.lcnaf, "http://id.loc.gov/authorities/names/"),
    "gnd": Scheme("GND", check.gnd, "https://d-nb.info/gnd/"),
    "idref": Scheme("IdRef", check.idref, "http://www.idref.fr/"),
    "bnf": Scheme("BnF", check.bnf, "http://catalogue.bnf.fr/ark:/12148/"),
    "rero": Scheme("RERO", check.rero, "http://data.rero.ch/02-"),
    "geonames": Scheme("GeoNames", check.geonames, "https://sws.geonames.org/"),
    "local": Scheme("Local number", check.local),
}
AGENT_SCHEMES = frozenset("viaf isni orcid wikidata lcnaf gnd idref bnf rero".split())

_URIS = [
    (re.compile(rf"(?:https?://)?(?:www\.)?{pattern}(?:[/?#].*)?", re.IGNORECASE), schemes.split())
    for pattern, schemes in {
        r"viaf\.org/(?:[a-z]{2}/)?viaf/(\d+)": "viaf",
        r"isni\.org/(?:isni/)?([\dx -]+)": "isni",
        r"orcid\.org/([\dx-]+)": "orcid",
        r"wikidata\.org/(?:entity|wiki)/(q\d+)": "wikidata",
        r"id\.loc\.gov/(?:authorities/names|rwo/agents|authorities)/(\w+)(?:\.\w+)?": "lcnaf",
        r"lccn\.loc\.gov/([\w-]+)": "lcnaf lccn",
        r"d-nb\.info/gnd/([\dx-]+)": "gnd",
        r"idref\.fr/(\w+)": "idref",
        r"(?:(?:catalogue|data|ark)\.bnf\.fr/(?:[a-z]{2}/)?)?ark:/?12148/(cb\w+)": "bnf",
        r"data\.rero\.ch/02-(\w+)": "rero",
        r"(?:search\.)?worldcat\.org/(?:title/[^/]+/)?oclc/(\d+)": "oclc",
        r"(?:(?:dx\.)?doi\.org/|doi: ?|info:doi/)(10\.[^?#]+)": "doi",
        r"(?:sws\.)?geonames\.org/(\d+)": "geonames",
        r"urn:isbn:([\dx-]+)": "isbn",
        r"urn:issn:([\dx-]+)": "issn",
        r"(?:(?:zbmath|zentralblatt-math)\.org/(?:[\w/]*\?q=an(?::|%3a))?|(?:zbl|jfm)[: ]*)"
        r"((?:pre)?[\d.]+)(?:&.*)?": "zbl",
        r"(?:(?:mathscinet\.)?ams\.org/mathscinet[\w/-]*\?mr=(?:mr)?|mr:? ?)(\d{5,8})": "mr",
        r"(?:(?:export\.)?arxiv\.org/(?:abs|pdf)/|(?:oai:)?arxiv(?:\.org)?: ?)"
        r"((?:[a-z.-]+/)?[\d.]+?)(?:v\d+)?(?:\.pdf| ?\[[\w.-]+\])?": "arxiv",
        r"(?:pubmed\.ncbi\.nlm\.nih\.gov/|ncbi\.nlm\.nih\.gov/pubmed/|info:pmid/|pmid:? ?)"
        r"(\d+)": "pubmed",
        r"(?:(?:pmc\.)?ncbi\.nlm\.nih\.gov/(?:pmc/)?articles/|pmcid: ?)?(pmc\d+)": "pmc",
        r"(?:eudml\.org/doc/|urn:eudml:doc:)(\d+)": "eudml",
        r"numdam\.org/item(?:/|/?\?id=)([\w-]+)(?:\.pdf)?": "numdam",
        r"(?:hdl\.handle\.net/|hdl: ?|info:hdl/)(\d[^?#]+)": "doi handle",
        r"(?:nbn-resolving\.(?:de|org)/|urn\.fi/)?urn:nbn:([^?#]+)": "nbn",
    }.items()
]

# MARC organisation codes, and VIAF's codes for its sources.
_AGENCIES = {
    "ocolc": "oclc",
    "dlc": "lcnaf lccn",
    "lc": "lcnaf",
    "de-588": "gnd",
    "de-588a": "gnd",
    "frpbn": "bnf",
    "fr-pabnf": "bnf",
    "sudoc": "idref",
    "wkp": "wikidata",
} | {name: name for name in "viaf isni orcid wikidata gnd idref bnf rero".split()}
_PREFIXED = re.compile(r"\(([\w-]+)\)\s*(.+)|(\w+)[|@](.+)")


def identifier(scheme: str, value: str) -> str | None:
    """The identifier in its one spelling, or None if it is invalid or its scheme unknown.

    The value may be the identifier's URI. An EAN in the ranges of books or music is returned as
    the ISBN or ISMN that it is.
    """
    scheme = scheme.strip().lower()
    if scheme not in SCHEMES or len(value) > LONGEST:
        return None
    value = _plain(value)
    if "/" in value and (found := _from_uri(value)) and found.startswith(f"{scheme}:"):
        return found
    return _first_valid(["isbn", "ismn", "ean"] if scheme == "ean" else [scheme], value)


@lru_cache(maxsize=65536)
def recognise(text: str) -> str | None:
    """The identifier in a URI, in MARC's `(ORG)number` or in VIAF's `SOURCE|number`."""
    if len(text) > LONGEST:
        return None
    text = _plain(text).rstrip(".,; ")
    match = _PREFIXED.fullmatch(text)
    if not match:
        return _from_uri(text)
    agency, number = (match[1] or match[3]).lower(), match[2] or match[4]
    if found := _from_uri(number):
        return found
    if agency == "dnb":
        # VIAF holds the library's internal numbers, which are GND numbers only in this range.
        return _first_valid(["gnd"], number) if number.startswith("1") else None
    return _first_valid(_AGENCIES.get(agency, "").split(), number)


def uri_for(identifier: str) -> str | None:
    """The URI under which the identifier's own agency publishes it, where there is one."""
    scheme, _, value = identifier.partition(":")
    prefix = SCHEMES[scheme].uri_prefix if scheme in SCHEMES else None
    if prefix is None:
        return None
    if scheme == "geonames":
        return f"{prefix}{value}/"
    return prefix + (check.bnf_ark_name(value) if scheme == "bnf" else quote(value, safe="/():;"))


def label_for(identifier: str) -> tuple[str, str]:
    """The scheme's name and the value, as people write them."""
    scheme, _, value = identifier.partition(":")
    if scheme == "isni":
        value = " ".join(re.findall("....", value))
    return (SCHEMES[scheme].label if scheme in SCHEMES else scheme), value


_DASHES = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-"))


def _plain(text: str) -> str:
    """Without the wide digits, typographic dashes and invisible marks that pasting brings."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_DASHES)
        text = "".join(char for char in text if unicodedata.category(char) != "Cf")
    return text.strip()


def _from_uri(text: str) -> str | None:
    for pattern, schemes in _URIS:
        if match := pattern.fullmatch(text.replace("%20", " ")):
            return _first_valid(schemes, unquote(match[1]))
    return None


def _first_valid(schemes: list[str], value: str) -> str | None:
    for scheme in schemes:
        if cleaned := SCHEMES[scheme].clean(value):
            return f"{scheme}:{cleaned}"
    return None
