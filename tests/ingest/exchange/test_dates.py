"""A text is never taken to have been out earlier than its record shows."""

import pytest

from rightsgraph.ingest.exchange.dates import earlier_year, years_among
from rightsgraph.ontology.descriptions import Years


@pytest.mark.parametrize(
    ("dates", "out_by"),
    [
        (["1850-01-01", "1950-12-31"], 1950),
        (["1850", "1962-06-01"], 1962),
        (["1923-05-01", "2012-03-04"], 1923),
        (["1923", "2012-03-04"], 1923),
        (["2007-04-02", "2008-11-13"], 2007),
    ],
)
def test_a_day_is_a_copys_only_where_there_were_digital_copies(dates, out_by):
    assert years_among(dates).latest == out_by


@pytest.mark.parametrize(
    ("dates", "year"),
    [(["1923", "1950"], 1923), (["[192-]"], 1929), (["1910/1960"], 1960), (["[19--]"], None)],
)
def test_a_vague_year_of_copyright_counts_at_its_latest(dates, year):
    assert earlier_year(dates, Years(earliest=1975, latest=1975)) == year
