"""The jobs for annotations and reading lists."""

from ..jobs.kind import JobKind

ANNOTATION_JOBS: dict[str, JobKind] = {}
