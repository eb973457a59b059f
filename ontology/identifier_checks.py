"""Each identifier scheme's syntax and check digit. A function gives the normal form, or None."""

import re
from collections.abc import Callable

from stdnum import ean as std_ean
from stdnum import isbn as std_isbn
from stdnum import isni as std_isni
from stdnum import issn as std_issn


def _matching(pattern: str) -> Callable[[str], str | None]:
    """A function giving the pattern's first group, for text that matches it whole."""
    compiled = re.compile(pattern, re.IGNORECASE | re.ASCII)
    return lambda text: match[1] if (match := compiled.fullmatch(text)) else None


def _compact(text: str) -> str:
    return text.replace(" ", "").replace("-", "").upper()


def _weighted_sum(digits: str) -> int:
    return sum(int(digit) * weight for weight, digit in enumerate(reversed(digits), start=2))


def _passes_modulus_11(number: str) -> bool:
    return "0123456789X"[-_weighted_sum(number[:-1]) % 11] == number[-1]


# Catalogues follow the number with a binding, a volume or a price.
_isbn_text = _matching(
    r"(?:e?-?I?SBN(?:[- ]?1[03](?=[: ]))?[: ]*)?"
    r"(97[89](?:[- ]?\d){10}|\d(?:[- ]?\d){8}[- ]?[\dX]|\d(?:[- ]?\d){7}[- ]?[\dX])(?!-?\d).*"
)


def isbn(text: str) -> str | None:
    number = _compact(_isbn_text(text) or "")
    if not std_isbn.is_valid(number) or (number.startswith("9790") and len(number) == 13):
        return None
    number = std_isbn.to_isbn13(std_isbn.compact(number))
    # 0000000000, 9999999999 and 0123456789 pass the check, and stand in for a missing number.
    body = number[3:12]
    return None if len(set(body)) == 1 or body in "0123456789" else number


_issn_text = _matching(r"(?:e?-?ISSN[: ]*)?(\d{4}[- ]?\d{3}[\dX])(?![\d-]).*")


def issn(text: str) -> str | None:
    number = _compact(_issn_text(text) or "")
    return std_issn.format(number) if std_issn.is_valid(number) and number.strip("0") else None


_ismn_digits = _matching(r"(?:ISMN:?)?(?:M|9790)(\d{9})(?:\D.*)?")


def ismn(text: str) -> str | None:
    digits = _ismn_digits(_compact(text))
    return ean(f"9790{digits}") if digits else None


_ean_digits = _matching(r"0?(\d{13}|\d{12})")


def ean(text: str) -> str | None:
    number = (_ean_digits(_compact(text)) or "").zfill(13)
    is_placeholder = len(set(number[3:12])) == 1 or number[3:12] in "0123456789"
    return number if std_ean.is_valid(number) and not is_placeholder else None


_lccn_text = _matching(r"([a-z]{0,3}(?:\d{8}|\d{10}))")


def lccn(text: str) -> str | None:
    """Normalised by the Library of Congress's rules for the info:lccn namespace."""
    head, hyphen, serial = text.replace(" ", "").lower().partition("/")[0].partition("-")
    number = _lccn_text(head + serial.zfill(6) if hyphen and serial else head)
    return number if number and not number.endswith("00000000") else None


def lcnaf(text: str) -> str | None:
    number = lccn(text)
    return number if number and re.match(r"n[bors]?\d", number) else None


oclc = _matching(r"(?:\(OCoLC\))? *(?:ocm|ocn|on|ocl7)? *0*([1-9]\d{0,11})")
viaf = _matching(r"(?:viaf[: ]*)?([1-9]\d{1,21})")
geonames = _matching(r"([1-9]\d{0,8})")
local = _matching(r"(?!0+$)([^\s\x00-\x1f](?:[^\x00-\x1f]{0,99}))")

_doi_text = _matching(r"(10\.\d{4,9}(?:\.\d+)*/[!-~]+)")


def doi(text: str) -> str | None:
    name = _doi_text(re.sub(r"(?i)^doi: *", "", text))
    return name.lower() if name else None


_zbl_number = _matching(r"(?:(?:Zbl|JFM)[: ]*)?(\d{4}\.\d{5}|\d\d\.\d{4}\.\d\d)")
_zbl_document = _matching(r"(?:(?:Zbl|DE)[: ]*)?(?:pre)?0*([1-9]\d{0,7})")


def zbl(text: str) -> str | None:
    """A review's number, or the document's own, under which it is known before it has one."""
    return _zbl_number(text) or _zbl_document(text)


mr = _matching(r"(?:MR[: ]*)?0*([1-9]\d{0,7})(?: ?\(\d+[a-z]?[: #]+\w+\))?")
pubmed = _matching(r"(?:PMID[: ]*)?([1-9]\d{0,8})")
eudml = _matching(r"(?:urn:eudml:doc:)?([1-9]\d{0,8})")
numdam = _matching(r"([A-Z][A-Z\d-]*_\d{4}(?:-\d{4})?_[\w-]*_\d+)")
handle = _matching(r"(?:hdl: ?)?(?!10\.|123456789/)(\d+(?:\.\w+)*/[!-~]+)")
"""Every new DSpace has the prefix 123456789, so that one identifies nothing."""

_arxiv_text = _matching(r"(?:arXiv: ?)?(\d{4}\.\d{4,5}|[a-z-]+(?:\.[a-z]{2})?/\d{7})(?:v\d+)?")
_pmc_digits = _matching(r"(?:PMC)?([1-9]\d{0,8})")
_nbn_text = _matching(r"(?:urn:nbn:)?([a-z]{2}[:-][!-~]+)")


def arxiv(text: str) -> str | None:
    """Without the version, or the subject class that older numbers may carry."""
    name = _arxiv_text(text)
    return re.sub(r"\.[a-z]{2}/", "/", name.lower()) if name else None


def pmc(text: str) -> str | None:
    digits = _pmc_digits(text)
    return f"PMC{digits}" if digits else None


def nbn(text: str) -> str | None:
    """Only the country and its subdivisions are the same in any letter case."""
    prefix, hyphen, rest = (_nbn_text(text) or "").partition("-")
    return prefix.lower() + hyphen + rest or None


_istc_text = _matching(r"(?:ISTC:?)?([\dA-F]{16})")


def istc(text: str) -> str | None:
    code = _istc_text(_compact(text))
    if not code or not code.strip("0"):
        return None
    weights = (11, 9, 3, 1)
    total = sum(int(char, 16) * weights[place % 4] for place, char in enumerate(code[:15]))
    return code if total % 16 == int(code[15], 16) else None


_isni_text = _matching(r"(?:ISNI:?)?(\d{15}[\dX])")


def isni(text: str) -> str | None:
    number = _isni_text(_compact(text))
    return number if number and std_isni.is_valid(number) and number[:15].strip("0") else None


def orcid(text: str) -> str | None:
    number = isni(text)
    return std_isni.format(number).replace(" ", "-") if number else None


_wikidata_text = _matching(r"(Q[1-9]\d{0,11})")


def wikidata(text: str) -> str | None:
    return _wikidata_text(text.upper())


_gnd_plain = _matching(r"([13]\d{7,8}[\dX])")
_gnd_hyphenated = _matching(r"([1-9]\d{0,7}-[\dX])")


def gnd(text: str) -> str | None:
    """Numbers inherited from the files of bodies and subjects have a hyphen and their own check."""
    if number := _gnd_hyphenated(text.upper()):
        return number if "0123456789X"[_weighted_sum(number[:-2]) % 11] == number[-1] else None
    number = _gnd_plain(text.upper())
    return number if number and _passes_modulus_11(number) else None


_idref_text = _matching(r"(?:PPN)?(\d{8}[\dX])")


def idref(text: str) -> str | None:
    number = _idref_text(text.upper())
    return number if number and number.strip("0") and _passes_modulus_11(number) else None


_bnf_number = _matching(r"(?:FRBNF(?=\d{8}[\dX]?$)|cb(?=\w{9}$)|(?=\d{8}\w?$))([1-9]\d{7})\w?")
_ARK_ALPHABET = "0123456789bcdfghjkmnpqrstvwxz"


def bnf(text: str) -> str | None:
    """The eight digits that a record's number and its ARK have in common."""
    number = _bnf_number(text)
    if not number or text.upper().startswith("FRBNF") or text == number:
        return number
    return number if bnf_ark_name(number).endswith(text.lower()) else None


def bnf_ark_name(number: str) -> str:
    name = f"cb{number}"
    total = sum(place * _ARK_ALPHABET.find(char) for place, char in enumerate(name, start=1))
    return name + _ARK_ALPHABET[total % len(_ARK_ALPHABET)]


_rero_digits = _matching(r"(?:A|vtls)(\d{9})")


def rero(text: str) -> str | None:
    digits = _rero_digits(text)
    return f"A{digits}" if digits else None
