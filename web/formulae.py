"""Text whose formulae are drawn."""

import re
from collections.abc import Iterable
from typing import Any

import lxml.html
from markupsafe import Markup

from ..ontology.item_details import Formula
from ..ontology.tex import FORMULA
from ..reasoning.mathml import MOST_DRAWN, safe_mathml
from ..workflow.browsing.details import DrawnFormula
from ..workflow.browsing.highlighting import Highlight
from .highlights import marked

_SCRIPTS = {"msub": "_", "msup": "^", "msubsup": "_^", "munderover": "_^"}
_PLAIN = "0123456789+-\N{MINUS SIGN}"
_SMALL = {"^": "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻", "_": "₀₁₂₃₄₅₆₇₈₉₊₋₋"}


def with_formulae(
    text: str, formulae: Iterable[Formula | DrawnFormula] = (), highlights: Iterable[Highlight] = ()
) -> Markup:
    """`formulae` may give a formula's MathML. One that cannot be drawn stays as it was written."""
    given = {each.tex: each.mathml for each in formulae if each.mathml}
    highlights, pieces, passed = list(highlights), [], 0
    for match in list(FORMULA.finditer(text))[:MOST_DRAWN]:
        if mathml := safe_mathml(match[1], given.get(match[1], "")):
            pieces += [marked(text, highlights, passed, match.start()), Markup(mathml)]
            passed = match.end()
    return Markup().join([*pieces, marked(text, highlights, passed)])


def formulae_in_words(text: str) -> str:
    """For where there can be no markup, as in a tab's title: `\\(x^2\\)` becomes x²."""

    def spelled(match: re.Match[str]) -> str:
        mathml = safe_mathml(match[1])
        return _spelled(lxml.html.fromstring(mathml)) if mathml else match[1]

    return FORMULA.sub(spelled, text, count=MOST_DRAWN)


def _spelled(element: Any) -> str:
    parts = [_spelled(child) for child in element]
    if element.tag in _SCRIPTS:
        scripts = zip(_SCRIPTS[element.tag], parts[1:], strict=False)
        return "".join([*parts[:1], *(_script(sign, part) for sign, part in scripts)])
    if element.tag == "mfrac":
        return "/".join(map(_bracketed, parts))
    if element.tag == "mroot":
        return _script("^", parts[-1]) + "√" + _bracketed(parts[0])
    whole = "".join(parts) or element.text or ""
    return "√" + _bracketed(whole) if element.tag == "msqrt" else whole


def _script(sign: str, text: str) -> str:
    if set(text) <= set(_PLAIN):
        return text.translate(str.maketrans(_PLAIN, _SMALL[sign]))
    return sign + _bracketed(text)


def _bracketed(text: str) -> str:
    return text if len(text) == 1 or text.isdigit() else f"({text})"
