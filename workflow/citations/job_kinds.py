"""The jobs for citations."""

from ..jobs.kind import JobKind

CITATION_JOBS: dict[str, JobKind] = {}
