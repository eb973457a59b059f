"""A work's identifier through time, whether it still names a work or has been retired."""

from bisect import bisect_right
from datetime import datetime

from ...ingest.derivation.portraits import BEGINNING, Portrait, portrait, shown_edition
from ...ontology.declarations import Node
from ...ontology.entities import FormerState, Manifestation, Work
from ...ontology.entities.history import Beginning, Part
from ..browsing.reading import PublicReader
from ..registry import Registry


class Life:
    """Step 0 is the work as it was made, and each change is one step more."""

    def __init__(self, registry: Registry, number: str, *, with_editions: bool = False) -> None:
        self.reader = PublicReader(registry)
        self.id = self.reader.unmerged(Work, number).id
        self.present = portrait(self.id, lambda node_id: self.reader.get(Node, node_id))
        for edition in self.reader.find(Manifestation, "work", self.id) if with_editions else ():
            self.present[edition.id] = shown_edition(edition)
        # Read last, so that a change committed meanwhile is undone too. They are of no published
        # class, but hold only what was public.
        self.changes = registry.session().find(FormerState, "work", [self.id])
        first = self.rewound(0).get(BEGINNING)
        self.beginning = first if isinstance(first, Beginning) else None

    def rewound(self, step: int) -> Portrait:
        parts = dict[str, Part | None](self.present)
        for change in reversed(self.changes[step:]):
            parts |= change.replaced
        return parts

    def withheld(self, step: int) -> bool:
        """Whether the work may then have shown an item that has since been unpublished."""
        return step < len(self.changes) and self.changes[step].private

    def step_at(self, moment: datetime) -> int | None:
        """The last step taken by then. None before the work was made."""
        if self.beginning and moment < self.beginning.at:
            return None
        return bisect_right(self.changes, moment, key=lambda change: change.at)

    def time_of(self, step: int) -> datetime | None:
        if step == 0:
            return self.beginning and self.beginning.at
        return self.changes[step - 1].at if step <= len(self.changes) else None
