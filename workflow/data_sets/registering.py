"""Registering a data set, and changing it."""

from msgspec.structs import replace

from ...graph.session import Session, transact
from ...graph.store import now
from ...ingest.load_terms import LoadOptions
from ...ontology.entities import Record, Source, SourceKind
from ...ontology.entities.data_sets import SCHEDULED, DataSet, OriginLogin
from ...ontology.errors import Conflict, Forbidden, InvalidInput, LimitExceeded, NotFound
from ...reasoning.text import fold
from ..accounts.administration import organisation_as_known
from ..actors import Actor
from ..load_options import checked_options
from ..objects.providers import plain_line
from ..registry import Registry
from . import origins
from .access import PROVIDER, data_set_of, own_source
from .schedule import cancel_harvest
from .terms import DataSetChanges, NewDataSet

MOST_PER_PROVIDER = 1000
_ADMINISTRATORS_ONLY = {
    "approved": "approve an address",
    "trusted": "say whether a data set is trusted",
    "kind": "give a data set its kind",
    "countries": "say which countries a data set covers",
}


def register_data_set(registry: Registry, actor: Actor, asked: NewDataSet) -> Source:
    actor.require(PROVIDER, "register a data set")
    if not (name := plain_line(asked.name, "The data set's name")):
        raise InvalidInput("Give the data set a name.")

    def register(session: Session) -> Source:
        provider = _provider(session, actor, asked.provider)
        if len(session.store.find(Source, "provider", [provider])) >= MOST_PER_PROVIDER:
            raise LimitExceeded(f"A provider may have up to {MOST_PER_PROVIDER:,} data sets.")
        if asked.existing:
            source = replace(_existing(session, actor, name), provider=provider)
        else:
            _require_unused(registry, session, name)
            source = Source(
                id=session.mint(Source),
                name=name,
                kind=SourceKind.CATALOGUE,
                modified=now(),
                provider=provider,
                trusted=False,
            )
        return _apply(session, actor, source, asked)

    return transact(registry.graph.store, register)


def change_data_set(registry: Registry, actor: Actor, number: int, asked: DataSetChanges) -> Source:
    return transact(
        registry.graph.store,
        lambda session: _apply(session, actor, own_source(session, actor, number), asked),
    )


def _provider(session: Session, actor: Actor, named: str) -> str:
    named = plain_line(named, "The provider's name")
    if named and named.casefold() != actor.organisation.casefold():
        if not actor.is_operator:
            raise Forbidden("You may register data sets only for your own organisation.")
        return organisation_as_known(session, named)
    if not actor.organisation:
        raise InvalidInput("Name the provider: the organisation whose data set it is.")
    return actor.organisation


def _existing(session: Session, actor: Actor, name: str) -> Source:
    actor.require_operator("give a provider an existing source")
    source = next(iter(session.find(Source, "name", [name])), None)
    if source is None:
        raise NotFound(f"There is no source named {name}.")
    if source.provider or source.private:
        raise Conflict(f"{name} is private, or is already a provider's data set.")
    return source


def _require_unused(registry: Registry, session: Session, name: str) -> None:
    """Look-ups make their sources when they first need them, so those names are kept free."""
    taken = [each.name for each in session.find(Source, "kind", list(SourceKind))]
    reserved = ["VIAF", registry.settings.sparql_source]
    if (fold(name) or name) in {fold(each) or each for each in (*taken, *reserved)}:
        raise Conflict(f"The name {name} is taken. Choose another.")


def _apply(session: Session, actor: Actor, source: Source, asked: DataSetChanges) -> Source:
    for name, action in _ADMINISTRATORS_ONLY.items():
        if getattr(asked, name) is not None:
            actor.require_operator(action)
    old = data_set_of(session, source)
    checked = checked_options(
        LoadOptions(
            countries=old.countries if asked.countries is None else asked.countries,
            encoding=old.encoding if asked.encoding is None else asked.encoding,
            licence=source.licence if asked.licence is None else asked.licence,
        )
    )
    plain = {name: getattr(asked, name) for name in ("complete", "every_hours", "full_days")}
    new = replace(
        _with_origin(old, actor, asked),
        countries=checked.countries,
        encoding=checked.encoding,
        **{name: value for name, value in plain.items() if value is not None},
    )
    same_server = origins.server_of(old.origin.address) == origins.server_of(new.origin.address)
    _keep_login(session, old, asked, same_server=same_server)
    new = new if same_server else replace(new, not_before=None)
    if (new.origin, new.encoding) != (old.origin, old.encoding):
        new = replace(new, since=None, position=None, last_full=None, read_whole=False)
    elif new.complete and not old.complete:
        new = replace(new, last_full=None)
    if (new.origin, new.encoding, new.approved) != (old.origin, old.encoding, old.approved):
        cancel_harvest(session, old, "The data set's origin or approval changed.")
    scheduled = new.every_hours and origins.approving_place(new)
    session.put(replace(new, agenda=SCHEDULED if scheduled else ""))
    covered = [c for c in new.countries if new.read_whole or c in source.countries]
    source = replace(source, licence=checked.licence, countries=tuple(covered))
    return session.put(_with_standing(session, source, asked))


def _with_origin(old: DataSet, actor: Actor, asked: DataSetChanges) -> DataSet:
    """An address that an administrator gives is thereby approved."""
    new = replace(old, origin=origins.changed_origin(old.origin, asked))
    if asked.approved is not None:
        return replace(new, approved=origins.checked_places(asked.approved))
    is_new = new.origin.address not in ("", old.origin.address)
    if actor.is_operator and is_new and not origins.approving_place(new):
        return replace(new, approved=origins.checked_places([*old.approved, new.origin.address]))
    return new


def _keep_login(
    session: Session, old: DataSet, asked: DataSetChanges, *, same_server: bool
) -> None:
    """A password is never sent to another server than the one it was given for."""
    kept = session.get(OriginLogin, old.login_id) if same_server else None
    user = asked.user.strip() if asked.user is not None else kept.user if kept else ""
    password = asked.password if asked.password is not None else kept.password if kept else ""
    if not user:
        if asked.password:
            raise InvalidInput("A password needs a user.")
        session.remove(old.login_id)
        return
    login = OriginLogin(
        id=old.login_id,
        private=True,
        data_set=old.id,
        user=origins.one_line(user, "user"),
        password=origins.one_line(password, "password"),
    )
    session.overwrite(login)


def _with_standing(session: Session, source: Source, asked: DataSetChanges) -> Source:
    kind = asked.kind or source.kind
    trusted = source.trusted if asked.trusted is None else asked.trusted
    if kind is SourceKind.RIGHTSHOLDERS:
        raise InvalidInput("A rightsholder list is never published, so it cannot be a data set.")
    if kind is not source.kind and session.store.find(Record, "source", [source.id]):
        raise Conflict("A data set's kind cannot change once it has records.")
    if kind is not SourceKind.CATALOGUE and not trusted:
        raise InvalidInput(f"A data set of kind {kind} is evidence, so it must be trusted.")
    return replace(source, kind=kind, trusted=trusted)
