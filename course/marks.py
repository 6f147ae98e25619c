"""Join nbgrader's scores with the instructor's marks, and keep the feedback in step."""

from dataclasses import dataclass
from pathlib import Path

from course import feedback
from course.driver import Workspace
from course.layout import CourseError, digest, write
from course.results import Result, Results
from course.sheet import Marks, Sheet


@dataclass(frozen=True)
class Mark:
    """One student's mark for one assignment."""

    result: Result
    entered: Marks
    out_of: float

    @property
    def waiting(self) -> bool:
        """Whether a written answer has yet to be marked. An untouched one earns nothing."""
        answered = {x for x, text in self.result.answers.items() if text or self.result.elsewhere}
        return bool(answered - self.entered.written.keys())

    @property
    def written(self) -> float | None:
        unknown = self.waiting or (self.result.automatic is None and not self.entered.written)
        return None if unknown else sum(self.entered.written.values())

    @property
    def total(self) -> float | None:
        parts = [self.result.automatic, *self.entered.written.values(), self.entered.adjustment]
        known = [part for part in parts if part is not None]
        return max(0.0, sum(known)) if known else None

    @property
    def flags(self) -> list[str]:
        """What looks wrong, and needs the instructor's decision."""
        flags = []
        if self.entered.adjustment_set_aside:
            flags.append("an adjustment for an earlier version or score is not counted")
        if (self.total or 0) > self.out_of + 1e-9:
            flags.append(f"the total is above the maximum of {self.out_of:g}")
        return flags

    @property
    def final(self) -> bool:
        return self.written is not None and not self.flags

    @property
    def notes(self) -> list[str]:
        unmarked = ["the written answer is not marked yet"] * self.waiting
        return unmarked + self.flags + self.result.notes


def updated_sheet(workspace: Workspace, results: Results, encoding: str) -> Sheet:
    sheet = Sheet(workspace.folder.parent / "marking.csv", results, encoding)
    sheet.update()
    return sheet


def settle(workspace: Workspace, results: Results, encoding: str) -> dict[str, Mark]:
    """Read the marking sheet, add the rows it lacks, and rewrite the feedback that changed."""
    _warn_of_a_newer_workbook(workspace.folder.parent / "marking.csv")
    sheet = updated_sheet(workspace, results, encoding)
    marks = {}
    for student, result in results.students.items():
        marks[student] = mark = Mark(result, sheet.marks(student), results.points)
        for flag in mark.flags:
            print(f"Check {result.name} in {workspace.assignment}: {flag}")
        if "??" in mark.entered.comment:
            print(f"Check {result.name} in {workspace.assignment}: has the comment lost letters?")
        path = workspace.folder.parent / "feedback" / f"{student}.html"
        shown = digest(result.name, result.fingerprint, mark.notes, mark.entered)
        if shown != result.page or not (path.exists() or path.with_suffix(".txt").exists()):
            _write_feedback(workspace, student, mark, path)
            result.page = shown
    results.save(workspace.folder)
    return marks


def _warn_of_a_newer_workbook(sheet: Path) -> None:
    for workbook in map(sheet.with_suffix, (".xlsx", ".xls", ".ods", ".numbers")):
        if (
            workbook.exists()
            and sheet.exists()
            and workbook.stat().st_mtime > sheet.stat().st_mtime
        ):
            print(f"{workbook} is newer than {sheet.name}, but only that is read: save it as CSV")


def _write_feedback(workspace: Workspace, student: str, mark: Mark, path: Path) -> None:
    lines = [f"Note: {note}." for note in mark.notes]
    if mark.entered.adjustment:
        lines.append(f"The total includes an adjustment of {mark.entered.adjustment:+g}.")
    if mark.result.automatic is not None:
        _enter(workspace, student, mark.entered)
        summary = [f"Feedback for {mark.result.name}", *lines]
        try:
            write(path, feedback.page(workspace, student, summary, mark.entered))
        except CourseError as cause:
            lines.append(f"The notebook could not be shown: {cause}.")
            print(f"{mark.result.name}: the feedback is plain text, since {cause}")
        else:
            path.with_suffix(".txt").unlink(missing_ok=True)
            return
    outcome = "not graded" if mark.total is None else f"{mark.total:g} points"
    heading = f"Feedback for {mark.result.name} on {workspace.assignment}: {outcome}"
    write(path.with_suffix(".txt"), "\n".join([heading, *lines, mark.entered.comment]))
    path.unlink(missing_ok=True)


def _enter(workspace: Workspace, student: str, entered: Marks) -> None:
    name = workspace.assignment
    with workspace.gradebook() as gradebook:
        for grade in gradebook.find_submission_notebook(name, name, student).grades:
            grade.manual_score = entered.written.get(grade.name)
        gradebook.db.commit()
