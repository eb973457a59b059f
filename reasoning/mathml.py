"""MathML that is safe to put in a page, from a provider's MathML or from TeX."""

import html
import re
import unicodedata
from contextlib import suppress
from functools import lru_cache
from typing import Any

import nh3
from latex2mathml.converter import convert_to_element
from lxml import etree

from ..ontology.tex import DEEPEST

LONGEST = 50_000
"""Characters of MathML."""
MOST_DRAWN = 200
"""Formulae in one text. Any more stay as TeX."""

_TOKENS = frozenset("mi mn mo ms mtext".split())
_ELEMENTS = _TOKENS.union(
    "math mrow mfrac msqrt mroot msub msup msubsup munder mover munderover mmultiscripts "
    "mprescripts none mtable mtr mtd mspace mphantom".split()
)
_WRAPPERS = frozenset("mstyle mpadded menclose merror".split())
_FIRST_CHILD_ONLY = ("semantics", "maction")
_PARTS = dict.fromkeys("mfrac mroot msub msup munder mover".split(), 2) | dict.fromkeys(
    ("msubsup", "munderover"), 3
)
_SWITCH = re.compile("true|false")
# Nothing that links, colours, moves or enlarges, so that a formula cannot cover the page.
_ATTRIBUTES = {
    "mathvariant": re.compile("[a-z-]{1,30}"),
    "form": re.compile("prefix|infix|postfix"),
    "linethickness": re.compile("0(pt|px|em)?"),
    "width": re.compile(r"[0-2]?(\.[0-9]{1,4})?em"),
    **dict.fromkeys("stretchy fence separator accent accentunder largeop".split(), _SWITCH),
}
# A macro can expand without end.
_DEFINITION = re.compile(r"\\(?:[egx]?def|let|(?:re)?new[a-z]+|Declare[A-Za-z]+)(?![A-Za-z])")
_ESCAPED = re.compile(r"\\.", re.DOTALL)
_CLEANER = nh3.Cleaner(tags=set(_ELEMENTS), attributes={"*": set(_ATTRIBUTES)})


@lru_cache(maxsize=1024)
def safe_mathml(tex: str, mathml: str = "") -> str:
    """From the MathML or, failing that, the TeX. Empty where neither can be shown."""
    for read, source in ((_parsed, mathml), (_converted, tex)):
        try:
            written = _written(read(source), 0) if 0 < len(source) <= LONGEST else ""
        except ValueError:
            continue
        if written.startswith("<math") and len(written) <= LONGEST and re.search(">[^<]", written):
            return _CLEANER.clean(written)
    return ""


def _parsed(mathml: str) -> Any:
    if "<!DOCTYPE" in mathml:
        raise ValueError("It could declare entities.")
    parser = etree.XMLParser(
        resolve_entities=False, remove_comments=True, remove_pis=True, encoding="utf-8"
    )
    try:
        # A fragment cut from an article may have left its prefix's declaration behind.
        return etree.fromstring(re.sub(r"(</?)\w+:", r"\1", mathml).encode(), parser)
    except etree.XMLSyntaxError as error:
        raise ValueError from error


def _converted(tex: str) -> Any:
    plain = _ESCAPED.sub("", tex)
    if _DEFINITION.search(tex) or plain.count("{") != plain.count("}"):
        raise ValueError("It defines a macro, or its braces do not pair.")
    try:
        math = convert_to_element(tex)
    except Exception as error:  # The converter's errors share no other base.
        raise ValueError from error
    for element in math.iter():
        element.text = html.unescape(element.text or "")
        if re.match(r"\\[A-Za-z]", element.text):
            raise ValueError("It has an unknown command.")
    return math


def _written(element: Any, depth: int) -> str:
    if depth > DEEPEST:
        raise ValueError("It is nested too deeply.")
    name, children = element.tag.rpartition("}")[2], list(element)
    if len(children) != _PARTS.get(name, len(children)):
        raise ValueError("A part is missing or left over.")
    if name in _TOKENS:
        inner = html.escape(_styled("".join(element.itertext()), element.get("mathvariant", "")))
    else:
        shown = children[:1] if name in _FIRST_CHILD_ONLY else children
        parts = [_written(child, depth + 1) for child in shown]
        inner = _fenced(element, parts) if name == "mfenced" else "".join(parts)
    if name in _WRAPPERS or name in (*_FIRST_CHILD_ONLY, "mfenced") or (name == "math" and depth):
        return f"<mrow>{inner}</mrow>"
    if name not in _ELEMENTS:
        raise ValueError("Leaving an element out could change what the formula says.")
    kept = (f' {key}="{value}"' for key, value in element.items() if _allowed(key, value))
    return f"<{name}{''.join(kept)}>{inner}</{name}>"


def _allowed(attribute: str, value: str) -> bool:
    return attribute in _ATTRIBUTES and bool(_ATTRIBUTES[attribute].fullmatch(value))


def _fenced(element: Any, parts: list[str]) -> str:
    """Browsers no longer draw `mfenced`."""
    signs = (
        element.get("open", "("),
        element.get("separators", ",")[:1],
        element.get("close", ")"),
    )
    opening, between, closing = (f"<mo>{html.escape(x)}</mo>" if x else "" for x in signs)
    return opening + between.join(parts) + closing


def _styled(text: str, variant: str) -> str:
    """Browsers ignore `mathvariant`, so an R that is double-struck becomes the character ℝ."""
    style = variant.upper().replace("BOLD-", "BOLD ").replace("SERIF-", "SERIF ")
    if style in ("", "NORMAL", "ITALIC"):
        return text
    return "".join(_in_style(character, style) for character in text)


def _in_style(character: str, style: str) -> str:
    letter = re.sub("^(LATIN|GREEK) | LETTER", "", unicodedata.name(character, ""))
    older = style.replace("FRAKTUR", "BLACK-LETTER")
    for name in (f"MATHEMATICAL {style} {letter}", f"{older} {letter}"):
        with suppress(KeyError):
            return unicodedata.lookup(name)
    return character
