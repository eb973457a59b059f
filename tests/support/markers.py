"""Planting a marker in every private field that the entity declarations have."""

from datetime import date, datetime
from enum import Enum

from msgspec import Struct, structs

from rightsgraph.graph.session import transact
from rightsgraph.ontology.declarations import fields_of
from rightsgraph.ontology.entities import ENTITIES
from support.jobs import all_nodes
from support.published import MOMENT

MARK = "zzhush"

NOT_SECRET = {
    "title_words other_words facets keys": "The text index is made of a public thing's own words.",
    "parts": "Ids of a licence's public parts.",
    "Work.description Manifestation.description Agent.description": "Made from public records.",
    "Record.description Record.corrected Record.agency": "Shown where its source is public.",
    "Work.edition_words Work.edition_identifiers Work.other_forms": "From its public editions.",
    "Work.countries Work.implied Work.trade Manifestation.trade": "The grounds of its statuses.",
    "OrphanAssertion.holders Licence.holders": "Contributors' names, never the holders'.",
    "CopyrightAssertion.origin": "A country of publication, from its public editions.",
    "RegisterEntry.record PeerEntry.record": "The public entry itself.",
    "RegisterEntry.baseline": "Contributors' names, never the holders'.",
    "IprModel.ticks IprModel.closed": "Published as its closure, but for its network ranges.",
    "Claim.title Claim.place": "The work's title and country.",
    "RegisterEntry.stretch": "Its place in the public feed.",
    "Source.provider": "EDM names it as the data provider of its published items.",
    "Identifier.scheme Identifier.value": "Public with the thing identified.",
}
"""Fields with no RDF term that pages may show. Any other field is taken to be secret."""
_NOT_SECRET = {name for names in NOT_SECRET for name in names.split()}
_PLAIN = {bool: False, int: 1, float: 1.0, str: "urn:invented", bytes: b"", datetime: MOMENT}
_PLAIN |= {date: MOMENT.date()}


def secret_fields(kind):
    return [
        field
        for name, field in fields_of(kind).items()
        if not (field.public or field.link or name == "id")
        and _NOT_SECRET.isdisjoint((name, f"{kind.__name__}.{name}"))
    ]


def plant_everywhere(registry, keeping=()):
    """In each text of each secret field, named after it. Classes with no node are given one.

    Nodes of the classes in `keeping` stay usable as they are, and those classes get one too.
    """
    nodes = all_nodes(registry)
    chosen = [node for node in nodes.values() if type(node) not in keeping]
    lacking = set(ENTITIES) - {type(node) for node in chosen}
    for number, kind in enumerate(sorted(lacking, key=lambda kind: kind.__name__), start=7000):
        if secret_fields(kind):
            chosen.append(least(kind, id=f"{kind.prefix or 'part'}/{number}"))

    def plant(session):
        for node in chosen:
            changes = {
                field.name: _marked(
                    getattr(node, field.name) or _filler(field, getattr(node, field.name)),
                    f"{MARK}{type(node).__name__}{field.name}".lower().replace("_", ""),
                    nodes,
                )
                for field in secret_fields(type(node))
            }
            session.overwrite(structs.replace(node, **changes))

    transact(registry.graph.store, plant)
    registry.graph.catch_up()


def _filler(field, empty):
    if field.type is str:
        return ("",) if field.many else ""
    return empty


def _marked(value, marker, ids):
    """Ids stay as they are, so that whatever a page would follow can still be followed."""
    if type(value) is str and value not in ids:
        return f"{value} {marker}".strip()
    if isinstance(value, bytes):
        return value + marker.encode()
    if isinstance(value, tuple):
        return tuple(_marked(each, marker, ids) for each in value)
    if isinstance(value, Struct):
        inner = {k: _marked(v, marker, ids) for k, v in structs.asdict(value).items()}
        return structs.replace(value, **inner)
    return value


def least(kind, **given):
    """The value of this type with only what it must have."""
    if kind in _PLAIN:
        return _PLAIN[kind]
    if origin := getattr(kind, "__origin__", None):
        return origin() if origin in (tuple, dict, list) else least(kind.__args__[0])
    if options := getattr(kind, "__args__", None):
        return least(options[0])
    if issubclass(kind, Enum):
        return next(iter(kind))
    needed = {field.name: least(field.type) for field in structs.fields(kind) if field.required}
    return kind(**needed | given)
