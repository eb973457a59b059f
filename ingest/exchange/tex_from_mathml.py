"""TeX for a formula that is given only as presentation MathML, so that it can be searched."""

import re
import unicodedata

from ..xml_parsing import Element, local_name

_SHAPES = {
    "msup": "{0}^{{{1}}}",
    "msub": "{0}_{{{1}}}",
    "msubsup": "{0}_{{{1}}}^{{{2}}}",
    "munder": "{0}_{{{1}}}",
    "mover": "\\overset{{{1}}}{{{0}}}",
    "munderover": "{0}_{{{1}}}^{{{2}}}",
    "mfrac": "\\frac{{{0}}}{{{1}}}",
    "mroot": "\\sqrt[{1}]{{{0}}}",
}
_ACCENTS = {"¯": "bar", "‾": "bar", "^": "hat", "ˆ": "hat", "~": "tilde", "˜": "tilde"}
_ACCENTS |= {"→": "vec", "˙": "dot", "¨": "ddot"}
_STYLES = {"double-struck": "mathbb", "script": "mathcal", "fraktur": "mathfrak", "bold": "mathbf"}
_COMMANDS = dict(
    re.findall(
        r"(\S)(\S+)",
        "∞infty ∑sum ∏prod ∫int ∂partial ∇nabla ≤leq ≥geq ≠neq ≈approx ∼sim ≃simeq ≅cong ≡equiv "
        "∝propto ±pm ∓mp ×times ⋅cdot ·cdot ∘circ ⊗otimes ⊕oplus ⊙odot ∈in ∉notin ⊂subset "
        "⊆subseteq ⊃supset ∪cup ∩cap ∅emptyset ∀forall ∃exists →rightarrow ←leftarrow "
        "⇒Rightarrow ↦mapsto …ldots ⋯cdots ℓell ℏhbar ⟨langle ⟩rangle ≪ll ≫gg ≺prec ∧wedge ∨vee "
        "′prime ϵepsilon εvarepsilon ϕphi φvarphi λlambda ΛLambda \\backslash",
    )
)
_PLAIN = {"−": "-", "∗": "*", **{c: f"\\{c}" for c in "{}%#&$_"}}
_PLAIN |= dict.fromkeys("\u2061\u2062\u2063\u2064\u200b", "")
_FUNCTIONS = frozenset("sin cos tan log ln exp lim max min sup inf det dim ker deg gcd".split())
_STYLED = re.compile(r"(?:MATHEMATICAL )?(DOUBLE-STRUCK|SCRIPT|FRAKTUR|BOLD) (CAPITAL|SMALL) (\w)")
_GREEK = re.compile(r"GREEK (CAPITAL|SMALL) LETTER (\w+)")
_NEEDLESS_SPACE = re.compile(r" (?![A-Za-z])")


def tex_for(math: Element) -> str:
    for note in math.iterfind(".//{*}annotation"):
        if "tex" in note.get("encoding", "").lower() and note.text:
            return note.text
    return math.get("alttext") or _NEEDLESS_SPACE.sub("", _tex(math))


def _tex(node: Element) -> str:
    name, text = local_name(node), (node.text or "").strip()
    children = list(node.iterchildren("*"))
    if name in ("annotation", "annotation-xml", "mphantom"):
        return ""
    if not children:
        return _token(name, text, node.get("mathvariant", ""))
    parts = [_tex(child) for child in children]
    if name == "mover" and (accent := _ACCENTS.get((children[-1].text or "").strip())):
        return f"\\{accent}{{{parts[0]}}}"
    if name in _SHAPES:
        is_compound = len(children[0]) > 1 and name not in ("mfrac", "mroot", "mover")
        return _SHAPES[name].format(
            f"{{{parts[0]}}}" if is_compound else parts[0], *parts[1:], "", ""
        )
    if name == "mfenced":
        opening, closing = (_token("mo", node.get(*e), "") for e in (("open", "("), ("close", ")")))
        return opening + node.get("separators", ",")[:1].join(parts) + closing
    if name == "mtable":
        return "\\begin{matrix}" + "\\\\".join(parts) + "\\end{matrix}"
    joined = ("&" if name == "mtr" else "").join(parts)
    return f"\\sqrt{{{joined}}}" if name == "msqrt" else joined


def _token(name: str, text: str, variant: str) -> str:
    if text in _FUNCTIONS:
        return f"\\{text} "
    tex = "".join(map(_character, text))
    if tex and (name == "mtext" or (name == "mi" and len(text) > 1)):
        return f"\\{'text' if name == 'mtext' else 'mathrm'}{{{tex}}}"
    return f"\\{_STYLES[variant]}{{{tex}}}" if variant in _STYLES else tex


def _character(character: str) -> str:
    if character in _COMMANDS:
        return f"\\{_COMMANDS[character]} "
    name = unicodedata.name(character, "")
    if greek := _GREEK.fullmatch(name):
        return f"\\{greek[2].lower() if greek[1] == 'SMALL' else greek[2].title()} "
    if styled := _STYLED.fullmatch(name):
        letter = styled[3].lower() if styled[2] == "SMALL" else styled[3]
        return f"\\{_STYLES[styled[1].lower()]}{{{letter}}}"
    return _PLAIN.get(character, character)
