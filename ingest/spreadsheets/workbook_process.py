"""A program that writes the rows of the workbook on its standard input as lines of JSON.

A sheet is held as a full grid, so one far-off cell can ask for any amount of memory, and a failed
allocation ends the process. That must not be the registry's.
"""

import json
import resource
import sys
from datetime import datetime, time

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum

from ...ontology.process_limits import cap

ENCRYPTED = 3
TOO_LARGE = 4
_EXACT_DIGITS = 15


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value)) if abs(value) < 10**_EXACT_DIGITS else f"{value:.14E}"
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value)


def _write_rows() -> None:
    workbook = CalamineWorkbook.from_filelike(sys.stdin.buffer)
    for index, about in enumerate(workbook.sheets_metadata):
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_index(index)
        for number, cells in enumerate(sheet.iter_rows() if sheet.height else (), 1):
            if cells.count("") < len(cells):
                print(json.dumps([index + 1, number, list(map(_text, cells))]))


if __name__ == "__main__":
    cap(dict.fromkeys((resource.RLIMIT_AS, resource.RLIMIT_FSIZE), int(sys.argv[1])))
    try:
        _write_rows()
    except PasswordError:
        sys.exit(ENCRYPTED)
    except (MemoryError, OSError):
        sys.exit(TOO_LARGE)
    except CalamineError as error:
        sys.exit(TOO_LARGE if "limit" in str(error) else 1)
