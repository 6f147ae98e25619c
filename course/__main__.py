"""The command line: python -m course generate | grade | export."""

import argparse
import io
import os
import sys
from pathlib import Path

from course.layout import Course, CourseError


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser("python -m course", description="The guide is docs/teaching.md.")
    commands = top.add_subparsers(dest="command", required=True)
    generate = commands.add_parser("generate", help="write the student copies")
    generate.add_argument("--check", action="store_true", help="only fail if one is stale")
    grade = commands.add_parser("grade", help="RUN the submissions, and write their feedback")
    grade.add_argument("assignment", help="such as ps1")
    grade.add_argument("folder", nargs="?", help="a folder or zip; leave it out to regrade")
    commands.add_parser("export", help="write all marks as CSV")
    return top


# nbgrader takes seconds to import, so each command first checks what it can without it.
def _generate(course: Course, check: bool) -> None:
    from course.handout import generate

    stale = [str(path.relative_to(course.root)) for path in generate(course, check=check)]
    if check and stale:
        raise CourseError(f"stale student copies, which `make generate` renews: {', '.join(stale)}")
    for path in stale:
        print(f"Wrote {path}")
    print(f"The {len(course.assignments)} student copies are up to date, with seed {course.seed}")


def _grade(course: Course, assignment: str, folder: str | None) -> None:
    name = course.assignment(assignment)
    from course.grading import grade

    marks = grade(course, name, Path(folder).expanduser() if folder else None)
    graded = sum(mark.result.automatic is not None for mark in marks)
    records = (course.records / name).relative_to(course.root)
    print(f"Graded {graded} of {len(marks)}. The feedback is in {records / 'feedback'}")
    if waiting := sum(mark.waiting for mark in marks):
        print(f"Written answers to mark: {waiting}, in {records / 'marking.csv'}")


def _export(course: Course) -> None:
    from course.export import export

    done = export(course)
    print(f"Wrote {done.rows} rows to {done.marks.relative_to(course.root)}")
    print(f"Wrote the final totals to {done.gradebook.relative_to(course.root)}")
    if done.unfinished:
        print(f"Not final: {done.unfinished} of them. See the column `note` in {done.marks.name}")


def main(arguments: list[str] | None = None, root: Path = Path(__file__).parents[1]) -> int:
    asked = parser().parse_args(arguments)
    try:
        course = Course.load(root)
        if asked.command == "generate":
            _generate(course, asked.check)
        elif asked.command == "grade":
            _grade(course, asked.assignment, asked.folder)
        else:
            _export(course)
    except (CourseError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Interrupted. The same command goes on from here", file=sys.stderr)
        return 130
    return 0


if __name__ == "__main__":
    if sys.getfilesystemencoding() != "utf-8":  # the records' names are in UTF-8, in any locale
        again = [sys.executable, "-X", "utf8", "-m", "course", *sys.argv[1:]]
        os.execve(sys.executable, again, os.environ | {"PYTHONUTF8": "1"})
    if isinstance(sys.stdout, io.TextIOWrapper):  # no name may stop the grading, in any locale
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(main())
