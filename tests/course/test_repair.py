"""What a student wrote survives the repair, wherever they put it. No kernel runs."""

import json
import os

import nbformat
import pytest
from nbformat import from_dict

from course.cells import Cell
from course.download import Entry
from course.reading import latest_work, read_cells
from course.repair import repaired
from tests.course.classroom import ASSIGNMENTS, ROOT, cell, edit, find, load, role, save, solve
from tests.course.downloads import Office

COPIES = ROOT / "book" / "assignments"
ANSWER = "The flows commute, and the error is a constant."

COPY = from_dict(
    {
        "cells": [
            cell("Why?", "markdown") | {"id": "question"},
            cell("STUB", "markdown", "why", points=4, solution=True) | {"id": "answer"},
        ]
    }
)


def text(source, *labels):
    return Cell("markdown", source, labels)


@pytest.mark.parametrize(
    ("cells", "answer"),
    [
        ([text("Why?", "question"), text("STUB", "why")], "STUB"),
        ([text("Why?", "question"), text("So.", "why")], "So."),
        ([text("Why?"), text("So.")], "So."),
        ([text("Why?"), text("So."), text("STUB", "why"), text("Thus.")], "So.\n\nThus."),
        ([text("Why?\nSo.", "question"), text("STUB", "why")], "So."),
        ([text("An older wording?", "question"), text("So.", "why")], "So."),
        ([text("Why?"), Cell("code", "So.", ("why",))], "So."),
    ],
)
def test_the_answer_is_gathered_in_its_cell(cells, answer):
    notebook = repaired(cells, COPY).notebook
    assert [each.source for each in notebook.cells[1:]] == [answer]


@pytest.fixture
def repair(tmp_path):
    def run(notebook, name="ps1"):
        copy = nbformat.read(COPIES / f"{name}.ipynb", as_version=4)
        file = Entry("work.ipynb", source=save(tmp_path / "work.ipynb", notebook))
        return repaired(read_cells(file, copy), copy)

    return run


@pytest.fixture
def work():
    return load(COPIES / "ps1.ipynb")


def shown(mended):
    return [x for x in [*mended.answers.values(), *mended.elsewhere] if x]


def stripped(notebook):
    bare = [cell(each["source"], each["cell_type"]) for each in notebook["cells"]]
    return notebook | {"cells": bare}


@pytest.mark.parametrize(
    ("spot", "after"),
    [
        (-2, "About 200 words are enough."),
        (-2, "makes no error on this solution."),
        (-2, "and one in the flows that it can."),
        (-4, "on three grids."),
        (0, "A solver of your own"),
    ],
)
@pytest.mark.parametrize("gap", [" ", "", "\n"])
def test_text_typed_into_a_given_line_is_shown(repair, work, spot, after, gap):
    given = work["cells"][spot]
    gap = gap or " " * after[-1].isalpha()
    given["source"] = given["source"].replace(after, after + gap + ANSWER)
    assert [x.strip(" .") for x in shown(repair(work))] == [ANSWER.strip(".")]


@pytest.mark.parametrize("spot", [0, -2, -1, 99])
@pytest.mark.parametrize(
    "form",
    [
        "# {}",
        "x = 1  ## {}",
        '"""{}"""',
        'answer = "{}"',
        'print("{}")',
        "%%markdown\n{}",
        "{}",
    ],
)
def test_text_in_a_new_code_cell_is_shown(repair, work, spot, form):
    work["cells"].insert(spot, cell(form.format(ANSWER)))
    assert shown(repair(work)) == [ANSWER]


@pytest.mark.parametrize("spot", [-3, 6])
def test_a_comment_in_given_code_is_shown(repair, work, spot):
    work["cells"][spot]["source"] += f"\n# {ANSWER}"
    assert shown(repair(work)) == [ANSWER]


def test_a_question_that_was_typed_over_is_shown(repair, work):
    work["cells"][-2]["source"] = ANSWER
    assert "flows commute, and the error is a constant" in " ".join(shown(repair(work)))


def test_code_and_our_own_rewording_are_not_an_answer(repair, work):
    work["cells"].append(cell("plt.plot([1, 2], label='error')"))
    work["cells"][1]["source"] = work["cells"][1]["source"].replace("fades", "fadse")
    assert shown(repair(work)) == []


@pytest.mark.parametrize("name", ASSIGNMENTS)
def test_stripped_metadata_is_not_reported_as_missing_cells(repair, name):
    notebook = solve(load(COPIES / f"{name}.ipynb"), name)
    labelled = repair(notebook, name)
    assert labelled.notes == labelled.elsewhere == []
    assert repair(stripped(notebook), name) == labelled


def test_without_metadata_a_deleted_or_edited_cell_is_still_found_out(repair, work):
    work = edit(solve(work, "ps1"), "check-strang", "0.1, 3", "0.1, 4")
    work["cells"].remove(find(work, "resample"))
    notes = ["missing cells put back: resample", "given cells reset: check-strang"]
    assert repair(stripped(work)).notes == notes


@pytest.mark.parametrize(
    ("old", "new", "kept"),
    [
        ("import random", "import random\nfrom scipy import fft", ["from scipy import fft"]),
        ("import random", "import random, math", ["import random, math"]),
        ("import random", "%matplotlib inline\nimport cmath\nimport random", ["import cmath"]),
        ("print(given)", "print(given\nimport math", ["import math"]),
        ("print(given)", "TAU = 2 * np.pi\nimport math", ["TAU = 2 * np.pi", "import math"]),
        ("print(given)", "def half(x):\n    return x / 2", ["def half(x):\n    return x / 2"]),
        ("print(given)", "given = given._replace(tolerance=1)", []),
    ],
)
def test_what_was_added_to_a_given_cell_survives(repair, work, old, new, kept):
    sources = [each["source"] for each in work["cells"]]
    mended = repair(edit(work, "setup", old, new))
    assert [each.source for each in mended.notebook.cells] == sources[:4] + kept + sources[4:]
    assert mended.notes == ["given cells reset: setup"]


def test_an_import_in_a_check_comes_before_the_check(repair, work):
    mended = repair(edit(work, "check-transforms", "def check", "import math\ndef check"))
    assert mended.notebook.cells[6].source == "import math"


def drafts():
    """Yield a full notebook, with each kind of lesser one that may lie beside it."""
    blank = load(COPIES / "ps1.ipynb")
    full = solve(load(COPIES / "ps1.ipynb"), "ps1")
    unwritten = full | {"cells": [*full["cells"][:-1], blank["cells"][-1]]}
    answers = [cell(each["source"]) for each in full["cells"] if role(each).get("solution")]
    in_new_cells = blank | {"cells": blank["cells"] + answers[:-1]}
    scratch = full | {"cells": full["cells"][:7]}
    yield from ((full, x) for x in (scratch, blank, unwritten))
    yield from ((x, scratch) for x in (unwritten, stripped(unwritten), in_new_cells))


@pytest.mark.parametrize("age", [-100, 100])
@pytest.mark.parametrize(("full", "draft"), list(drafts()), ids=lambda x: len(x["cells"]))
def test_the_notebook_with_the_most_answers_is_graded(tmp_path, full, draft, age):
    office = Office(tmp_path)
    files = {"ps1.ipynb": json.dumps(full), "scratch.ipynb": json.dumps(draft), "answer.pdf": ""}
    office.take(files={f"Ana/{name}": text for name, text in files.items()})
    (student,) = office.students().values()
    path = student.versions[0] / "scratch.ipynb"
    os.utime(path, (path.stat().st_mtime + age,) * 2)
    found = latest_work(student, nbformat.read(COPIES / "ps1.ipynb", as_version=4))
    assert found.notes == ["of 2 notebooks, graded ps1.ipynb"]
    assert found.documents == ["1/answer.pdf"]
