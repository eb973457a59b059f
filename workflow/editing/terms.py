"""What an editor asks for, and what they are told."""

from datetime import datetime

from msgspec import Struct

from ...ontology.edits import Entries, Entry, Finding
from ...ontology.errors import Conflict, InvalidInput
from ...reasoning.enriching.fields import FIELDS
from ..curation.terms import Preview


class Changes(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """Each field's whole new list of values; null returns a field to the provider's.

    A field in `versions` is refused if it has changed since. `seen` is the preview's, and is
    needed to make any work free.
    """

    fields: dict[str, tuple[Entry | str, ...] | None]
    versions: dict[str, str] = {}
    note: str = ""
    seen: str = ""


class Undoing(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    seen: str = ""


class EnrichmentOptions(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """`look_up` also asks the remote services that the operator has configured."""

    look_up: bool = False


class WrongFields(InvalidInput):
    def __init__(self, faults: dict[str, str]) -> None:
        super().__init__(" ".join(f"{FIELDS[name].label}: {why}" for name, why in faults.items()))
        self.faults = faults


class OvertakenFields(WrongFields):
    http_status = Conflict.http_status


class Unconfirmed(Conflict):
    def __init__(self, preview: Preview) -> None:
        super().__init__("This would make a work free. Preview it, and send the preview's seen.")
        self.preview = preview


class FieldView(Struct, frozen=True, kw_only=True):
    """`values` are the provider's under any edit. `formerly` is what the provider said when the
    field was edited, if they have changed it since. `overruled` is a curator's correction of it.
    """

    name: str
    label: str
    provided: Entries
    values: Entries
    version: str
    edited_by: str | None = None
    edited: datetime | None = None
    enriched: bool = False
    findings: tuple[Finding, ...] = ()
    formerly: Entries | None = None
    overruled: Entries | None = None
    advice: tuple[str, ...] = ()


class PersonLink(Struct, frozen=True, kw_only=True):
    """A contributor, and the authority record that the linker found for them, if any."""

    name: str
    agent: str | None = None
    identifiers: tuple[str, ...] = ()
    reason: str


class FieldChange(Struct, frozen=True, kw_only=True):
    field: str
    before: Entries
    after: Entries


class RevisionView(Struct, frozen=True, kw_only=True):
    number: int
    made: datetime
    made_by: str
    automatic: bool
    note: str
    changes: list[FieldChange]
    undone: datetime | None
    undone_by: str


class Sheet(Struct, frozen=True, kw_only=True):
    """An item as its editors see it. `revisions` are the latest, newest first."""

    item: int
    control_number: str
    data_set: int
    data_set_name: str
    title: str
    genre: str
    manifestation: str | None
    refusal: str | None
    """Why the asker cannot change it now."""
    update_waiting: bool
    """The provider's newer version is under review, and `provided` is the published one."""
    completeness: int
    consistency: int
    fields: list[FieldView]
    people: list[PersonLink]
    revisions: list[RevisionView]


class EnrichmentReport(Struct, kw_only=True):
    """`left` counts values that were left alone, and `skipped` items that were locked or that
    only a validator may change.
    """

    items: int = 0
    changed: int = 0
    skipped: int = 0
    dates: int = 0
    languages: int = 0
    places: int = 0
    people: int = 0
    left: int = 0
    failures: list[str] = []
