"""A scratch checkout of the course, and notebooks as students might hand them in."""

import csv
import io
import json
import shutil
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

from bs4 import BeautifulSoup

from course.__main__ import main
from course.layout import Course

ROOT = Path(__file__).parents[2]
SOURCES = ROOT / "course" / "source"
PATIENCE = 3600  # seconds for a cell, so that no test depends on the speed of the machine
ASSIGNMENTS = Course.load(ROOT).assignments


class Classroom:
    """Runs the three commands in a folder of its own, with the real sources or a small quiz."""

    def __init__(self, root, assignments=(), seed=7, seconds=PATIENCE):
        self.root = root
        self.sources = root / "course" / "source"
        self.sources.mkdir(parents=True)
        for name in ["checks.py", *(f"{name}.ipynb" for name in assignments)]:
            shutil.copy(SOURCES / name, self.sources)
        if not assignments:
            save(self.sources / "quiz.ipynb", quiz())
        self.settle(seed, seconds)

    def settle(self, seed, seconds=PATIENCE):
        settings = f"seed = {seed}\nseconds_per_cell = {seconds}\n"
        (self.root / "course" / "settings.toml").write_text(settings)
        self.records = self.root / "course" / "records" / str(seed)

    def run(self, *arguments, status=0):
        printed = io.StringIO()
        with redirect_stdout(printed), redirect_stderr(printed):
            returned = main([str(argument) for argument in arguments], self.root)
        assert returned == status, printed.getvalue()
        return printed.getvalue()

    def copy(self, name="quiz"):
        return load(self.root / "book" / "assignments" / f"{name}.ipynb")

    def solved(self, name="quiz"):
        """Return the student copy with the source's answers typed in."""
        return solve(self.copy(name), name, self.sources)

    def grade(self, notebooks, name="quiz"):
        """Hand in a notebook for each student, and grade them."""
        folder = Path(tempfile.mkdtemp(dir=self.root))
        for student, notebook in notebooks.items():
            save(folder / student / f"{name}.ipynb", notebook)
        return self.run("grade", name, folder)

    def marks(self):
        self.run("export")
        return {(x["student"], x["assignment"]): x for x in table(self.records / "marks.csv")}

    def feedback(self, start, name="quiz"):
        (path,) = (self.records / name / "feedback").glob(f"{start}*")
        return path.read_text(encoding="utf-8")


def solve(notebook, name, sources=SOURCES):
    source = load(sources / f"{name}.ipynb")
    for mine in notebook["cells"]:
        if role(mine).get("solution"):
            mine["source"] = find(source, role(mine)["grade_id"])["source"]
    return notebook


def load(path):
    notebook = json.loads(path.read_text(encoding="utf-8"))
    for each in notebook["cells"]:
        each["source"] = "".join(each["source"])
    return notebook


def save(path, notebook, encoding="utf-8"):
    path.parent.mkdir(parents=True, exist_ok=True)
    text = notebook if isinstance(notebook, str) else json.dumps(notebook, ensure_ascii=False)
    path.write_text(text, encoding=encoding)
    return path


def table(path, delimiter=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def text_of(html):
    return BeautifulSoup(html, "html.parser").get_text()


def points(notebook):
    """Return the automatic and the written points of an assignment."""
    roles = [role(each) for each in notebook["cells"] if role(each).get("grade")]
    return [
        sum(x["points"] for x in roles if x["solution"] == by_hand) for by_hand in (False, True)
    ]


def role(cell):
    return cell["metadata"].get("nbgrader", {})


def find(notebook, label):
    (found,) = (each for each in notebook["cells"] if role(each).get("grade_id") == label)
    return found


def edit(notebook, label, old, new):
    found = find(notebook, label)
    assert old in found["source"], f"{label} no longer holds {old!r}"
    found["source"] = found["source"].replace(old, new)
    return notebook


def cell(source, kind="code", label=None, *, points=None, solution=False):
    made = {"cell_type": kind, "source": source, "metadata": {}}
    if kind == "code":
        made |= {"outputs": [], "execution_count": None}
    if label:
        made["metadata"]["nbgrader"] = {
            "grade_id": label,
            "grade": points is not None,
            "solution": solution,
            "locked": not solution,
            "schema_version": 3,
        } | ({"points": points} if points else {})
    return made


def quiz():
    """Return an assignment that runs in no time: 1 + 2 points for code, and 4 for writing."""

    def task(name, formula, points):
        body = f"    ### BEGIN SOLUTION\n    return {formula}\n    ### END SOLUTION"
        hidden = f"secret = SEED + 3\nassert {name}(secret) == (lambda x: {formula})(secret), 'no'"
        test = f"assert {name}(2) == 4\n### BEGIN HIDDEN TESTS\n{hidden}\n### END HIDDEN TESTS"
        return [
            cell(f"## Write {name}", "markdown"),
            cell(f"def {name}(x):\n{body}", label=name, solution=True),
            cell(test, label=f"check-{name}", points=points),
        ]

    cells = [
        cell("# A quiz", "markdown"),
        cell("SEED = 0", label="setup"),
        *task("double", "2 * x", 1),
        *task("square", "x * x", 2),
        cell("Because.", "markdown", "why", points=4, solution=True),
    ]
    return {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}
