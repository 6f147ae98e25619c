"""The marks of the whole course: a list with all the details, and a table for the gradebook."""

from dataclasses import dataclass
from pathlib import Path

from course.driver import Workspace
from course.grading import fingerprint, is_finished
from course.layout import Course, CourseError
from course.marks import Mark, settle
from course.people import Person, people
from course.platforms import PLATFORMS
from course.records import identities
from course.results import Results
from course.spreadsheet import Row, write_table

COLUMNS = ["student", "assignment", "automatic", "written", "adjustment", "total", "out_of", "note"]


@dataclass(frozen=True)
class Exported:
    marks: Path
    rows: int
    gradebook: Path
    unfinished: int


def export(course: Course) -> Exported:
    """Write the marks of each student in each assignment that has been graded."""
    names = _graded_assignments(course)
    points, marks = {}, {}
    for name in names:
        workspace = Workspace(course.records / name / "nbgrader", name)
        results = _results(course, workspace)
        points[name], marks[name] = (
            results.points,
            settle(workspace, results, course.sheet_encoding),
        )
    everyone = people({x: identities(course.records / x / "received", x) for x in names})
    rows, totals, unfinished = [], [], 0
    for person in everyone:
        totals.append({"Student": person.name, "identifier": person.identifier})
        for name in names:
            theirs = [marks[name][student.id] for student in person.records.get(name, [])]
            common = {"student": person.name, "assignment": name, "out_of": f"{points[name]:g}"}
            cells = [_cells(mark) for mark in theirs] or [{"note": "nothing handed in"}]
            rows += [common | each for each in cells]
            if len(theirs) == 1 and theirs[0].final:
                totals[-1][name] = cells[0]["total"]
            else:
                unfinished += len(theirs)
    paths = course.records / "marks.csv", course.records / "gradebook.csv"
    write_table(paths[0], COLUMNS, rows)
    headings = _headings(everyone)
    table = [row | {headings[0]: row["identifier"]} for row in totals]
    write_table(paths[1], ["Student", *headings, *names], table)
    return Exported(paths[0], len(rows), paths[1], unfinished)


def _graded_assignments(course: Course) -> list[str]:
    names = sorted(path.parent.name for path in course.records.glob("*/received"))
    others = sorted(x.name for x in course.records.parent.glob("[0-9]*") if x != course.records)
    elsewhere = (
        f"The records of seed {', '.join(others)} are left out: set that seed to export them"
    )
    if not names:
        raise CourseError(
            f"nothing has been graded with seed {course.seed}" + f". {elsewhere}" * bool(others)
        )
    if others:
        print(elsewhere)
    return names


def _results(course: Course, workspace: Workspace) -> Results:
    name, results = workspace.assignment, Results.load(workspace.folder)
    if results is None or not is_finished(results, course.records / name / "received"):
        raise CourseError(f"the grading of {name} is unfinished: make grade ASSIGNMENT={name}")
    if name in course.assignments and results.fingerprint != fingerprint(course, name):
        print(f"{name} has changed since it was graded. To regrade: make grade ASSIGNMENT={name}")
    return results


def _headings(everyone: list[Person]) -> tuple[str, ...]:
    """Return the headings that the class's platform wants for its identifier."""
    wanted = {PLATFORMS[person.platform].headings for person in everyone if person.platform}
    return wanted.pop() if len(wanted) == 1 else ("ID",)


def _cells(mark: Mark) -> Row:
    numbers = {
        "automatic": mark.result.automatic,
        "written": mark.written,
        "adjustment": mark.entered.adjustment,
        "total": mark.total,
    }
    cells = {column: f"{value:g}" for column, value in numbers.items() if value is not None}
    return cells | {"student": mark.result.name, "note": "; ".join(mark.notes)}
