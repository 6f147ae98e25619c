"""Whose files are whose, where no platform has named them."""

import json

import pytest

from course.layout import CourseError
from tests.course.classroom import Classroom
from tests.course.downloads import zipped

CLASS = ["Ana Ruiz", "Bo Li", "Cy Roe"]


def made_for(assignment):
    return json.dumps({"metadata": {"nlsplit_course": {"assignment": assignment, "seed": 1}}})


@pytest.mark.parametrize(
    "paths",
    [
        ["Ana Ruiz/ps1 (1).ipynb"],
        ["Ana Ruiz/ps1/ps1.ipynb"],
        ["Ana Ruiz/draft/ps1.ipynb", "Ana Ruiz/final version 2/ps1.ipynb"],
        ["Ana Ruiz/ps1.ipynb", "Ana Ruiz/breather.ipynb", "Ana Ruiz/plots.ipynb"],
        ["Ana Ruiz/ps1_2027_03_01.ipynb", "Ana Ruiz/IMG_20270301_101500_1.jpg"],
        ["Ana Ruiz.ipynb"],
        ["Ana Ruiz_PS1 (2).ipynb", "Copy of Ana Ruiz_ps1_final.ipynb"],
        ["ps1 - Ana  Ruiz.ipynb.json"],
        ["ps1_Ana Ruiz/ps1.ipynb"],
        ["late/Ana Ruiz/ps1.ipynb"],
        ["Sheet 1/Hand-ins/Ana Ruiz.ipynb"],
    ],
)
def test_the_name_comes_from_the_folder_or_the_file(office, paths):
    assert office.take(*paths) == ["Ana Ruiz"]
    assert office.versions("Ana Ruiz") == [sorted(paths)]


@pytest.mark.parametrize("name", ["My Le", "de Vries", "1234567", "17", "Team 4", "Late", "李明远"])
def test_an_unusual_folder_is_a_student_all_the_same(office, name):
    assert office.take(f"{name}/ps1.ipynb") == [name]


@pytest.mark.parametrize(
    "name",
    [
        "Copy of ps1.ipynb",
        "Copy of ps1(1).ipynb",
        "Copy of Copy of ps1.ipynb",
        "Kopie von ps1.ipynb",
        "ps1 的副本.ipynb",
        "ps1 - Copy (2).ipynb",
        "ps1-Copy1.ipynb",
        "ps1-1.ipynb",
        "ps1_final_v2.ipynb",
        "Assignment 1 solution.ipynb",
        "Untitled3.ipynb",
        "submissions/Copy of ps1.ipynb",
        "Copy of ps1/ps1.ipynb",
    ],
)
def test_a_copy_names_nobody(office, name):
    assert office.take(name, "Bo Li.ipynb") == ["Bo Li"]
    assert f"{name}: skipped, since it names no student" in office.said


@pytest.mark.parametrize(
    "form",
    [
        "Sheet 1/Hand-ins/{}/ps1.ipynb",
        "ps1/{}/ps1.ipynb",
        "Waves, spring/{}/ps1.ipynb",
        "Waves/Tuesday/{}/work/ps1.ipynb",
        "Waves/{}.ipynb",
        "NLS_Problem_Set_1/{}/ps1.ipynb",  # as ILIAS might call a student
        "ps1-tuesday/{}/ps1.ipynb",  # as GitHub Classroom might
    ],
)
def test_wrappers_are_seen_through(office, form):
    assert office.take(*map(form.format, CLASS)) == CLASS
    assert office.versions("Bo Li") == [[form.format("Bo Li")]]


def test_sections_of_a_class_are_seen_through(office):
    paths = [f"Monday/{name}/ps1.ipynb" for name in CLASS]
    assert office.take(*paths, "Friday/Di Wu/ps1.ipynb") == [*CLASS, "Di Wu"]


def test_two_folders_in_one_are_not_guessed_until_their_names_are_known(office):
    paths = "Waves/Ana Ruiz/ps1.ipynb", "Waves/Bo Li/ps1.ipynb"
    with pytest.raises(CourseError, match=r"Waves may be one student, or hold .*'ana ruiz'"):
        office.take(*paths)
    assert not office.received().exists()
    office.take("Ana Ruiz/ps2.ipynb", assignment="ps2")
    assert office.take(*paths) == ["Ana Ruiz", "Bo Li"]


def test_among_students_such_a_folder_is_a_student_and_is_pointed_out(office):
    paths = "Ana Ruiz/theory/ps1.ipynb", "Ana Ruiz/numerics/ps1.ipynb", "Bo Li/ps1.ipynb"
    assert office.take(*paths) == ["Ana Ruiz", "Bo Li"]
    assert "Ana Ruiz: taken for one student. If 'numerics' and 'theory' are" in office.said


def test_a_folder_one_level_too_high_is_refused(office):
    with pytest.raises(CourseError, match="did you mean to grade it"):
        office.take("ps1/Ana/ps1.ipynb", "ps2/Ana/ps2.ipynb")
    assert not office.received().exists()


def test_the_download_of_another_assignment_is_refused(office):
    with pytest.raises(CourseError, match="its notebooks are copies of ps2"):
        office.take(files={f"{name}/work.ipynb": made_for("ps2") for name in CLASS})
    files = {f"Sheet {n}/{x} {n}/a.ipynb": made_for(f"ps{n}") for n in (1, 2) for x in CLASS}
    assert office.take(files=files) == [f"{name} 1" for name in CLASS]
    assert "Sheet 2: skipped" in office.said


def test_a_zip_in_a_students_folder_is_opened(office):
    inner = zipped({"work/ps1.ipynb": "mine", "__MACOSX/._ps1.ipynb": "litter"})
    files = {"Ana Ruiz/work.zip": inner, "Bo Li_ps1.zip": inner, "ps1 (1).zip": inner}
    assert office.take(files=files) == ["Ana Ruiz", "Bo Li"]
    assert office.versions("Ana Ruiz") == office.versions("Bo Li") == [["mine"]]
    assert "skipped, since it names no student" in office.said


def test_the_first_download_again_does_not_undo_a_later_one(office):
    for text in "first", "second", "first":
        office.take(files={"Ana Ruiz/ps1.ipynb": text})
    assert office.versions("Ana Ruiz") == [["first"], ["second"]]


def test_a_name_may_be_spelt_otherwise_later(office):
    office.take("Ana Ruiz/ps1.ipynb")
    assert office.take("ana_ruiz_ps1.ipynb") == ["Ana Ruiz"]
    office.take("ANA RUIZ/ps2.ipynb", assignment="ps2")
    assert office.people() == [("Ana Ruiz", "", ["ps1", "ps2"])]


def test_two_spellings_side_by_side_are_two_students(office):
    for assignment in "ps1", "ps2":
        office.take("Li Wei/a.ipynb", "Li-Wei/a.ipynb", assignment=assignment)
    assert office.people() == [("Li Wei", "", ["ps1", "ps2"]), ("Li-Wei", "", ["ps1", "ps2"])]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["ps9", "."], "there is no assignment 'ps9': choose quiz"),
        (["", ""], "name an ASSIGNMENT"),
        (["quiz"], "nothing has been received"),
        (["quiz", "nowhere"], "nowhere is missing"),
        (["quiz", "course/settings.toml"], "settings.toml: skipped, since it is not a notebook"),
        (["quiz", "."], "holds the course itself"),
    ],
)
def test_a_wrong_command_names_the_cause(tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    assert cause in Classroom(tmp_path).run("grade", *arguments, status=1)
