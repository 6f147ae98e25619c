"""The marking sheet as spreadsheets save it, and as instructors extend it. No kernel runs."""

import csv
import io
import unicodedata
from dataclasses import replace

import pytest

from course.layout import CourseError, digest
from course.marks import Mark
from course.results import Result, Results
from course.sheet import Marks, Sheet
from tests.course.classroom import table
from tests.course.downloads import zipped

WRITTEN = "written (0 to 4)"


class Desk:
    """A sheet for students who each have 10 of 16 automatic points, and an answer."""

    def __init__(self, folder, *names):
        self.path = folder / "marking.csv"
        self.ids = [f"{name.replace(' ', '-')}-{digest(name)[:6]}" for name in names]
        work = [Result(name, 10.0, answers={"written": "So."}, received="1v1") for name in names]
        self.results = Results("", 16.0, {"written": 4.0}, dict(zip(self.ids, work, strict=True)))
        self.read()

    def read(self, encoding=""):
        sheet = Sheet(self.path, self.results, encoding)
        sheet.update()
        return [Mark(self.results.students[x], sheet.marks(x), 20.0) for x in self.ids]

    def save(self, rows, encoding="utf-8-sig", form="NFC"):
        text = io.StringIO()
        writer = csv.DictWriter(text, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
        spelt = unicodedata.normalize(form, text.getvalue())
        self.path.write_bytes(spelt.encode(encoding, errors="replace"))

    def enter(self, cells, **how):
        self.save([row | cells for row in table(self.path)], **how)

    def change(self, **changes):
        self.results.students[self.ids[0]] = replace(self.results.students[self.ids[0]], **changes)
        return self.read()[0]


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path, "Zoë Li")


@pytest.mark.parametrize("first", [False, True])
def test_added_columns_are_kept_and_never_read_as_ours(desk, first):
    added = {"written (second marker)": "1", "Comment (private)": "copied?", "written": "0"}
    added |= {"adjustment (proposed)": "many", "key (locker)": "17", "student (number)": "4711"}
    (row,) = table(desk.path)
    row |= {WRITTEN: "3", "comment": "Good"}
    desk.save([added | row if first else row | added])
    before, columns = desk.path.read_bytes(), list(table(desk.path)[0])
    assert desk.change(automatic=9.0).entered == Marks({"written": 3}, None, "Good")
    assert desk.path.read_bytes() != before
    assert list(table(desk.path)[0]) == columns
    assert table(desk.path)[0].items() >= (added | {WRITTEN: "3", "comment": "Good"}).items()
    assert before in [x.read_bytes() for x in desk.path.parent.glob("old-sheets/*.csv")]


def test_a_question_keeps_its_column_when_its_points_change(desk):
    desk.enter({WRITTEN: "3", "written (second marker)": "1"})
    desk.results.written_points["written"] = 6.0
    assert desk.read()[0].entered.written == {"written": 3}


def test_an_added_column_does_not_stand_in_for_a_deleted_one(desk):
    (row,) = table(desk.path)
    desk.save([{name.replace("comment", "comment (private)"): x for name, x in row.items()}])
    with pytest.raises(CourseError, match="lacks the column 'comment'"):
        desk.read()


@pytest.mark.parametrize("first_format", [False, True])
@pytest.mark.parametrize("how", [{"encoding": "cp1252"}, {"encoding": "ascii"}, {"form": "NFD"}])
def test_keys_survive_any_spreadsheet(tmp_path, how, first_format):
    desk = Desk(tmp_path, "李明远", "王小红", "Zoë Núñez")
    rows = [row | {WRITTEN: str(n)} for n, row in enumerate(table(desk.path))]
    assert all(row["key"].isascii() for row in rows)
    for row, student in zip(rows, desk.ids * first_format, strict=False):
        row["key"] = f"{student}/{digest({'written': 'So.'})}"
    desk.save(rows[::-1], **how)
    assert [mark.total for mark in desk.read()] == [10, 11, 12]
    assert [row["student"] for row in table(desk.path)] == ["Zoë Núñez", "王小红", "李明远"]


@pytest.mark.parametrize(
    ("encoding", "name", "comment"),
    [
        ("cp1252", "Zoë Núñez", "Très bien – 3 €"),
        ("cp1250", "Łukasz Dvořák", "Výborně"),
        ("cp1251", "Иван Петров", "Хорошо"),
        ("cp1254", "Işıl Doğan", "Çok iyi, teşekkürler"),
        ("cp932", "山田 太郎", "よくできました"),
        ("cp936", "李明远", "很好"),
        ("cp949", "김민준", "잘했어요"),
        ("mac-roman", "Zoë Núñez", "Très bien"),
    ],
)
def test_the_names_show_the_local_encoding(tmp_path, encoding, name, comment):
    desk = Desk(tmp_path, name)
    desk.enter({"comment": comment}, encoding=encoding)
    assert desk.read()[0].entered.comment == comment


def test_without_such_names_the_encoding_is_announced_or_asked_for(tmp_path, capsys):
    desk = Desk(tmp_path, "Ana")
    desk.enter({"comment": "Größer"}, encoding="cp1252")
    assert desk.read()[0].entered.comment == "Größer"
    assert "is read as cp1252, as in 'Größer'" in capsys.readouterr().out
    for encoding, comment in ("cp1251", "Хорошо"), ("cp936", "很好"), ("mac-roman", "Très"):
        desk.path.unlink()
        desk.read()
        desk.enter({"comment": comment}, encoding=encoding)
        with pytest.raises(CourseError, match="set sheet_encoding"):
            desk.read()
        assert desk.read(encoding)[0].entered.comment == comment


@pytest.mark.parametrize("data", [zipped({"xl/workbook.xml": ""}), b"\xd0\xcf\x11\xe0\xa1\xb1"])
def test_a_workbook_under_the_sheets_name_is_named(desk, data):
    desk.path.write_bytes(data)
    with pytest.raises(CourseError, match=r"is a workbook under the name \.csv"):
        desk.read()
    assert desk.path.read_bytes() == data


@pytest.mark.parametrize("column", [WRITTEN, "adjustment", "comment"])
def test_a_mark_that_finds_no_submission_is_an_error(desk, column):
    (row,) = table(desk.path)
    gone = row | {"student": "Al", "key": "Al-000000/" + row["key"].partition("/")[2]}
    desk.save([row, gone])
    desk.read()
    desk.save([row, gone | {column: "3"}])
    with pytest.raises(CourseError, match=r"row 3 \(Al\): the key .* belongs to no submission"):
        desk.read()


def test_of_two_rows_for_one_student_only_one_may_be_filled_in(desk):
    (row,) = table(desk.path)
    for rows in [row, row | {WRITTEN: "3"}], [row | {WRITTEN: "3"}, row]:
        desk.save(rows)
        assert desk.read()[0].total == 13
    desk.save([row | {WRITTEN: "3"}, row | {WRITTEN: "2"}])
    with pytest.raises(CourseError, match="repeats an earlier row"):
        desk.read()


def test_rows_that_were_sorted_without_their_keys_are_refused(tmp_path):
    desk = Desk(tmp_path, "Ana", "Bo")
    ana, bo = table(desk.path)
    desk.save([bo | {"key": ana["key"]}, ana | {"key": bo["key"]}])
    with pytest.raises(CourseError, match="the key is another student's"):
        desk.read()


@pytest.mark.parametrize(
    ("before", "adjustment", "after", "counted"),
    [
        (None, "16", {"automatic": 16.0, "received": "2v2"}, False),
        (None, "16", {"automatic": 0.0}, False),  # the same file, which can be read now
        (13.0, "3", {"automatic": 16.0}, False),  # a check was mended
        (10.0, "-2", {"received": "2v2"}, False),
        (13.0, "-2", {"automatic": 16.0}, True),
        (10.0, "3", {"notes": ["nothing of weight"]}, True),
    ],
)
def test_an_adjustment_for_other_work_is_flagged(desk, before, adjustment, after, counted):
    desk.change(automatic=before)
    desk.enter({"adjustment": adjustment, WRITTEN: "1"})
    desk.change(**after)
    (mark,) = desk.read()
    assert mark.total == mark.result.automatic + 1 + counted * float(adjustment)
    assert mark.final == counted
    if not counted:
        assert "an adjustment for an earlier version" in mark.notes[0]
        assert f"adjustment: {adjustment} for" in table(desk.path)[0]["earlier"]
        desk.enter({"adjustment": "0"})
        assert desk.read()[0].final


def test_a_total_above_the_maximum_is_flagged(desk):
    desk.enter({"adjustment": "6", WRITTEN: "4"})
    assert desk.read()[0].final
    desk.enter({"adjustment": "6.5"})
    assert desk.read()[0].notes == ["the total is above the maximum of 20"]


def test_text_elsewhere_waits_for_a_mark_and_only_the_student_outdates_it(desk):
    assert desk.change(answers={"written": ""}).written == 0
    assert desk.change(elsewhere=["As it commutes."]).waiting
    assert "As it commutes." in table(desk.path)[0]["answer"]
    desk.enter({WRITTEN: "3"})
    assert desk.change(elsewhere=["As it commutes.", "our old wording"]).written == 3
    assert desk.change(received="2v2").written == 3
    assert desk.change(received="3v3", elsewhere=["By luck."]).waiting


def test_wide_digits_are_numbers(desk):
    desk.enter({WRITTEN: "\uff12\uff0e\uff15", "adjustment": "\uff0d\uff11"})
    assert desk.read()[0].entered == Marks({"written": 2.5}, -1)


def test_a_deleted_column_is_mentioned(desk, capsys):
    (row,) = table(desk.path)
    del row["adjustment"]
    desk.save([row])
    desk.read()
    assert "lacks the column 'adjustment'" in capsys.readouterr().out
