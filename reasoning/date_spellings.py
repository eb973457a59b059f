"""The many spellings of a person's dates, reduced to a few upper-case keywords and plain years."""

import re
import unicodedata
from collections.abc import Callable

_MONTH_NAMES = (
    "jan january janv janvier januar janner enero gennaio januari janeiro",
    "feb february fevr fevrier februar febrero febbraio februari fevereiro",
    "mar march mars marz marzo maart marco",
    "apr april avr avril abril aprile",
    "may mai mayo maggio mei maio",
    "jun june juin juni junio giugno junho",
    "jul july juil juillet juli julio luglio julho",
    "aug august aout agosto augustus",
    "sep sept september septembre septiembre settembre setembro",
    "oct october octobre okt oktober octubre ottobre outubro",
    "nov november novembre noviembre novembro",
    "dec december decembre dez dezember diciembre dicembre dezembro",
)
MONTHS = {name: n for n, names in enumerate(_MONTH_NAMES, start=1) for name in names.split()}
_MONTHS = rf"(?:{'|'.join(MONTHS)})\b\.?"
_DAY = r"\b\d\d?(?:st|nd|rd|th|er)?\b\.?"
_CENTURY = r"(?:cent(?:ury|uries)?|siecles?|jh|jhd?t?|jahrhunderts?|siglos?|secol[oi]|sec|s)\b\.?"
_ORDINAL = r"(\d\d?) ?(?:st|nd|rd|th|d|e|er|eme|o|\.)?"
_ROMAN = {"i": 1, "v": 5, "x": 10}

# Longer phrases come before the words that they contain.
_KEYWORDS = {
    "BCE": r"b\.? ?c\.?(?: ?e)?|av(?:ant|\.)? ?j\.?[- ]?c|v(?:or|\.)? ?chr(?:istus)?"
    r"|v\.? ?u\.? ?z|a\.? ?(?:de )?(?:j\.? ?)?c|avanti cristo|antes de cristo|avant notre ere"
    r"|pr?(?:ed)?\.? ?(?:n\.? ?[le]|kr)",
    "SOLAR": r"h\.? ?sh?|s\.? ?h|sh|shamsi|(?:هـ?\.? ?)?ش",
    "HIJRI": r"a\.? ?h|h(?:\.? ?q)?|hijri|(?:de l')?hegire|هـ?(?:\.? ?ق)?|ق",
    "CE": r"a\.? ?d|c\.? ?e|ap(?:res|r)?\.? ?j\.?[- ]?c|n(?:ach|\.)? ?chr(?:istus)?"
    r"|d\.? ?(?:de )?(?:j\.? ?)?c|م",
    "AFTER": r"not before|pas avant|nicht vor|no antes de|non prima del|after|apres|nach"
    r"|despues de|dopo(?: il)?|post|po",
    "BEFORE": r"not after|pas apres|nicht nach|no despues de|non dopo(?: il)?|before|avant|vor"
    r"|antes de|prima del|ante|pred",
    "ACTIVE": r"active?|actif|activ[oa]|attiv[oa]|fl|flor|floruit|flourished|tatig|wirkte"
    r"|wirkungsdaten|wirkungszeit|erwahnt|en activite",
    "BORN": r"born|b|nee?|geb|geboren|n|nacid[oa]|nat[oa]",
    "DIED": r"died|d|mort[eoa]?|m|decedee?|gest|gestorben|muert[oa]|fallecid[oa]|ob|obiit|ت",
    "ABOUT": r"approximately|approx|about|circa|ca|c|vers|v|env|environ|um|etwa|hacia|aprox"
    r"|aproximadamente|verso(?: il)?|intorno al|probably|okolo|ok|asi|o(?=\.)",
    "OR": r"or|ou|oder|o|and|et|und|y|e",
    "-": r"to|bis",
    "": r"in|en|le|el|nel|il|am|im|between|entre|zwischen|tra|early|late|mid|unknown|living"
    r"|present|lebensdaten|eds?|tr|comp|pseud|from old catalog",
}
_KEYWORD = re.compile(
    r"(?<![^\W\d])(?:" + "|".join(f"({words})" for words in _KEYWORDS.values()) + r")(?![^\W\d])\.?"
)
_KEYWORD_NAMES = list(_KEYWORDS)
_SIGNS = str.maketrans(
    dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("()[]<>\u200e\u200f\u202a\u202b\u202c", " ")
    | {"†": " DIED ", "+": " DIED ", "*": " BORN ", "~": " ABOUT ", "°": "o", "’": "'"}
)


def _roman(match: re.Match[str]) -> str:
    values = [_ROMAN[letter] for letter in match[1]]
    following = [*values[1:], 0]
    return str(sum(-v if v < after else v for v, after in zip(values, following, strict=True)))


def _centuries(match: re.Match[str]) -> str:
    return re.sub(_ORDINAL, r" CENTURY\1 ", match[1])


def _masked(match: re.Match[str]) -> str:
    return re.sub(r"\D", "X", match[0])


_ORDINALS = rf"(\b{_ORDINAL}(?: ?[-/] ?{_ORDINAL})?)"
_REWRITES: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (r"\bl(?=\d{3}\b)", "1"),  # Typewriters had no figure one.
    (r"(?<=\d{4})t\d\d:[\d:.]+z?", ""),
    (r"(?<![\d.?xu])(?<![\d.?xu] )-(0\d{3})(?:-\d\d){0,2}\b(?=\??\s*(?:-\s*-|$))", r"\1 BCE "),
    (r"(?<=-)\s*-(0\d{3})(?:-\d\d){0,2}\b", r"\1 BCE "),
    (r"\b(\d{3,4})([-/.])[01xu][\dxu]?\2[\dxu]{1,2}\b(?:t[\d:.]+z?)?", r"\1"),
    (r"\b[\dx]{1,2}([-/.]) ?[\dx]{1,2}\1 ?(\d{4})\b", r"\2"),
    (r"\b(\d{4})-(?:0\d|1[0-2])\b(?![-.?])", r"\1"),
    (r"\b(\d{4})[01]\d(?:[0-3]\d)?\b", r"\1"),
    (rf"{_DAY} ?(?:de )?{_MONTHS}(?: de)?|\b{_MONTHS}(?: ?{_DAY},?)?", " "),
    (r"\bv(\d{1,4})\b", r"\1 BCE "),  # The German authority file's `v384`.
    (r"\b([ivx]{1,5})(?=(?:e|er|eme|o)?\b)(?!\.? ?(?:\d|chr|u))", _roman),
    (rf"{_ORDINALS}[ -]?{_CENTURY}", _centuries),
    (rf"\b{_CENTURY} ?{_ORDINALS}(?!\d)", _centuries),
    (r"\b(\d{3})0'?s\b", r"\1X"),
    (r"(?:(?<=\b\d{3}-)\d{3}|\b1[0-3]\d)\.$", lambda match: match[0][:-1]),  # A full stop.
    (r"\b\d\d(?:[.xu?_]{2}|--(?!\d))|\b(?:1\d|20)\d(?:[.xu?_]|-(?= ?\??(?:-|$)))", _masked),
    (r"\.{3,}|\b[xu]{4}\b|\?{2,}|(?<!or )\b0+\b|\b9999\b", " "),
]
_COMPILED = [(re.compile(pattern), replacement) for pattern, replacement in _REWRITES]


def plain_spelling(text: str) -> str:
    """`geb. um 3. Mai 1850` as `BORN ABOUT 1850`. Words that are not known stay, in lower case."""
    letters = unicodedata.normalize("NFKD", text).lower()
    text = "".join(
        str(unicodedata.decimal(letter, letter))
        for letter in letters
        if not unicodedata.combining(letter)
    )
    text = " ".join(text.translate(_SIGNS).split())
    for pattern, replacement in _COMPILED:
        text = pattern.sub(replacement, text)
    text = _KEYWORD.sub(lambda match: f" {_KEYWORD_NAMES[(match.lastindex or 0) - 1]} ", text)
    return " ".join(re.sub("[.,;:،]", " ", text.replace("/", " OR ")).split())
