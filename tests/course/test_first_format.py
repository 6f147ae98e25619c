"""Records and student copies that commit e709b01 wrote. Never write the zip anew.

It holds the six copies, two downloads for ps1, and the records that grading and marking them
gave, without the feedback pages.
"""

import shutil
import zipfile

import nbformat
import pytest

from course import inbox, records
from course.download import Entry
from course.reading import read_cells
from course.repair import repaired
from tests.course.classroom import (
    ASSIGNMENTS,
    ROOT,
    Classroom,
    edit,
    load,
    save,
    solve,
    table,
    text_of,
)

# The automatic points, the written ones, the adjustment, the total and the comment.
ENTERED = {
    "ruizana_12345_678": ["14", "1", "", "15", ""],
    "Søren Ørsted": ["", "2", "12", "14", "Marked on paper"],
    "Wei Zhang": ["16", "3", "", "19", "See Chapter 3"],
    "Zoë Núñez": ["16", "3.5", "-1", "18.5", "Très bien, mais en retard"],
    "李明远": ["16", "4", "", "20", "很好"],
}


@pytest.fixture
def room(tmp_path):
    room = Classroom(tmp_path, ["ps1"], seed=2026)
    with zipfile.ZipFile(ROOT / "tests" / "data" / "course_format_1.zip") as archive:
        archive.extractall(tmp_path)
    room.sheet, room.received = (room.records / "ps1" / x for x in ("marking.csv", "received"))
    return room


def entered(room):
    marks = room.marks()
    rows = table(room.sheet, delimiter=";")
    assert [row["seen by"] for row in rows[:5]] == ["MK"] * 5
    columns = "automatic", "written", "adjustment", "total"
    return {
        row["student"]: [*(marks[row["student"], "ps1"][x] for x in columns), row["comment"]]
        for row in rows
    }


def test_export_gives_the_same_file_and_every_comment(room):
    before = (room.records / "marks.csv").read_bytes()
    assert entered(room) == ENTERED
    assert (room.records / "marks.csv").read_bytes() == before
    for name, (*_, comment) in ENTERED.items():
        assert comment in text_of(room.feedback(name[:3], "ps1"))


def test_regrading_without_nbgraders_folder_keeps_all(room):
    shutil.rmtree(room.records / "ps1" / "nbgrader")
    assert "reset" not in room.run("grade", "ps1")
    assert entered(room) == ENTERED


def test_the_old_downloads_find_their_students(room):
    before = {x.id: len(x.versions) for x in records.students(room.received)}
    for name in "first", "late", "first":
        assert inbox.receive(room.root / "downloads" / name, "ps1", room.received) == []
    assert {x.id: len(x.versions) for x in records.students(room.received)} == before


def test_late_work_on_an_old_copy_joins_the_old_records(room):
    work = solve(load(room.root / "book" / "assignments" / "ps1.ipynb"), "ps1")
    # An added import, and a list for an array.
    edit(work, "setup", "import random", "import random\nfrom scipy import fft")
    own = 'list(fft.fftshift(fft.fft(fft.ifftshift(values), norm="forward")))  #'
    edit(work, "transforms", "np.fft.fftshift(np.fft.fft(", own)
    save(room.root / "new" / "ruizana_LATE_12345_702_ps1-1.ipynb", work)
    save(room.root / "new" / "Søren Ørsted" / "ps1.ipynb", work)
    printed = room.run("grade", "ps1", room.root / "new")
    assert "Check Søren Ørsted in ps1: an adjustment for an earlier version" in printed
    now = {
        "ruizana": ["16", "", "", "16", ""],
        "Søren Ørsted": ["16", "", "", "16", "Marked on paper"],
    }
    assert entered(room) == {x: y for x, y in ENTERED.items() if x != "ruizana_12345_678"} | now


@pytest.mark.parametrize("name", ASSIGNMENTS[:6])
def test_an_old_copy_is_read_as_a_new_one_is(room, name):
    copy = nbformat.read(ROOT / "book" / "assignments" / f"{name}.ipynb", as_version=4)
    copy.metadata.nlsplit_course.seed = 2026
    path = room.root / "book" / "assignments" / f"{name}.ipynb"
    work = solve(load(path), name)
    mended = repaired(read_cells(Entry(name, source=save(path, work)), copy), copy)
    assert mended.notes == mended.elsewhere == []
    assert len(mended.notebook.cells) == len(copy.cells)
    assert "NotImplementedError" not in "".join(cell.source for cell in mended.notebook.cells)
