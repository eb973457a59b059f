"""Turning a provider's strings into text that may be published: no markup, no contact details."""

import html
import re
from collections.abc import Iterable
from functools import cache

from ...ontology.item_details import Formula, Text
from ...ontology.languages import language_code, two_letter_code
from ...ontology.tex import FORMULA, formulae_in
from ..xml_parsing import Element
from ..xml_values import distinct, tidy

LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
HREF = "{http://www.w3.org/1999/xlink}href"
LONGEST_ADDRESS = 2000

_EMAIL = re.compile(
    r"[<(]?(?:(?i:e-?mail(?: address)?|mailto) ?: ?)?"
    r"(?:\{[^{}]{1,200}\}|(?<![\w.+'-])[\w.+'-]{1,64})"
    r"(?:@| ?[(\[]at[)\]] ?)[\w-]{1,63}(?:(?:\.| ?[(\[]dot[)\]] ?)[\w-]{1,63})*"
    r"(?:\.| ?[(\[]dot[)\]] ?)[^\W\d_]{2,24}\b[>)]?"
)
_TELEPHONE = re.compile(
    r"(?i:\b(?:t[eé]l(?:[eé](?:phone|fono?|foon|fax))?|phone|fax|mobile)\b)[.: ]{0,3}"
    r"[+(]{0,2}\d(?:[ ()./-]{0,2}\d){6,14}"
    r"|\(\d{3}\) ?\d{3}-\d{4}\b|(?<![\w+])\+\d{1,3}(?:[ ()-]{1,2}\d{1,4}){3,6}(?![\d.,]\d)"
)
_BLOCKS = "p|br|div|h[1-6]|li|ul|ol|table|tbody|tr|td|th|blockquote|pre|hr"
_TAG = re.compile(
    rf"</?(?:jats:)?(?:({_BLOCKS})|a|b|i|u|em|strong|span|su[bp]|code|font|img|italic|bold)"
    r"(?: [\w:-]+=[^<>]{0,2000})? ?/?>",
    re.IGNORECASE,
)
_ENTITY = re.compile(r"&#?\w{2,8};")
# As in Markdown, so that two prices are not a formula.
_DOLLARS = re.compile(r"\$\$([^$]{1,2000})\$\$|(?<![\\\w])\$(?! )([^$]{1,2000})(?<![ \\])\$(?!\d)")
_ADDRESS = re.compile(r"https?://[^\s/@<>\"\\]+(?:[/?#][^\s<>\"\\]*)?", re.IGNORECASE)


def plain(text: str) -> str:
    """Repositories often escape HTML, once or twice, into fields meant for text."""
    for _ in range(2 if "&" in text else 0):
        text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    text = tidy(text)
    if "<" in text:
        text = _TAG.sub(lambda tag: " " if tag[1] else "", text)
    if "@" in text or "at)" in text or "at]" in text:
        text = _EMAIL.sub("", text)
    return " ".join(_TELEPHONE.sub("", text).split())


def text_of(element: Element | None, without: frozenset[str] = frozenset()) -> str:
    """All the text in an element, but for that of descendants with the local names `without`."""
    return "" if element is None else plain(_joined(element, without))


def _joined(element: Element, without: frozenset[str]) -> str:
    pieces = [element.text or ""]
    for child in element:
        name = child.tag.rpartition("}")[2] if isinstance(child.tag, str) else ""
        if name and name not in without:
            gap = "" if name in ("emph", "span", "sub", "sup", "i", "b") or child.tail else " "
            gap = " " if name in ("p", "lb", "br", "item", "part") else gap
            pieces += [gap, _joined(child, without), gap]
        pieces.append(child.tail or "")
    return "".join(pieces)


def texts_at(element: Element, *paths: str) -> tuple[str, ...]:
    return distinct(map(text_of, elements_at(element, *paths)))


def text_at(element: Element, *paths: str) -> str:
    return next(filter(None, map(text_of, elements_at(element, *paths))), "")


def elements_at(element: Element, *paths: str) -> list[Element]:
    """Paths are of local names, such as `did/unitid`; `//` stands for any depth."""
    return [found for path in paths for found in element.iterfind(_any_namespace(path))]


@cache
def _any_namespace(path: str) -> str:
    return "/".join(
        step if step in ("", ".", "..", "*") else "{*}" + step for step in path.split("/")
    )


def attribute(element: Element, *names: str) -> str:
    """The first of some coded attributes that is given, in lower case."""
    return next((value for name in names if (value := element.get(name, "").strip().lower())), "")


def language_tag(written: str) -> str:
    """The shortest BCP 47 tag for a language's code or name, or nothing."""
    code = language_code(written) if written else None
    return (two_letter_code(code) or code) if code else ""


def language_of(element: Element) -> str:
    for each in (element, *element.iterancestors()):
        if (written := each.get(LANGUAGE, each.get("lang"))) is not None:
            return language_tag(written)
    return ""


def in_language(element: Element, text: str) -> Text | None:
    return Text(text=text, language=language_of(element)) if text else None


def address(*candidates: str | None) -> str:
    """The first that is a web address with no password or e-mail address in it."""
    stripped = ((each or "").strip().replace(" ", "%20") for each in candidates)
    sound = (a for a in stripped if len(a) <= LONGEST_ADDRESS and _ADDRESS.fullmatch(a))
    return next((a for a in sound if "@" not in a or not _EMAIL.search(a)), "")


def with_formulae(text: str) -> str:
    """`$TeX$` as `\\(TeX\\)`."""
    if "$" not in text or FORMULA.search(text):
        return text
    return _DOLLARS.sub(lambda found: rf"\({(found[1] or found[2]).strip()}\)", text)


def formulae_of(texts: Iterable[str]) -> tuple[Formula, ...]:
    return distinct(Formula(tex=tex) for text in texts for tex in formulae_in(text))
