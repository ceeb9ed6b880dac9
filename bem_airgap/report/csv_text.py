"""CSV that a spreadsheet opens without running anything that a name in a model spells."""

import csv
import io
from collections.abc import Iterable, Sequence

Cell = str | float | None

# Spreadsheets skip white space before they look for one of these, in its narrow or its wide form.
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def csv_cell(value: Cell) -> str:
    """A number as it is, None as nothing, and text with an apostrophe in front if it reads as a formula."""
    if value is None:
        return ""
    if not isinstance(value, str):
        return str(value).lower() if isinstance(value, bool) else f"{value:z.10g}"
    return f"'{value}" if value.lstrip().startswith(_FORMULA_STARTS) else value


def csv_text(columns: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    """A table with a heading row and `\\n` line ends."""
    buffer = io.StringIO()
    plain = csv.writer(buffer, lineterminator="\n")
    quoted = csv.writer(buffer, lineterminator="\n", quoting=csv.QUOTE_ALL)
    for row in (columns, *rows):
        cells = [csv_cell(value) for value in row]
        # Where the list separator is a semicolon or a tab, one in a name would start a new cell.
        splits = any(mark in cell for cell in cells for mark in ";\t\r")
        (quoted if splits else plain).writerow(cells)
    return buffer.getvalue()
