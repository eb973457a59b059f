"""Showing, changing and ending the mapping of a source."""

from datetime import datetime
from typing import BinaryIO

from msgspec import Struct

from ...graph.session import Session, transact
from ...ingest.decoding import decode, wide_encoding
from ...ingest.mapping.reader import check_mapping
from ...ingest.mapping.rules import MAPPING_CHARACTERS
from ...ingest.mapping.versions import keep_mapping, versions_of
from ...ingest.streams import Content, Intake
from ...ontology.declarations import serial
from ...ontology.entities import Job, Lease, Source
from ...ontology.errors import InvalidInput, NotFound
from ...ontology.staff_roles import StaffRole
from ..actors import Actor
from ..jobs.overview import JobView, view_of
from ..life_cycle.access import own_source
from ..registry import Registry


class MappingText(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    text: str
    """TOML or XSLT. An empty text returns the source to the standard readers."""


class SavedMapping(Struct, frozen=True, kw_only=True):
    version: int
    saved: datetime
    saved_by: str
    ended: bool
    """With this version the source went back to the standard readers."""


class MappingView(Struct, frozen=True, kw_only=True):
    data_set: int
    name: str
    trusted: bool
    version: int
    """That of `text`; 0 if there has never been a mapping."""
    text: str
    versions: list[SavedMapping]
    """Newest first."""
    last_run: JobView | None


def text_of_file(stream: BinaryIO, name: str) -> str:
    """A mapping that can be used, from a file in any encoding that an editor saves."""
    data = stream.read(4 * MAPPING_CHARACTERS + 8)
    wide = wide_encoding(Content([data], Intake()))
    if text := check_mapping(data.decode(wide, "replace") if wide else decode(data)[0], name):
        return text
    raise InvalidInput(f"{name}: it is empty")


def mapped_source(session: Session, actor: Actor, number: int) -> Source:
    return own_source(session, actor, number, [StaffRole.DATA_PROVIDER], "work on mappings")


def show_mapping(registry: Registry, actor: Actor, number: int, version: int = 0) -> MappingView:
    """The version in force, unless another is named."""
    session = registry.session()
    source = mapped_source(session, actor, number)
    versions = versions_of(session, source)[::-1]
    shown = next((each for each in versions if version in (0, each.number)), None)
    if version and not shown:
        raise NotFound(f"The mapping of {source.name} has no version {version}.")
    job = next(iter(session.get_all(Job, (each.last_run for each in versions)).values()), None)
    return MappingView(
        data_set=serial(source.id),
        name=source.name,
        trusted=source.trusted,
        version=shown.number if shown else 0,
        text=shown.text if shown else "",
        versions=[
            SavedMapping(version=v.number, saved=v.saved, saved_by=v.saved_by, ended=not v.text)
            for v in versions
        ],
        last_run=job and view_of(job, session.get(Lease, job.lease_id)),
    )


def save_mapping(registry: Registry, actor: Actor, number: int, text: str) -> MappingView:
    """It reads whatever arrives from now on. Stored records change only when it is run again."""
    source = mapped_source(registry.session(), actor, number)
    checked = check_mapping(text)
    transact(registry.graph.store, lambda s: keep_mapping(s, source, checked, actor.name))
    return show_mapping(registry, actor, number)
