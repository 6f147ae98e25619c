"""Grade whatever has been received for one assignment and is not graded yet."""

# mypy: disable-error-code="import-untyped"

import shutil
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbgrader.utils import is_grade

from course import inbox, records
from course.cells import is_written, label
from course.driver import Workspace
from course.execution import CRASH, TIMEOUT
from course.handout import seeded_source
from course.layout import Course, CourseError, digest
from course.marks import Mark, settle, updated_sheet
from course.reading import Ungradable, latest_work
from course.repair import repaired
from course.results import Result, Results

SOLUTIONS = "solutions"  # no student's id: those end in a fingerprint
SECONDS_FOR_SOLUTIONS = 600  # the first run may have to compile the engine


def grade(course: Course, name: str, download: Path | None) -> list[Mark]:
    """Take in `download`, run each new or changed submission, and write feedback and the sheet."""
    received = course.records / name / "received"
    workspace = Workspace(course.records / name / "nbgrader", name)
    results = Results.load(workspace.folder)
    if results and is_finished(results, received):
        # Each key must say what its marks were given for, before any of that changes.
        updated_sheet(workspace, results, course.sheet_encoding)
    if download is not None:
        for line in inbox.receive(download, name, received):
            print(line)
    if not (students := records.students(received)):
        raise CourseError(f"nothing has been received for {name}: name a folder or zip")

    if results is None or results.fingerprint != fingerprint(course, name):
        print(f"Checking that the solutions of {name} pass on this machine", flush=True)
        results = _start_afresh(course, workspace)
    copy = workspace.read("release")
    results.students = {x.id: results.students.get(x.id, Result(x.name)) for x in students}
    results.complete = False
    for student in students:
        earlier = results.students[student.id]
        results.students[student.id] = result = _grade_one(
            course, workspace, copy, student, earlier
        )
        result.received = student.state
        results.save(workspace.folder)  # an interrupted run goes on from here
        outcome = "not graded"
        if result.automatic is not None:
            outcome = f"{result.automatic:g} of {results.automatic_points:g} automatic points"
        print("; ".join([f"{result.name}: {outcome}", *result.notes]), flush=True)
    results.complete = True
    results.save(workspace.folder)
    return list(settle(workspace, results, course.sheet_encoding).values())


def is_finished(results: Results, received: Path) -> bool:
    """Whether the results are for all that has been received."""
    graded = {student: result.received for student, result in results.students.items()}
    return results.complete and graded == {x.id: x.state for x in records.students(received)}


def fingerprint(course: Course, name: str) -> str:
    """Return a fingerprint of all that a score depends on, apart from the submission."""
    return digest(nbformat.writes(seeded_source(course, name)), course.seconds_per_cell)


def _start_afresh(course: Course, workspace: Workspace) -> Results:
    """Make a new gradebook. It replaces the old one only if the solutions pass every test."""
    name = workspace.assignment
    trial = Workspace(workspace.folder.with_suffix(".trial"), name)
    shutil.rmtree(trial.folder, ignore_errors=True)
    source = seeded_source(course, name)
    trial.release(source, gradebook=True)
    for cell in trial.autograde(SOLUTIONS, source, SECONDS_FOR_SOLUTIONS).cells:
        for error in _errors(cell):
            raise CourseError(
                f"nobody was graded, since the solutions of {name} fail in cell {label(cell)!r}: "
                f"{error.ename}: {error.evalue}"
            )
    points = {label(x): float(x.metadata.nbgrader.points) for x in source.cells if is_grade(x)}
    written = {label(cell): points.pop(label(cell)) for cell in source.cells if is_written(cell)}
    shutil.rmtree(workspace.folder, ignore_errors=True)
    trial.folder.rename(workspace.folder)
    return Results(fingerprint(course, name), sum(points.values()), written)


def _grade_one(
    course: Course, workspace: Workspace, copy: NotebookNode, student: records.Student, last: Result
) -> Result:
    try:
        work = latest_work(student, copy)
        mended = repaired(work.cells, copy)
        notebook = mended.notebook
        result = Result(student.name, None, work.notes + mended.notes, mended.answers)
        result.elsewhere = mended.elsewhere + [
            f"see received/{student.id}/{x}" for x in work.documents
        ]
        result.page = last.page
        result.fingerprint = digest(nbformat.writes(notebook))
        if result.fingerprint != last.fingerprint:
            workspace.autograde(student.id, notebook, course.seconds_per_cell)
    except (Ungradable, CourseError) as cause:
        return Result(student.name, None, [str(cause)], page=last.page)

    graded = workspace.read("autograded", student.id)
    for kind, what in (TIMEOUT, "ran out of time"), (CRASH, "lost the kernel"):
        stopped = [x for x in graded.cells if any(error.ename == kind for error in _errors(x))]
        if stopped:
            result.notes.append(f"{what} in: {', '.join(map(label, stopped))}")
    with workspace.gradebook() as gradebook:
        name = workspace.assignment
        grades = gradebook.find_submission_notebook(name, name, student.id).grades
        result.automatic = sum(x.auto_score or 0.0 for x in grades if x.name not in result.answers)
    return result


def _errors(cell: NotebookNode) -> list[NotebookNode]:
    return [output for output in cell.get("outputs", []) if output.output_type == "error"]
