"""The IPR step: what an item's statuses are or would be, and whether a model agrees with them."""

from datetime import date

from msgspec.structs import replace

from ...graph.session import Session
from ...ingest.derivation.cases import Cases
from ...ingest.derivation.trial import Trial, as_loaded, try_loading
from ...ontology.descriptions import Description
from ...ontology.entities import IprModel, Record
from ...ontology.ipr_terms import UserKind
from ...ontology.statuses import Rights
from ...reasoning.ipr.statements import Says, statement_at
from ..ipr.access import model_in_force
from ..ipr.warnings import model_warnings
from ..objects.holdings import write_object
from ..objects.subjects import objects_of_edition
from ..registry import Registry


def trial_of(registry: Registry, record: Record, book: Description) -> Trial:
    if record.manifestation and book == record.book:
        return as_loaded(registry.session(), record)
    registry.graph.text.catch_up()
    return try_loading(registry.graph, book)


def statuses_in(registry: Registry, trial: Trial) -> list[Rights]:
    case = Cases(trial.session).of(*trial.placed)
    return [case.rights(place, date.today()) for place in registry.settings.jurisdictions]


def warnings_on(registry: Registry, trial: Trial, model: IprModel) -> list[str]:
    case = Cases(trial.session).of(*trial.placed)
    ticks = [tick for tick in model.ticks if tick.user is not UserKind.TRUSTED]
    return model_warnings(case, model, ticks, registry.settings.jurisdictions)


def objection(registry: Registry, record: Record, book: Description, model: IprModel) -> str:
    """Only a model that tells people they need no permission can stop an item."""
    statement = statement_at(model.statement)
    if statement.says not in (Says.FREE, Says.ORPHAN):
        return ""
    warnings = warnings_on(registry, trial_of(registry, record, book), model)
    return next((each for each in warnings if statement.label in each), "")


def apply_model(session: Session, record: Record, model: IprModel) -> None:
    """To the provider's copies of the edition that are under no model."""
    for held in objects_of_edition(session, record.manifestation) if record.manifestation else ():
        if held.provider == model.provider and not model_in_force(session, held):
            write_object(session, replace(held, model=model.id))
