"""A work's stored statuses as one rights statement, and in words.

A statement is read worldwide, and a status holds in one jurisdiction. So protection in any home
jurisdiction, or in the country where the work first came out, prevails.
"""

from collections.abc import Iterable

from ...graph.harvest.items import Protection, Standing
from ...ontology.errors import InvalidInput
from ...ontology.statuses import PLAIN_WORDS, CopyrightStatus
from ...reasoning.copyright.jurisdictions import jurisdiction_name
from ...reasoning.copyright.laws.europe import EUROPEAN
from ...reasoning.ipr.statements import (
    OFFERED,
    PUBLIC_DOMAIN_MARK,
    TERMS,
    Says,
    Statement,
    reserves_rights,
    statement_at,
)

_UNDER_ORPHAN_DIRECTIVE = (EUROPEAN - {"GB", "CH"}) | {"EU"}
_NEAREST_AT_EUROPEANA = {TERMS["InC-RUU"]: TERMS["InC"], TERMS["UND"]: TERMS["CNE"]}
_PROTECTED = (Says.PROTECTED, Says.ORPHAN)
_UNRESTRICTED = {TERMS["NKC"], TERMS["NoC-US"], *(s for s in OFFERED if "/publicdomain/" in s.uri)}
_LIMITS_AT_EUROPEANA = {
    TERMS["NoC-NC"],
    TERMS["NoC-OKLR"],
    *(s for s in OFFERED if "/licenses/" in s.uri),
}


def statement_for(standing: Standing) -> Statement:
    statuses = {each.status for each in standing.copyright}
    if not statuses:
        return TERMS["CNE"]
    if CopyrightStatus.COPYRIGHT in statuses:
        if not standing.orphan or standing.partial_orphan:
            return TERMS["InC"]
        in_eu = _UNDER_ORPHAN_DIRECTIVE.intersection(standing.orphan_in)
        return TERMS["InC-OW-EU" if in_eu else "InC-RUU"]
    if standing.at_origin and standing.at_origin.status is CopyrightStatus.COPYRIGHT:
        return TERMS["InC"]
    if statuses != {CopyrightStatus.PUBLIC_DOMAIN} or standing.orphan:
        return TERMS["UND"]
    return PUBLIC_DOMAIN_MARK


def statement_for_europeana(standing: Standing, stated: Iterable[str] = ()) -> Statement:
    """Europeana refuses a record whose statement is not on its own, shorter list.

    What providers have `stated` can make it stricter than the registry's finding, never freer.
    """
    found = statement_for(standing)
    found = _NEAREST_AT_EUROPEANA.get(found, found)
    limits = _restrictions(stated)
    if found.says in _PROTECTED or not limits:
        return found
    if any(each.says in _PROTECTED for each in limits):
        return TERMS["InC"]
    (limit, *others) = limits
    usable = found == PUBLIC_DOMAIN_MARK and not others and limit in _LIMITS_AT_EUROPEANA
    return limit if usable else TERMS["CNE"]


def _restrictions(stated: Iterable[str]) -> set[Statement]:
    known = set()
    for text in stated:
        try:
            known.add(statement_at(text))
        except InvalidInput:
            if reserves_rights(text):
                known.add(Statement(text, text, Says.LICENSED))  # On terms that are not known.
    return {s for s in known if s.says is not Says.NOTHING and s not in _UNRESTRICTED}


def rights_in_words(standing: Standing) -> list[str]:
    sentences = [_in_words(each) for each in standing.copyright]
    if standing.at_origin:
        sentences.append(_in_words(standing.at_origin, ", a country of publication"))
    if any(each.status is CopyrightStatus.PUBLIC_DOMAIN for each in standing.copyright):
        sentences[-1] += " It may be protected elsewhere."
    if standing.orphan:
        places = " and ".join(map(jurisdiction_name, standing.orphan_in))
        where = f" for {places}" if places else ""
        extent = ", as to some of its rightsholders only" if standing.partial_orphan else ""
        since = f"since {standing.orphan_since}"
        sentences.append(f"Listed in the Registry of Orphan Works{where} {since}{extent}.")
    return sentences


def status_words(protection: Protection) -> str:
    return PLAIN_WORDS["copyright"][protection.status]


def _in_words(protection: Protection, remark: str = "") -> str:
    place = jurisdiction_name(protection.jurisdiction) + remark
    sentence = f"{place}: {status_words(protection).lower()}, as of {protection.as_of}."
    if protection.status is CopyrightStatus.COPYRIGHT and protection.free_from:
        return f"{sentence} The term ends before {protection.free_from}."
    return sentence
