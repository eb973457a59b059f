"""Prints accuracy figures as a Markdown table. The exit status is 1 if a target is missed.

    python -m benchmarks.accuracy.run [editions|articles|references|works|linking|definite]...

The labelled records are read from $RIGHTSGRAPH_CORPUS, or else from ../shared/data.
"""

import argparse
import sys
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from ..corpus import corpus_folder
from .figures import Figure

EVALUATIONS = ("editions", "articles", "references", "works", "linking", "definite")
HEADER = "| Task | Measure | Value | Cases | Target | Result |\n|---|---|--:|--:|---|---|"


def row(figure: Figure) -> str:
    target = result = ""
    if figure.target is not None:
        target = f"{'<' if figure.lower_is_better else '>='} {figure.target:g}"
        result = "met" if figure.met else "**missed**"
    cells = (figure.task, figure.measure, f"{figure.value:.4g}", f"{figure.cases:,}")
    return f"| {' | '.join(cells)} | {target} | {result} |"


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", metavar="EVALUATION", help="all of them by default")
    names = parser.parse_args().names or EVALUATIONS
    if unknown := [name for name in names if name not in EVALUATIONS]:
        parser.error(f"there is no evaluation {unknown[0]!r}; choose from {', '.join(EVALUATIONS)}")
    corpus = corpus_folder()
    print(HEADER, flush=True)
    figures: list[Figure] = []
    for name in names:
        with TemporaryDirectory() as scratch:
            found = import_module(f".{name}", __package__).evaluate(corpus, Path(scratch))
        print(*map(row, found), sep="\n", flush=True)
        figures += found
    return 0 if all(figure.met for figure in figures) else 1


if __name__ == "__main__":
    sys.exit(main())
