"""Zips are unpacked within their limits, and nowhere but in the records."""

import zipfile

import pytest

from course import download, inbox
from course.download import MB, Allowance
from course.layout import CourseError
from tests.course.downloads import Office, zipped


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path / "a" / "b", as_zip=True)


@pytest.fixture(autouse=True)
def folders(office):
    office.root.mkdir(parents=True)


def receive(office, data):
    (path := office.root / "class.zip").write_bytes(data)
    inbox.receive(path, "ps1", office.received())


def test_no_name_leads_out_of_the_records(office, tmp_path):
    names = ["Ana/../../../up.ipynb", f"Ana/{tmp_path}/root.ipynb", "Ana\\..\\..\\back.ipynb"]
    names += ["Ana/C:/drive.ipynb", "Ana/" + "long" * 100 + ".ipynb", "Ana/" + "a/" * 40 + "x"]
    names += ["Ana/both", "Ana/both/ps1.ipynb"]
    office.take("Ana/ps2.ipynb", assignment="ps2")
    assert office.take(*names) == ["Ana"]
    assert office.versions("Ana") == [sorted(names)]
    outside = [x for x in tmp_path.rglob("*") if x.is_file() and "received" not in x.parts]
    assert sorted(outside) == [office.root / f"download {number}.zip" for number in (0, 1)]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({f"Ana/{n}.txt": "" for n in range(11)}, "11 files of 0 MB pass the limit of 10 files"),
        ({"Ana/ps1.ipynb": " " * 3 * MB}, "3 MB pass the limit of 10 files or 2 MB"),
    ],
)
def test_a_download_past_the_limits_is_refused_unopened(office, monkeypatch, files, cause):
    monkeypatch.setattr(download, "WHOLE_CLASS", Allowance(10, 2 * MB))
    data = zipped(files)
    monkeypatch.setattr(zipfile.ZipFile, "open", None)
    with pytest.raises(CourseError, match=cause):
        receive(office, data)
    assert not office.received().exists()


def test_one_students_zip_does_not_stop_the_others(office):
    nested = zipped({"ps1.ipynb": "deep"})
    for _ in range(3):
        nested = zipped({"inner.zip": nested})
    files = {
        "Many/work.zip": zipped({f"{n}.txt": "" for n in range(2001)}),
        "Large/work.zip": zipped({"ps1.ipynb": " " * (20 * MB + 1)}),
        "Cut/work.zip": zipped({"ps1.ipynb": "work"})[:-30],
        "Nested/work.zip": nested,
        "Good/ps1.ipynb": "work",
    }
    (path := office.root / "class.zip").write_bytes(zipped(files))
    with download.opened(path) as folder:
        faults = {x.name: [file.fault for _, file in x.files()] for x in folder.inside}
    assert faults == {
        "Many": [
            "cannot be unpacked: its 2001 files of 0 MB pass the limit of 2000 files or 200 MB"
        ],
        "Large": ["is past the limit of 20 MB: clear its outputs"],
        "Cut": ["cannot be unpacked: File is not a zip file"],
        "Nested": ["cannot be unpacked: it lies within 3 other zips"],
        "Good": [""],
    }
    assert office.take(files=files) == sorted(faults)


def test_a_damaged_or_locked_zip_is_named(office):
    data = zipped({"Ana/ps1.ipynb": "work"})
    with pytest.raises(CourseError, match=r"class\.zip cannot be unpacked"):
        receive(office, data[: len(data) // 2])
    locked = bytearray(data)
    locked[data.index(b"PK\x01\x02") + 8] |= 1
    with pytest.raises(CourseError, match="needs a password"):
        receive(office, locked)


def test_names_in_utf8_are_read_even_if_the_zip_does_not_say_so(office):
    receive(
        office, zipped({"123456789/ps1.ipynb": "work"}).replace(b"123456789", "李明远".encode())
    )
    assert list(office.students()) == ["李明远"]
