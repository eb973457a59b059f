"""Times what search, lists and statistics ask of the text index, on many works.

    python -m benchmarks.search_index DATA --works 1000000

The works are those of the registry in DATA, repeated under new numbers. Reading the works of a
page from the store is not timed: it does not grow with the catalogue.
"""

import argparse
from itertools import cycle
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from timeit import repeat

from msgspec.structs import replace
from tantivy import Index

from rightsgraph.graph.orderings import Ordering
from rightsgraph.graph.shelf_search import keys_on
from rightsgraph.graph.term_search import TermSearch
from rightsgraph.graph.text_documents import document_of, schema
from rightsgraph.graph.text_index import TextIndex
from rightsgraph.ontology.entities import Work
from rightsgraph.ontology.shelves import Shelf
from rightsgraph.reasoning.resemblance import telling_words
from rightsgraph.workflow.registry import Registry
from rightsgraph.workflow.settings import read_settings


def fill(folder: Path, works: list[Work], count: int) -> None:
    folder.mkdir()
    writer = Index(schema(), str(folder)).writer(128_000_000, 1)
    for number, work in zip(range(1000, 1000 + count), cycle(works)):
        writer.add_document(document_of(replace(work, id=f"work/{number}", keys=())))
    writer.commit()
    writer.wait_merging_threads()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--works", type=int, default=1_000_000)
    asked = parser.parse_args()
    with Registry(read_settings(asked.data)) as registry, TemporaryDirectory() as scratch:
        folder, store = Path(scratch, "index"), registry.graph.store
        works = list(store.scan(Work))
        fill(folder, works, asked.works)
        fullest = max(works, key=lambda work: len(work.description.subjects))
        words, opened = telling_words(fullest.description), Index(schema(), str(folder))
        index = TextIndex(folder, store)
        questions = {
            "a common word": lambda: index.search(Work, ["the"], limit=100),
            "its facets": lambda: index.facet_counts(Work, ["the"]),
            "all works by title": lambda: index.search(Work, [], order=Ordering.ALPHABETICAL),
            "100 after a cursor": lambda: index.after(Work, asked.works // 2, 100),
            "statistics after a change": lambda: index.term_facet_counts(Work, TermSearch()),
            "statistics again": lambda: index.facet_counts(Work),
            "subjects after a change": lambda: keys_on(opened, Shelf.SUBJECT, (), "", False),
            "similar works": lambda: index.alike(fullest, words, 30),
        }
        for name, question in questions.items():
            print(f"{name}: {1000 * median(repeat(question, number=1, repeat=7)):.1f} ms")


if __name__ == "__main__":
    main()
