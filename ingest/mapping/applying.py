"""Applying a mapping to one record. It may take any time and memory, so only `child` does it."""

import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import quote

from lxml import etree

from ...ontology.errors import InvalidInput
from ...ontology.xml_text import NOT_IN_XML
from ..xml_parsing import Element, local_name
from .rules import NAMESPACES, TERMS, Mapping, Rule, parse_stylesheet

Cells = dict[str, list[str]]
"""A row's values, under the columns' names as the mapping spells them."""

_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_INHERITED_LANGUAGE = etree.XPath("string(ancestor-or-self::*[@xml:lang][1]/@xml:lang)")
_AS_TEXT = etree.XPath("string($value)")
_ADDRESS = re.compile("https?://")
_LINKS = ("shown_at", "shown_by", "preview")
_TELLING = frozenset({"title", "description", "creator", "contributor", "identifier"})
_ANY_OTHER = "*"


class Mapper:
    def __init__(self, mapping: Mapping) -> None:
        self._mapping = mapping
        self._tables = {
            name: {_key(old): new for old, new in table.items()}
            for name, table in mapping.tables.items()
        }
        self._paths: dict[str, etree.XPath] = {}
        for origin in mapping.origins if mapping.record else ():
            self._select(origin, etree.Element(mapping.record))
        self._transform = _compiled(mapping.stylesheet) if mapping.stylesheet else None

    def apply(self, given: str | Cells) -> tuple[str, str]:
        """The record's number, if the mapping gives one, and the XML that it becomes."""
        record = self._parsed(given) if isinstance(given, str) else given
        number = next(self._values(Rule(origin=self._mapping.id or ()), record), ("",))[0]
        if self._mapping.id and not number:
            raise InvalidInput(f"id: “{self._mapping.id}” gives nothing")
        made = self._transformed(record) if self._transform else self._dublin_core(record)
        return number, etree.tostring(made, encoding="unicode")

    def _parsed(self, text: str) -> Element:
        parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
        root, name = etree.fromstring(text.encode(), parser), self._mapping.record
        if (record := next(root.iter(f"{{*}}{name}"), None)) is None:
            raise InvalidInput(f"the record is a <{local_name(root)}>, and has no <{name}>")
        for element in () if self._mapping.namespaces else record.iter("*"):
            element.tag = local_name(element)
        return record

    def _transformed(self, record: Any) -> Element:
        assert self._transform
        try:
            made = self._transform(record).getroot()
        except etree.XSLTError as error:
            raise InvalidInput(_fault(error)) from None
        if made is None:
            raise InvalidInput("the stylesheet gives no XML for it; check what its templates match")
        return made

    def _dublin_core(self, record: Element | Cells) -> Element:
        made = etree.Element(_qualified("oai_dc:dc"), nsmap=NAMESPACES)  # pyright: ignore
        for name, rules in self._mapping.fields.items():
            found = (
                value
                for rule in rules
                for start in (self._select(rule.each, record) if rule.each else [record])
                if not isinstance(start, str)
                for value in self._values(rule, start)
            )
            for text, language in dict.fromkeys(found):
                element = etree.SubElement(made, _qualified(TERMS[name]))
                element.text = NOT_IN_XML.sub(" ", text)
                if name in _LINKS:
                    element.text = element.text.replace(" ", "%20")
                if language:
                    element.set(_LANGUAGE, NOT_IN_XML.sub("", language))
        if _TELLING.isdisjoint(map(local_name, made)):
            raise InvalidInput("it gets no title, description, creator or identifier")
        return made

    def _values(self, rule: Rule, record: Element | Cells) -> Iterator[tuple[str, str]]:
        """Each with its language."""
        found = [self._select(origin, record) for origin in rule.origins]
        if len(found) > 1:
            found = [[rule.join.join(filter(None, (_text(each[0]) for each in found if each)))]]
        table = self._tables.get(rule.table, {})
        for node in found[0] if found else [rule.value]:
            whole, language = _text(node), self._language(rule, node, record)
            for part in filter(None, map(str.strip, whole.split(rule.split or "\0"))):
                if text := table.get(_key(part), table.get(_ANY_OTHER, part)):
                    text = quote(text, safe="/%") if _ADDRESS.match(rule.template) else text
                    yield rule.template.replace("{}", text), language

    def _language(self, rule: Rule, node: Element | str, record: Element | Cells) -> str:
        stated = []
        if rule.language_from:
            stated = self._select(rule.language_from, record if isinstance(node, str) else node)
        elif not (rule.language or isinstance(node, str)):
            stated = [str(_INHERITED_LANGUAGE(node))]
        return next(filter(None, map(_text, stated)), rule.language)

    def _select(self, origin: str, within: Element | Cells) -> list[Any]:
        if isinstance(within, dict):
            return within[origin]
        try:
            if origin not in self._paths:
                self._paths[origin] = etree.XPath(origin, namespaces=self._mapping.namespaces)
            found: Any = self._paths[origin](within)
        except (etree.XPathError, re.error, TypeError, ValueError) as error:
            place = self._mapping.origins[origin]
            raise InvalidInput(f"{place}: the XPath “{origin}” fails: {error}") from None
        if isinstance(found, list):
            return [each for each in found if isinstance(each, str | Element)]
        return [_AS_TEXT(within, value=found)]


def _compiled(stylesheet: str) -> etree.XSLT:
    closed = etree.XSLTAccessControl.DENY_ALL  # pyright: ignore[reportAttributeAccessIssue]
    try:
        return etree.XSLT(parse_stylesheet(stylesheet), access_control=closed)
    except etree.XSLTError as error:
        raise InvalidInput(_fault(error)) from None


def _fault(error: Any) -> str:
    entries = list(error.error_log)[-20:]
    line = next((f"line {each.line} of " for each in entries if each.line > 0), "")
    return f"{line}the stylesheet: {' '.join(str(error).split())[:300]}"


def _qualified(term: str) -> str:
    prefix, _, name = term.partition(":")
    return f"{{{NAMESPACES[prefix]}}}{name}"


def _text(node: Element | str) -> str:
    return (node if isinstance(node, str) else "".join(map(str, node.itertext()))).strip()


def _key(text: str) -> str:
    return " ".join(text.casefold().split())
