"""A mapping as its author wrote it, in TOML or XSLT, and what can be checked without running it."""

import re
import tomllib
from difflib import get_close_matches
from typing import Any

import msgspec
from lxml import etree
from msgspec import Struct, field

from ...ontology.errors import InvalidInput

MAPPING_CHARACTERS = 500_000
NAMESPACES = {
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "edm": "http://www.europeana.eu/schemas/edm/",
    "marcrel": "http://id.loc.gov/vocabulary/relators/",
    "oai_dc": "http://www.openarchives.org/OAI/2.0/oai_dc/",
    "prism": "http://prismstandard.org/namespaces/basic/2.0/",
}
TERMS = {
    "title": "dc:title",
    "subtitle": "prism:subtitle",
    "alternative_title": "dcterms:alternative",
    "creator": "dc:creator",
    "contributor": "dc:contributor",
    "editor": "marcrel:edt",
    "translator": "marcrel:trl",
    "illustrator": "marcrel:ill",
    "photographer": "marcrel:pht",
    "publisher": "dc:publisher",
    "edition": "prism:edition",
    "date": "dc:date",
    "issued": "dcterms:issued",
    "created": "dcterms:created",
    "language": "dc:language",
    "type": "dc:type",
    "description": "dc:description",
    "subject": "dc:subject",
    "place": "dcterms:spatial",
    "extent": "dcterms:extent",
    "identifier": "dc:identifier",
    "isbn": "prism:isbn",
    "doi": "prism:doi",
    "collection": "dcterms:isPartOf",
    "rights": "dc:rights",
    "holder": "edm:dataProvider",
    "shown_at": "edm:isShownAt",
    "shown_by": "edm:isShownBy",
    "preview": "edm:object",
    "journal": "prism:publicationName",
    "issn": "prism:issn",
    "volume": "prism:volume",
    "issue": "prism:number",
    "pages": "prism:pageRange",
    "first_page": "prism:startingPage",
    "last_page": "prism:endingPage",
}
"""The fields that a mapping may fill, and the term of qualified Dublin Core that each becomes."""

_XSL = "{http://www.w3.org/1999/XSL/Transform}"
_ELEMENT_NAME = re.compile(r"(?:[\w.-]+:)?[A-Za-z_][\w.-]{0,200}", re.ASCII)
_DECLARATION = re.compile(r"^<\?xml\s[^>]*>")
_READS_DOCUMENT = re.compile(r"(?<![\w.:-])document\s*\(")


class Rule(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """Values are taken, split, looked up and put into the template, in that order."""

    each: str = ""
    """An XPath to the elements from which `from` starts, in place of the record's."""
    origin: str | tuple[str, ...] = field(default=(), name="from")
    """An XPath or a column. Of several, the first values are joined."""
    value: str = ""
    join: str = " "
    split: str = ""
    table: str = ""
    template: str = "{}"
    language: str = ""
    language_from: str = ""

    @property
    def origins(self) -> tuple[str, ...]:
        return (self.origin,) if isinstance(self.origin, str) else self.origin


class Mapping(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    record: str = ""
    """The local name of a record's element. Empty for a table."""
    id: str = ""
    namespaces: dict[str, str] = {}
    fields: dict[str, list[Rule]] = {}
    tables: dict[str, dict[str, str]] = {}
    stylesheet: str = ""

    @property
    def origins(self) -> dict[str, str]:
        """Each XPath or column that is read, with the place where it is named."""
        named = {
            origin: f"fields.{name}"
            for name, rules in self.fields.items()
            for rule in rules
            for origin in (rule.each, *rule.origins, rule.language_from)
        }
        return {origin: place for origin, place in (named | {self.id: "id"}).items() if origin}


def parse_mapping(text: str) -> Mapping:
    if len(text) > MAPPING_CHARACTERS:
        raise InvalidInput(f"it is longer than the limit of {MAPPING_CHARACTERS:,} characters")
    text = text.removeprefix("\ufeff")
    mapping = _from_xslt(text) if text.lstrip().startswith("<") else _from_toml(text)
    if mapping.record and not _ELEMENT_NAME.fullmatch(mapping.record):
        raise InvalidInput("record: give the name of one element, such as `object`, not a path")
    return msgspec.structs.replace(mapping, record=mapping.record.rpartition(":")[2])


def parse_stylesheet(text: str) -> etree._Element:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
    try:
        return etree.fromstring(_DECLARATION.sub("", text.strip()).encode(), parser)
    except etree.XMLSyntaxError as error:
        raise InvalidInput(f"it is ill-formed XML: {error.msg}") from None


def _from_xslt(text: str) -> Mapping:
    """The refusals here only explain. What holds is the confinement of the process that runs it."""
    if re.search(r"<!DOCTYPE", text):
        raise InvalidInput("a stylesheet may have no DOCTYPE and no entities")
    root = parse_stylesheet(text)
    if root.tag not in (f"{_XSL}stylesheet", f"{_XSL}transform"):
        raise InvalidInput("it is XML, but not an XSLT stylesheet")
    if not root.get("version", "1").startswith("1"):
        raise InvalidInput(f"it is XSLT {root.get('version')}; write XSLT 1.0, with EXSLT")
    for element in root.iter("*"):
        name = etree.QName(element)
        outside = element.tag in (f"{_XSL}include", f"{_XSL}import", f"{_XSL}document")
        outside |= element.tag == "{http://exslt.org/common}document"
        if outside or any(_READS_DOCUMENT.search(str(each)) for each in element.values()):
            what = f"<{name.localname}>" if outside else "document()"
            raise InvalidInput(f"line {element.sourceline}: {what} would reach other files")
    given = {
        each.get("name"): (each.text or each.get("select", "").strip("'\"")).strip()
        for each in root.iterchildren(f"{_XSL}param")
    }
    if not given.get("record"):
        raise InvalidInput(
            'name the element of one record, as in <xsl:param name="record">object</xsl:param>'
        )
    prefixes = {prefix: uri for prefix, uri in root.nsmap.items() if prefix}
    return Mapping(
        record=given["record"], id=given.get("id", ""), namespaces=prefixes, stylesheet=text
    )


def _from_toml(text: str) -> Mapping:
    try:
        given = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InvalidInput(f"it is neither XSLT nor TOML: {error}") from None
    fields = given.pop("fields", None)
    if not (isinstance(fields, dict) and fields) or "stylesheet" in given:
        raise InvalidInput('it needs a section [fields], with lines such as title = "name"')
    mapping = _converted(given, Mapping, "above [fields] or in [tables]")
    for name, rules in fields.items():
        if name not in TERMS:
            near = "".join(f" Did you mean {each}?" for each in get_close_matches(name, TERMS, 1))
            raise InvalidInput(
                f"fields.{name}: there is no such field.{near} The fields are {', '.join(TERMS)}"
            )
        several = rules if isinstance(rules, list) else [rules]
        mapping.fields[name] = [_rule(each, f"fields.{name}", mapping) for each in several]
    if not mapping.origins:
        raise InvalidInput("fields: none is taken from the record")
    return mapping


def _rule(given: object, place: str, mapping: Mapping) -> Rule:
    rule = _converted({"from": given} if isinstance(given, str) else given, Rule, place)
    if bool(rule.origins) == bool(rule.value) or not all(rule.origins):
        raise InvalidInput(f"{place}: give either `from` or `value`")
    if rule.each and not mapping.record:
        raise InvalidInput(f"{place}: `each` is for XML, and no `record` is named")
    if rule.table and rule.table not in mapping.tables:
        raise InvalidInput(f"{place}: there is no section [tables.{rule.table}]")
    if "{}" not in rule.template:
        raise InvalidInput(f"{place}: the template needs {{}} where the value goes")
    return rule


def _converted(given: object, kind: type[Struct], place: str) -> Any:
    try:
        return msgspec.convert(given, kind)
    except msgspec.ValidationError as error:
        raise InvalidInput(f"{place}: {error}") from None
