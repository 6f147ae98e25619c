"""The instructor's own marks: from the marking sheet to the feedback and the CSV."""

import csv
import shutil

import pytest

from tests.course.classroom import Classroom, edit, quiz, save, table, text_of

WHY = "why (0 to 4)"


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    room = Classroom(tmp_path_factory.mktemp("course"))
    room.run("generate")
    assert "Written answers to mark: 1" in room.grade({"Zoë": room.solved()})
    return room.root


@pytest.fixture
def room(graded, tmp_path):
    """A graded class that has moved to another folder, as records may."""
    room = Classroom(tmp_path)
    shutil.copytree(graded, tmp_path, dirs_exist_ok=True)
    room.sheet = room.records / "quiz" / "marking.csv"
    return room


def enter(room, cells, encoding="utf-8-sig", delimiter=","):
    (row,) = table(room.sheet)
    with room.sheet.open("w", encoding=encoding, newline="") as file:
        writer = csv.DictWriter(file, list(row | cells), delimiter=delimiter)
        writer.writeheader()
        writer.writerow(row | cells)


def marks(room, *columns):
    row = room.marks()["Zoë", "quiz"]
    return [row[column] for column in columns]


@pytest.mark.parametrize(("encoding", "delimiter"), [("cp1252", ";"), ("utf-16", "\t")])
def test_marks_reach_the_csv_and_the_feedback(room, encoding, delimiter):
    enter(
        room,
        {WHY: "2,5", "adjustment": "-1,0E+00", "comment": "Très bien <b>"},
        encoding,
        delimiter,
    )
    assert marks(room, "automatic", "written", "total", "note") == ["3", "2.5", "4.5", ""]
    feedback = text_of(room.feedback("Zoë"))
    assert "Score: 4.5 / 7.0" in feedback
    assert "The total includes an adjustment of -1." in feedback
    assert "Très bien <b>" in feedback


@pytest.mark.parametrize(
    ("cells", "encoding", "cause"),
    [
        ({WHY: "5"}, "utf-8", "row 2 (Zoë): '5' under 'why (0 to 4)' must be a number from 0 to 4"),
        ({WHY: "3/4"}, "utf-8", "'3/4' under"),
        ({"key": ""}, "utf-8", "the key is missing"),
        ({"key": "Al-000000/6de47c6ede2c", WHY: "3"}, "cp1252", "belongs to no submission"),
    ],
)
def test_a_bad_entry_is_named_and_the_sheet_kept(room, cells, encoding, cause):
    enter(room, cells, encoding)
    before = room.sheet.read_bytes()
    assert cause in room.run("export", status=1)
    assert room.sheet.read_bytes() == before


def test_a_mended_test_regrades_and_keeps_the_marks(room):
    enter(room, {WHY: "3"})
    source = quiz()
    source["cells"][4]["metadata"]["nbgrader"]["points"] = 5
    save(room.sources / "quiz.ipynb", source)
    assert "quiz has changed since it was graded" in room.run("export")
    room.run("grade", "quiz")
    assert marks(room, "automatic", "written", "out_of") == ["7", "3", "11"]


def test_a_new_answer_needs_a_new_mark_and_the_old_one_is_kept(room):
    enter(room, {WHY: "3", "mine": "see me"})
    room.grade({"Zoë": edit(room.solved(), "why", "Because.", "Therefore."), "Al": "{"})
    row = table(room.sheet)[0]
    assert [row[x] for x in (WHY, "answer", "mine")] == ["", "Therefore.", "see me"]
    assert row["earlier"] == "why: 3 for an earlier answer"
    assert "not marked yet; graded version 2 of 2" in marks(room, "note")[0]


def test_nobody_is_graded_if_the_solutions_fail(room):
    save(room.sources / "quiz.ipynb", edit(quiz(), "double", "2 * x", "3 * x"))
    assert "solutions of quiz fail in cell 'check-double'" in room.run("grade", "quiz", status=1)
    assert marks(room, "automatic") == ["3"]


def test_a_new_seed_leaves_the_old_records_alone(room):
    room.settle(seed=8)
    assert "The records of seed 7 are left out" in room.run("export", status=1)
    room.settle(seed=7)
    assert marks(room, "automatic") == ["3"]


def test_records_of_the_first_release_still_open(tmp_path):
    """These are all the stored formats. Later releases must read them: never edit this test."""
    room = Classroom(tmp_path)
    save(tmp_path / "course" / "settings.toml", "seed = 7\nseconds_per_cell = 600\n")
    student = room.records / "quiz" / "received" / "Zoë-Li-befc4d"
    save(student / "name.txt", "Zoë Li\n")
    room.run("generate")
    work = room.solved()
    work["metadata"] = {"nlsplit_course": {"assignment": "quiz", "seed": 7}}
    save(student / "1" / "quiz.ipynb", work)
    sheet = (
        '"student","why (0 to 4)","adjustment","comment","answer","earlier","key"\n'
        '"Zoë Li","3.5","-2","Late","Because.","","Zoë-Li-befc4d/6de47c6ede2c"\n'
    )
    save(room.records / "quiz" / "marking.csv", sheet, "utf-8-sig")
    room.grade({"Zoë Li": work})  # the same name must find the same folder
    room.run("export")
    assert (room.records / "marks.csv").read_bytes().decode() == (
        '\ufeff"student","assignment","automatic","written","adjustment","total","out_of","note"\r\n'
        '"Zoë Li","quiz","3","3.5","-2","4.5","7",""\r\n'
    )
