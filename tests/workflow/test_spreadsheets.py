import csv
import io

import openpyxl

from rightsgraph.workflow.spreadsheets import as_csv, as_xlsx

FORMULAS = ["=1+1", "+SUM(A1)", "-2+3", "@cmd", " =1", "\t=1"]


def test_csv_cells_are_never_formulas():
    plain = ["-43", "Zelená, “a”\nline", ""]
    (row,) = csv.reader(io.StringIO(as_csv([FORMULAS + plain]), newline=""))
    assert row == [f"'{cell}" for cell in FORMULAS] + plain


def test_workbook_cells_are_text_as_given():
    book = openpyxl.load_workbook(
        io.BytesIO(as_xlsx("Sheet", ["a"], [[*FORMULAS, "a\x07b\uffffc", "#N/A"]]))
    )
    cells = book.active[2]
    assert [cell.value for cell in cells] == [*FORMULAS, "a b c", "#N/A"]
    assert {cell.data_type for cell in cells} == {"s"}
