"""The jobs for the life cycle of items."""

from ..jobs.kind import JobKind
from .bulk import BULK_MOVE, BulkArguments, run_bulk_move

LIFE_CYCLE_JOBS = {BULK_MOVE: JobKind(BulkArguments, run_bulk_move)}
