"""Cutting a finding aid of any size into its units, each without those below it."""

import re
from collections import Counter
from collections.abc import Iterator
from tempfile import SpooledTemporaryFile
from typing import NamedTuple

from ...ontology.errors import InvalidInput
from .. import limits
from ..xml_markup import Markup, Tag

MARK = "rightsgraph-unit"
"""An instruction of this name, with a unit's ordinal, stands where that unit was cut out."""

_EDGE = re.compile(
    rb"<(?:(/?)(?:[\w.-]{1,100}+:)?(?:c|c0[1-9]|c1[0-2]|(ead))[\s/>]|!--|!\[CDATA\[)"
)


class Unit(NamedTuple):
    ordinal: int
    depth: int
    line: int
    markup: bytes


def cut_units(markup: Markup, root: Tag) -> Iterator[Unit]:
    """In the document's order, once all is read: an element may follow a unit's parts."""
    with SpooledTemporaryFile(limits.RECORD_BYTES) as spool:
        places: dict[int, tuple[int, int, int, int]] = {}
        try:
            for unit in _finished(markup, root):
                places[unit.ordinal] = unit.depth, unit.line, spool.tell(), len(unit.markup)
                spool.write(unit.markup)
        except InvalidInput:
            markup.skip_rest_of(root)
            raise
        for index in range(len(places)):
            depth, line, offset, size = places[index]
            spool.seek(offset)
            yield Unit(index, depth, line, spool.read(size))


def _finished(markup: Markup, root: Tag) -> Iterator[Unit]:
    window, count = markup.window, 1
    opened = [(root.name, 0, window.line, bytearray(window.take(root.size)))]
    marked = Counter[int]()  # The marks that stand for its parts are not a unit's own bytes.
    if root.empty:
        raise InvalidInput("the finding aid is empty")
    while opened:
        name, index, line, own = opened[-1]
        edge = markup.find_outside_sections(_EDGE, 0)
        size = len(own) - marked[index] + (edge.start() if edge else len(window.data))
        if size > limits.RECORD_BYTES:
            raise InvalidInput(f"the unit at line {line} is {limits.too_large()}")
        own += window.take(edge.start() if edge else len(window.data))
        if not edge or not (tag := markup.next_tag()):
            raise InvalidInput(f"the file breaks off at line {window.line}, inside the finding aid")
        if tag.name != name if tag.closing else tag.local == root.local:
            raise InvalidInput(f"ill-formed XML (<{name}> at line {line} is not closed)")
        if tag.closing:
            own += window.take(tag.size)
        else:
            own += (mark := f"<?{MARK} {count}?>".encode())
            marked[index] += len(mark)
            opened.append((tag.name, count, window.line, bytearray(window.take(tag.size))))
            count += 1
        if len(opened) > limits.NESTING:
            raise InvalidInput(f"the finding aid is {limits.too_deep()}")
        if count > limits.FINDING_AID_UNITS:
            raise InvalidInput(f"it has more than the limit of {limits.FINDING_AID_UNITS:,} units")
        if tag.closing or tag.empty:
            _, index, line, own = opened.pop()
            yield Unit(index, len(opened), line, bytes(own))
