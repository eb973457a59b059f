"""Text whose formulae are drawn."""

from collections.abc import Iterable

from markupsafe import Markup

from ..ontology.item_details import Formula
from ..ontology.tex import FORMULA
from ..reasoning.mathml import MOST_DRAWN, safe_mathml
from ..workflow.browsing.details import DrawnFormula
from ..workflow.browsing.highlighting import Highlight
from .highlights import marked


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
