import pytest

from rightsgraph.ontology.descriptions import AgentKind
from rightsgraph.reasoning.linking import AGENTS
from support.mentions import authority, groups, heading

BODY = AgentKind.ORGANISATION
MANN = authority("Mann, Thomas", "1875-1955", "gnd:1 viaf:1", variants=("Mann, T.", "Mann"))
TWAIN = authority("Twain, Mark", "1835-1910", "viaf:2", variants=("Clemens, Samuel Langhorne",))
TRANSLATOR = heading(
    "Lowe-Porter, H. T.",
    "1876-1963",
    fuller_name="Helen Tracy",
    title="The magic mountain",
    beside="Mann, Thomas",
)
ROE = heading("Roe, Jane", "1850-1920", title="Harbour lights", beside="Poe, Ann")
POEMS = heading("Roe, Jane", "1850-1920", title="Poems", publisher="The Quay Press")

ONE_AGENT = {
    "identifier": (MANN, heading("T. Mann", ids="gnd:1"), "identifier gnd:1"),
    "former identifier": (
        authority("Roe, Jane", ids="viaf:5", former_identifiers=("viaf:4",)),
        heading("Roe, Jane", ids="viaf:4"),
        "identifier viaf:4",
    ),
    "identifier and variant": (TWAIN, heading("Clemens, Samuel", ids="viaf:2"), "identifier"),
    "identifier and misspelling": (MANN, heading("Mannn, Thomas", ids="gnd:1"), "identifier"),
    "identifier and both dates": (MANN, heading("Манн, Томас", "1875-1955", "gnd:1"), "identifier"),
    "local number": (
        authority("Roe, Jane", "1850-1920", "local:7"),
        heading("Roe, J.", ids="local:7"),
        "library's own system",
    ),
    "open dates": (MANN, heading("Mann, Thomas", "1875-"), "born 1875"),
    "death alone": (MANN, heading("Mann, Thomas", "d. 1955"), "died 1955"),
    "disputed death": (MANN, heading("Mann, Thomas", "1875-1950"), "years of death differ"),
    "births a year apart": (MANN, heading("Mann, Thomas", "1876-1955"), "died 1955"),
    "a respelt forename": (MANN, heading("Mann, Tomas", "1875-1955"), "dates agree"),
    "a mistyped surname": (TWAIN, heading("Twian, Mark", "1835-1910"), "dates agree"),
    "another script": (MANN, heading("Манн, Томас", "1875-1955"), "dates agree"),
    "another romanisation": (
        authority("Chekhov, Anton", "1860-1904", "viaf:6"),
        heading("Tschechow, Anton", "1860-1904"),
        "dates agree",
    ),
    "a mistyped name and a title": (
        heading("Quillmere, Ada", "1850-1920", title="Harbour lights"),
        heading("Ada Quillmree", title="Harbour lights"),
        "harbour lights",
    ),
    "a maiden name in brackets": (
        TRANSLATOR,
        heading("Lowe, Helen Tracy (Porter), Mrs.", "1876-"),
        "born 1876",
    ),
    "a maiden name and a title": (
        TRANSLATOR,
        heading("Lowe, Helen Tracy (Porter)", title="The magic mountain"),
        "magic mountain",
    ),
    "deaths a digit apart": (ROE, heading("Roe, Jane", "1850-1960"), "years of death differ"),
    "digits of a death swapped": (ROE, heading("Roe, Jane", "1850-1902"), "years of death differ"),
    "deaths far apart and a title": (
        ROE,
        heading("Roe, Jane", "1850-1934", title="Harbour lights"),
        "years of death differ",
    ),
    "variant and dates": (TWAIN, heading("Clemens, Samuel L.", "1835-1910"), "dates agree"),
    "years of activity": (
        authority("Roe, John", "active 1641", "viaf:3"),
        heading("Roe, John", "fl. 1641"),
        "active 1641",
    ),
    "co-author": (
        TRANSLATOR,
        heading("H.T. Lowe-Porter", title="Joseph in Egypt", beside="Thomas Mann"),
        "share a book with Thomas Mann",
    ),
    "title of a late reprint": (
        ROE,
        heading("Jane Roe", title="The Harbour Lights: a novel", year=2010),
        "harbour lights",
    ),
    "title and an identifier": (
        ROE,
        heading("Roe, J.", "", "gnd:8", title="Harbour lights"),
        "title",
    ),
    "title and birth": (
        ROE,
        heading("Roe, Jane Ann", "1850-", title="Harbour lights"),
        "born 1850",
    ),
    "common title and publisher": (
        POEMS,
        heading("Roe, Jane", title="Poems", publisher="Quay"),
        "one publisher",
    ),
    "the same bare name": (heading("Roe, J. A."), heading("J.A. Roe"), "name is the same"),
    "bodies of one name": (
        heading("Société du Port.", kind=BODY),
        authority("Societe du port", ids="viaf:9", kind=BODY),
        "same name",
    ),
    "a renamed body": (
        heading("Harbour Board", ids="viaf:9", kind=BODY),
        heading("Port Authority", ids="viaf:9", kind=BODY),
        "identifier",
    ),
}

TWO_AGENTS = {
    "name alone": (MANN, heading("Mann, Thomas", title="Library research")),
    "a brother's identifier": (MANN, heading("Mann, Heinrich", ids="gnd:1")),
    "a slip that fits a short variant": (MANN, heading("Mann, Theodor", ids="gnd:1")),
    "a slip with clashing dates": (MANN, heading("Mann, Thomas", "1948-", "gnd:1")),
    "a slip with the same birth": (MANN, heading("Roe, Jane", "1875-", "gnd:1")),
    "a body's identifier": (MANN, heading("Mann, Thomas", ids="gnd:1", kind=BODY)),
    "another library's number": (
        authority("Roe, Jane", "1850-1920", "local:7"),
        heading("Roe, Peter", ids="local:7"),
    ),
    "different numbers in one scheme": (MANN, heading("Mann, Thomas", "1875-1955", "gnd:2")),
    "father and son": (
        heading("Steinbeck, John", "1902-1968", title="Travels"),
        heading("Steinbeck, John", "1946-1991", title="Travels"),
    ),
    "deaths far apart": (ROE, heading("Roe, Jane", "1850-1934", title="Tides")),
    "deaths a digit apart, and initials": (
        heading("Roe, J.", "1850-1920"),
        heading("Roe, J.", "1850-1930"),
    ),
    "deaths a digit apart, and no birth": (ROE, heading("Roe, Jane", "d. 1930")),
    "a mistyped name and one year": (TWAIN, heading("Twian, Mark", "1835-")),
    "twins": (heading("Roe, Jane", "1850-1920"), heading("Roe, Julia", "1850-1920")),
    "a wife on her husband's book": (
        heading("Petrovski, A. A.", "1850-1920", title="Harbour lights"),
        heading("Petrovska, A. A.", title="Harbour lights"),
    ),
    "a wife under her husband's name": (
        heading("Roe, John Henry", "1850-1920"),
        heading("Roe, John Henry (Porter), Mrs.", "1850-"),
    ),
    "different deaths alone": (heading("Roe, Jane", "d. 1920"), heading("Roe, Jane", "d. 1921")),
    "an initial and one year": (ROE, heading("Roe, J.", "1850-")),
    "a further forename and one year": (ROE, heading("Roe, Jane Ormsby", "1850-")),
    "husband and wife": (heading("Roe, S. C., Mrs.", "1800-"), heading("Roe, S. C.", "1800-1889")),
    "a shared pen name": (
        authority("Roe, Jane", "1925-2019", variants=("Poe, Charles",)),
        heading("Poe, Charles", "1925-1960"),
    ),
    "a century": (heading("Roe, Jane", "1901-1940"), heading("Roe, Jane", "19..-....")),
    "a book before her birth": (ROE, heading("Roe, Jane", title="Harbour lights", year=1840)),
    "a co-author long after her death": (ROE, heading("Roe, Jane", beside="Poe, Ann", year=2010)),
    "a co-author at no known date": (ROE, heading("Roe, Jane", beside="Poe, Ann", year=None)),
    "a co-author and an initial": (ROE, heading("J. Roe", beside="Poe, Ann")),
    "a common title": (POEMS, heading("Roe, Jane", title="Poems", publisher="Hill Press")),
    "the title of a serial": (
        heading("Roe, Jane", "1850-1920", title="Annual report", publisher="The Quay Press"),
        heading("Roe, Jane", title="Annual report", publisher="Hill Press"),
    ),
    "the editor is her daughter": (ROE, heading("Roe, Jane, Jr.", title="Harbour lights")),
    "two of the name in one book": (
        ROE,
        heading("Roe, Jane", title="Harbour lights", beside="Roe, Jane Ann"),
    ),
    "initials that the heading spells out": (
        TRANSLATOR,
        heading("Harold Lowe-Porter", title="The magic mountain"),
    ),
    "bare names that merely fit": (heading("Roe, J."), heading("Roe, Jane")),
    "bare names told apart": (heading("Roe, John, hatter"), heading("Roe, John (Poet)")),
    "bodies in two places": (
        heading("Trinity College (Dublin)", kind=BODY),
        heading("Trinity College (Hartford)", kind=BODY),
    ),
}


@pytest.mark.parametrize(("a", "b", "reason"), ONE_AGENT.values(), ids=ONE_AGENT)
def test_mentions_that_must_link(a, b, reason):
    assert groups(a, b) == [[0, 1]]
    one, other = AGENTS.profile(a), AGENTS.profile(b)
    assert set(AGENTS.keys(one)) & set(AGENTS.keys(other))
    assert reason in AGENTS.explain(one, other)
    assert AGENTS.explain(one, other) == AGENTS.explain(other, one)


@pytest.mark.parametrize(("a", "b"), TWO_AGENTS.values(), ids=TWO_AGENTS)
def test_mentions_that_must_not_link(a, b):
    assert groups(a, b) == [[0], [1]]


def test_a_record_of_identifiers_joins_only_those_whose_names_fit():
    bridge = authority("", ids="viaf:1 idref:1")
    right, slip = heading("Mann, Thomas", ids="idref:1"), heading("Roe, Jane", ids="idref:1")
    assert groups(MANN, right) == [[0], [1]]
    assert groups(MANN, right, bridge, slip) == [[0, 1, 2], [3]]


def test_an_undifferentiated_authority_identifies_nobody():
    several = authority("Roe, Jane", "1850-1920", "lcnaf:n1", undifferentiated=True)
    dated, undated = (
        heading("Roe, Jane", "1850-1920", "lcnaf:n1"),
        heading("Roe, Jane", "", "lcnaf:n1"),
    )
    assert groups(dated, undated) == [[0, 1]]
    assert groups(dated, undated, several) == [[0], [1, 2]]


def test_evidence_for_two_namesakes_links_neither():
    younger = heading("Roe, Jane", "1890-1980", beside="Poe, Ann")
    assert groups(ROE, younger, heading("Jane Roe", beside="Poe, Ann")) == [[0], [1], [2]]


def test_the_date_of_the_book_can_rule_a_namesake_out():
    younger = heading("Roe, Jane", "1946-1991", beside="Poe, Ann")
    assert groups(ROE, younger, heading("Jane Roe", beside="Poe, Ann")) == [[0, 2], [1]]


def test_a_heading_that_fits_two_authorities_joins_neither():
    one, other = (
        authority("Roe, Jane", "1900-1950", "gnd:1"),
        authority("Roe, Jane", "1900-", "gnd:2"),
    )
    assert groups(one, other, heading("Roe, Jane", "1900-")) == [[0], [1], [2]]
    assert groups(one, other, heading("Roe, Jane", "1900-1950")) == [[0, 2], [1]]


def test_an_open_date_joins_neither_of_two_namesakes_born_in_one_year():
    dates = ["1850-1920", "1850-1935", "1850-"]
    assert groups(*(heading("Roe, Jane", each) for each in dates)) == [[0], [1], [2]]


def test_an_authority_that_reports_both_deaths_joins_both_headings():
    both = authority("Roe, Jane", "1850-1920;1850-1935", "viaf:1")
    headings = heading("Roe, Jane", "1850-1920"), heading("Roe, Jane", "1850-1935")
    assert groups(both, *headings) == [[0, 1, 2]]


def test_the_very_name_beats_a_near_spelling():
    miller, milner = (
        authority(name, "1850-1920", f"gnd:{n}")
        for n, name in enumerate(["Miller, John", "Milner, John"])
    )
    assert groups(miller, milner, heading("Miller, John", "1850-1920")) == [[0, 2], [1]]


def test_initials_do_not_chain_two_people():
    names = ["Roe, John Henry", "Roe, J. H.", "Roe, Jane Helen"]
    assert groups(*(heading(name, "1900-1950") for name in names)) == [[0], [1], [2]]


def test_an_identifier_on_two_lives_passes_on_only_the_authority_s():
    undated = heading("Mann, Thomas", ids="gnd:1")
    namesake = heading("Mann, Thomas", "1810-1870", "gnd:1")
    novelist = heading("Mann, Thomas", "1875-1955", "gnd:1")
    assert groups(undated, namesake, novelist) == [[0], [1], [2]]
    assert groups(undated, namesake, novelist, MANN) == [[0, 2, 3], [1]]


def test_one_bare_name_cannot_vouch_for_another():
    linked = heading("Jane Roe", title="Harbour lights", beside="Low, Tim")
    assert groups(ROE, linked, heading("Jane Roe", beside="Low, Tim")) == [[0, 1], [2]]


def test_a_cluster_may_hold_two_numbers_of_one_scheme():
    cluster = authority("Roe, Jane", "1850-1920", "viaf:1 gnd:1 gnd:2")
    headings = heading("Roe, Jane", ids="gnd:1"), heading("Roe, Jane", ids="gnd:2")
    assert groups(cluster, *headings) == [[0, 1, 2]]


def test_a_placeholder_identifier_links_nobody():
    bodies = [heading(f"Board {n}", ids="viaf:1", kind=BODY) for n in range(400)]
    assert len(groups(*bodies)) == 400


def test_editions_of_one_book_share_a_mention():
    first = heading("Roe, Jane", "1850-1920", title="Harbour lights", publisher="Quay", year=1890)
    later = heading("Roe, Jane", "1850-1920", title="The Harbour Lights", publisher="Hill")
    assert first == later
    assert heading("Board", kind=BODY, title="Tides") == heading("Board", kind=BODY, title="Dues")
