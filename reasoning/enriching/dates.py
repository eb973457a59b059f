"""An item's date, however it is spelt, in the Extended Date/Time Format (ISO 8601-2)."""

import re
import unicodedata
from calendar import monthrange
from typing import NamedTuple

from ...ontology.descriptions import Years
from ..date_spellings import MONTHS, plain_spelling
from ..life_dates import parse_life_dates
from .doubt import Unclear

_LONGEST_TEXT = 120
_LAST_YEAR = 2100
_FIRST_PLAIN_YEAR = 300
_LAST_HIJRI_YEAR = 1500
_NOT_UNDERSTOOD = "It cannot be read as a date."
_NO_DATE = re.compile(
    r"\W*(?:n\W*d|s\W*[daf]|o\W*[jd]|z\W*j|undated|no date|unknown|sans date|undatiert|sin fecha"
    r"|senza data|0+(?:-00)*|9999)\W*"
)

_POINT = r"(-?\d{4}|\d\d(?:\dX|XX))(?:-(\d\d)(?:-(\d\d))?)?(?:T\d\d:[\d:.Z+-]*)?([?~%]?)"
_EDTF_POINT = re.compile(_POINT, re.ASCII)
_EDTF_SET = re.compile(r"\[(\d{4}(?:,\d{4})+)\]", re.ASCII)

_MONTH = rf"\b({'|'.join(sorted(MONTHS, key=len, reverse=True))})\b\.?"
_DAY = r"\b(\d\d?)(?:st|nd|rd|th|er|o)?\.?"
_TO = r" ?(?:-|to|bis|au?|al|/) ?"
_OF_YEAR = r",? ?(?:del? |-)?(\d{4})\b"
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"[‐‑‒–—―−]", "-"),
        (r"(\d{4})年(\d\d?)月(\d\d?)日", r"\1-\2-\3"),
        (r"(\d{4})年", r"\1"),
        (r"^(1\d{3}|20\d\d)(0[1-9]|1[0-2])([0-3]\d)$", r"\1-\2-\3"),
        (r"(?<=\d)[t ]\d\d:\d\d[\d:.]*(?:z| ?[+-]\d\d:?\d\d)?", ""),
        (r"\b(?:annees|anni|anos|decada de) (\d{3})0\b|\b(\d{3})0er(?: jahre)?\b", r"\1\g<2>0s"),
        (r"\b(?:between|entre|zwischen|tra)\b(.*?)\b(?:and|et|und|y|e)\b", r"\1-"),
        (r"^(?:from|von|vom|de|du|dal|desde) (.*?) (?:to|bis|au?|al|hasta) ", r"\1-"),
        (
            r"\b(?:spring|summer|autumn|fall|debut|fin|milieu|anfang|mitte|ende|inizio|fine|"
            r"principios|mediados|finales)\b(?: (?:du|des|del|of))?",
            " ",
        ),
        # Archivists put the year first.
        (rf"^(\d{{4}}),? ({_MONTH}) ?{_DAY}{_TO}{_DAY}$", r"\4-\5 \2 \1"),
        (rf"^(\d{{4}}),? ({_MONTH}(?: ?{_DAY})?){_TO}({_MONTH}(?: ?{_DAY})?)$", r"\2 \1-\5 \1"),
        (rf"(^|- ?)(\d{{4}}),? ({_MONTH}(?: ?{_DAY})?)(?= ?-|$)", r"\1\3 \2"),
        (rf"^({_MONTH}) ?{_DAY}{_TO}{_DAY},", r"\3-\4 \1"),
        # The start of `3-5 May 1850` and of `May-June 1850` borrows from the end.
        (rf"^{_DAY}{_TO}({_DAY} ?(?:de )?{_MONTH}{_OF_YEAR})", r"\1 \4 \5-\2"),
        (rf"^((?:{_DAY} ?)?{_MONTH}){_TO}((?:{_DAY} ?)?{_MONTH}{_OF_YEAR})", r"\1 \7-\4"),
    )
]
_DAYS = re.compile(
    r"\b(?P<y1>\d{4})(?P<s1>[-/.])(?P<m1>\d\d?)(?P=s1)(?P<d1>\d\d?)\b"
    r"|\b(?P<a>\d\d?)(?P<s2>[-/.]) ?(?P<b>\d\d?)(?P=s2) ?(?P<y2>\d{4})\b"
    r"|(?<![\d./-])(?P<m3>\d\d?)[/.](?P<y3>\d{4})\b"
    rf"|(?P<words>(?:{_DAY}[ -]?(?:de |of )?)?{_MONTH}(?: ?{_DAY}(?=[, ]))?{_OF_YEAR})"
)
_NUMBER = r"CENTURY\d\d?|\d\d[\dX]X|\d{1,4}"
_PLAIN = re.compile(
    rf"(?P<bound>AFTER|BEFORE)?(?P<first>{_NUMBER})?(?:(?P<joint>-|OR)(?P<last>{_NUMBER})?)?"
)
_QUALIFIERS = re.compile(r"BCE|\bCE\b|HIJRI|SOLAR|ABOUT|\?")
_MARKS = {(False, False): "", (True, False): "~", (False, True): "?", (True, True): "%"}


class Dating(NamedTuple):
    edtf: str
    years: Years


def read_date(text: str, *, trust_edtf: bool = False) -> Dating:
    """Raises `Unclear`. `trust_edtf` takes `1910-11` for November, and not perhaps for 1911."""
    text = " ".join(text.split())
    if len(text) > _LONGEST_TEXT:
        raise Unclear(_NOT_UNDERSTOOD)
    if _NO_DATE.fullmatch(text.lower()):
        raise Unclear("It says that there is no date.")
    short = re.fullmatch(r"\d\d(\d\d)-(0\d|1[0-2])", text)
    if short and 0 < (int(short[2]) - int(short[1])) % 100 <= 12 and not trust_edtf:
        raise Unclear("It may be a month or a span of years.")
    dating = _from_edtf(text) or _from_words(text)
    first, last = dating.years.earliest, dating.years.latest
    if max(first or 0, last or 0) > _LAST_YEAR:
        raise Unclear("The year is too late for this calendar.")
    return dating


def edtf_of(years: Years) -> str:
    """For a source that gives only the years."""
    mark = "?" * years.uncertain
    ends = [".." if y is None else _year(y) + mark for y in (years.earliest, years.latest)]
    return ends[0] if ends[0] == ends[1] else "/".join(ends)


def _from_edtf(text: str) -> Dating | None:
    if choice := _EDTF_SET.fullmatch(text):
        years = [int(each) for each in choice[1].split(",")]
        return Dating(text, Years(earliest=min(years), latest=max(years)))
    sides = text.split("/")
    points = [_EDTF_POINT.fullmatch(side) for side in sides]
    closed = [point for point in points if point]
    if len(sides) > 2 or not closed or len(closed) + sides.count("..") < len(sides):
        return None
    # `1850-60` is a span, and `-1963` the end of one.
    if any(int(p[2] or 1) > 12 or re.match("-[1-9]", p[1]) for p in closed):
        return None
    dated = [p and _point(p[1], int(p[2] or 0), int(p[3] or 0), p[4]) for p in points]
    return _interval(*dated) if len(dated) == 2 else dated[0]


def _from_words(text: str) -> Dating:
    eastern = re.search("[\u0660-\u0669\u06f0-\u06f9]", text)
    letters = unicodedata.normalize("NFKD", text).lower()
    text = "".join(str(unicodedata.decimal(c, c)) for c in letters if not unicodedata.combining(c))
    if re.search(r"\d{4}(?:[,;] ?\d{4}|.*\b(?:undated|bulk)\b)", text):
        raise Unclear("It lists several dates, or covers undated things too.")
    if re.search(r"(?<![\w.])c\d{4}", text):
        raise Unclear("The c may mean circa or copyright.")
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    if re.search(r"\d00'?s\b", text):
        raise Unclear("It may be a decade or a century.")
    days: dict[str, list[tuple[int, int]]] = {}
    text = _DAYS.sub(lambda found: _without_day(found, days), text)
    if re.search(rf"{_MONTH}|\d[-/.]\d\d?[-/.]\d|\d{{4}}-(?:0\d|1[0-2])\b|\d{{5}}", text):
        raise Unclear(_NOT_UNDERSTOOD)  # What follows would drop a month, or part of a number.
    plain = plain_spelling(text.replace("/", "-"))
    bare = " ".join(_QUALIFIERS.sub(" ", plain).split())
    found = _PLAIN.fullmatch(re.sub(r"(?<!\d) | (?!\d)", "", bare))
    if not found or not (found["first"] or found["last"]) or (found["bound"] and found["joint"]):
        raise Unclear(_NOT_UNDERSTOOD)
    start, _, end = re.sub("OR(?!E)", "-", plain).partition("-")
    numbers = [found["first"], _in_full(found["first"], found["last"], plain)]
    if eastern and not _era(plain) and any(_is_below(n, _LAST_HIJRI_YEAR) for n in numbers):
        raise Unclear("The year may be of the Islamic calendar.")
    eras = _era(start) or ("" if _era(end) == "CE" else _era(end)), _era(end) or _era(start)
    # `ca. 1850-1860` is approximate at both ends.
    marks = _MARKS["ABOUT" in start, "?" in start], _MARKS["ABOUT" in plain, "?" in end]
    first, last = (
        _spelt(number, era, mark, days.get(number, [])) if number else None
        for number, era, mark in zip(numbers, eras, marks, strict=True)
    )
    if found["bound"] == "BEFORE":
        return _interval(None, first)
    if found["joint"] == "OR":
        choice = first and last and _from_edtf(f"[{first.edtf},{last.edtf}]")
        if not choice:
            raise Unclear("It offers two dates.")
        return choice
    return _interval(first, last) if found["bound"] or found["joint"] or not first else first


def _without_day(found: re.Match[str], days: dict[str, list[tuple[int, int]]]) -> str:
    """Leaves the year, and notes the month and the day under it."""
    if words := found["words"]:
        *day_given, year = re.findall(r"\d+", words)
        month = next(MONTHS[word] for word in re.findall("[a-z]+", words) if word in MONTHS)
        day = int(day_given[0]) if day_given else 0
    elif found["y2"]:
        year, day, month = found["y2"], int(found["a"]), int(found["b"])
        # One end of a span can settle the other. With full stops, nobody puts the month first.
        pairs = [
            (int(each["a"]), int(each["b"])) for each in _DAYS.finditer(found.string) if each["a"]
        ]
        day_first, month_first = (max(side) > 12 for side in zip(*pairs, strict=True))
        if not (day == month or day_first or month_first or found["s2"] == "."):
            raise Unclear("The day or the month may come first.")
        day, month = (month, day) if month_first else (day, month)
    else:
        year, month = found["y1"] or found["y3"], int(found["m1"] or found["m3"])
        day = int(found["d1"] or 0)
    days.setdefault(year, []).append((month, day))
    return f" {year} "


def _era(side: str) -> str:
    return next((word for word in side.split() if word in ("BCE", "CE", "HIJRI", "SOLAR")), "")


def _is_below(number: str | None, year: int) -> bool:
    return bool(number and number.isdigit() and int(number) < year)


def _in_full(first: str | None, last: str | None, plain: str) -> str | None:
    """The end of `1850-60`."""
    if first and last and (first + last).isdigit() and len(first) == 4 and "BCE" not in plain:
        return first[: 4 - len(last)] + last
    return last


def _spelt(number: str, era: str, mark: str, days: list[tuple[int, int]]) -> Dating:
    if era in ("BCE", "HIJRI", "SOLAR"):
        spelt = number.removeprefix("CENTURY") + " century" * number.startswith("CENTURY")
        years = parse_life_dates(f"active {spelt} {era}").active
        if not years or years.earliest is None or years.latest is None or days:
            raise Unclear(_NOT_UNDERSTOOD)
        first, last = (_point(_year(y), mark=mark) for y in (years.earliest, years.latest))
        return first if first == last else _interval(first, last)
    if number.startswith("CENTURY"):
        number = f"{max(int(number.removeprefix('CENTURY')) - 1, 0):02}XX"
    elif not era and _is_below(number, _FIRST_PLAIN_YEAR):
        raise Unclear("The year may be cut short.")
    return _point(number.zfill(4), *(days.pop(0) if days else (0, 0)), mark=mark)


def _year(year: int) -> str:
    """EDTF counts 1 BCE as the year 0."""
    return f"-{-year - 1:04}" if year < -1 else f"{max(year, 0):04}"


def _point(year: str, month: int = 0, day: int = 0, mark: str = "") -> Dating:
    low, high = (int(year.replace("X", digit)) for digit in "09")
    if month > 12 or (day and not (month and day <= monthrange(low % 400 + 400, month)[1])):
        raise Unclear("There is no such day.")
    edtf = "-".join([year, *(f"{part:02}" for part in (month, day) if part)]) + mark
    low, high = (each if each > 0 else each - 1 for each in (low, high))
    return Dating(edtf, Years(earliest=low, latest=high, uncertain=bool(mark)))


def _interval(first: Dating | None = None, last: Dating | None = None) -> Dating:
    if not (first or last):
        raise Unclear(_NOT_UNDERSTOOD)
    earliest, latest = first and first.years.earliest, last and last.years.latest
    start = first.edtf.partition("/")[0] if first else ".."
    end = last.edtf.rpartition("/")[2] if last else ".."
    from_day, to_day = _month_and_day(start, 0), _month_and_day(end, 99)
    if earliest and latest and (earliest, from_day) > (latest, to_day):
        raise Unclear("It ends before it begins.")
    doubted = any(side.years.uncertain for side in (first, last) if side)
    return Dating(f"{start}/{end}", Years(earliest=earliest, latest=latest, uncertain=doubted))


def _month_and_day(point: str, unstated: int) -> list[int]:
    return [*map(int, re.findall(r"(?<=\w)-(\d\d)", point)), unstated]
