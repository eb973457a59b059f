"""Telling the TeX in a search from its words."""

import re
from itertools import groupby

from ...graph.word_search import SoughtFormula
from ...ontology.tex import tex_tokens
from ...reasoning.search_words import query_words

_DELIMITED = re.compile(r"\\\((.+?)\\\)|\\\[(.+?)\\\]|\$+([^$]+)\$+", re.DOTALL)
_TEX = re.compile(r"\\[A-Za-z]|[\^=]|_\s*\{|(?<![\w/.-])[A-Za-z]\s*_")
_WORD = re.compile(r"[^\W\d_]{3,}[,.:;]?|o[fnr]|i[nfs]|to|by")


def formulae_sought(query: str) -> tuple[list[SoughtFormula], str]:
    """With the rest of the query. Without delimiters, a formula runs from one word to the next."""
    texts = ["".join(groups) for groups in _DELIMITED.findall(query)]
    rest = _DELIMITED.sub(" ", query)
    if not texts and _TEX.search(query):
        runs = [" ".join(run) for _, run in groupby(_pieces(query), _is_word)]
        texts = [run for run in runs if _TEX.search(run) and query_words(run)]
        rest = " ".join(run for run in runs if run not in texts)
    formulae = []
    for tex in texts:
        # Dollar and equals signs also stand in the titles of books.
        formula = SoughtFormula("" if f"\\({tex}\\)" in query else " ".join(query_words(tex)))
        formula.tokens = tex_tokens(tex)
        formulae += [formula] if formula.tokens else []
    return formulae, rest


def _pieces(query: str) -> list[str]:
    """Split at spaces, but not within braces."""
    pieces: list[str] = []
    for piece in query.split():
        if pieces and pieces[-1].count("{") > pieces[-1].count("}"):
            pieces[-1] += f" {piece}"
        else:
            pieces.append(piece)
    return pieces


def _is_word(piece: str) -> bool:
    return bool(_WORD.fullmatch(piece))
