"""A platform's zip from the command line to the gradebook, in the least helpful shell."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from course.installers import MESSAGE
from tests.course.classroom import ROOT, Classroom, cell, edit, find, quiz, save, table
from tests.course.downloads import zipped

WHEEL = {
    "guest.py": "",
    "guest-1.dist-info/METADATA": "Metadata-Version: 2.1\nName: guest\nVersion: 1\n",
    "guest-1.dist-info/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    "guest-1.dist-info/RECORD": "",
}
INSTALLERS = [
    "%pip {}",
    "!pip {}",
    "!{{sys.executable}} -m pip {}",
    "!{{sys.executable}} -I -m pip {}",
    "subprocess.check_output([sys.executable, '-m', 'pip', *'{}'.split()])",
    "import pip; pip.main('{}'.split())",
]


def command(room, *arguments):
    """Run without the activated environment, and in ASCII."""
    ascii_only = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    done = subprocess.run(
        [sys.executable, "-m", "course", *arguments],
        cwd=room.root,
        env=os.environ | ascii_only | {"PATH": os.defpath},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    room = Classroom(tmp_path_factory.mktemp("course"))
    for module in (ROOT / "course").glob("*.py"):
        shutil.copy(module, room.root / "course")
    save(room.sources / "exam.ipynb", quiz())
    room.run("generate")

    # A wheel of our own and a folder to put it in, so that a failure here harms nothing.
    (wheel := room.root / "guest-1-py3-none-any.whl").write_bytes(zipped(WHEEL))
    install = f"install --no-index --disable-pip-version-check --target {room.root}/site {wheel}"
    eager = edit(room.solved(), "double", "def double", f"%pip {install}\ndef double")
    eager["cells"] += [cell("import subprocess, sys"), cell("%conda list"), cell("!uv --version")]
    eager["cells"] += [cell(form.format(install)) for form in INSTALLERS]
    shy = room.solved()
    find(shy, "why")["source"] = find(room.copy(), "why")["source"]
    shy["cells"].append(cell("# Since it is so."))
    work = {
        "李明远_77_601_quiz.ipynb": eager,
        "núñezzoë_12345_602_quiz.ipynb": room.copy(),
        "roecy_88_603_quiz.ipynb": shy,
    }
    (room.root / "submissions.zip").write_bytes(zipped({x: json.dumps(y) for x, y in work.items()}))
    room.printed = command(room, "grade", "quiz", "submissions.zip")

    sheet = room.records / "quiz" / "marking.csv"
    text = sheet.read_text(encoding="utf-8-sig").replace('"李明远","",', '"李明远","2,5",')
    sheet.write_bytes(text.encode("cp1252", errors="replace"))
    late = save(room.root / "late" / "núñezzoë_LATE_12345_700_exam.ipynb", room.copy("exam"))
    room.run("grade", "exam", late)
    room.printed += command(room, "export")
    return room


def test_the_gradebook_has_a_row_for_each_student_and_only_final_marks(room):
    assert [list(row.items()) for row in table(room.records / "gradebook.csv")] == [
        [("Student", name), ("ID", number), ("Section", ""), ("exam", exam), ("quiz", total)]
        for name, number, exam, total in [
            ("núñezzoë", "12345", "0", "0"),
            ("roecy", "88", "", ""),
            ("李明远", "77", "", "5.5"),
        ]
    ]
    assert "Not final: 1 of them" in room.printed
    assert room.marks()["núñezzoë", "exam"]["note"] == "handed in late"


def test_an_answer_in_comments_waits_for_the_marker(room):
    assert room.marks()["roecy", "quiz"]["note"] == "the written answer is not marked yet"
    answers = {row["student"]: row["answer"] for row in table(room.records / "quiz/marking.csv")}
    assert answers["roecy"] == "[elsewhere] Since it is so."


def test_no_cell_installs_anything_and_each_goes_on(room):
    assert not list(room.root.glob("site/*"))
    assert "李明远: 3 of 3 automatic points" in room.printed
    assert room.feedback("李").count(MESSAGE) == 8  # all but the isolated pip, which only tries
