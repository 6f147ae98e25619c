"""The marking sheet: the one place where the instructor's own marks are kept.

Grading adds rows and refreshes the answers. It never discards a mark or a comment.
"""

import re
import shutil
import time
from dataclasses import dataclass, field
from pathlib import Path

from course.codepages import sheet_text
from course.keys import Key
from course.layout import CourseError, digest
from course.results import Result, Results
from course.spreadsheet import Row, as_number, read_table, write_table

MAX_ANSWER = 30_000  # Excel holds 32,767 characters in a cell
RANGE = re.compile(r" \(0 to [0-9.]+\)$")


@dataclass
class Marks:
    """What the instructor entered for one student."""

    written: dict[str, float] = field(default_factory=dict)
    adjustment: float | None = None
    comment: str = ""
    adjustment_set_aside: bool = False


class Sheet:
    """The rows of marking.csv by student id. Reading checks every number and key in it."""

    def __init__(self, path: Path, results: Results, encoding: str = "") -> None:
        self.path, self.results = path, results
        self.headings = {x: f"{x.lower()} (0 to {n:g})" for x, n in results.written_points.items()}
        self.to_fill_in = [*self.headings.values(), "adjustment", "comment"]
        self.ours = ["student", *self.to_fill_in, "answer", "earlier", "key"]
        self.columns, self.delimiter = self.ours, ","
        self.rows: dict[str, Row] = {}
        if path.exists():
            self._keep_a_copy()
            self._read(encoding)

    def marks(self, student: str) -> Marks:
        row = self.rows[student]
        written = {question: as_number(row[x]) for question, x in self.headings.items()}
        entered = {question: mark for question, mark in written.items() if mark is not None}
        set_aside = not row["adjustment"] and "adjustment: " in row["earlier"]
        return Marks(entered, as_number(row["adjustment"]), row["comment"], set_aside)

    def update(self) -> None:
        """Give each student a row with their present answer, and save the sheet if it changed."""
        changed = False
        for student, result in self.results.students.items():
            row = self.rows.setdefault(student, dict.fromkeys(self.columns, ""))
            key = Key.of(student, result)
            if old := Key.read(row["key"]):
                self._set_aside_what_is_outdated(row, old, key)
            changed |= (old, row["student"]) != (key, result.name)
            row.update(student=result.name, answer=_answer(result), key=str(key))
        if changed:
            write_table(self.path, self.columns, self.rows.values(), self.delimiter)

    def _set_aside_what_is_outdated(self, row: Row, old: Key, key: Key) -> None:
        """A mark belongs to the work that it was given for, and new work needs a new one."""
        earlier = [row["earlier"]]
        for question, heading in self.headings.items():
            if row[heading] and key.outdates_marks(old):
                earlier.append(f"{question}: {row[heading]} for an earlier answer")
                row[heading] = ""
        if (added := as_number(row["adjustment"])) and key.outdates_adjustment(old, added):
            earlier.append(f"adjustment: {row['adjustment']} for an earlier version or score")
            row["adjustment"] = ""
        row["earlier"] = "; ".join(filter(None, earlier))

    def _keep_a_copy(self) -> None:
        copies, ending = self.path.parent / "old-sheets", f"{digest(self.path.read_bytes())}.csv"
        if not any(copies.glob(f"*-{ending}")):
            copies.mkdir(exist_ok=True)
            shutil.copyfile(self.path, copies / ".copy")
            (copies / ".copy").replace(copies / f"{time.strftime('%Y-%m-%d-%H%M%S')}-{ending}")

    def _read(self, encoding: str) -> None:
        shown = [text for x in self.results.students.values() for text in (x.name, _answer(x))]
        text = sheet_text(self.path, shown, encoding)
        columns, rows, self.delimiter = read_table(text, self.path, known="key")
        renamed = self._recognise([name for name in columns if name])
        self.columns = list(dict.fromkeys([*renamed.values(), *self.ours]))
        for number, cells in rows.items():
            row = dict.fromkeys(self.columns, "") | {renamed[x]: cells[x] for x in renamed}
            where = f"{self.path}, row {number} ({row['student']})"
            self._check_numbers(row, where)
            student = self._owner(row, where)
            if student in self.rows and self._is_filled_in(self.rows[student]):
                if self._is_filled_in(row):
                    raise CourseError(f"{where}: the key repeats an earlier row's")
            elif student:
                self.rows[student] = row

    def _is_filled_in(self, row: Row) -> bool:
        return any(row[x] for x in self.columns if x not in ("student", "answer", "key"))

    def _recognise(self, columns: list[str]) -> dict[str, str]:
        """Return our name for each column. An added one keeps its own, whatever it begins with."""
        plain = {name: " ".join(name.lower().split()) for name in columns}
        renamed = {name: name for name in columns}
        for ours in self.ours:
            # A question keeps its column when its points change.
            alike = [x for x in columns if RANGE.sub("", plain[x]) == RANGE.sub("", ours)]
            same = [x for x in columns if plain[x] == ours] or alike * (ours != RANGE.sub("", ours))
            if len(same) > 1:
                raise CourseError(f"{self.path}: {same[0]!r} and {same[1]!r} both fit {ours!r}")
            renamed |= dict.fromkeys(same, ours)
        added = [name for name in renamed.values() if name not in self.ours]
        lacking = [name for name in self.to_fill_in if name not in renamed.values()]
        if added and lacking:
            raise CourseError(
                f"{self.path} lacks the column {lacking[0]!r}: add it, or rename {added[0]!r}"
            )
        for name in lacking:
            print(f"{self.path} lacks the column {name!r}, which counts as empty: see old-sheets")
        return renamed

    def _owner(self, row: Row, where: str) -> str | None:
        """Return the id of a row's student, or None for an empty row whose student has gone."""
        if not (key := Key.read(row["key"])):
            raise CourseError(f"{where}: the key is missing or damaged")
        students = self.results.students
        owners = key.owners(students)
        named = [x for x, result in students.items() if result.name == row["student"]]
        if not owners:
            if not self._is_filled_in(row):
                return None
            raise CourseError(
                f"{where}: the key {row['key']} belongs to no submission. "
                "Put back the student's folder in `received`, or delete the row"
            )
        if len(owners := [x for x in owners if x in named or not named]) != 1:
            raise CourseError(f"{where}: the key is another student's. Were all columns sorted?")
        return owners[0]

    def _check_numbers(self, row: Row, where: str) -> None:
        ranges = {self.headings[x]: (0.0, n) for x, n in self.results.written_points.items()}
        ranges["adjustment"] = (-self.results.points, self.results.points)
        for column, (low, high) in ranges.items():
            value = as_number(row[column])
            if row[column] and (value is None or not low <= value <= high):
                raise CourseError(
                    f"{where}: {row[column]!r} under {column!r} "
                    f"must be a number from {low:g} to {high:g}, or empty"
                )


def _answer(result: Result) -> str:
    several = len(result.answers) > 1
    texts = [f"[{x}] {text}" if several else text for x, text in result.answers.items() if text]
    whole = "\n\n".join([*texts, *(f"[elsewhere] {text}" for text in result.elsewhere)])
    rest = " [... and more: see the feedback page]" * (len(whole) > MAX_ANSWER)
    return whole[:MAX_ANSWER] + rest
