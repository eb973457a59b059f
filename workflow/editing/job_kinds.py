"""The jobs for editing and enriching metadata."""

from ..jobs.kind import JobKind

EDITING_JOBS: dict[str, JobKind] = {}
