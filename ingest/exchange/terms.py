"""A record's Dublin Core properties, with those of PRISM, EDM and the MARC relators beside them."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ...ontology.descriptions import Contributor
from ...ontology.identifiers import SCHEMES, identifier, recognise
from ...ontology.item_details import Place, Text
from ..xml_parsing import Element
from ..xml_values import distinct
from .wording import address, language_of, text_of

RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
ROLE = "role:"
"""Before the code of a MARC relator, in a property's name."""

_SCHEME = "{http://www.w3.org/2001/XMLSchema-instance}type"
_VOCABULARIES = {
    "purl.org/dc/": "",
    "prismstandard.org/": "prism:",
    "europeana.eu/schemas/": "edm:",
    "loc.gov/vocabulary/relators": ROLE,
    "loc.gov/loc.terms/relators": ROLE,
}
_USUAL_PREFIXES = {"dc": "", "dct": "", "dcterms": "", "prism": "prism:"}
_LABELLED = re.compile(
    r"(?:urn:|info:eu-repo/semantics/altIdentifier/)?(?:e-)?([a-z]+)(?:-1[03])?[ :/]+(.+)", re.I
)
_SELF_EVIDENT = re.compile(
    r"(?P<doi>10\.\d+/\S+)|(?P<issn>\d{4}-\d{3}[\dX])|(?P<isbn>[\dX -]{10,25})"
)
_OTHER_NAMES = {"hdl": "handle", "pmid": "pubmed", "pmcid": "pmc", "zbmath": "zbl", "jfm": "zbl"}
_OTHER_NAMES |= {"eissn": "issn", "pissn": "issn", "mathscinet": "mr", "urn": "nbn", "local": ""}


class Term(NamedTuple):
    value: str
    language: str = ""
    scheme: str = ""
    link: str = ""
    about: Contributor | Place | None = None
    """Who or what the link leads to, where the record says."""


class Terms:
    """Names are in lower case, and those of Dublin Core have no prefix."""

    def __init__(self, named: Iterable[tuple[str, Term]]) -> None:
        self.by_name: defaultdict[str, list[Term]] = defaultdict(list)
        for name, term in named:
            if name and (term.value or term.link):
                self.by_name[name].append(term)

    def all(self, *names: str) -> list[Term]:
        return [term for name in names for term in self.by_name.get(name, ())]

    def values(self, *names: str) -> tuple[str, ...]:
        return distinct(term.value for term in self.all(*names))

    def words(self, *names: str) -> tuple[str, ...]:
        return distinct(each.text for each in self.texts(*names))

    def texts(self, *names: str) -> tuple[Text, ...]:
        """The values that are more than a link."""
        worded = (t for t in self.all(*names) if t.value and address(t.value) != t.value)
        return distinct(Text(text=term.value, language=term.language) for term in worded)

    def first(self, *names: str) -> str:
        return next(iter(self.values(*names)), "")

    def addresses(self, *names: str) -> tuple[str, ...]:
        return distinct(address(t.link, t.value.partition(" ")[0]) for t in self.all(*names))

    def numbers(self, *names: str) -> tuple[str, ...]:
        # A number for the metadata is not one for the item.
        terms = [each for each in self.all(*names) if "metadata" not in each.scheme]
        return distinct(number_in(t.value, t.scheme) or recognise(t.link) for t in terms)


def number_in(text: str, scheme: str = "") -> str | None:
    """An identifier whose scheme is stated, or is plain from a label, a URI or its shape."""
    if (scheme := _OTHER_NAMES.get(scheme, scheme)) in SCHEMES:
        return identifier(scheme, text) or recognise(text)
    if found := recognise(text):
        return found
    if shape := _SELF_EVIDENT.fullmatch(text):
        # One in eleven shelf numbers of ten figures would pass for an ISBN.
        is_bare = shape.lastgroup == "isbn" and text.isdigit() and not text.startswith("97")
        return None if is_bare else identifier(shape.lastgroup or "", text.replace(" ", ""))
    if labelled := _LABELLED.fullmatch(text):
        label = labelled[1].lower()
        label = _OTHER_NAMES.get(label, label)
        return identifier(label, labelled[2])
    return None


def name_for(uri: str, local: str) -> str:
    """Nothing for a property of another vocabulary."""
    prefixes = (prefix for known, prefix in _VOCABULARIES.items() if known in uri.lower())
    return next((prefix + local.lower() for prefix in prefixes), "")


def name_of(element: Element) -> str:
    uri, _, local = str(element.tag).rpartition("}")
    if not uri:
        return local.lower()
    usual = _USUAL_PREFIXES.get(element.prefix or "")
    return name_for(uri, local) or ("" if usual is None else usual + local.lower())


def term_of(element: Element) -> Term:
    scheme = element.get(_SCHEME) or element.get("scheme") or ""
    link = element.get(f"{RDF}resource", "").strip()
    return Term(text_of(element), language_of(element), scheme.rpartition(":")[2].lower(), link)
