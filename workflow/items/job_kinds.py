"""The jobs for browsing articles and archives."""

from ..jobs.kind import JobKind

ITEM_JOBS: dict[str, JobKind] = {}
