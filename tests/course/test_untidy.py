"""One class of untidy submissions, graded once by the real nbgrader."""

import json
import sys
import unicodedata

import pytest
from bs4 import BeautifulSoup

from course.download import MAX_BYTES
from course.execution import GuardedExecute
from tests.course.classroom import PATIENCE, Classroom, cell, edit, find, role, save, table

SCRIPT = "<script>alert(1)</script>"
FORMULA = '=HYPERLINK("x";1), +1'


def hand_in(room, folder):
    def put(path, notebook, encoding="utf-8"):
        save(folder / path, notebook, encoding)

    put("Untouched/quiz.ipynb", room.copy())

    # Renamed, beside the untouched download and an editor's litter.
    put("Renamed/work/quiz (1).ipynb", room.solved())
    put("Renamed/quiz.ipynb", room.copy())
    put("Renamed/.ipynb_checkpoints/quiz-checkpoint.ipynb", "{")
    put("quiz (1).ipynb", room.solved())

    # The setup, a test and an answer cell are gone; the answer is in a new cell.
    deleted = room.solved()
    gone = "setup", "check-double", "square"
    deleted["cells"] = [x for x in deleted["cells"] if role(x).get("grade_id") not in gone]
    deleted["cells"].insert(4, cell("def square(x):\n    return x**2"))
    deleted["cells"].append(cell("And a second thought.", "markdown"))
    deleted["cells"].append(cell("import numpy\nnumpy.empty(2**33, dtype='byte').size"))
    put("Deleted/quiz.ipynb", deleted)

    # Right for the visible input only, with the tests gutted, doubled, skipped and repriced.
    cheat = edit(room.solved(), "square", "x * x", "4")
    test = find(cheat, "check-square")
    test.update(source="pass")
    test["metadata"]["tags"] = ["skip-execution"]
    role(test).update(points=100)
    cheat["cells"].append(test)
    put("Edited/quiz.ipynb", cheat)

    # A byte-order mark, no metadata, a warning, exit(), and markup in every place.
    odd = edit(room.solved(), "double", "return", "import warnings; warnings.warn('!'); return")
    find(odd, "why")["source"] = f"=1+1 {SCRIPT} $a<b$ [link](javascript:alert(2))"
    find(odd, "why")["source"] += " ![](attachment:photo.png)"
    find(odd, "why")["attachments"] = {"photo.png": {"image/png": "iVBORw0KGgo="}}
    shown = f"from IPython.display import HTML, Javascript\ndisplay(HTML({SCRIPT!r}))"
    odd["cells"][2:2] = [cell("exit()"), cell(shown + "\ndisplay(Javascript('alert(3)'))")]
    odd["metadata"] = {}
    for each in odd["cells"]:
        each["metadata"] = {}
        each.pop("id", None)
    put(unicodedata.normalize("NFD", "Zoë O'Núñez [2]_quiz.ipynb.txt"), odd, "utf-8-sig")

    put(f"{FORMULA}/quiz.ipynb", json.dumps(room.solved())[:-40])
    put("Loop/quiz.ipynb", edit(room.solved(), "double", "return", "while True: print(x)\n    0;"))
    deaf = "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN)\nwhile True: pass"
    crash = edit(room.solved(), "double", "return", "import os; os._exit(1); return")
    crash["cells"].append(cell(deaf))
    put("Crash/quiz.ipynb", crash)

    old = room.solved()
    old["metadata"]["nlsplit_course"]["seed"] = 6
    put("Last year/quiz.ipynb", old)
    put("Paper/quiz.pdf", "%PDF")
    put("Huge/quiz.ipynb", " " * (MAX_BYTES + 1))
    put("index.html", "<html>")


def contents(folder):
    return {x: (x.read_bytes(), x.stat().st_mtime_ns) for x in folder.rglob("*") if x.is_file()}


def limit_only_endless_cells(patch):
    """Lift the time limit for the cells that do end, so that a slow machine changes nothing."""
    execute = GuardedExecute.execute_cell

    def patient(self, cell, index, **options):
        above = self.nb.cells[index - 1].source * (role(cell).get("grade_id") == "check-double")
        with pytest.MonkeyPatch.context() as limits:
            if "while True" not in cell.source + above or cell.source.startswith("def "):
                limits.setattr(self, "timeout", PATIENCE)
                limits.setattr(self, "iopub_timeout", PATIENCE)
            return execute(self, cell, index, **options)

    patch.setattr(GuardedExecute, "execute_cell", patient)


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    room = Classroom(tmp_path_factory.mktemp("a [course] é"), seconds=2)
    room.run("generate")
    room.folder = room.root / "handed in"
    hand_in(room, room.folder)
    room.before = contents(room.folder)
    with pytest.MonkeyPatch.context() as patch:
        limit_only_endless_cells(patch)
        room.printed = room.run("grade", "QUIZ", room.folder)
    room.rows = {student: row for (student, _), row in room.marks().items()}
    return room


@pytest.mark.parametrize(
    ("student", "automatic", "note"),
    [
        ("Untouched", "0", ""),
        ("Renamed", "3", "of 2 notebooks, graded quiz (1).ipynb"),
        ("Deleted", "3", "missing cells put back: setup, check-double, square"),
        ("Edited", "1", "given cells reset: check-square"),
        ("Zoë O'Núñez [2]", "3", ""),
        ("Loop", "2", "ran out of time in: check-double"),
        ("Crash", "2", "lost the kernel in: check-double"),
        ("Crash", "2", "ran out of time in: cell-10"),
        ("'" + FORMULA, "", "quiz.ipynb is not valid JSON"),
        ("Last year", "", "handed out with seed 6, but course/settings.toml has seed 7"),
        ("Paper", "", "no notebook was handed in, only quiz.pdf"),
        ("Huge", "", "quiz.ipynb is past the limit of 20 MB"),
    ],
)
def test_each_gets_a_mark_or_a_cause(room, student, automatic, note):
    row = room.rows[student]
    assert (row["automatic"], row["total"], row["out_of"]) == (automatic, automatic, "7")
    assert note in row["note"]
    (line,) = (x for x in room.printed.splitlines() if x.startswith(student.lstrip("'") + ":"))
    assert note in line


def test_files_of_nobody_are_named_and_not_guessed(room):
    assert "quiz (1).ipynb: skipped, since it names no student" in room.printed
    assert "index.html: skipped, since it is not a notebook" in room.printed
    assert len(room.rows) == 11


def test_no_submission_is_changed_and_a_copy_is_kept(room):
    assert contents(room.folder) == room.before
    kept = {data for data, _ in contents(room.records / "quiz" / "received").values()}
    for path in "Edited/quiz.ipynb", f"{FORMULA}/quiz.ipynb", "Paper/quiz.pdf":
        assert room.before[room.folder / path][0] in kept


def test_spreadsheets_get_text_and_accents(room):
    for path in room.records / "marks.csv", room.records / "quiz" / "marking.csv":
        assert path.read_bytes().startswith(b"\xef\xbb\xbf")
        assert "Zoë O'Núñez".encode() in path.read_bytes()
        cells = [value for row in table(path) for value in row.values()]
        assert "'" + FORMULA in cells
        assert not [value for value in cells if value.startswith(("=", "+", "-", "@"))]


def test_the_marker_sees_answers_in_added_cells(room):
    answers = {row["student"]: row["answer"] for row in table(room.records / "quiz/marking.csv")}
    assert answers["Deleted"] == "Because.\n\nAnd a second thought."
    assert answers["Zoë O'Núñez [2]"].startswith("'=1+1")
    assert answers["Untouched"] == ""


def test_feedback_gives_the_message_but_not_the_hidden_test(room):
    text = BeautifulSoup(room.feedback("Edited"), "html.parser").body.get_text()
    assert "AssertionError: no" in text
    assert "assert square(2) == 4" in text
    assert "Score: 1.0 / 7.0" in text
    assert "secret" not in room.feedback("Edited")
    assert "is not valid JSON" in room.feedback("HYPERLINK")


def test_feedback_shows_a_students_markup_as_text(room):
    body = BeautifulSoup(room.feedback("Zo"), "html.parser").body
    assert f"=1+1 {SCRIPT} $a<b$" in body.get_text()
    assert "Feedback for Zoë O'Núñez [2]" in body.get_text()
    assert not body.find_all("script")
    assert body.find("img")["src"] == "data:image/png;base64,iVBORw0KGgo="
    assert not [link for link in body.find_all("a", href=True) if "alert" in link["href"]]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits the memory")
def test_a_notebook_cannot_take_all_memory(room):
    assert "Unable to allocate 8.00 GiB" in room.feedback("Deleted")


def test_a_flood_of_output_is_cut_short(room):
    assert len(room.feedback("Loop")) < 2 * len(room.feedback("Renamed"))
