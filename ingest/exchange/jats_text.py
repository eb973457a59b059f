"""The running text of JATS, with each formula as `\\(TeX\\)`."""

import re

from lxml import etree

from ...ontology.item_details import Formula
from ...ontology.tex import formulae_in
from ..xml_parsing import Element, local_name
from .tex_from_mathml import tex_for
from .wording import plain, with_formulae

LONGEST_MATHML = 50_000

_FORMULAE = frozenset("inline-formula disp-formula math tex-math".split())
_LEFT_OUT = frozenset(
    "xref fn label email phone fax address addr-line aff corresp graphic inline-graphic fig "
    "table-wrap media object-id alt-text long-desc textual-form contrib-group".split()
)
_INLINE = frozenset(
    "italic bold sub sup sc roman underline monospace sans-serif overline strike styled-content "
    "named-content".split()
)
_DOCUMENT = re.compile(r"\\begin\{document\}(.*)\\end\{document\}", re.DOTALL)
_DELIMITED = re.compile(r"\$\$(.*)\$\$|\$(.*)\$|\\\[(.*)\\\]|\\\((.*)\\\)")
_SLOT = "\ue000"
_JOINING = frozenset("([:–-/")
_ENDING = frozenset(",.;)]")


class Prose:
    """It remembers the formulae that it has met."""

    def __init__(self) -> None:
        self.formulae: dict[str, Formula] = {}

    def text(self, element: Element | None) -> str:
        if element is None:
            return ""
        found: list[str] = []
        text = with_formulae(plain(self._joined(element, found)))
        for tex in formulae_in(text):
            self.formulae.setdefault(tex, Formula(tex=tex))
        # TeX is put back last, so that nothing in it is taken for markup or an address.
        rest = iter(found)
        return re.sub(_SLOT, lambda _: next(rest, ""), text)

    def _joined(self, element: Element, found: list[str]) -> str:
        pieces = [(element.text or "").replace(_SLOT, "")]
        for place, child in enumerate(element):
            name = local_name(child) if isinstance(child.tag, str) else "label"
            is_heading = (name, place) == ("title", 0) and "abstract" in local_name(element)
            if name in _FORMULAE and (formula := _formula(child)):
                self.formulae.setdefault(formula.tex, formula)
                found.append(f"\\({formula.tex}\\)")
                pieces.append(_SLOT)
            elif name not in _LEFT_OUT and not is_heading:
                gap = "" if name in _INLINE else " "
                ending = ":" if name == "title" and place == 0 else ""
                inner = self._joined(child, found)
                before = "" if pieces[-1][-1:] in _JOINING else gap
                after = "" if (child.tail or "")[:1] in _JOINING | _ENDING else gap
                pieces += [before, inner.rstrip(" .:") + ending if ending else inner, after]
            pieces.append((child.tail or "").replace(_SLOT, ""))
        return "".join(pieces)


def _formula(element: Element) -> Formula | None:
    math, source = (next(element.iter(name), None) for name in ("{*}math", "{*}tex-math"))
    tex = "" if source is None else source.text or ""
    if source is not None and not tex.strip():
        # One publisher puts it in an instruction named CDATA.
        tex = "".join(each.text or "" for each in source)
    if not (tex := _bare(tex) or _bare("" if math is None else tex_for(math))):
        return None
    mathml = "" if math is None else etree.tostring(math, encoding="unicode", with_tail=False)
    return Formula(tex=tex, mathml=mathml if len(mathml) <= LONGEST_MATHML else "")


def _bare(tex: str) -> str:
    """Without the document and the delimiters around it."""
    tex = " ".join((found[1] if (found := _DOCUMENT.search(tex[:LONGEST_MATHML])) else tex).split())
    if delimited := _DELIMITED.fullmatch(tex):
        tex = "".join(delimited.groups("")).strip()
    tex = re.sub(r"\\\\|\\[()]", lambda mark: mark[0] if mark[0][1] == "\\" else "$", tex)
    return tex + " " * ((len(tex) - len(tex.rstrip("\\"))) % 2)
