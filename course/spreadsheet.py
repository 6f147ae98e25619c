"""CSV files that survive a spreadsheet program, in both directions."""

import csv
import io
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from course.layout import CourseError, write

FORMULA = re.compile(r"\s*[=+@-]|[\t\r]")
NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
# Chinese and Japanese keyboards type the wide forms of digits and signs.
NARROW = {ord(x) + 0xFEE0: x for x in "0123456789+-.,"} | {ord("\N{MINUS SIGN}"): "-"}

Row = dict[str, str]


def as_text(value: str) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula."""
    return "'" + value if FORMULA.match(value) and not NUMBER.fullmatch(value) else value


def as_number(text: str) -> float | None:
    """Return the number in a cell, with a decimal point or comma, or None if it is not one."""
    text = text.strip().translate(NARROW)
    return float(text.replace(",", ".")) if NUMBER.fullmatch(text) else None


def write_table(
    path: Path, columns: list[str], rows: Iterable[Mapping[str, str]], delimiter: str = ","
) -> None:
    text = io.StringIO()
    # Quotes keep a semicolon in a name from opening a new cell, where that is the delimiter.
    writer = csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_ALL)
    writer.writerow(map(as_text, columns))
    writer.writerows([as_text(row.get(column, "")) for column in columns] for row in rows)
    write(path, text.getvalue(), "utf-8-sig")  # without the mark, Excel garbles accents


def read_table(text: str, path: Path, known: str) -> tuple[list[str], dict[int, Row], str]:
    """Return the columns, the rows by number and the delimiter. `known` names one column."""
    for delimiter in ",;\t|":
        reader = csv.reader(
            io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=delimiter != "\t"
        )
        try:
            lines = [[_plain(cell) for cell in line] for line in reader]
        except csv.Error:
            continue
        for start, line in enumerate(lines):
            if known in [cell.lower() for cell in line]:
                return line, _rows(path, line, lines, start + 1), delimiter
    raise CourseError(f"{path} has no heading {known!r}: put back the first row and save as CSV")


def _rows(path: Path, columns: list[str], lines: list[list[str]], start: int) -> dict[int, Row]:
    folded = [name.lower() for name in columns]
    if doubled := [name for name in folded if name and folded.count(name) > 1]:
        raise CourseError(f"{path} has two columns called {doubled[0]!r}")
    rows = {}
    for number, line in enumerate(lines[start:], start=start + 1):
        named = [*columns, *[""] * len(line)]
        if any(cell and not name for name, cell in zip(named, line, strict=False)):
            raise CourseError(f"{path}, row {number}: a cell has no heading above it")
        if any(line):
            rows[number] = dict.fromkeys(columns, "") | dict(zip(columns, line, strict=False))
    return rows


def _plain(cell: str) -> str:
    cell = cell.strip()
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell[1:]) else cell
