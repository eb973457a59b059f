"""Ways to damage a text, a file, or the values and shape of an XML or JSON document."""

import json
from copy import deepcopy
from io import BytesIO
from random import Random
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from lxml import etree

PUMPED = 60_000
"""Characters. At this length a quadratic pattern takes seconds, and a linear one does not."""
_SIGNS = [*" \n\t.,;:-–/\\()[]{}<>\"'?*$^_&#%=@+|~01aAIx²٣ßİ\u0301\u200b\ufb03"]
_WORDS = "and |by |de |A. |ca. |1900|19--|a-|Ab |, a|. |( |\\(|$$|\\frac|http://|10.1/".split("|")
_VALUES = "|0|-1|0000|9999-99-99|2023-02-29|1e999|NaN|²|http://[|//|../..|zz-ZZ|١٩٠٠".split("|")
_BYTES = [b"\0", b"\xff", b"\xc3", b"\x1b$1", b"\x1d", b"\x1e", b"\x1f", b"\r", b"]]>", b"&#0;"]
_JSON_VALUES = [None, True, -1, 1e308, 10**30, "", [], {}, [[]], [None], {"": {}}]


def of_text(random: Random, text: str) -> str:
    start = random.choice([0, len(text), random.randint(0, len(text))])
    end = start + random.randint(1, 9)
    debris = random.choice([*_SIGNS, *_WORDS, text[start:end] or " "])
    match random.randrange(8):
        case 0:
            unit = debris + random.choice(["", "", *_SIGNS[:8], random.choice(_SIGNS)])
            ending = random.choice([text[start:], "", "!x"])
            return text[:start] + unit * (PUMPED // len(unit)) + ending
        case 1:
            return random.choice([*_VALUES, "9" * 5000, text[:start], text[start:], text.upper()])
        case 2:
            return text[:start] + random.choice([*_VALUES, "9" * 5000]) + text[end:]
        case _:
            changed = text[:start] + debris + text[random.choice([start, end]) :]
            return of_text(random, changed) if random.random() < 0.5 else changed


def of_file(random: Random, content: bytes) -> bytes:
    """Most changes keep the syntax whole, or they would never get past it."""
    try:
        if random.random() < 0.8 and content.lstrip().startswith(b"<"):
            return _of_xml(random, content)
        if random.random() < 0.8 and content.lstrip().startswith((b"{", b"[")):
            return json.dumps(_of_json(random, json.loads(content))).encode()
    except (ValueError, etree.XMLSyntaxError):
        pass
    for _ in range(random.randint(1, 4)):
        at = random.randint(0, len(content))
        old = content[at : at + random.randint(0, 12)]
        same_size = bytes(random.choices(b"0129 \x1f\x1e\xe2a.,-[(", k=len(old)))
        text = of_text(random, old.decode(errors="replace")).encode()
        new = random.choice([same_size, same_size, text, text, random.choice(_BYTES)])
        content = content[:at] + new + content[at + len(old) :]
    return content[: random.randint(0, len(content))] if random.random() < 0.1 else content


def of_archive(random: Random, content: bytes) -> bytes:
    """Mostly a member is damaged and packed again, or no checksum would let it through."""
    if random.random() < 0.3:
        return of_file(random, content)
    with ZipFile(BytesIO(content)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    name = random.choice(sorted(members))
    if random.random() < 0.9:
        members[name] = of_file(random, members[name])
    else:
        members[of_text(random, name)[:9000]] = members.pop(name)
    return zipped(members)


def zipped(members: dict[str, bytes]) -> bytes:
    """Undated, so that a case is the same every time."""
    packed = BytesIO()
    with ZipFile(packed, "w") as archive:
        for name, content in members.items():
            archive.writestr(ZipInfo(name or "-"), content, ZIP_DEFLATED)
    return packed.getvalue()


def xml_in(content: bytes) -> Any:
    return etree.fromstring(content, etree.XMLParser(resolve_entities=False, remove_comments=True))


def _of_xml(random: Random, content: bytes) -> bytes:
    root = xml_in(content)
    elements = list(root.iter(etree.Element))
    for element in random.choices(elements, k=random.randint(1, 8)):
        other, way = random.choice(elements), random.randrange(16)
        if way < 4 and element.keys():
            name = random.choice(element.keys())
            element.set(name, random.choice([of_text(random, element.get(name)), *other.values()]))
        elif way == 4:
            element.clear()
        elif way == 5:
            element.tag = other.tag
        elif way == 6:
            element.append(deepcopy(other))
        elif way == 7 and element.getparent() is not None:
            for _ in range(PUMPED // len(etree.tostring(element))):
                element.addnext(deepcopy(element))
        elif way == 8:
            for _ in range(random.choice([3, 80, 300])):
                element = etree.SubElement(element, element.tag, element.attrib)
            element.text = other.text
        else:
            element.text = of_text(random, element.text or other.text or "")
    return etree.tostring(root, encoding="utf-8")


def _of_json(random: Random, value: Any) -> Any:
    if value and isinstance(value, dict | list) and random.random() < 0.9:
        key = random.choice(list(value) if isinstance(value, dict) else range(len(value)))
        value[key] = _of_json(random, value[key])
        return value
    if isinstance(value, str) and random.random() < 0.6:
        return of_text(random, value)
    return random.choice(_JSON_VALUES)
