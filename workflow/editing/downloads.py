"""A data set's edits and enrichments, for its provider to take back into their own catalogue."""

from collections.abc import Iterator
from datetime import datetime
from enum import StrEnum
from functools import partial

from msgspec import Struct, json
from msgspec.structs import astuple

from ...graph.batches import batched
from ...ontology.declarations import serial
from ...ontology.descriptions import Description
from ...ontology.edits import Entries, Entry
from ...ontology.entities import Record
from ...reasoning.enriching.fields import plain
from ...reasoning.enriching.wording import in_words
from ..actors import Actor
from ..life_cycle.access import own_source
from ..registry import Registry
from ..spreadsheets import as_csv
from .people import People
from .sheets import field_view

_RECORDS_PER_READ = 500


class Format(StrEnum):
    CSV = "csv"
    JSON = "json"


class Difference(Struct, frozen=True, kw_only=True):
    """`kind` is `edit`, `enrichment`, or `left` for a value that enrichment would not guess at."""

    control_number: str
    item: int
    field: str
    kind: str
    provided: Entries
    value: Entries
    reason: str = ""
    made_by: str = ""
    made: datetime | None = None
    provider_changed_since: bool = False


def download(registry: Registry, actor: Actor, number: int, form: Format) -> Iterator[str]:
    """The right to it is checked at once, and the text is made as it is read."""
    source = own_source(registry.session(), actor, number, action="download enrichments")
    differences = _differences(registry, source.id)
    return _as_csv(differences) if form is Format.CSV else _as_json(differences)


def _differences(registry: Registry, source_id: str) -> Iterator[Difference]:
    ids = sorted(registry.graph.store.find(Record, "source", [source_id]), key=serial)
    for batch in batched(ids, _RECORDS_PER_READ):
        session = registry.session()
        people = People(registry, session)
        for record in session.get_all(Record, batch).values():
            if isinstance(record.description, Description) and not record.withdrawn:
                yield from _of_record(record, people)


def _of_record(record: Record, people: People) -> Iterator[Difference]:
    row = partial(Difference, control_number=record.number, item=serial(record.id))
    for edit in record.edits:
        view = field_view(record, edit.field)
        made = partial(row, field=edit.field, made_by=edit.made_by, made=edit.made)
        if not edit.automatic and view.values != view.provided:
            changed = view.formerly is not None
            yield made(
                kind="edit",
                provided=view.provided,
                value=view.values,
                provider_changed_since=changed,
            )
        for each in view.findings:
            linked = tuple(e for e in view.values if e.text == each.value and e.identifiers)
            yield made(
                kind="enrichment" if each.result else "left",
                provided=plain([each.value]),
                value=(linked or plain(each.result.split("; "))) if each.result else (),
                reason=each.reason,
            )
    for link in people.of(record):
        if link.identifiers:
            yield row(
                field="contributors",
                kind="enrichment",
                provided=plain([link.name]),
                value=(Entry(text=link.name, identifiers=link.identifiers),),
                reason=link.reason,
            )


def _as_csv(differences: Iterator[Difference]) -> Iterator[str]:
    yield "\ufeff" + as_csv(
        [Difference.__struct_fields__]
    )  # The mark tells Excel that it is UTF-8.
    for difference in differences:
        yield as_csv([list(map(_cell, astuple(difference)))])


def _cell(value: object) -> str:
    match value:
        case tuple():
            return " | ".join(map(in_words, value))
        case datetime():
            return value.isoformat()
        case True:
            return "yes"
    return str(value or "")


def _as_json(differences: Iterator[Difference]) -> Iterator[str]:
    yield "["
    for place, difference in enumerate(differences):
        yield f"{',' * bool(place)}\n{json.encode(difference).decode()}"
    yield "\n]\n"
