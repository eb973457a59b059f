import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import html
from pyoxigraph import NamedNode

from rightsgraph.ontology.item_details import Formula
from rightsgraph.ontology.tex import tex_tokens
from rightsgraph.ontology.web_addresses import web_address
from rightsgraph.reasoning.mathml import safe_mathml
from rightsgraph.web.formulae import with_formulae

PIECES = r"x 2 { } ^ _ \frac \sqrt [ ] \text \href \style \color < > & \( \) <b> \left( \right)"


@pytest.mark.parametrize(
    "tex",
    [
        r"\frac{a",
        r"\frac{a}",
        r"\nosuch x",
        r"\def\a{\a\a}\a",
        r"\newcommand{\a}{\a\a}\a",
        "{" * 900 + "x" + "}" * 900,
        r"\sqrt{" * 60 + "x" + "}" * 60,
        "x" * 2001,
    ],
)
def test_bad_tex_stays_text(tex):
    assert with_formulae(rf"a \({tex}\)") == rf"a \({tex}\)"


@pytest.mark.parametrize(
    "mathml",
    [
        "<math><script>alert(1)</script></math>",
        '<math><mi href="javascript:a" style="color:red" onclick="a" id="b">y</mi></math>',
        "<math><mtext><img src='a' onerror='b'/>y</mtext></math>",
        "<math><semantics><mi>y</mi><annotation-xml><svg/></annotation-xml></semantics></math>",
        '<!DOCTYPE m [<!ENTITY a "b">]><math><mi>&a;</mi></math>',
        '<math><mspace width="999em"/><mi>y</mi></math>',
        "<math>" + "<mrow>" * 200 + "<mi>y</mi>" + "</mrow>" * 200 + "</math>",
        "<math>" + "<mi>y</mi>" * 6000 + "</math>",
        "<math><mi>",
    ],
    ids=range(9),
)
def test_a_providers_mathml_keeps_only_what_is_allowed(mathml):
    shown = html.fromstring(with_formulae(r"\(y\)", [Formula(tex="y", mathml=mathml)]))
    assert {each.tag for each in shown.iter()} <= {"math", "mrow", "mi", "mtext", "mspace"}
    assert (shown.text_content(), shown.xpath("//@*")) == ("y", [])


def test_what_browsers_no_longer_draw_is_rewritten():
    given = '<m:math><m:mfenced><m:mi mathvariant="double-struck">R</m:mi></m:mfenced></m:math>'
    assert html.fromstring(safe_mathml("", given)).text_content() == "(ℝ)"


@given(st.lists(st.sampled_from(PIECES.split()), max_size=12).map(" ".join))
def test_no_text_becomes_other_markup(tex):
    shown = html.fromstring(f"<p>{with_formulae(chr(92) + '(' + tex + chr(92) + ')')}</p>")
    assert all(each.tag[0] == "m" for each in shown.iterdescendants())
    assert not shown.xpath("//@href | //@style | //@class")


def _compound(parts):
    forms = st.sampled_from([r"\frac{%s}{%s}", "%s+%s", "y^{%s}%s", r"\sqrt{%s}=%s"])
    spelt = st.tuples(forms, parts, parts)
    return spelt.map(lambda t: (t[0] % (t[1][0], t[2][0]), "{ %s }" % (t[0] % (t[1][1], t[2][1]))))


@given(
    st.recursive(st.sampled_from("ab2").map(lambda x: (x, rf"{{{x}}}\,")), _compound, max_leaves=6)
)
def test_spacing_and_spare_braces_do_not_change_a_formula(spellings):
    assert tex_tokens(spellings[0]) == tex_tokens(spellings[1])


@pytest.mark.parametrize(
    ("a", "b"), [("x^{10}", "x^10"), (r"\frac{ab}c", r"\frac a{bc}"), ("X", "x")]
)
def test_braces_and_case_that_matter_do(a, b):
    assert tex_tokens(a) != tex_tokens(b)


@given(st.sampled_from(["http://", "HTTPS://é.example/", "javascript:", "//"]), st.text())
def test_an_address_is_a_valid_web_iri_or_nothing(start, rest):
    if address := web_address(start + rest):
        assert NamedNode(address).value.startswith(("http://", "https://"))
