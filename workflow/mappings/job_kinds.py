"""The jobs for mappings."""

from ..jobs.kind import JobKind

MAPPING_JOBS: dict[str, JobKind] = {}
