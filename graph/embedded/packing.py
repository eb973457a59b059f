"""Compressing nodes' states, each class with a dictionary that is learnt from its first big commit.

States repeat their field names and their reasons, so a dictionary cuts them to a quarter. It is
committed with the first states that need it, and never changes.
"""

from binascii import a2b_base64, b2a_base64
from collections import defaultdict
from collections.abc import Callable, Iterable
from threading import local

import zstandard
from msgspec import msgpack

from ...ontology.declarations import Node
from . import layout

PACKED = "~"
"""A packed literal is this, the class's name, a colon and base 64."""
LEARN_FROM = 500
_MOST_SAMPLES = 1000
_DICTIONARY_BYTES = 32_768
_LEVEL = 3
_FORMAT = zstandard.FORMAT_ZSTD1_MAGICLESS

_unpacked = msgpack.Decoder(layout.ANY_NODE).decode


class Packing:
    """Any thread may unpack. Only the one that is committing may learn and pack."""

    def __init__(self, values: Callable[[str], list[str]]) -> None:
        self._values = values
        self._compressors: dict[str, zstandard.ZstdCompressor | None] = {}
        self._threads = local()

    def learn(self, nodes: Iterable[Node]) -> list[str]:
        """Prepare to pack these. Returns the statements of any new dictionary, to be committed."""
        by_class: dict[str, list[Node]] = defaultdict(list)
        for node in nodes:
            if not node.personal:
                by_class[type(node).__name__].append(node)
        statements = []
        for name, alike in by_class.items():
            if self._compressors.get(name):
                continue
            stored = self._stored(name)
            learnt = None if stored or len(alike) < LEARN_FROM else _learnt(alike)
            if learnt:
                statements.append(layout.entry(_key(name), _as_text(learnt.as_bytes())))
            dictionary = stored or learnt
            self._compressors[name] = _compressor(dictionary) if dictionary else None
        return statements

    def forget(self) -> None:
        """After a failed commit, whose dictionaries may not have been stored."""
        self._compressors.clear()

    def pack(self, node: Node) -> str | None:
        name = type(node).__name__
        if compressor := self._compressors.get(name):
            return f"{PACKED}{name}:{_as_text(compressor.compress(msgpack.encode(node)))}"
        return None

    def unpack(self, literal: str) -> Node:
        name, _, text = literal.partition(":")
        own = self._threads.__dict__
        if name not in own:
            own[name] = zstandard.ZstdDecompressor(self._stored(name[1:]), format=_FORMAT)
        return _unpacked(own[name].decompress(a2b_base64(text)))

    def _stored(self, name: str) -> zstandard.ZstdCompressionDict | None:
        found = self._values(_key(name))
        return zstandard.ZstdCompressionDict(a2b_base64(found[0])) if found else None


def _key(name: str) -> str:
    return f"urn:rg:dictionary:{name}"


def _as_text(data: bytes) -> str:
    return b2a_base64(data, newline=False).decode()


def _learnt(nodes: list[Node]) -> zstandard.ZstdCompressionDict | None:
    samples = [msgpack.encode(node) for node in nodes[:: len(nodes) // _MOST_SAMPLES + 1]]
    try:
        return zstandard.train_dictionary(_DICTIONARY_BYTES, [*samples], k=200, d=8, level=_LEVEL)
    except zstandard.ZstdError:  # The samples are too small or too alike to learn from.
        return None


def _compressor(dictionary: zstandard.ZstdCompressionDict) -> zstandard.ZstdCompressor:
    dictionary.precompute_compress(level=_LEVEL)
    parameters = zstandard.ZstdCompressionParameters.from_level(
        _LEVEL, format=_FORMAT, write_dict_id=False
    )
    return zstandard.ZstdCompressor(dict_data=dictionary, compression_params=parameters)
