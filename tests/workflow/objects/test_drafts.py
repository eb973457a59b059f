"""What a process leaves that is killed while it stores a file."""

from datetime import timedelta

from rightsgraph.repository.storage.blobs import path_of
from rightsgraph.workflow.objects import keeping
from support.objects import contents, digest, submit


def test_a_draft_is_swept_even_if_the_file_was_then_sent_again(registry, monkeypatch):
    made = submit(registry, b"a page")
    draft = registry.files.folder / f"{path_of(digest(b'a page'))}.killed.part"
    draft.write_bytes(b"a pa")
    monkeypatch.setattr(keeping, "GRACE", timedelta())
    keeping.Keeping(registry).announce(digest(b"a page"))
    keeping.sweep(registry)
    assert (draft.exists(), contents(registry, made)) == (False, [b"a page"])
