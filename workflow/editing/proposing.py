"""From what the rules propose for a record to the automatic edits that it should have."""

from msgspec.structs import replace

from ...graph.store import now
from ...ontology.edits import Edit, Entries, Finding
from ...ontology.entities import Record
from ...reasoning.enriching.fields import FIELDS
from ...reasoning.enriching.overlay import stands
from ...reasoning.enriching.places import UNKNOWN_PLACE
from .applying import edits_of, provided

Proposed = dict[str, tuple[Entries, tuple[Finding, ...]]]
_HELD = "As {} it could make a work free, so it waits for a person to enter it."


def automatic_edits(
    record: Record, fields: Proposed, by: str, *, look_up: bool, held: bool
) -> dict[str, Edit | None]:
    """Only those that differ from what the record has. `held` leaves all but places alone."""
    book, edits = provided(record), {}
    for name, (entries, findings) in fields.items():
        stored, base = edits_of(record).get(name), FIELDS[name].read(book)
        former = stored if stored and stands(book, stored) else None
        if former and not former.automatic:
            continue
        if former and name == "places" and not look_up:
            entries, findings = _with_remote_links(former, entries, findings)
        if former and (former.entries, former.findings) == (entries, findings):
            continue
        if held and name != "places":
            if former and former.alters:
                continue
            entries, findings = base, tuple(map(_held_back, findings))
        made = {"made": now(), "made_by": by, "automatic": True}
        edit = Edit(field=name, entries=entries, base=base, findings=findings, **made)
        if findings and not (former and former.findings == findings):
            edits[name] = edit
        elif stored and not findings:
            edits[name] = None
    return edits


def _held_back(finding: Finding) -> Finding:
    if not finding.result:
        return finding
    return replace(finding, result="", reason=_HELD.format(finding.result))


def _with_remote_links(
    former: Edit, entries: Entries, findings: tuple[Finding, ...]
) -> tuple[Entries, tuple[Finding, ...]]:
    """A run that does not ask the endpoint keeps what an earlier one found there."""
    unknown = {each.value for each in findings if each.reason == UNKNOWN_PLACE}
    found = {each.value: each for each in former.findings if each.value in unknown}
    linked = {each.text: each for each in former.entries if each.text in found}
    return (
        tuple(linked.get(each.text, each) for each in entries),
        tuple(found.get(each.value, each) for each in findings),
    )
