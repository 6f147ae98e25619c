"""The downloads of each platform, in the forms that its source or public tools show."""

import pytest
from nbgrader.plugins import FileNameCollectorPlugin

from course.layout import CourseError
from tests.course.downloads import zipped

RECEIPT = """Name: {} ({})
Assignment: Problem Set 1
Current Grade: Needs Grading

Submission Field:
There is no student submission text data for this assignment.

Comments:
There are no student comments for this assignment.
"""
METADATA = """---
submission_111:
  :submitters:
  - :name: Zoë Núñez
    :sid: 0123
    :email: zoe@example.org
  :created_at: 2027-03-01 10:15:00.000000000 Z
...
submission_222:
  :submitters:
  - :name: Bo Li
    :sid:
    :email: bo@example.org
  - :name: Cy Roe
    :sid: '9'
    :email: cy@example.org
"""


def moodle(name, number, rest="/ps1.ipynb"):
    return f"{name}_{number}_assignsubmission_file{rest}"


def worksheet(*rows):
    lines = [f"Teilnehmer/in{number},Wei Zhang,{email},Abgegeben" for number, email in rows]
    return {"Bewertungen.csv": "\n".join(["\ufeffID,Vollständiger Name,E-Mail,Status", *lines])}


@pytest.mark.parametrize(
    ("first", "second", "name", "identifier"),
    [
        ("ruizana_12345_678_ps1.ipynb", "ruizana_LATE_12345_902_ps2.ipynb", "ruizana", "12345"),
        ("ruizana_12345_678_ps1.ipynb", "leeana_12345_902_ps2.ipynb", "leeana", "12345"),
        ("李明远_77_678_Copy of ps1.ipynb", "李明远_77_902_work.ipynb", "李明远", "77"),
        (
            "Problem Set 1_aruiz_attempt_2027-03-01-10-15-00_ps1.ipynb",
            "PS_2_aruiz_attempt_2027-03-08-09-00-00_my_ps2.ipynb",
            "aruiz",
            "aruiz",
        ),
        (moodle("Ana Ruiz", 101), moodle("Ana Ruiz", 305, "_/ps2.ipynb"), "Ana Ruiz", ""),
        (
            moodle("Ana Ruiz", 101, "_ps1.ipynb"),
            moodle("Ana Ruiz", 305, "_a.ipynb"),
            "Ana Ruiz",
            "",
        ),
        (
            "Blatt 1/Abgaben/Ruiz_Ana_a_ruiz_4711/ps1.ipynb",
            "Blatt 2/Abgaben/Ruiz_Ana_a_ruiz_4711/ps2.ipynb",
            "Ana Ruiz (a_ruiz)",
            "4711",
        ),
        ("ps1-octolea/ps1.ipynb", "ps2-submissions/ps2-octolea/ps2.ipynb", "octolea", "octolea"),
        (
            "a-solver-submissions/a-solver-octo-lea/ps1.ipynb",
            "order-four-submissions/order-four-octo-lea/ps2.ipynb",
            "octo-lea",
            "octo-lea",
        ),
    ],
)
def test_one_person_is_one_student_in_all_assignments(office, first, second, name, identifier):
    office.take(first)
    office.take(second, assignment="ps2")
    assert office.people() == [(name, identifier, ["ps1", "ps2"])]


@pytest.mark.parametrize("order", ["in turn", "together", "late first"])
@pytest.mark.parametrize(
    ("early", "late", "name"),
    [
        ("ruizana_12345_678_ps1.ipynb", "ruizana_LATE_12345_702_ps1-1.ipynb", "ruizana"),
        (
            "Problem Set 1_aruiz_attempt_2027-03-01-10-15-00_ps1.ipynb",
            "Problem Set 1_aruiz_attempt_2027-03-02-08-00-00_ps1.ipynb",
            "aruiz",
        ),
    ],
)
def test_the_platforms_last_version_counts(office, order, early, late, name):
    downloads = {"in turn": [[early], [late]], "together": [[late, early]]}
    for paths in downloads.get(order, [[late], [early]]):
        assert office.take(*paths) == [name]
    assert office.versions(name) == [[early], [late]]
    student = office.students()[name]
    assert [student.is_late(x) for x in student.versions] == [False, "LATE" in late]


def test_a_student_may_go_back_to_an_earlier_version(office):
    for number, text in (678, "good"), (702, "worse"), (731, "good"):
        office.take(files={f"ruizana_12345_{number}_ps1.ipynb": text})
    assert office.versions("ruizana") == [["worse"], ["good"]]


def test_canvas_keeps_a_students_files_together(office):
    files = {
        "ruizana_12345_678_answer.pdf": "pdf",
        "ruizana_12345_679_code.zip": zipped({"ps1.ipynb": "notebook"}),
        "libo_55_text.html": "no file",
        "anon_x7Kq2_680_ps1.ipynb": "hidden",
    }
    assert office.take(files=files) == ["anon", "ruizana"]
    assert office.versions("ruizana") == [["notebook", "pdf"]]
    assert "libo_55_text.html: skipped" in office.said


@pytest.mark.parametrize(
    "form", ["{}_2027_03_01_ps1.ipynb", "{}_4711_1_ps1.ipynb", "{}_b_c_9/a.ipynb"]
)
def test_a_date_or_the_courses_number_is_no_account(office, form):
    assert len(office.take(form.format("ana"), form.format("bob"))) == 2
    assert [identifier for _, identifier, _ in office.people()] == ["", ""]


def test_blackboards_receipt_gives_the_name_and_is_kept_if_it_says_more(office):
    files = {}
    for name, user in ("Ana Ruiz", "a_ruiz"), ("Bo Ruiz", "a_b_ruiz"):
        start = f"PS_1_{user}_attempt_2027-03-01-10-15-00"
        files |= {f"{start}.txt": RECEIPT.format(name, user), f"{start}_ps1.ipynb": user}
    comment = files[f"{start}.txt"].replace("There are no student comments", "Sorry")
    assert office.take(files=files | {f"{start}.txt": comment}) == ["Ana Ruiz", "Bo Ruiz"]
    assert [identifier for _, identifier, _ in office.people()] == ["a_ruiz", "a_b_ruiz"]
    assert office.versions("Ana Ruiz") == [["a_ruiz"]]
    assert office.versions("Bo Ruiz") == [[comment, "a_b_ruiz"]]
    office.take(files=files | {f"{start}.txt": comment.replace("Needs Grading", "17")})
    assert len(office.versions("Bo Ruiz")) == 1


def test_blackboards_names_are_read_as_nbgraders_documentation_reads_them(office):
    name = "ps1_bitdiddle_attempt_2016-01-30-15-00-00_problem1.ipynb"
    pattern = r".*_(?P<student_id>\w+)_attempt_(?P<timestamp>[0-9\-]+)_(?P<file_id>\w+)"
    collected = FileNameCollectorPlugin(named_regexp=pattern).collect(name)
    assert office.take(name) == [collected["student_id"]]


@pytest.mark.parametrize("text", ["/onlinetext.html", "_/onlinetext.html", "_onlinetext.html"])
def test_moodles_online_text_is_no_student(office, text):
    typed = [f"{x}_assignsubmission_onlinetext{text}" for x in ("Ana Ruiz_101", "Bo Li_102")]
    assert office.take(moodle("Ana Ruiz", 101), *typed) == ["Ana Ruiz"]
    assert office.versions("Ana Ruiz") == [[moodle("Ana Ruiz", 101), typed[0]]]
    assert "Bo Li_102_assignsubmission_onlinetext" in office.said


@pytest.mark.parametrize("together", [True, False])
def test_moodles_namesakes_stay_two_students(office, together):
    first, second = moodle("Wei Zhang", 101), moodle("Wei Zhang", 202)
    office.take(first, *[second] * together)
    assert office.take(second) == ["Wei Zhang 101", "Wei Zhang 202"]
    assert office.versions("Wei Zhang 101") == [[first]]
    assert office.versions("Wei Zhang 202") == [[second]]

    office.take("Wei Zhang/ps1.ipynb")
    assert "several have this name. Write 'Wei Zhang 101' or 'Wei Zhang 202'" in office.said
    assert len(office.take("Wei Zhang 202/ps1.ipynb")) == len(office.versions("Wei Zhang 202")) == 2


def test_only_the_worksheet_matches_namesakes_in_the_next_assignment(office, capsys):
    office.take(moodle("Wei Zhang", 101), moodle("Wei Zhang", 202))
    office.take(moodle("Wei Zhang", 305), assignment="ps2")
    apart = [("Wei Zhang 101", "", ["ps1"]), ("Wei Zhang 202", "", ["ps1"])]
    assert office.people() == [*apart, ("Wei Zhang 305", "", ["ps2"])]
    assert "Wei Zhang: several students have this name" in capsys.readouterr().out

    office.take(files=worksheet((101, "w1@example.org"), (202, "w2@example.org")))
    office.take(
        moodle("Wei Zhang", 305), files=worksheet((305, "w2@example.org")), assignment="ps2"
    )
    joined = [("w1@example.org", ["ps1"]), ("w2@example.org", ["ps1", "ps2"])]
    assert sorted(person[1:] for person in office.people()) == joined


def test_gradescope_takes_the_names_from_its_list(office):
    paths = [f"assignment_9_export/submission_{number}/ps1.ipynb" for number in (111, 222)]
    assert office.take(*paths) == ["submission_111", "submission_222"]
    assert "add submission_metadata.yml" in office.said
    listed = {"assignment_9_export/submission_metadata.yml": METADATA}
    assert office.take(*paths, files=listed) == ["Bo Li", "Cy Roe", "Zoë Núñez"]
    assert [person[1] for person in office.people()] == ["bo@example.org", "9", "0123"]
    assert office.versions("Bo Li") == office.versions("Cy Roe") == [[paths[1]]]

    again = {"submission_metadata.yml": METADATA.replace("111", "333")}
    assert len(office.take("submission_333/ps1.ipynb", files=again)) == 3
    assert office.versions("Zoë Núñez") == [[paths[0]], ["submission_333/ps1.ipynb"]]


@pytest.mark.parametrize("text", ["", "- a\n- b", "submission_1: [", "submission_1: {a: b}"])
def test_a_damaged_list_of_gradescopes_is_refused(office, text):
    with pytest.raises(CourseError, match=r"submission_metadata\.yml cannot be read"):
        office.take("submission_1/ps1.ipynb", files={"submission_metadata.yml": text})


def test_a_whole_repository_is_one_student(office):
    parts = "book/01.ipynb", "notes/a.ipynb", "tries/b.ipynb", ".git/HEAD"
    paths = [f"ps1-{login}/{part}" for login in ("octolea", "hubot") for part in parts]
    assert office.take(*paths) == ["hubot", "octolea"]
    assert office.versions("octolea") == [paths[:3]]


def test_work_sent_by_email_joins_the_platforms_student(office):
    office.take("ruizana_12345_678_ps1.ipynb")
    assert office.take("ruizana/ps1.ipynb") == office.take("12345/ps1.ipynb") == ["ruizana"]
    office.take("ruizana/ps2.ipynb", assignment="ps2")
    assert office.people() == [("ruizana", "12345", ["ps1", "ps2"])]
    assert len(office.versions("ruizana")) == 3


def test_the_platforms_zip_may_lie_in_a_folder(office):
    inner = zipped({moodle("Wei Zhang", 101): "work"})
    files = {"NLS-Sheet one-88.zip": inner} | worksheet((101, "wei@example.org"))
    office.take(files=files)
    assert office.people() == [("Wei Zhang", "wei@example.org", ["ps1"])]
