"""Telling the date of publication from the other dates in a record."""

import re
from collections.abc import Iterable

from ...ontology.descriptions import Years
from ..marc.imprint_dates import parse_imprint_date

_MOMENT = re.compile(r"(\d{4}-\d\d-\d\d)[T ]\d\d:\d\d")
_DAY = re.compile(r"\d{4}-\d\d-\d\d")
_FIRST_DIGITAL_YEAR = "1990"
_MONTH = re.compile(r"(?<![\d-])(\d{4})-(?:0[1-9]|1[0-2])(?:-\d\d)?(?:T[\d:.+Z-]+)?(?!\d)")
_OTHER_EVENT = re.compile(r"digiti|digitali|numéris|scan|deposit|access|embargo|modif|upload", re.I)


def years_for(dates: Iterable[str]) -> Years | None:
    """The bounds that cover all the dates that can be read."""
    read = (parse_imprint_date(_MONTH.sub(r"\1", each[:200])).published for each in dates)
    found = list(dict.fromkeys(filter(None, read)))
    if len(found) < 2:
        return found[0] if found else None
    starts, ends = [each.earliest for each in found], [each.latest for each in found]
    return Years(
        earliest=min(filter(None, starts)) if all(starts) else None,
        latest=max(filter(None, ends)) if all(ends) else None,
        uncertain=any(each.uncertain for each in found),
    )


def years_among(dates: Iterable[str]) -> Years | None:
    """Of dates that do not say what happened on them.

    A time of day marks a deposit. A day beside a plain year is that of the copy, and of several
    days the later ones are revisions, unless they are too early for a digital copy.
    """
    dates = [each for each in dates if not _OTHER_EVENT.search(each)]
    deposits = {found[1] for each in dates if (found := _MOMENT.match(each))}
    dates = [each for each in dates if each[:10] not in deposits]
    days = {each for each in dates if _DAY.fullmatch(each) and each >= _FIRST_DIGITAL_YEAR}
    return years_for(each for each in dates if each not in days) or years_for(sorted(days)[:1])


def earlier_year(dates: Iterable[str], published: Years | None) -> int | None:
    """A year of copyright or first publication, where it lies before this edition.

    It is taken as a year by which the text was out, so a vague date gives its last year.
    """
    read = filter(None, (years_for([each]) for each in dates))
    first = min((years.latest for years in read if years.latest), default=None)
    since = published and published.earliest
    return first if first and (not since or first < since) else None
