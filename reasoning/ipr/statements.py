"""Rights statements: today's URIs, Europeana's old ones, and what each says about a work."""

import re
from dataclasses import dataclass
from enum import Enum, auto

from ...ontology.errors import InvalidInput


class Says(Enum):
    PROTECTED = auto()
    ORPHAN = auto()
    FREE = auto()
    LICENSED = auto()
    """Its holder has licensed it to everyone, or has waived their rights."""
    NOTHING = auto()


@dataclass(frozen=True)
class Statement:
    uri: str
    label: str
    says: Says

    @property
    def needs_full_access(self) -> bool:
        return self.uri.startswith(_CC)


_CC = "http://creativecommons.org/"
_TERMS = {
    "InC": ("In Copyright", Says.PROTECTED),
    "InC-EDU": ("In Copyright - Educational Use Permitted", Says.PROTECTED),
    "InC-NC": ("In Copyright - Non-Commercial Use Permitted", Says.PROTECTED),
    "InC-OW-EU": ("In Copyright - EU Orphan Work", Says.ORPHAN),
    "InC-RUU": ("In Copyright - Rights-holder(s) Unlocatable or Unidentifiable", Says.ORPHAN),
    "NoC-CR": ("No Copyright - Contractual Restrictions", Says.FREE),
    "NoC-NC": ("No Copyright - Non-Commercial Use Only", Says.FREE),
    "NoC-OKLR": ("No Copyright - Other Known Legal Restrictions", Says.FREE),
    "NoC-US": ("No Copyright - United States", Says.FREE),
    "NKC": ("No Known Copyright", Says.FREE),
    "UND": ("Copyright Undetermined", Says.NOTHING),
    "CNE": ("Copyright Not Evaluated", Says.NOTHING),
}
TERMS = {
    code: Statement(f"http://rightsstatements.org/vocab/{code}/1.0/", label, says)
    for code, (label, says) in _TERMS.items()
}
NOT_EVALUATED = TERMS["CNE"]
_MARKS = {
    "mark": Statement(f"{_CC}publicdomain/mark/1.0/", "Public Domain Mark", Says.FREE),
    "zero": Statement(f"{_CC}publicdomain/zero/1.0/", "CC0 1.0", Says.LICENSED),
}
PUBLIC_DOMAIN_MARK = _MARKS["mark"]
_ELEMENTS = ("by", "by-sa", "by-nd", "by-nc", "by-nc-sa", "by-nc-nd")
_EUROPEANA = {
    "rr-f": "InC",
    "rr-p": "InC",
    "rr-r": "InC",
    "unknown": "CNE",
    "orphan-work-eu": "InC-OW-EU",
    "out-of-copyright-non-commercial": "NoC-NC",
}
_BY_PATH = {
    **{f"rightsstatements.org/vocab/{code.lower()}/1.0": each for code, each in TERMS.items()},
    **{f"rightsstatements.org/page/{code.lower()}/1.0": each for code, each in TERMS.items()},
    **{f"creativecommons.org/publicdomain/{name}/1.0": each for name, each in _MARKS.items()},
    **{f"europeana.eu/rights/{old}": TERMS[code] for old, code in _EUROPEANA.items()},
    **{code.lower(): each for code, each in TERMS.items()},
}
_AROUND = re.compile(r"^(https?://)?(www\.)?|/?((deed|legalcode)[.\w-]*)?([?#].*)?$")
_CC_LICENCE = re.compile(
    rf"creativecommons\.org/licenses/({'|'.join(_ELEMENTS)})/"
    r"(4\.0|(?:1\.0|2\.[015]|3\.0)(?:/(?:[a-z]{2}|igo|scotland))?)"
)
# As providers write it out, or with a URI amid other words.
_RESERVATION = re.compile(
    r"©|\(c\) ?\d|\bcopyright:? (?:\d|by\b|held|protect)|^copyrighted|\bcc[ -]by\b|/licenses/by"
    r"|(?<!not )(?<!longer )\b(?:in|under|protected by) copyright|(?<!no )rights reserved|/inc\b"
    r"|rechte vorbehalten|urheberrechtlich geschützt|droits réservés|sous droits|/rights/rr-"
    r"|derechos reservados|direitos reservados|diritti riservati|rechten voorbehouden",
    re.IGNORECASE,
)


def _licence(elements: str, version: str) -> Statement:
    label = f"CC {elements} {version.replace('/', ' ')}".upper()
    return Statement(f"{_CC}licenses/{elements}/{version}/", label, Says.LICENSED)


OFFERED = (*TERMS.values(), *_MARKS.values(), *(_licence(each, "4.0") for each in _ELEMENTS))


def reserves_rights(text: str) -> bool:
    """Whether a provider's statement, as a URI or in words, says that someone has copyright."""
    return bool(_RESERVATION.search(text))


def statement_at(uri: str) -> Statement:
    """By its URI, old or new, or the address of its page. With none, nothing is claimed."""
    path = _AROUND.sub("", uri.strip().lower()[:300])
    if not uri.strip():
        return NOT_EVALUATED
    if path in _BY_PATH:
        return _BY_PATH[path]
    if licence := _CC_LICENCE.fullmatch(path):
        return _licence(*licence.groups())
    raise InvalidInput(
        f"“{uri[:100]}” is not a known rights statement. Give a URI of rightsstatements.org, "
        f"such as {TERMS['InC'].uri}, of Creative Commons, or one of Europeana’s old ones."
    )
