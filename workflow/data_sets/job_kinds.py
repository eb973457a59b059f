"""The jobs for data sets and their harvests."""

from ..jobs.kind import JobKind
from .harvesting import run_harvest
from .schedule import HARVEST, HarvestArguments

DATA_SET_JOBS: dict[str, JobKind] = {HARVEST: JobKind(HarvestArguments, run_harvest)}
