"""Where the real records are."""

import os
import sys
from pathlib import Path

_BESIDE_THE_PROJECT = Path(__file__).resolve().parents[2] / "shared" / "data"


def corpus_folder() -> Path:
    corpus = Path(os.environ.get("RIGHTSGRAPH_CORPUS", _BESIDE_THE_PROJECT)).resolve()
    if not (corpus / "gold").is_dir():
        sys.exit(f"{corpus} has no gold/ folder; set RIGHTSGRAPH_CORPUS")
    return corpus
