"""The limits on what is read. Each is stated in docs/formats.md."""

MEBIBYTE = 1 << 20

RECORD_BYTES = 16 * MEBIBYTE
NESTING = 100
EXPANSION_RATIO = 200
EXPANSION_ALLOWANCE = 32 * MEBIBYTE
"""How much may be unpacked before the ratio counts, since small files compress unevenly."""
PACKING_LAYERS = 3
ENTITY_CHARACTERS = 1000
LEADING_REJECTIONS = 1000
ARCHIVE_MEMBERS = 100_000
FINDING_AID_UNITS = 1_000_000
CLUSTER_LINKS = 10_000
LINE_CHARACTERS = 1_000_000
ROW_LINES = 1000
ROWS_ABOVE_HEADER = 30
WORKBOOK_BYTES = 100 * MEBIBYTE
WORKBOOK_MEMORY = 2048 * MEBIBYTE
WORKBOOK_SECONDS = 120


def too_large(most: int = 0) -> str:
    return f"larger than the limit of {(most or RECORD_BYTES) / MEBIBYTE:g} MiB"


def too_deep() -> str:
    return f"nested deeper than the limit of {NESTING} levels"
