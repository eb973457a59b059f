"""ONIX products as source records, and block updates laid over them."""

import re

from lxml import etree

from ...ontology.errors import InvalidInput
from ..records import SourceRecord
from ..xml_formats import Document
from ..xml_parsing import Element, local_name, parse, serialise
from ..xml_values import Node
from .describe import describe
from .numbers import product_identifiers
from .tags import as_node, code

RELEASES = ("2.1", "3.0", "3.1")
_BLOCKS = (
    "DescriptiveDetail CollateralDetail PromotionDetail ContentDetail PublishingDetail "
    "RelatedMaterial ProductionDetail ProductSupply"
).split()
_RELEASE_IN_ADDRESS = re.compile(r"onix/([0-9]+\.[0-9]+)", re.IGNORECASE)
# Code list 1.
_DELETE = "05"
_PARTIAL = {"04", "08", "09", "12", "13", "14"}
_TESTS = {"88", "89"}
_DEFAULT_LANGUAGE = "DefaultLanguageOfText"


def read_record(element: Element, position: int, document: Document) -> SourceRecord:
    product = as_node(element)
    release = _release(product, document.doctype)
    reference = product.text("RecordReference") or next(iter(product_identifiers(product)), "")
    notification = code(product, "NotificationType")
    if notification in _TESTS:
        raise InvalidInput(f"product {reference} is marked as a test record")
    if document.header is not None:
        _keep_default_language(element, as_node(document.header).text(_DEFAULT_LANGUAGE))
    deleted, partial = notification == _DELETE, notification in _PARTIAL
    if (deleted or partial) and not reference:
        raise InvalidInput("an update or deletion has no record reference or identifier")
    description = None if deleted else describe(product, _default_language(element))
    untitled = not (description or deleted or partial)
    return SourceRecord(
        position=position,
        format=f"onix/{release}",
        content=serialise(element),
        control_number=reference,
        description=description,
        deleted=deleted,
        partial=partial,
        trade=True,
        repairs=("the product has no title, so it is kept but describes no book",) * untitled,
    )


def _release(product: Node, doctype: str) -> str:
    message = product.element.getparent()
    stated = message.get("release", "").strip() if message is not None else ""
    in_address = _RELEASE_IN_ADDRESS.findall(f"{product.element.tag} {doctype}")
    has_blocks = bool(product.all(*_BLOCKS))
    given = stated or next(iter(in_address), "3.0" if has_blocks else "2.1")
    release = ".".join(f"{given}.0".split(".")[:2])
    if release not in RELEASES:
        raise InvalidInput(f"ONIX release {given[:20]} is not read, only {', '.join(RELEASES)}")
    return "3.0" if has_blocks and release == "2.1" else release


def _keep_default_language(element: Element, language: str) -> None:
    """Note the message's default inside the product, which must be readable without it."""
    if language.isascii() and language.isalpha() and not _default_language(element):
        element.insert(0, etree.ProcessingInstruction(_DEFAULT_LANGUAGE, language))


def _default_language(element: Element) -> str:
    return str(element.xpath(f"string(processing-instruction('{_DEFAULT_LANGUAGE}'))"))


def apply_update(stored_format: str, stored_content: bytes, update: SourceRecord) -> SourceRecord:
    if (stored_format == "onix/2.1") != (update.format == "onix/2.1"):
        raise InvalidInput(
            f"product {update.control_number}: an update in {update.format} cannot be applied "
            f"to a record stored as {stored_format}; send the product in full"
        )
    stored = as_node(parse(stored_content.decode())[0])
    given = as_node(parse(update.content.decode())[0])
    _keep_default_language(stored.element, _default_language(given.element))
    blocks = dict(stored.children)
    for name, replacements in given.children.items():
        if name != "NotificationType":
            blocks[name] = _surviving(blocks.get(name, []), replacements) + replacements
    _rebuild(stored.element, blocks)
    return SourceRecord(
        position=update.position,
        format=update.format,
        content=serialise(stored.element),
        control_number=update.control_number,
        description=describe(as_node(stored.element), _default_language(stored.element)),
        trade=True,
        repairs=update.repairs,
    )


def _surviving(stored: list[Node], replacements: list[Node]) -> list[Node]:
    """In release 3.1, supply blocks that name their markets replace only those markets."""
    markets = {each.text("MarketReference") for each in replacements}
    if "" in markets:
        return []
    return [each for each in stored if each.text("MarketReference") not in {"", *markets}]


def _rebuild(product: Element, blocks: dict[str, list[Node]]) -> None:
    namespace = str(product.tag).removesuffix(local_name(product))
    for child in list(product.iterchildren("*")):
        product.remove(child)
    for name in sorted(blocks, key=lambda name: _BLOCKS.index(name) if name in _BLOCKS else -1):
        for block in blocks[name]:
            for element in block.element.iter("*"):
                element.tag = namespace + local_name(element)
            # The same update gives the same bytes however often it is applied.
            block.element.tail = "\n"
            product.append(block.element)
