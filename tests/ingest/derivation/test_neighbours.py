"""Passing over strangers who share a title gives what following every key gives. All invented."""

from random import Random

import pytest

from rightsgraph.ingest import loader
from rightsgraph.ingest.derivation import neighbours, pipeline
from rightsgraph.ontology.entities import Agent, Heading
from support.books import book, load_records
from support.marc import record
from support.registries import agent_groups, open_registry

AUTHORS = [
    "Quill, Ada, $d 1870-1931.",
    "Quill, Ada, $d 1901-1988.",
    "Quill, Ada, $d 1870-",
    "Quill, Ada.",
    "Quill, A.",
    "Quayle, Adelaide.",
    "Quayle, Adelaide, $d 1870-1931.",
    "Quennell, Amos, $d 1850-1925.",
    "Quenell, Amos.",
    "Quince, Bertha.",
    "Quirk, Cecil, $d 1880-1950.",
]
TITLES = [f"The {a} {b}" for a in "red old far".split() for b in "tide moor".split()]
ALSO_KNOWN_AS = record(
    "001 n1",
    "100 1_ $a Quill, Ada, $d 1870-1931",
    "400 1_ $a Quayle, Adelaide",
    leader="00000nz  a2200000n  4500",
)


@pytest.mark.parametrize("seed", range(6))
def test_it_changes_no_agent(tmp_path, monkeypatch, seed):
    pick = Random(seed).choice
    books = [book(f"b{n}", pick(TITLES), author=pick(AUTHORS), publisher=n) for n in range(24)]
    monkeypatch.setattr(loader, "BATCH_RECORDS", 2)
    monkeypatch.setattr(pipeline, "attach_repeats", lambda _, __, changed, ___: changed)
    results = []
    for name, is_clue in (("near", neighbours.is_clue_key), ("all", lambda _: False)):
        monkeypatch.setattr(neighbours, "is_clue_key", is_clue)
        with open_registry(tmp_path / name) as registry:
            for source in (books[: 4 * seed], [ALSO_KNOWN_AS], books[4 * seed :]):
                if source:
                    load_records(registry, *source)
            results.append(agent_groups(registry))
    assert results[0] == results[1]


def test_a_title_leads_to_someone_known_only_by_a_variant(embedded):
    load_records(embedded, ALSO_KNOWN_AS)
    load_records(embedded, book("known", "The red tide"))
    load_records(embedded, book("bare", "The red tide", author="Quayle, Adelaide."))
    (agent,) = embedded.graph.store.scan(Agent)
    assert agent.death_year == 1931


def test_a_stranger_with_the_same_title_is_not_regrouped(embedded, monkeypatch):
    titles = enumerate(TITLES)
    load_records(embedded, *(book(f"b{n}", t, author="Quince, Bertha.") for n, t in titles))
    read, get = [], embedded.graph.store.get
    monkeypatch.setattr(embedded.graph.store, "get", lambda ids: read.extend(ids) or get(ids))
    load_records(embedded, book("new", TITLES[0], author="Quirk, Cecil."))
    hers = {h.id for h in embedded.graph.store.scan(Heading) if h.name.startswith("Quince")}
    assert (len(hers), len(hers.intersection(read))) == (len(TITLES), 1)
