"""Formulae in text, and one spelling of their TeX, under which they are indexed and sought."""

import re
from collections.abc import Iterator

FORMULA = re.compile(r"\\\(((?:[^\\]|\\[^()]){1,2000})\\\)", re.DOTALL)
"""`\\(TeX\\)`. A longer one is not taken for a formula."""
DEEPEST = 40
"""Levels of nesting in TeX or MathML."""

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S", re.DOTALL)
_SPACING = re.compile(
    r"~|\\(?:[\s,;:!>]|q?quad|left|right|[bB]igg?[lrm]?|(?:display|text)style|(?:no)?limits)"
)
_SYNONYMS = {
    rf"\{name}": rf"\{usual}"
    for name, usual in re.findall(
        r"(\w+)=(\S+)",
        "le=leq ge=geq ne=neq to=rightarrow dfrac=frac tfrac=frac Bbb=mathbb dots=ldots "
        "lbrace={ rbrace=} text=mathrm textrm=mathrm operatorname=mathrm",
    )
}
_ONE_ARGUMENT = re.compile(
    r"[_^]|\\(?:math\w+|text\w+|sqrt|(?:wide)?(?:hat|tilde)|(?:over|under)(?:line|brace)|"
    r"bar|vec|d?dot|check|boldsymbol|pmod|begin|end)"
)
_TWO_ARGUMENTS = re.compile(r"\\(?:frac|[dt]?binom|overset|underset|stackrel)")

_Atom = list[str]


def formulae_in(text: str) -> list[str]:
    return FORMULA.findall(text) if "\\(" in text else []


def tex_tokens(tex: str) -> list[str]:
    """Without spacing, and with braces only where they hold several things as one argument."""
    written = (each for each in _TOKEN.findall(tex) if not _SPACING.fullmatch(each))
    tokens = (_SYNONYMS.get(each) or each for each in written)
    return [token for atom in _group(tokens, 0) for token in atom]


def _group(tokens: Iterator[str], depth: int, end: str = "}") -> list[_Atom]:
    atoms: list[_Atom] = []
    for token in tokens:
        if token == end and depth:
            break
        atoms += _atoms(token, tokens, depth + 1)
    return atoms


def _atoms(token: str, rest: Iterator[str], depth: int) -> list[_Atom]:
    """A command and its arguments make one atom."""
    if depth > DEEPEST:
        return [[token]]
    if token == "{":
        return _group(rest, depth)
    atom = [token]
    for _ in range(2 if _TWO_ARGUMENTS.fullmatch(token) else bool(_ONE_ARGUMENT.fullmatch(token))):
        first = next(rest, "")
        if first == "[" and token == r"\sqrt":
            atom += ["[", *(each for part in _group(rest, depth, "]") for each in part), "]"]
            first = next(rest, "")
        argument = _atoms(first, rest, depth + 1) if first else []
        inner = [each for part in argument for each in part]
        atom += ["{", *inner, "}"] if len(argument) > 1 else inner
    return [atom]
