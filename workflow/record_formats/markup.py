"""Building XML in which any text stays text."""

from collections.abc import Iterable, Mapping

from lxml import etree

from ...ontology.item_details import Text
from ...ontology.language_tags import well_formed_tag
from ...ontology.xml_text import NOT_IN_XML

XSI = "http://www.w3.org/2001/XMLSchema-instance"

Element = etree._Element
Content = Element | str | int | None | Iterable["Content"]


def legible(text: str) -> str:
    """XML cannot hold most control characters, even escaped."""
    return NOT_IN_XML.sub("\ufffd", text)


class Markup:
    """Makes elements from prefixed names. The prefix "" stands for the default namespace."""

    def __init__(self, namespaces: Mapping[str, str]) -> None:
        self._namespaces = {**namespaces, "xsi": XSI, "xml": "http://www.w3.org/XML/1998/namespace"}
        self._declared = {prefix or None: uri for prefix, uri in namespaces.items()}
        self._names: dict[str, str] = {}

    def __call__(
        self, name: str, *content: Content, having: Mapping[str, object] | None = None
    ) -> Element:
        element = etree.Element(self._name(name), nsmap=self._declared)  # pyright: ignore
        for key, value in (having or {}).items():
            element.set(self._name(key) if ":" in key else key, legible(str(value)))
        _fill(element, content)
        return element

    def each(self, name: str, *values: str | int | None) -> list[Element]:
        """An element for each distinct value that says anything."""
        texts = (str(value).strip() for value in values if value is not None)
        return [self(name, text) for text in dict.fromkeys(texts) if text]

    def tagged(self, name: str, texts: Iterable[Text], *plain: str) -> list[Element]:
        """Like `each`, with `xml:lang` where a text's language is known."""
        languages = dict.fromkeys((text.strip() for text in plain), "")
        languages |= {each.text: well_formed_tag(each.language) for each in texts}
        return [
            self(name, text, having={"xml:lang": language} if language else None)
            for text, language in languages.items()
            if text
        ]

    def _name(self, name: str) -> str:
        if name not in self._names:
            prefix, _, local = name.rpartition(":")
            self._names[name] = f"{{{self._namespaces[prefix]}}}{local}"
        return self._names[name]


def located(namespace: str, schema: str) -> dict[str, str]:
    return {"xsi:schemaLocation": f"{namespace} {schema}"}


def as_document(root: Element) -> bytes:
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True)


def _fill(element: Element, content: Content) -> None:
    if isinstance(content, Element):
        element.append(content)
    elif isinstance(content, str | int):
        element.text = legible(str(content))
    elif content is not None:
        for each in content:
            _fill(element, each)
