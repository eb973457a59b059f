from tantivy import Index, SchemaBuilder

from rightsgraph.graph.text_index import TextIndex
from rightsgraph.ontology.shelves import Shelf
from support.items import jats, load_texts


def test_an_index_with_other_fields_is_built_again(registry, tmp_path):
    load_texts(registry, tmp_path, jats("drift", "Drift", keywords=["Tides"]))
    (folder := tmp_path / "older").mkdir()
    Index(SchemaBuilder().add_text_field("id").build(), str(folder))
    index = TextIndex(folder, registry.graph.store)
    index.catch_up()
    assert index.shelf_keys(Shelf.SUBJECT) == {"tides": 1}
