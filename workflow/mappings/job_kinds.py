"""The jobs for mappings."""

from ..jobs.kind import JobKind
from .rerunning import REMAPPING, RemappingArguments, run_remapping

MAPPING_JOBS = {REMAPPING: JobKind(RemappingArguments, run_remapping)}
