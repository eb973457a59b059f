"""The jobs for the life cycle of items."""

from ..jobs.kind import JobKind

LIFE_CYCLE_JOBS: dict[str, JobKind] = {}
