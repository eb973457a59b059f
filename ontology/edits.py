"""What a provider's staff, or enrichment, lay over one field of a record."""

from datetime import datetime

from .values import Value


class Entry(Value, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """One value of a field. Most fields use only `text`."""

    text: str
    language: str = ""
    """Of a title, an abstract or a subject: a BCP 47 tag."""
    roles: tuple[str, ...] = ()
    dates: str = ""
    organisation: bool = False
    """These three are a contributor's."""
    identifiers: tuple[str, ...] = ()
    """Of a contributor or a place."""
    latitude: float | None = None
    longitude: float | None = None


Entries = tuple[Entry, ...]


class Finding(Value, frozen=True, kw_only=True):
    """What enrichment made of one value. With no `result` it left the value as it was."""

    value: str
    result: str = ""
    reason: str


class Edit(Value, frozen=True, kw_only=True):
    """Where `entries` equal `base`, a person has chosen the provider's value over an enrichment."""

    field: str
    entries: Entries
    base: Entries
    """What the provider said when it was made."""
    made: datetime
    made_by: str
    automatic: bool = False
    """An enrichment. It follows from `base`, so it lapses when the provider changes that."""
    findings: tuple[Finding, ...] = ()

    @property
    def alters(self) -> bool:
        """An enrichment may only say why it left the values alone."""
        if self.automatic:
            return any(each.result for each in self.findings)
        return self.entries != self.base
