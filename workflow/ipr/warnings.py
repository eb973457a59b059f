"""Where a model contradicts what the registry asserts of a work, or goes beyond its licence."""

from collections.abc import Iterator, Sequence
from datetime import date

from ...graph.session import Session
from ...graph.term_search import TermSearch
from ...ingest.derivation.cases import Case, Cases
from ...ontology.entities import Collection, DigitalObject, IprModel, Licence, Work
from ...ontology.ipr_terms import OTHER, Basis, ContentKind, Grant, UserKind
from ...ontology.provider_messages import Permission
from ...reasoning.copyright.jurisdictions import JURISDICTIONS, MAIN_JURISDICTIONS
from ...reasoning.copyright.wording import day_text
from ...reasoning.ipr.closure import locations_of
from ...reasoning.ipr.contradictions import contradictions
from ...reasoning.ipr.locations import is_network, place_name
from ...reasoning.ipr.statements import statement_at
from ...reasoning.phrases import listed
from ..licences.uses import licensed_uses
from ..objects.holdings import collection_facet, model_facet
from ..objects.subjects import work_of
from ..registry import Registry
from .suspension import rests_on_orphan

OBJECTS_EXAMINED = 25


def object_warnings(
    registry: Registry, session: Session, held: DigitalObject, model: IprModel
) -> list[str]:
    kind, home = ContentKind(held.kind), registry.settings.jurisdictions
    ticks = [t for t in model.ticks if t.kind is kind and t.user is not UserKind.TRUSTED]
    found = [] if ticks else [f"It is {kind} content, on which the model grants nothing."]
    work = work_of(session, held)
    if not (work and work.public):
        unfollowed = "It is linked to no work, so nothing will suspend it if a holder appears."
        return found + [unfollowed] * rests_on_orphan(model)
    found += model_warnings(Cases(session).of(work), model, ticks, home)
    if _is_under_licence(session, work, model):
        found += (w for t in ticks for w in _beyond_licence(session, work, model, t, home))
    return list(dict.fromkeys(found))


def model_warnings(
    case: Case, model: IprModel, ticks: Sequence[Grant], home: Sequence[str]
) -> list[str]:
    """`ticks` are those of the model that concern the thing."""
    named, today = locations_of(model.ticks, model.closed), date.today()
    served = {place for tick in ticks for place in _places(tick.location, named, home)}
    rights = {
        place: case.rights(place, today)
        for place in (*home, *sorted(served), "US")
        if place in JURISDICTIONS
    }
    return list(contradictions(statement_at(model.statement), model.basis, rights, served, home))


def warnings_for(
    registry: Registry, session: Session, model: IprModel, collections: Sequence[str] | None = None
) -> list[str]:
    """On the newest objects under the model or, if `collections` are given, in those."""
    facets = [model_facet(model.id)] if collections is None else []
    if collections is None:
        collections = list(session.store.find(Collection, "model", [model.id]))
    registry.graph.catch_up()
    search = TermSearch(facets=[[*facets, *map(collection_facet, collections)]])
    newest = registry.graph.text.search_terms(DigitalObject, search, limit=OBJECTS_EXAMINED)
    about: dict[str, list[str]] = {}
    for held in session.get_all(DigitalObject, newest.ids).values():
        if held.model in ("", model.id):
            for warning in object_warnings(registry, session, held, model):
                about.setdefault(warning, []).append(held.id)
    found = [f"{listed(objects)}: {warning}" for warning, objects in about.items()]
    if newest.total > OBJECTS_EXAMINED:
        found.append(
            f"Only the newest {OBJECTS_EXAMINED} of {newest.total:,} objects were compared with "
            "their works. Each object’s access page shows its own warnings."
        )
    return found


def _places(location: str, named: Sequence[str], home: Sequence[str]) -> Sequence[str]:
    """A network is taken to lie in the registry's first jurisdiction."""
    if location == OTHER:
        return [each for each in (*home, *MAIN_JURISDICTIONS) if each.lower() not in named]
    return home[:1] if is_network(location) else [location.upper()]


def _is_under_licence(session: Session, work: Work, model: IprModel) -> bool:
    if model.basis is not Basis.UNSTATED:
        return model.basis is Basis.LICENCE
    return bool(session.find(Licence, "work", [work.id]))


def _beyond_licence(
    session: Session, work: Work, model: IprModel, tick: Grant, home: Sequence[str]
) -> Iterator[str]:
    first, last = max(tick.conditions.first or date.min, date.today()), tick.conditions.last
    if last and last < first:
        return
    if tick.location == OTHER:
        yield "The model gives access in every other country, but a licence has one territory."
        return
    where, on_site = place_name(tick.location), is_network(tick.location)
    wanted = {Permission.ONLINE, Permission.ON_SITE} if on_site else {Permission.ONLINE}
    if tick.right.downloads:
        wanted = {Permission.DOWNLOAD}
    places = [tick.location.upper()]
    if on_site:
        places = [each.territory for each in session.find(Licence, "work", [work.id])] or home
    fitting = [
        each
        for place in places
        for each in licensed_uses(session, work.id, place, first, licensee=model.provider)
        if each.use in wanted
    ]
    if not fitting:
        use = "download" if tick.right.downloads else "see or hear"
        yield f"{where}: no licence in the name of {model.provider} lets visitors {use} it."
        return
    ends = max(session.require(Licence, each.licence).ends for each in fitting)
    if not last or last > ends:
        yield f"{where}: the licence ends on {day_text(ends)}, and the model’s access goes on."
    if consent := min((each.needs_consent for each in fitting), key=len):
        yield f"The licence does not cover the rights of {listed(consent)}."
