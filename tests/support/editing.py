"""Short ways to edit, and invented items and places to do it with."""

from xml.sax.saxutils import escape

import msgspec

from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.editing import saving, sheets
from rightsgraph.workflow.editing.gazetteer import load_places
from rightsgraph.workflow.editing.terms import Changes
from rightsgraph.workflow.records import records_named
from support.life_cycle import number_of
from support.registries import load

SOURCE = "Harbour papers"


def place(number, name, north, east, feature="P.PPL", country="FR", region="11", others=""):
    cells = [number, name, name, others, north, east, *feature.split("."), country, "", region]
    return "\t".join(map(str, [*cells, "", "", "", number, "", 12, "Europe/Paris", "2020-01-01"]))


PLACES = [
    place(901, "Quillmère", 48.1, 2.2, others="Quillmeer,Килльмер"),
    place(902, "Quillmère", 48.12, 2.21, "A.ADM4"),
    place(903, "Vell", 45.0, 3.0),
    place(904, "Vell", 52.0, 9.0, country="DE", region="06"),
    place(905, "Norland", 52.2, 9.5, "A.ADM1", "DE", "06"),
    place(906, "Lebanon", 44.0, 1.0),
]
"""Invented, numbers included."""


def load_gazetteer(registry, rows=PLACES):
    path = registry.settings.data.parent / "places.txt"
    path.write_text("\n".join(rows) + "\n")
    return load_places(registry, OPERATOR, path)


def dublin_core(number, **terms):
    terms = {"identifier": number, "title": f"Invented item {number}", "type": "Book"} | terms
    listed = ((name, [v] if isinstance(v, str) else v) for name, v in terms.items())
    body = "".join(f"<dc:{n}>{escape(v)}</dc:{n}>" for n, values in listed for v in values)
    return (
        '<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/">{body}</oai_dc:dc>'
    )


def load_items(registry, *items, source=SOURCE):
    path = registry.settings.data.parent / "items.xml"
    path.write_text(f"<records>{''.join(items)}</records>")
    report = load(registry, path, source=source)
    assert not report.rejected
    return report


def stored(registry, control_number):
    (record,) = records_named(registry.session(), control_number)
    return record


def changes(fields, **more):
    return msgspec.convert({"fields": fields, **more}, Changes)


def edit(registry, control_number, actor=OPERATOR, seen="", **fields):
    number = number_of(registry, control_number)
    return saving.save(registry, actor, number, changes(fields, seen=seen))


def sheet(registry, control_number, actor=OPERATOR):
    return sheets.open_sheet(registry, actor, number_of(registry, control_number))


def field(registry, control_number, name):
    return next(each for each in sheet(registry, control_number).fields if each.name == name)
