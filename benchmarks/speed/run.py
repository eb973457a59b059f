"""Prints speed figures as a Markdown table. The exit status is 1 if a target is missed.

    python -m benchmarks.speed.run [load|crowd|queries|growth]... [--records 500000]

Run it on a quiet machine. Real records are read from $RIGHTSGRAPH_CORPUS, or ../shared/data.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from ..corpus import corpus_folder
from .catalogue import PER_FILE, generate
from .growth import measure_growth
from .loading import compare_loads, write_real_records
from .measures import HEADER, Measure
from .programs import rightsgraph, timed
from .queries import compare_queries
from .reading import measure_crowd

PARTS = ("load", "crowd", "queries", "growth")
_LOADED_BESIDE_READERS = 2500


def measures(parts: list[str], scratch: Path, runs: int, records: int) -> Iterator[Measure]:
    corpus, real = corpus_folder(), scratch / "real"
    if "load" in parts:
        yield from compare_loads(corpus, scratch, real, runs)
    elif parts != ["growth"]:
        write_real_records(corpus, scratch / "real.mrc")
        timed(rightsgraph(real, "load", scratch / "real.mrc"))
    if "crowd" in parts:
        yield from measure_crowd(real, *generate(scratch / "more", _LOADED_BESIDE_READERS))
    if "queries" in parts:
        yield from compare_queries(scratch, real)
    if "growth" in parts:
        yield from measure_growth(scratch / "grown", generate(scratch / "generated", records))


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("parts", nargs="*", metavar="PART", help="all of them by default")
    parser.add_argument("--runs", type=int, default=3, help="of each program that loads")
    parser.add_argument("--records", type=int, default=PER_FILE, help="to generate for growth")
    parser.add_argument("--keep", type=Path, help="a new folder in which to leave the registries")
    asked = parser.parse_args()
    if unknown := set(asked.parts).difference(PARTS):
        parser.error(f"there is no part {min(unknown)!r}; choose from {', '.join(PARTS)}")
    if asked.records < 1 or asked.records % PER_FILE:
        parser.error(f"--records must be a multiple of {PER_FILE:,}")
    print(HEADER, flush=True)
    met = True
    with TemporaryDirectory() as temporary:
        scratch = (asked.keep or Path(temporary)).resolve()
        scratch.mkdir(exist_ok=not asked.keep)
        for each in measures(asked.parts or list(PARTS), scratch, asked.runs, asked.records):
            print(each, flush=True)
            met &= each.met
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
