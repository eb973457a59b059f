"""`check` finds damage that is planted beneath the nodes. All data is invented."""

from concurrent.futures import ThreadPoolExecutor
from itertools import count

import pytest
from msgspec.structs import replace
from tantivy import Document

from rightsgraph.graph import auditing
from rightsgraph.graph.text_documents import document_of
from support.books import book, load_records
from support.objects import faults
from support.registries import open_registry

PRIVATE = "GRAPH <urn:rg:private>"
THINGS = "BASE <http://localhost:8000/> PREFIX bf: <http://id.loc.gov/ontologies/bibframe/>"
TRIPLES = [
    (
        "DELETE WHERE { <manifestation/1000> bf:instanceOf ?work }",
        "manifestation/1000: lacks its triple <http://id.loc.gov/ontologies/bibframe/instanceOf>",
    ),
    (
        "INSERT DATA { <manifestation/1000> bf:instanceOf <work/1001> }",
        "manifestation/1000: has a stray triple <http://id.loc.gov/ontologies/bibframe/instanceOf>",
    ),
    ("INSERT DATA { <work/1001> a bf:Work }", "work/1001: has public triples, but is private"),
    ("INSERT DATA { <work/7> a bf:Work }", "work/7: has public triples, but is no node"),
]
ENTRY = "<urn:rg:index:Work.family:family%2F1000> <urn:rg:value>"
PRIVATE_GRAPH = [
    (
        f'DELETE WHERE {{ {PRIVATE} {{ ?key <urn:rg:value> "work/1001" }} }}',
        "work/1001: lacks its entry in the index Work.family",
    ),
    (
        f'INSERT DATA {{ {PRIVATE} {{ {ENTRY} "work/1001" }} }}',
        "work/1001: has a stray entry in the index Work.family",
    ),
    (
        f"DELETE WHERE {{ {PRIVATE} {{ <urn:rg:indexed:Work.family> ?p ?o }} }}",
        "work/1001: has entries in an index that is marked as empty",
    ),
    *(
        (
            f'INSERT DATA {{ {PRIVATE} {{ <urn:rg:node:work/7> <urn:rg:class:Work> "{state}" }} }}',
            "work/7: has no readable state",
        )
        for state in ("{", "~Work:AAAA", "~Work:A")
    ),
]


def stock(registry):
    load_records(registry, book("b1", "Tides"))
    load_records(registry, book("p1", "Secrets", author="Hush, Ann."), private=True)


def assert_each_is_found(registry, database, damage):
    sound = set(database)
    for update, expected in damage:
        assert faults(registry) == []
        database.update(f"{THINGS} {update}")
        assert expected in "\n".join(faults(registry))
        for quad in set(database) - sound:
            database.remove(quad)
        database.extend(sound)


def test_missing_and_stray_triples_are_found(registry):
    stock(registry)
    registry.graph.public.sequence()
    assert_each_is_found(registry, registry.graph.public._database, TRIPLES)


def test_others_write_during_a_check_and_only_real_damage_is_found(registry, monkeypatch):
    stock(registry)
    registry.graph.public.sequence()
    portions, numbers = auditing.portions, count()

    def replace_the_catalogue(n):
        editions = (book(f"c{k}", f"Voyage {k // 2}", year=1900 + n) for k in range(n, n + 2))
        load_records(registry, *editions, source="changing", complete=True)

    def interrupted(*arguments):
        for portion in portions(*arguments):
            with ThreadPoolExecutor() as other:
                other.submit(replace_the_catalogue, next(numbers)).result()
            yield portion

    monkeypatch.setattr(auditing, "portions", interrupted)
    monkeypatch.setattr(auditing, "NODES_PER_PAUSE", 30)
    replace_the_catalogue(next(numbers))
    assert faults(registry) == []
    assert next(numbers) > 3
    update, expected = TRIPLES[-1]
    registry.graph.public._database.update(f"{THINGS} {update}")
    (found,) = faults(registry)
    assert found.startswith(expected)


def test_wrong_index_entries_and_unreadable_states_are_found(tmp_path):
    with open_registry(tmp_path / "data") as registry:
        stock(registry)
        assert_each_is_found(registry, registry.graph.store._database, PRIVATE_GRAPH)


@pytest.mark.parametrize(
    ("node_id", "entries", "expected"),
    [
        ("record/1000", [], "has 0 entries in the text index"),
        ("record/1000", [{}, {}], "has 2 entries in the text index"),
        ("record/1000", [{"keys": ()}], "is out of date in the text index"),
        ("work/1001", [{"private": False}], "is shown by the text index, but should not be"),
        ("work/7", [None], "is in the text index, but not in the store"),
    ],
)
def test_wrong_entries_of_the_text_index_are_found(registry, node_id, entries, expected):
    stock(registry)
    text, node = registry.graph.text, registry.graph.store.get([node_id]).get(node_id)
    with text._replacing([node_id], text.position) as writer:
        for change in entries:
            writer.add_document(
                document_of(replace(node, **change)) if node else Document(id=node_id)
            )
        text._commit(writer, text.position)
    assert faults(registry) == [f"{node_id}: {expected}"]
