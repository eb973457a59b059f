"""The kinds of job. To add one, write its function and list it here."""

from ..curation.sweeping import REVIEW, SweepArguments, run_sweep
from ..data_sets.harvesting import run_harvest
from ..data_sets.schedule import HARVEST, HarvestArguments
from ..derivatives.making import run_conversion
from ..derivatives.queueing import CONVERSION, ConversionArguments
from ..editing import runs as editing
from ..life_cycle.bulk import BULK_MOVE, BulkArguments, run_bulk_move
from ..mappings.rerunning import REMAPPING, RemappingArguments, run_remapping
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
    BULK_MOVE: JobKind(BulkArguments, run_bulk_move),
    CALLBACK: JobKind(CallbackArguments, run_callback),
    CONVERSION: JobKind(ConversionArguments, run_conversion),
    DISPATCH: JobKind(DispatchArguments, run_dispatch),
    ENRICHMENT: JobKind(EnrichmentArguments, run_enrichment),
    HARVEST: JobKind(HarvestArguments, run_harvest),
    INDEXING: JobKind(IndexingArguments, run_indexing),
    INSTRUCTION: JobKind(StagedInstruction, run_staged),
    LOAD: JobKind(LoadArguments, run_load),
    REASSESSMENT: JobKind(ReassessmentArguments, run_reassessment),
    REMAPPING: JobKind(RemappingArguments, run_remapping),
    REVIEW: JobKind(SweepArguments, run_sweep),
    SEARCHES: JobKind(SearchArguments, run_searches),
    editing.DATA_SET_ENRICHMENT: JobKind(editing.EnrichmentArguments, editing.run_enrichment),
}
