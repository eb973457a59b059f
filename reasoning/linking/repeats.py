"""When one more book by a known person can change nothing but that person's list of books."""

from ...ontology.descriptions import Mention
from ..names import Name, names_compatible
from .profiles import Identity, Profile, heading_keys
from .spellings import respelt


def person_key(subject: Profile) -> str:
    """A key that every mention of this very heading has; empty where there is no shortcut."""
    identity = subject.identity
    if not identity.name or identity.authoritative or identity.undifferentiated:
        return ""
    return next(iter((*identity.identifiers, *heading_keys(identity)[-1:])), identity.label)


def is_only_a_name(mention: Mention) -> bool:
    agent = mention.agent
    known = agent.lives or agent.identifiers or agent.former_identifiers
    return not (known or agent.undifferentiated or mention.authoritative)


def could_be_linked(one: Identity, other: Identity) -> bool:
    """Whether a shared title or co-author could count for anything between the two."""
    if one.bare and other.bare:
        return False
    pairs = ((a, b) for a in _forms(one) for b in _forms(other))
    return any(names_compatible(a, b) or respelt(a, b) for a, b in pairs)


def _forms(identity: Identity) -> list[Name]:
    return [form for form in (identity.name, identity.compound, *identity.variants) if form]
