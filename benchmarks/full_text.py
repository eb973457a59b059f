"""Times the full-text index and its searches on invented texts, in processor seconds.

python benchmarks/full_text.py [--files N]
"""

import argparse
from itertools import accumulate
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from time import process_time

from rightsgraph.workflow.actors import OPERATOR, VISITOR
from rightsgraph.workflow.delivery.admission import Asker
from rightsgraph.workflow.full_text.searching import search_full_text
from rightsgraph.workflow.objects.depositing import submit_object
from rightsgraph.workflow.objects.terms import Incoming, ObjectDetails
from rightsgraph.workflow.registry import Registry
from rightsgraph.workflow.settings import read_settings

WORDS = [f"word{rank}" for rank in range(1, 50_001)]
ZIPF = list(accumulate(1 / rank for rank in range(1, len(WORDS) + 1)))
WORDS_PER_FILE = 5000


def measure(registry: Registry, files: int) -> None:
    random, size = Random(1), 0
    for _ in range(files):
        text = " ".join(random.choices(WORDS, cum_weights=ZIPF, k=WORDS_PER_FILE)).encode()
        size += len(text)
        file = Incoming("invented.txt", [text])
        submit_object(registry, OPERATOR, ObjectDetails(), [file], provider="Invented Library")
    started = process_time()
    registry.texts.catch_up()
    seconds = process_time() - started
    disk = sum(
        each.stat().st_size for each in (registry.settings.data / "full-text-index").iterdir()
    )
    print(f"Indexed {size / 1e6:.0f} MB in {seconds:.1f} s, into {disk / 1e6:.0f} MB")
    for actor in (OPERATOR, VISITOR):
        for query in ("word40000", "word1", '"word1 word2"'):
            started = process_time()
            total = search_full_text(registry, Asker(actor), query).hits.total
            print(f"{actor.name:9} {query:14} {total:4} hits in {process_time() - started:.3f} s")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--files", type=int, default=1000)
    with TemporaryDirectory() as folder, Registry(read_settings(Path(folder))) as opened:
        measure(opened, parser.parse_args().files)
