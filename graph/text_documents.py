"""What the text index holds of each node."""

from collections.abc import Iterable

from tantivy import Document, Schema, SchemaBuilder

from ..ontology.declarations import serial
from ..ontology.descriptions import Description
from ..ontology.entities import Findable, Group, Manifestation, Work
from ..ontology.shelves import Shelf, names_on, place_on_shelf, shelf_key
from ..ontology.tex import formulae_in, tex_tokens
from .orderings import Ordering, filed_key, numeric_keys

MARK = "position"
HAS_FORMULA = "any"
"""A term of the field `formula` that no TeX gives."""
_TEXT_COLUMNS = (Ordering.ALPHABETICAL, Ordering.IN_PLACE)
_EDITIONS_SHELVES = (Shelf.JOURNAL, Shelf.VOLUME, Shelf.ISSUE, Shelf.COLLECTION)


def schema() -> Schema:
    builder = SchemaBuilder()
    for name in ("id", MARK):
        builder.add_text_field(name, stored=True, tokenizer_name="raw", index_option="basic")
    for name in ("key", "listed", "published", "agent"):
        builder.add_text_field(name, tokenizer_name="raw", index_option="basic")
    for name in ("facet", *_TEXT_COLUMNS, *Shelf):
        builder.add_text_field(name, fast=True, tokenizer_name="raw", index_option="basic")
    for name in ("title", "formula"):
        builder.add_text_field(name, tokenizer_name="whitespace")
    builder.add_text_field("text", tokenizer_name="whitespace", index_option="freq")
    for order in Ordering:
        if order not in _TEXT_COLUMNS:
            builder.add_integer_field(order.value, fast=True)
    return builder.build()


def key_terms(kind: type[Findable], keys: Iterable[str]) -> list[str]:
    return [f"{kind.prefix} {key}" for key in keys]


def document_of(node: Findable) -> Document:
    document = Document(id=node.id, key=key_terms(type(node), node.keys))
    if isinstance(node, Group) and node.public:
        document.add_text("published", node.prefix)
        document.add_integer("number", serial(node.id))
    if node.listed_under and (node.title_words or node.facets):
        document.add_text("listed", node.listed_under)
        for order, key in numeric_keys(node).items():
            document.add_integer(order.value, key)
        document.add_text("title", node.title_words)
        document.add_text("text", node.other_words)
        for facet in node.facets:
            document.add_text("facet", facet)
        document.add_text("filed", filed_key(node))
        if isinstance(node, Work):
            for agent in (*node.creators, *node.contributors):
                document.add_text("agent", agent)
            _add_content(document, node.description)
    elif isinstance(node, Manifestation) and node.public and node.genre:
        _shelve(document, node)
    return document


def _add_content(document: Document, text: Description) -> None:
    document.add_text("facet", f"genre:{text.genre}")
    for key in names_on(Shelf.SUBJECT, text):
        document.add_text(Shelf.SUBJECT, key)
    details = text.details
    others = (*details.titles, *details.abstracts, *details.keywords) if details else ()
    texts = [text.full_title, *(each.text for each in others)]
    if formulae := {" ".join(tex_tokens(tex)) for each in texts for tex in formulae_in(each)}:
        for tokens in (HAS_FORMULA, *formulae):
            document.add_text("formula", tokens)


def _shelve(document: Document, item: Manifestation) -> None:
    for shelf in _EDITIONS_SHELVES:
        for key in names_on(shelf, item.description):
            document.add_text(shelf, key)
    for whole in item.part_of:
        document.add_text(Shelf.WHOLE, whole)
    document.add_text(Ordering.ALPHABETICAL, filed_key(item, shelf_key(item.title)))
    document.add_text(Ordering.IN_PLACE, filed_key(item, place_on_shelf(item.description)))
