"""The jobs for data sets and their harvests."""

from ..jobs.kind import JobKind

DATA_SET_JOBS: dict[str, JobKind] = {}
