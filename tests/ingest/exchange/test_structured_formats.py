import pytest
from hypothesis import given, settings

from rightsgraph.ingest import limits
from rightsgraph.ontology.descriptions import AgentKind
from rightsgraph.ontology.errors import InvalidInput
from rightsgraph.ontology.item_details import Genre
from support.damage import assert_reported_or_refused, damaged
from support.exchange_files import (
    article,
    credits,
    dc,
    described,
    finding_aid,
    mods,
    mods_name,
    unit,
    within,
)
from support.inputs import marc_xml, numbers, read, tags


def mets(*wrapped, structure=""):
    sections = (
        f'<dmdSec ID="d{n}">{tags(mdWrap=tags(xmlData=each))}</dmdSec>'
        for n, each in enumerate(wrapped)
    )
    return f'<mets OBJID="fen-17">{"".join(sections)}{tags(structMap=structure)}</mets>'


def edm(*titles, more=""):
    objects = (
        f'<edm:ProvidedCHO rdf:about="/fen/{n}"><dc:title>{title}</dc:title>'
        '<dc:creator rdf:resource="#ada"/></edm:ProvidedCHO>'
        f'<ore:Aggregation rdf:about="/a/{n}"><edm:aggregatedCHO rdf:resource="/fen/{n}"/>'
        f"<edm:dataProvider>Museum {n}</edm:dataProvider></ore:Aggregation>"
        for n, title in enumerate(titles)
    )
    ada = (
        f'<edm:Agent rdf:about="#ada"><skos:prefLabel>Quill, Ada</skos:prefLabel>{more}</edm:Agent>'
    )
    return within("rdf:RDF", *objects, ada)


def authors(*people):
    return f"<contrib-group>{''.join(people)}</contrib-group>"


ADA = "<contrib><name><surname>Quill</surname></name><email>ada@example.org</email></contrib>"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            mods_name("Fen Press", "prt") + mods_name("Marsh, Ben", "translator"),
            ("Marsh, Ben", "trl"),
        ),
        ("<name><etal/></name>", ("", "ctb")),
        (
            '<relatedItem type="constituent">' + mods_name("Reed, Jo") + "</relatedItem>",
            ("Reed, Jo", "ctb"),
        ),
        ('<titleInfo type="uniform"><title>Le bac. English</title></titleInfo>', ("", "trl")),
        ('<relatedItem otherType="translation of"/>', ("", "trl")),
        ('<note type="statement of responsibility">by Ada Quill [et al.]</note>', ("", "aut")),
    ],
)
def test_everyone_whom_mods_credits_or_implies(content, expected):
    book = described(mods(mods_name("Quill, Ada", "aut"), content))
    assert credits(book) == [("Quill, Ada", "aut"), expected]


def test_an_article_in_mods():
    part = '<detail type="volume"><number>4</number></detail><extent><start>7</start></extent>'
    host = tags(titleInfo=tags(title="Tidal Notes"), part=part + tags(date=1931))
    issn = '<identifier type="issn">0373-0956</identifier>'
    paper = described(mods(issn, f'<relatedItem type="host">{host}</relatedItem>'))
    journal = paper.details.container
    assert (paper.genre, paper.year, paper.identifiers) == (Genre.ARTICLE, 1931, ())
    assert (journal.title, journal.volume, journal.identifiers) == (
        "Tidal Notes",
        "4",
        ("issn:0373-0956",),
    )


@pytest.mark.parametrize(
    "wrapped",
    [
        mods(title="Eels"),
        dc("Eels"),
        marc_xml(1, "Eels"),
        edm("Eels"),
        article(title="Eels"),
        '<dim><field mdschema="dc" element="title">Eels</field></dim>',
    ],
    ids=range(6),
)
def test_mets_may_wrap_any_format(wrapped):
    assert described(mets(wrapped)).title == "Eels"


def test_a_volume_credits_the_authors_of_its_parts_and_is_not_its_series():
    volume = mods(tags(originInfo=tags(dateIssued=1931)), title="Essays")
    sections = mods(title="Series"), volume, mods(mods_name("Reed, Jo"), title="Eels"), mods()
    inner = '<div DMDID="d1"><div DMDID="d2" TYPE="chapter"/><div DMDID="d3"/></div>'
    whole, part = read(mets(*sections, structure=f'<div DMDID="d0"><mptr/>{inner}</div>'))
    assert (whole.description.title, credits(whole.description)) == (
        "Essays",
        [("Reed, Jo", "ctb")],
    )
    assert (part.control_number, part.description.year) == ("fen-17#d2", 1931)
    assert part.description.details.placing.parent == whole.control_number == "fen-17"


def test_objects_in_one_document_share_its_agents():
    deaths = tags(dateOfDeath=["1920-03-01", "1971"])
    found = [each.description for each in read(edm("Eels", "Tides", more=deaths))]
    assert [(each.title, each.details.holder) for each in found] == [
        ("Eels", "Museum 0"),
        ("Tides", "Museum 1"),
    ]
    assert [(each.contributors[0].name, each.contributors[0].life) for each in found] == [
        ("Quill, Ada", None)
    ] * 2


def test_sharing_cannot_multiply_a_document_without_end():
    with pytest.raises(InvalidInput, match="with what they share"):
        read(edm(*["Eels"] * 1000, more=tags(note="x" * limits.MEBIBYTE)))


def test_credits_in_jats():
    body = "<contrib><collab>Fen Group<address>1 Dyke Road</address></collab></contrib>"
    translator = '<contrib contrib-type="translator"><anonymous/></contrib>'
    paper = described(article(authors(ADA, body, translator, "<etal/>")))
    assert credits(paper) == [("Quill", "aut"), ("Fen Group", "aut"), ("", "trl"), ("", "aut")]
    assert paper.contributors[1].kind is AgentKind.ORGANISATION


def test_an_old_article_is_dated_by_its_issue_and_not_by_its_scan():
    dates = {"epub": 2006, "ppub": 1931, "pmc-release": 2007}
    stated = (
        f'<pub-date pub-type="{k}"><year>{year}</year></pub-date>' for k, year in dates.items()
    )
    assert described(article(*stated)).year == 1931


@pytest.mark.parametrize(
    ("mathml", "tex"),
    [
        ("<msup><mi>L</mi><mn>2</mn></msup><mo>(</mo><mi>ℝ</mi><mo>)</mo>", "L^{2}(\\mathbb{R})"),
        ("<mfrac><mi>α</mi><msqrt><mi>n</mi></msqrt></mfrac>", "\\frac{\\alpha}{\\sqrt{n}}"),
        ("<mi>sin</mi><mi>x</mi><mo>≤</mo><mn>1</mn>", "\\sin x\\leq1"),
        ("<mtext>\\)</mtext>", "\\text{\\backslash)}"),
        (
            '<semantics><mi>a</mi><annotation encoding="TeX">a&lt;b&gt;c</annotation></semantics>',
            "a<b>c",
        ),
    ],
)
def test_tex_is_made_from_mathml(mathml, tex):
    paper = described(article(title=f"On <inline-formula><math>{mathml}</math></inline-formula>."))
    assert (paper.title, paper.details.formulae[0].tex) == (f"On \\({tex}\\).", tex)


def test_a_cited_chapter_does_not_take_its_books_isbn():
    cited = tags(**{"chapter-title": "Eels"}, source="Essays", isbn="0306406152", year="1931a")
    (reference,) = described(
        article(references=tags(ref=tags(**{"element-citation": cited})))
    ).details.references
    assert (reference.text, reference.identifiers) == ("Eels. Essays, 1931.", ())
    assert reference.container.identifiers == ("isbn:9780306406157",)


def test_a_book_with_its_papers_in_eudmls_wrapper():
    meta = (
        '<book-id pub-id-type="eudml-id">urn:eudml:doc:77</book-id><isbn>0306406152</isbn>'
        "<book-title-group><book-title>Essays</book-title></book-title-group>"
        "<pub-date><year>1931</year></pub-date>"
    )
    titled = "<title-group><title>Eels</title></title-group>"
    part = f"<book-part-meta>{titled}{authors(ADA)}<fpage>7</fpage></book-part-meta>"
    book = f'<book><book-meta>{meta}</book-meta><book-part id="p1">{part}</book-part></book>'
    whole, paper = read(tags(exportedRecords=tags(record=tags(metadata=book))))
    assert numbers([whole, paper]) == ["eudml:77", "eudml:77#p1"]
    assert (whole.description.genre, paper.description.genre) == (Genre.PUBLICATION, Genre.ARTICLE)
    container = paper.description.details.container
    assert (container.title, container.first_page, paper.description.year) == ("Essays", "7", 1931)
    assert "isbn:9780306406157" in container.identifiers


def samples(title):
    return [
        dc(title, creator="Quill, Ada", date=1931),
        mods(mods_name("Quill, Ada", "aut"), title=title),
        mets(mods(title=title), structure='<div DMDID="d0"/>'),
        edm(title),
        article(authors(ADA), title=title),
        finding_aid(unit(title, unit("Part"), code=1)),
    ]


@pytest.mark.parametrize("at", range(6))
def test_hostile_xml_stays_within_the_limits(at, tmp_path):
    (secret := tmp_path / "secret").write_text("leaked")
    laughs = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    doctype = f'<!DOCTYPE a [<!ENTITY s SYSTEM "{secret.as_uri()}"><!ENTITY e0 "ha">{laughs}]>'
    said = str([each.description for each in read(doctype + samples("&s; &e9;")[at])])
    assert "&s; &e8;" in said
    assert "leaked" not in said
    deep = samples("<i>" * 5000 + "</i>" * 5000)[at] + dc()
    assert "nested deeper than the limit" in str(read(deep))


@settings(max_examples=150)
@given(damaged(tags(all="\n".join(samples("Eels"))).encode()))
def test_damage_is_reported_or_refused(content):
    assert_reported_or_refused(content)
