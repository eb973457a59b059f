from rightsgraph.ontology.entities import Record
from rightsgraph.workflow.items.finding_aids import view_finding_aid
from support.data_sets import data_set
from support.items import ead, load_texts, unit
from support.life_cycle import faults, move
from support.registries import public_triples


def test_only_published_units_are_linked_whichever_comes_first(registry, tmp_path):
    source = data_set(registry)
    logs = unit("logs", "Logs", unit("a", "Spring"), unit("b", "Summer"), level="series")
    load_texts(registry, tmp_path, ead(logs), source=source.name)

    def record(title):
        records = registry.session().find(Record, "source", [source.id])
        return next(each for each in records if each.book.title == title)

    def around(title):
        registry.graph.catch_up()
        aid = view_finding_aid(registry, record(title).manifestation.partition("/")[2])
        assert faults(registry) == []
        return [each.title for each in aid.ancestors], [each.title for each in aid.children.items]

    def publish(*titles):
        for title in titles:
            move(registry, record(title).number, "publish")

    publish("Summer")
    assert not [t for t in public_triples(registry) if "Harbour pilots" in t or "Logs" in t]
    publish("Harbour pilots")
    assert around("Summer") == around("Harbour pilots") == ([], [])
    publish("Logs")
    assert around("Summer") == (["Harbour pilots", "Logs"], [])
    assert around("Logs") == (["Harbour pilots"], ["Summer"])
    publish("Spring")
    assert around("Logs")[1] == ["Spring", "Summer"]

    move(registry, record("Logs").number, "unpublish", reason="Names living people")
    assert around("Summer") == around("Harbour pilots") == ([], [])
    assert not [t for t in public_triples(registry) if "isPartOf" in t and "/manifestation/" in t]
