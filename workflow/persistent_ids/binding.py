"""Minting identifiers, saying what they lead to, and following them."""

import re
from datetime import datetime
from urllib.parse import quote

from msgspec import Struct
from msgspec.structs import replace

from ...graph.session import Session, transact
from ...ingest.derivation.lineage import now_standing
from ...ontology.entities import Collection, DigitalObject, Manifestation, PersistentId, Work
from ...ontology.errors import Conflict, InvalidInput, NotFound
from ...ontology.persistent_names import normal_name, path_of_name, with_bases
from ..actors import Actor
from ..objects.describing import LONGEST_TITLE
from ..objects.holdings import write_object
from ..objects.providers import DEPOSITOR, plain_line, provider_for
from ..registry import Registry
from . import register

MOST_AT_ONCE = 1000
_KINDS = {kind.prefix: kind for kind in (DigitalObject, Collection, Work, Manifestation)}
_THING = re.compile(rf"/?({'|'.join(_KINDS)})/([0-9]{{1,18}})(?:\.html)?")
_URL = re.compile(r"(?i:https?)://[A-Za-z0-9.-]+(:[0-9]{1,5})?([/?#]\S{0,2000})?")


class Minting(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """Without a target, the ARKs are reserved."""

    count: int = 1
    target: str = ""
    what: str = ""
    provider: str = ""


class Binding(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """`target` is a web address, or an object, collection, work or edition, as in `work/1000`."""

    identifier: str
    target: str
    rebind: bool = False
    what: str = ""
    provider: str = ""


class IdentifierView(Struct, frozen=True, kw_only=True):
    identifier: str
    url: str
    provider: str
    target: str
    what: str
    made: datetime
    withdrawn: datetime | None


def mint(registry: Registry, actor: Actor, asked: Minting) -> list[IdentifierView]:
    provider = provider_for(registry, actor, asked.provider)
    if not 1 <= asked.count <= MOST_AT_ONCE:
        raise InvalidInput(f"Mint from 1 to {MOST_AT_ONCE:,} ARKs at a time.")

    def make(session: Session) -> list[IdentifierView]:
        made = [register.minted(session, registry.settings, provider) for _ in range(asked.count)]
        if asked.target.strip():
            target = _target(session, registry, provider, asked.target)
            made = [_point(session, pid, target, asked.what) for pid in made]
        return [_view(session, registry, pid) for pid in made]

    return transact(registry.graph.store, make)


def bind(registry: Registry, actor: Actor, asked: Binding) -> IdentifierView:
    """A provider's own Handle, DOI or ARK is registered by being bound."""
    actor.require(DEPOSITOR, "bind identifiers")
    name = register.name_in(asked.identifier)

    def point(session: Session) -> IdentifierView:
        known = register.find(session, name)
        implied = known.provider if known and actor.is_operator else ""
        provider = provider_for(registry, actor, asked.provider or implied)
        pid = register.accepted(session, registry.settings, provider, name)
        target = _target(session, registry, provider, asked.target)
        if pid.target not in ("", target) and not asked.rebind:
            raise Conflict(f"{pid.name} is bound to {pid.target}. Rebind it to change that.")
        return _view(session, registry, _point(session, pid, target, asked.what))

    return transact(registry.graph.store, point)


def resolve(registry: Registry, text: str) -> IdentifierView:
    """For anyone. An ARK with a qualifier that nobody has bound leads where its base does."""
    session, settings = registry.session(), registry.settings
    if (name := normal_name(text)) is None:
        raise NotFound(f"{text[:80]!r} is not an ARK, a Handle or a DOI.")
    # Minted ARKs have no capitals, so one that was copied in capitals is still found.
    name = name.lower() if register.is_in_minted_range(settings, name) else name
    for each in with_bases(name):
        if (pid := register.find(session, each)) and pid.target:
            return _view(session, registry, pid)
    advice = register.advice_on(settings, with_bases(name)[-1])
    raise NotFound(f"{name} leads to nothing here. {advice}".strip())


def _target(session: Session, registry: Registry, provider: str, given: str) -> str:
    given, base = given.strip(), registry.graph.namespaces.base_url
    if match := _THING.fullmatch(given.removeprefix(base)):
        node = now_standing(session, _KINDS[match[1]], f"{match[1]}/{match[2]}")
        if node is None or not node.public:
            raise InvalidInput(f"There is no {match[1]}/{match[2]}.")
        if isinstance(node, DigitalObject | Collection) and node.provider != provider:
            raise InvalidInput(f"{node.id} belongs to another provider.")
        return node.id
    if not (_URL.fullmatch(given) and given.isprintable()):
        raise InvalidInput(
            f"{given[:80]!r} is neither a web address nor something here, such as object/1000."
        )
    return quote(given, safe="%/:?#[]@!$&'()*+,;=")


def _point(session: Session, pid: PersistentId, target: str, what: str) -> PersistentId:
    if pid.target != target and (left := session.get(DigitalObject, pid.target)):
        kept = tuple(name for name in left.identifiers if name != pid.name)
        write_object(session, replace(left, identifiers=kept))
    if held := session.get(DigitalObject, target):
        names = register.within_limit([*held.identifiers, pid.name])
        write_object(session, replace(held, identifiers=names))
    what = plain_line(what, "The description", LONGEST_TITLE) or pid.what
    return session.put(replace(pid, target=target, what=what, withdrawn=None))


def _view(session: Session, registry: Registry, pid: PersistentId) -> IdentifierView:
    thing = session.nodes([pid.target]).get(pid.target) if _THING.fullmatch(pid.target) else None
    return IdentifierView(
        identifier=pid.name,
        url=registry.graph.namespaces.base_url + path_of_name(pid.name),
        provider=pid.provider,
        target=pid.target,
        what=pid.what or (getattr(thing, "title", "") if thing and thing.public else ""),
        made=pid.made,
        withdrawn=pid.withdrawn,
    )
