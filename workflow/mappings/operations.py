"""The command line's operations for mappings. They take a source's name or number."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from ...ontology.declarations import serial
from ...ontology.entities import Source
from ...ontology.errors import NotFound
from ..jobs.overview import JobView
from ..loading import Input, opened
from .keeping import MappingView, save_mapping, show_mapping
from .previewing import Sample, preview
from .rerunning import queue_remapping

if TYPE_CHECKING:
    from ..operations import Call


def _number(call: "Call", source: str) -> int:
    call.actor.require_operator("name any source")
    if named := call.registry.session().find(Source, "name", [source.strip()]):
        return serial(named[0].id)
    if not (source.isdecimal() and len(source) < 20):
        raise NotFound(f"No source is called {source!r}.")
    return int(source)


def _show(call: "Call", source: str, version: int) -> MappingView:
    return show_mapping(call.registry, call.actor, _number(call, source), version)


def _save(call: "Call", source: str, text: str) -> MappingView:
    return save_mapping(call.registry, call.actor, _number(call, source), text)


def _preview(call: "Call", source: str, text: str, file: str, encoding: str) -> list[Sample]:
    number = _number(call, source) if source else None
    sample = Input(file, partial(opened, call.folder / file, file)) if file else None
    return preview(call.registry, call.actor, number, text, sample, encoding)


def _rerun(call: "Call", source: str) -> JobView:
    return queue_remapping(call.registry, call.actor, _number(call, source))


MAPPING_OPERATIONS: dict[str, Callable[..., Any]] = {
    "mapping": _show,
    "save-mapping": _save,
    "preview-mapping": _preview,
    "rerun-mapping": _rerun,
}
