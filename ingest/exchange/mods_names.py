"""The names in a MODS record."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from ...ontology.descriptions import Contributor
from ...ontology.identifiers import AGENT_SCHEMES, identifier
from ...ontology.roles import AUTHOR, CONTRIBUTOR
from ..marc.isbd import tidy
from ..marc.marc21.contributors import SPEAKERS
from ..xml_parsing import Element
from ..xml_values import distinct
from .people import agent_numbers, credited, life_in, named, roles_for, unnamed
from .wording import HREF, attribute, elements_at, text_at, text_of

_FULLER = re.compile(r"(.+\.) \(([^()]+)\),?")


def contributors_in(mods: Element) -> Iterator[Contributor]:
    """With the makers of its parts, and of the text that it translates."""
    names = _in_one_script(elements_at(mods, "name"))
    main = next((each for each in names if each.get("usage") == "primary"), None)
    if main is None and not elements_at(mods, "name/role/roleTerm"):
        main = next(iter(names), None)
    for name in sorted(names, key=lambda each: each is not main):
        yield from _credited(name, AUTHOR if name is main else CONTRIBUTOR)
    for related in elements_at(mods, "relatedItem"):
        if related.get("type") == "constituent" or is_original(related):
            for name in _in_one_script(elements_at(related, ".//name")):
                yield from _credited(name, CONTRIBUTOR)


def is_original(related: Element) -> bool:
    words = f"{related.get('otherType', '')} {related.get('displayLabel', '')}".lower()
    return bool(re.search("translation ?of|translated from|traduction de|übersetzung von", words))


def _in_one_script(names: list[Element]) -> list[Element]:
    firsts: dict[object, Element] = {}
    for name in names:
        firsts.setdefault(name.get("altRepGroup", "").strip("0") or name, name)
    return list(firsts.values())


def _credited(name: Element, default: str) -> list[Contributor]:
    terms = [text_of(e) or e.get("valueURI", "") for e in elements_at(name, "role/roleTerm")]
    if not (roles := roles_for(terms, default)):
        return []
    if elements_at(name, "etal"):
        return [unnamed(roles[0], "et al.")]
    parts: dict[str, list[str]] = {}
    for part in elements_at(name, "namePart"):
        parts.setdefault(attribute(part, "type"), []).extend(filter(None, [tidy(text_of(part))]))
    kind = attribute(name, "type")
    is_body = kind in ("corporate", "conference", "family")
    split = [" ".join(parts.get(each, ())) for each in ("family", "given")]
    whole = (". " if is_body else ", ").join(parts.get("", ()) or filter(None, split))
    if not (whole := whole or text_at(name, "displayForm")):
        return [unnamed(roles[0], "")] if len(name) or name.get("valueURI") else []
    if not kind and not any(split) and len(several := credited(whole, roles[0])) > 1:
        return several
    fuller = None if is_body else _FULLER.fullmatch(whole)
    life = life_in("-".join(parts.get("date", ())))
    one = named(
        fuller[1] if fuller else whole,
        roles,
        is_body=is_body,
        life=life,
        identifiers=_numbers(name),
    )
    one = replace(one, fuller_name=fuller[2]) if fuller else one
    return [one, SPEAKERS] if kind == "conference" else [one]


def _numbers(name: Element) -> tuple[str, ...]:
    typed = [
        identifier(scheme, text_of(each))
        for each in elements_at(name, "nameIdentifier")
        if (scheme := attribute(each, "type")) in AGENT_SCHEMES and not each.get("invalid")
    ]
    links = [text_of(e) for e in elements_at(name, "nameIdentifier") if not e.get("invalid")]
    return distinct([*typed, *agent_numbers([name.get("valueURI"), name.get(HREF), *links])])
