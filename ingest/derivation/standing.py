"""Which records anything is derived from."""

from ...graph.session import Session
from ...ontology.entities import Record, Source


def unpublished(session: Session, record: Record) -> bool:
    """Unlike a private source's record, it is evidence of nothing."""
    return record.private and session.require(Source, record.source).public


def in_use(session: Session, record: Record) -> bool:
    return not (record.withdrawn or unpublished(session, record))
