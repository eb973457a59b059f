"""`check` finds damage that is planted in items, data sets, citations and annotations."""

from msgspec.structs import replace

from rightsgraph.graph.session import transact
from rightsgraph.ontology.entities.annotations import AnnotationState
from rightsgraph.ontology.entities.citations import Bibliography, Citation
from rightsgraph.ontology.entities.life_cycle import ItemLock, ItemState
from rightsgraph.ontology.item_details import Reference
from support.annotations import publish, reader
from support.books import book, load_records, saved
from support.data_sets import data_set
from support.harvests import Harvested
from support.objects import faults

CITING = Bibliography(
    id=Bibliography.id_for("work/1000"),
    work="work/1000",
    citations=(Citation(reference=Reference(text="Cliffs, 1920"), cited="work/1001"),),
)


def test_each_kind_of_planted_damage_is_found(registry, tmp_path):
    saved(tmp_path / "drop", book("b1", "Tides"), book("b2", "Cliffs"))
    Harvested(registry, tmp_path / "drop").harvest()
    data_set(registry, "Under review")
    load_records(registry, book("b3", "Drafts"), source="Under review")
    publish(registry, reader(registry), "work/1000")
    store = registry.graph.store

    def node(node_id, **change):
        return replace(store.get([node_id])[node_id], **change)

    public, waiting = node("record/1000"), node("record/1002")
    lock = ItemLock(id="record/1002#lock", subject=waiting.id, holder="pat")
    for damaged, expected in [
        (node("item/1002", state=ItemState.PUBLISHED), "is not published, but its state is"),
        (node("item/1002", record=public.id), "item/1002: is not the item of record/1000"),
        (replace(waiting, headings=public.headings), "is not published, yet names agents"),
        (replace(lock, waiting=waiting.description), "no worker will find"),
        (node("work/1000", cites=("work/1001",)), "cites other works, but has no reference list"),
        (CITING, "does not name the works that work/1000 cites"),
        (node("data-set/source/1000", source="source/1001"), "is not the data set of source/1001"),
        (node("data-set/source/1000", runs=0), "run-1: would be overwritten"),
        (
            node("data-set/source/1000#run-1", job="job/7"),
            "job links to job/7, which does not exist",
        ),
        (node("annotation/1000", state=AnnotationState.PRIVATE), "is private, but is shown on"),
        (node("annotation/1000", state=AnnotationState.PENDING), "is in the queue of nobody"),
    ]:
        sound = store.get([damaged.id]).get(damaged.id)
        transact(store, lambda session, new=damaged: session.overwrite(new))
        assert expected in "\n".join(faults(registry))
        transact(store, lambda s, old=sound, i=damaged.id: s.overwrite(old) if old else s.remove(i))
    assert faults(registry) == []
