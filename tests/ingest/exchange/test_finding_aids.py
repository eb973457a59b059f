import pytest
from hypothesis import given
from hypothesis import strategies as st

from rightsgraph.ingest import limits
from rightsgraph.ontology.errors import InvalidInput
from support.exchange_files import credits, finding_aid, unit
from support.inputs import numbers, read, reasons, tags


def by_title(text):
    return {each.description.title: each for each in read(text)}


@given(st.permutations(range(4)), st.integers(0, 4))
def test_numbers_survive_insertion_and_reordering(order, place):
    units = [
        unit("Letters", unit("To Ben", code="1"), unit("To Una"), code="A"),
        unit("Diaries", unit("1901", code="1"), code="B"),
        unit("Maps", having='id="m7"'),
        unit("Bills", unit("Coal")),
    ]
    before = {title: each.control_number for title, each in by_title(finding_aid(*units)).items()}
    changed = [units[each] for each in order]
    changed.insert(place, unit("New"))
    after = by_title(finding_aid(*changed))
    assert {title: after[title].control_number for title in before} == before
    assert (before["To Ben"], before["1901"], before["Maps"]) == ("Q1/A/1", "Q1/B/1", "Q1#m7")
    assert after["New"].description.details.placing.order == place + 1


def test_units_that_are_alike_all_survive():
    found = numbers(read(finding_aid(*[unit("Bills", code="1")] * 3, *[unit("Bills")] * 2)))
    assert len(set(found)) == 6


def test_what_a_unit_inherits_even_from_after_the_list():
    did = tags(
        origination=tags(persname="Quill, Ada, 1850-1920"),
        repository="Fen Archive" + tags(address=tags(addressline="1 Dyke Road")),
        langmaterial='<language langcode="dut"/>',
        unitdate="1870-1920",
    )
    own = tags(origination='<persname role="pht">Marsh, Ben</persname>')
    units = unit("Letters", unit("To Ben"), unit("Portrait", did=own))
    found = by_title(finding_aid(units, did=did, after=tags(userestrict=tags(p="No copies."))))
    letter = found["To Ben"].description
    assert (credits(letter), letter.languages) == ([("Quill, Ada", "ctb")], ("dut",))
    assert (letter.details.holder, letter.details.rights) == ("Fen Archive", ("No copies.",))
    assert (letter.details.dates, letter.details.collections) == ((), ("Quill papers",))
    assert credits(found["Portrait"].description) == [("Marsh, Ben", "pht")]


def test_what_is_marked_internal_is_kept_and_describes_nothing():
    note = '<scopecontent audience="internal"><p>Secret</p></scopecontent>'
    hidden = unit("Secret", unit("Secret too"), having='audience="internal"')
    outcomes = read(finding_aid(hidden, unit("Open", note)))
    assert [each.description is None for each in outcomes] == [False, True, True, False]
    assert "Secret" not in str([each.description for each in outcomes])
    assert b"Secret" in outcomes[3].content
    assert outcomes[3].description.details.placing.order == 1


def test_a_finding_aid_may_be_larger_than_a_record(monkeypatch):
    monkeypatch.setattr(limits, "RECORD_BYTES", 100_000)
    text = finding_aid(*(unit("Bills", tags(odd="x" * 1000), code=n) for n in range(1, 301)))
    assert numbers(read(text))[-1] == "Q1/300"
    with pytest.raises(InvalidInput, match="the unit at line 1 is larger than the limit"):
        read(finding_aid(unit("x" * 300_000)))


def test_an_ill_formed_unit_costs_itself_and_its_parts():
    outcomes = read(finding_aid(unit("a <b", unit("Part")), "<!-- <c> -->", unit("Sound", code=2)))
    assert numbers(outcomes) == ["Q1", None, None, "Q1/2"]
    assert "the unit above it could not be read" in reasons(outcomes)[1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (finding_aid(unit("Letters"))[:-30], "breaks off"),
        (finding_aid("<c>"), "<c> at line 1 is not closed"),
        (finding_aid("<c>" * 5000 + "</c>" * 5000), "nested deeper than the limit"),
        ("<ead><eadheader/></ead>", "no <archdesc>"),
    ],
    ids=range(4),
)
def test_a_broken_finding_aid_is_refused_whole_and_the_next_is_read(text, cause):
    with pytest.raises(InvalidInput, match=cause):
        read(text)
    assert numbers(read(text + finding_aid(number="Q2"))) == [None, "Q2"]
