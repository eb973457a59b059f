"""What one provider's records can do to the rights of works that others described."""

import pytest

from rightsgraph.ontology.entities import Manifestation
from rightsgraph.ontology.statuses import CopyrightStatus
from rightsgraph.workflow.editing.terms import Unconfirmed
from rightsgraph.workflow.life_cycle.neighbours import FreesOthers
from support.books import book, cleared, load_records
from support.data_sets import data_set, staff
from support.editing import SOURCE, dublin_core, edit, load_items, stored
from support.life_cycle import faults, move, move_many, number_of, publish

TEAM = staff("enricher", "ipr-manager", "validator", "publisher")
UNDATED = "Quill, Ada."
DEAD = {"text": "Quill, Ada", "dates": "1870-1931"}


def is_free(registry, number, place="DE"):
    return cleared(registry, number, place).copyright.status is CopyrightStatus.PUBLIC_DOMAIN


def test_dates_that_free_anothers_work_wait_for_an_administrator(registry):
    load_records(registry, book("theirs", author=UNDATED), source="library")
    source = data_set(registry)
    own = book("own", "Tides of Vell", author="Tarn, Ivo, $d 1850-1910.", year=1900)
    load_records(registry, book("dated", year=1925, publisher="Reprints"), own, source=SOURCE)
    with pytest.raises(FreesOthers, match="work/1000"):
        move(registry, "dated", "publish", TEAM)
    done = move_many(registry, source, "publish", actor=TEAM, state="Uploaded")
    assert (done.moved, [each.item for each in done.refusals]) == (
        1,
        [number_of(registry, "dated")],
    )
    assert (is_free(registry, "theirs"), is_free(registry, "own")) == (False, True)
    assert faults(registry) == []
    move(registry, "dated", "publish")
    assert is_free(registry, "theirs")


def test_an_earlier_edition_frees_anothers_work_nowhere(registry):
    author = "Quill, Ada, $d 1890-1990."
    load_records(registry, book("theirs", author=author, year=1960), source="library")
    data_set(registry)
    load_records(registry, book("early", author=author, year=1920), source=SOURCE)
    with pytest.raises(FreesOthers):
        move(registry, "early", "publish", TEAM)
    assert not is_free(registry, "theirs", "US")


def test_neither_an_edit_nor_a_later_version_gets_round_it(registry):
    load_records(registry, book("theirs", author=UNDATED), source="library")
    source = data_set(registry)
    load_records(registry, book("own", author=UNDATED), source=SOURCE)
    move_many(registry, source, "publish", actor=TEAM, state="Uploaded")
    with pytest.raises(FreesOthers):
        edit(registry, "own", TEAM, contributors=[DEAD])
    load_records(registry, book("own"), source=SOURCE)
    with pytest.raises(FreesOthers):
        move(registry, "own", "publish", TEAM)
    assert not is_free(registry, "theirs")


def test_a_provider_still_decides_for_works_that_only_it_describes(registry):
    publish_both = [data_set(registry), data_set(registry, "More papers")]
    load_records(registry, book("first", author=UNDATED), source=SOURCE)
    load_records(registry, book("second", author=UNDATED), source="More papers")
    for source in publish_both:
        publish(registry, source)
    with pytest.raises(Unconfirmed) as asked:
        edit(registry, "second", TEAM, contributors=[DEAD])
    edit(registry, "second", TEAM, asked.value.preview.seen, contributors=[DEAD])
    assert is_free(registry, "first")


def test_a_merged_record_does_not_hide_that_another_reserves_its_rights(registry):
    article = {"title": "On the tides of Vell", "type": "Article", "creator": "Quill, Ada"}
    doi, page = "doi:10.5555/tides", "https://example.org/tides"
    load_items(registry, dublin_core("a", identifier=doi, rights="© Vell", **article), source="one")
    fuller = dublin_core("b", identifier=[page, doi], rights="Public domain", **article)
    load_items(registry, fuller, source="two")
    edition = registry.session().require(Manifestation, stored(registry, page).manifestation)
    assert edition.provider_rights == ("Public domain", "© Vell")
