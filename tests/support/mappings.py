"""An invented museum's own XML and table, and mappings for them."""

from contextlib import closing
from io import BytesIO

from rightsgraph.ingest.formats import read_stream
from rightsgraph.ingest.mapping.reader import MappedReader

TOML = """\
record = "object"
id = "@inv"

[fields]
title = "name"
creator = { from = "makers", split = ";" }
date = "made"
type = { from = "kind", table = "kinds" }
description = { from = "note", language_from = "@lang", language = "en" }
place = "where"
holder = { value = "Quillmere Museum" }
shown_at = { from = "@inv", template = "https://museum.example/{}" }

[tables.kinds]
PH = "photograph"
"""
TABLE_TOML = """\
id = "Inv. Nr."

[fields]
title = "Bezeichnung"
creator = { from = ["Name", "Vorname"], join = ", " }
subject = { from = "Motiv", split = "/", language = "de" }
date = "Jahr"
"""
ROWS = [
    ["Inv. Nr.", "Bezeichnung", "Name", "Vorname", "Motiv", "Jahr", "Stifter"],
    ["7", "Fähre im Nebel", "Müller", "Jo", "Fähren / Nebel", "1931", "zzhush"],
    ["8", "Kran, alt", "", "", "", "", ""],
]


def museum_object(number, name="Boats at low tide", more=""):
    return (
        f'<object inv="{number}"><name>{name}</name><makers>Quill, Ada; Reed, Jo</makers>'
        '<made>1931</made><kind>ph</kind><note lang="de">Boote</note><note>Boats</note>'
        f"<where>Quillmere</where><donor>zzhush</donor>{more}</object>"
    )


def museum(*objects):
    return f'<museum xmlns="urn:museum">\n{chr(10).join(objects)}\n</museum>'.encode()


def stylesheet(body="<dc:title><xsl:value-of select='m:name'/></dc:title>", top=""):
    return f"""<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:m="urn:museum" xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:exsl="http://exslt.org/common" xmlns:dyn="http://exslt.org/dynamic"
  xmlns:str="http://exslt.org/strings" extension-element-prefixes="exsl">{top}
<xsl:param name="record">object</xsl:param><xsl:param name="id">@inv</xsl:param>
<xsl:template match="m:object"><dc>{body}</dc></xsl:template>
</xsl:stylesheet>"""


def mapped(mapping, data):
    with closing(MappedReader(mapping)) as reader:
        return list(read_stream(BytesIO(data), name="sample", own=reader))
