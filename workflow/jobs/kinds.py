"""The kinds of job. To add one, write its function and list it here."""

from ..curation.sweeping import REVIEW, SweepArguments, run_sweep
from ..data_sets.job_kinds import DATA_SET_JOBS
from ..derivatives.making import run_conversion
from ..derivatives.queueing import CONVERSION, ConversionArguments
from ..editing.job_kinds import EDITING_JOBS
from ..life_cycle.job_kinds import LIFE_CYCLE_JOBS
from ..mappings.job_kinds import MAPPING_JOBS
from ..notifications.dispatch import DISPATCH, DispatchArguments, run_dispatch
from ..objects.staged import INSTRUCTION, StagedInstruction, run_staged
from ..register.schedule import INDEXING, IndexingArguments, run_indexing
from ..searches.advancing import run_searches
from ..searches.callbacks import CALLBACK, CallbackArguments, run_callback
from ..searches.progress import SEARCHES, SearchArguments
from ..watching.announcing import ANNOUNCEMENT, AnnouncementArguments, run_announcement
from .enrichment import ENRICHMENT, EnrichmentArguments, run_enrichment
from .kind import JobKind
from .loads import LOAD, LoadArguments, run_load
from .statuses import REASSESSMENT, ReassessmentArguments, run_reassessment

KINDS: dict[str, JobKind] = {
    ANNOUNCEMENT: JobKind(AnnouncementArguments, run_announcement),
    CALLBACK: JobKind(CallbackArguments, run_callback),
    CONVERSION: JobKind(ConversionArguments, run_conversion),
    DISPATCH: JobKind(DispatchArguments, run_dispatch),
    ENRICHMENT: JobKind(EnrichmentArguments, run_enrichment),
    INDEXING: JobKind(IndexingArguments, run_indexing),
    INSTRUCTION: JobKind(StagedInstruction, run_staged),
    LOAD: JobKind(LoadArguments, run_load),
    REASSESSMENT: JobKind(ReassessmentArguments, run_reassessment),
    REVIEW: JobKind(SweepArguments, run_sweep),
    SEARCHES: JobKind(SearchArguments, run_searches),
    **EDITING_JOBS,
    **LIFE_CYCLE_JOBS,
    **MAPPING_JOBS,
    **DATA_SET_JOBS,
}
