from contextlib import suppress
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rightsgraph.reasoning.enriching.dates import read_date
from rightsgraph.reasoning.enriching.doubt import Unclear
from rightsgraph.reasoning.enriching.languages import language_tag, read_languages

SPELLINGS = {
    ("1850~", 1850, 1850): ["ca. 1850", "um 1850", "vers 1850", "hacia 1850", "[c. 1850]"],
    ("1850?", 1850, 1850): ["[1850?]"],
    ("1850/1860", 1850, 1860): ["1850–60", "between 1850 and 1860", "de 1850 à 1860"],
    ("1850~/1860~", 1850, 1860): ["circa 1850-1860"],
    ("[1850,1851]", 1850, 1851): ["1850 or 1851", "1850 oder 51"],
    ("18XX", 1800, 1899): ["19th century", "XIXe siècle", "19. Jh.", "siglo XIX", "[18--]"],
    ("17XX/18XX", 1700, 1899): ["18th-19th centuries"],
    ("192X", 1920, 1929): ["1920s", "années 1920", "1920er Jahre", "192-"],
    ("1850-05-03", 1850, 1850): [
        *("3 May 1850", "May 3, 1850", "1850 May 3", "3. Mai 1850", "3 de mayo de 1850"),
        *("3.5.1850", "18500503", "1850/05/03", "1850年5月3日"),
    ],
    ("1850-04-13", 1850, 1850): ["13/04/1850", "04/13/1850"],
    ("1850-05-03/1850-05-05", 1850, 1850): ["3-5 May 1850", "1850 May 3-5", "May 3-5, 1850"],
    ("1850-05/1850-06", 1850, 1850): ["May-June 1850", "1850 May-June"],
    ("1850-04-13/1851-06-02", 1850, 1851): ["13/04/1850-02/06/1851", "04/13/1850 - 06/02/1851"],
    ("../1850", None, 1850): ["before 1850", "avant 1850", "-1850"],
    ("1850/..", 1850, None): ["nach 1850", "1850-"],
    ("-0499", -500, -500): ["500 BC", "500 v. Chr."],
    ("-0499/-0400", -500, -401): ["5th century BC"],
    ("1882/1883", 1882, 1883): ["1300 AH"],
    ("1950", 1950, 1950): ["١٩٥٠", "Spring 1950", "1950-00-00"],
}


@pytest.mark.parametrize(("meant", "spellings"), SPELLINGS.items())
def test_dates_are_read_as_edtf(meant, spellings):
    for text in spellings:
        edtf, years = read_date(text)
        assert (edtf, years.earliest, years.latest) == meant, text


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("03/04/1850", "day or the month"),
        ("1910-11", "month or a span"),
        ("1999-01", "month or a span"),
        ("1900s", "decade or a century"),
        ("c1923", "circa or copyright"),
        ("١٣٠٠", "Islamic"),
        ("85", "cut short"),
        ("5750", "calendar"),
        ("31 February 1850", "no such day"),
        ("1860-1850", "ends before"),
        ("s.d.", "no date"),
        ("1850, 1870", "several dates"),
        ("1850-1870 and undated", "undated things"),
        ("printed for the 1850 fair", "cannot be read"),
    ],
)
def test_a_doubtful_date_is_left_with_its_reason(text, reason):
    with pytest.raises(Unclear, match=reason):
        read_date(text)


@given(st.dates(date(1000, 1, 1), date(2030, 1, 1)))
def test_any_day_in_words_is_that_day(day):
    for spelling in ("%d %B %Y", "%b. %d, %Y", "%d.%m.%Y", "%Y %B %d"):
        assert read_date(day.strftime(spelling)).edtf == day.isoformat()


PIECES = (
    "1850 1910 0 00 11 5 18 XX X - - / . .. ? ~ , [ ] or May ca. BC AD AH century after ٣".split()
)


@given(st.lists(st.sampled_from([*PIECES, " ", " "]), max_size=7).map("".join))
def test_what_is_written_reads_back_the_same(text):
    dating = None
    with suppress(Unclear):
        dating = read_date(text)
    assert dating is None or read_date(dating.edtf, trust_edtf=True) == dating


def test_languages_come_from_names_codes_and_addresses():
    assert read_languages("English and French") == ["eng", "fre"]
    assert read_languages("Nederlands; русский, de_AT") == ["dut", "rus", "ger"]
    assert read_languages("http://id.loc.gov/vocabulary/iso639-2/ara") == ["ara"]
    assert read_languages("Greek, Modern") == ["gre"]
    with pytest.raises(Unclear):
        read_languages("English; mostly figures")


def test_language_tags_get_their_usual_spelling():
    given = ["EN-gb", "zh_hant_tw", "ger", "Arabic", "de-CH-1996", "grc", "qq", "en-", 'en"x']
    tags = ["en-GB", "zh-Hant-TW", "de", "ar", "de-CH-1996", "grc", None, None, None]
    assert list(map(language_tag, given)) == tags
