"""The editor's form, in which each value of a field is a row of inputs named `FIELD.ROW.CELL`."""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from ...ontology.edits import Entries, Entry
from ...reasoning.enriching.checking import version_of
from ...reasoning.enriching.fields import FIELDS
from ...workflow.editing.terms import Changes, FieldView

MOST_ROWS = 100
"""A longer field is left out, since a server reads only so many inputs."""
_CELL = re.compile(r"([\w.]+)\.(\d{1,3})\.(\w+)", re.ASCII)

Row = dict[str, str]


class Posted(NamedTuple):
    rows: dict[str, list[Row]]
    inputs: Mapping[str, str]

    def is_changed(self, name: str) -> bool:
        return name in self.rows and version_of(self._entries(name)) != self.version(name)

    def version(self, name: str) -> str:
        return self.inputs.get(f"{name}.version", "")

    def choice(self, name: str) -> str:
        """`keep` or `reset`, for a field that is already edited."""
        return self.inputs.get(f"{name}.choice", "")

    def changes(self) -> Changes:
        """Of the fields that the person touched, so that others' work on the rest is kept."""
        touched = [name for name in FIELDS if self.is_changed(name) or self.choice(name)]
        return Changes(
            fields={n: None if self.choice(n) == "reset" else self._entries(n) for n in touched},
            versions={name: self.version(name) for name in touched},
            note=self.inputs.get("note", ""),
            seen=self.inputs.get("seen", ""),
        )

    def rows_for(self, field: FieldView) -> list[Row]:
        """What was typed or else what is stored, with room for one more where that is wanted."""
        rows = self.rows[field.name] if self.is_typed(field.name) else [*map(_row, field.values)]
        return [*rows, {}] if self.inputs.get("add") == field.name or not rows else rows

    def is_typed(self, name: str) -> bool:
        return self.is_changed(name) or (self.inputs.get("add") == name and name in self.rows)

    def _entries(self, name: str) -> Entries:
        return tuple(map(_entry, self.rows.get(name, ())))


NOTHING_POSTED = Posted({}, {})


def read_form(form: Mapping[str, object]) -> Posted:
    inputs = {key: value for key, value in form.items() if isinstance(value, str)}
    rows: dict[str, dict[int, Row]] = defaultdict(lambda: defaultdict(dict))
    for key, value in inputs.items():
        if cell := _CELL.fullmatch(key):
            rows[cell[1]][int(cell[2])][cell[3]] = value
    return Posted({name: [each[n] for n in sorted(each)] for name, each in rows.items()}, inputs)


def _row(entry: Entry) -> Row:
    degrees = (entry.latitude, entry.longitude)
    return {
        "text": entry.text,
        "language": entry.language,
        "roles": " ".join(entry.roles),
        "dates": entry.dates,
        "organisation": "yes" * entry.organisation,
        "identifiers": "; ".join(entry.identifiers),
        "position": "" if degrees == (None, None) else ", ".join(map(str, degrees)),
    }


def _entry(row: Row) -> Entry:
    north, _, east = row.get("position", "").partition(",")
    identifiers = (each.strip() for each in row.get("identifiers", "").split(";"))
    return Entry(
        text=row.get("text", ""),
        language=row.get("language", ""),
        roles=tuple(row.get("roles", "").split()),
        dates=row.get("dates", ""),
        organisation=bool(row.get("organisation")),
        identifiers=tuple(filter(None, identifiers)),
        latitude=_degrees(north),
        longitude=_degrees(east),
    )


def _degrees(text: str) -> float | None:
    """What is not a number is off the Earth, which the checks then say."""
    try:
        return float(text) if text.strip() not in ("", "None") else None
    except ValueError:
        return float("inf")
