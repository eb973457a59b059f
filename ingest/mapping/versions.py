"""The mappings that a source has had. The last is the one in force."""

from ...graph.session import Session
from ...graph.store import now
from ...ontology.declarations import serial
from ...ontology.entities import Source, SourceKind
from ...ontology.entities.mappings import MappingVersion
from ...ontology.errors import InvalidInput


def versions_of(session: Session, source: Source) -> list[MappingVersion]:
    return sorted(session.find(MappingVersion, "source", [source.id]), key=lambda v: v.number)


def mapping_of(session: Session, source: Source | None) -> str:
    """Its text, or nothing if the source is read without one."""
    versions = versions_of(session, source) if source else []
    return versions[-1].text if versions else ""


def keep_mapping(session: Session, source: Source, text: str, by: str = "") -> None:
    """As a new version, unless it is the one in force. An empty text ends the use of any."""
    if text == mapping_of(session, source):
        return
    if source.kind is not SourceKind.CATALOGUE:
        raise InvalidInput(f"Only a catalogue can have a mapping. {source.name} is {source.kind}.")
    number = len(versions_of(session, source)) + 1
    session.put(
        MappingVersion(
            id=f"{MappingVersion.prefix}/{serial(source.id)}-{number}",
            private=True,
            source=source.id,
            number=number,
            text=text,
            saved=now(),
            saved_by=by,
        )
    )
