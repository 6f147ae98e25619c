"""What is kept of each student for one assignment: who they are, and every version of the work."""

import hashlib
import json
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from course.download import ONE_STUDENT, Entry, opened
from course.layout import CourseError, digest, write
from course.names import NOTEBOOK, printable
from course.platforms import Who, recognise

MAX_FILES = 100
LEFT_OUT = ".not-copied"  # a file with this ending says why the real one is not there
DETAILS = "platform.json"

Files = list[tuple[tuple[str, ...], Entry]]  # each with its path


@dataclass(frozen=True)
class HandIn:
    """One version of the work. `asides` were typed into the platform, and may change later."""

    files: Files
    asides: Files
    attempt: int = 0
    late: bool = False


@dataclass(frozen=True)
class Student:
    """A student's folder: name.txt, platform.json, and the versions 1, 2, ... of their work."""

    folder: Path

    @classmethod
    def new(cls, who: Who, received: Path) -> "Student":
        # The id is safe in a path and a pattern. Its ending is the student's alone.
        label = f"{who.name} {who.account}" if who.account not in who.name else who.name
        readable = re.sub(r"\W+", "-", label).strip("-")[:40] or "student"
        ending = digest(label)[:6]
        while any(received.glob(f"*-{ending}/name.txt")):
            ending = digest(ending)[:6]
        student = cls(received / f"{readable}-{ending}")
        student.describe(who, who.name)
        return student

    @property
    def id(self) -> str:
        return self.folder.name

    @property
    def name(self) -> str:
        """The name that is shown. No two students of an assignment share it."""
        return (self.folder / "name.txt").read_text(encoding="utf-8").strip()

    @property
    def who(self) -> Who | None:
        stored = self._details()["who"]
        return Who(**stored) if stored else None

    @property
    def versions(self) -> list[Path]:
        """In the order of their arrival, except where the platform's own order is known."""
        arrived = [path for path in self.folder.iterdir() if path.name.isdecimal()]
        arrived.sort(key=lambda path: int(path.name))
        attempts = self._details()["attempts"]
        dated = sorted((x for x in arrived if x.name in attempts), key=lambda x: attempts[x.name])
        return [dated.pop(0) if path.name in attempts else path for path in arrived]

    @property
    def state(self) -> str:
        """How many versions there are, and which is the last."""
        versions = self.versions
        return f"{len(versions)}v{versions[-1].name}"

    def is_late(self, version: Path) -> bool:
        return version.name in self._details()["late"]

    def describe(self, who: Who, name: str) -> None:
        self._store(self._details() | {"who": asdict(who)})
        write(self.folder / "name.txt", name + "\n")

    def version_with(self, work: HandIn) -> Path | None:
        """Return the version that has these very notebooks, and the other files too."""
        notebooks, everything = _contents(work.files)
        for version in reversed(self.versions):
            with files_in(version) as files:
                kept_notebooks, kept = _contents(files)
            if notebooks == kept_notebooks and everything <= kept:
                return version
        return None

    def keep(self, work: HandIn) -> None:
        # Grading the first download again must not undo a later version.
        version = self.version_with(work)
        if version is None:
            last = max((int(path.name) for path in self.versions), default=0)
            version = self.folder / str(last + 1)
            with tempfile.TemporaryDirectory(dir=self.folder, prefix=".") as scratch:
                (draft := Path(scratch) / "version").mkdir()
                _copy(work.files, draft)
                draft.rename(version)
        with files_in(version) as files:
            kept = _contents(files)[1]
        _copy([x for x in work.asides if not _contents([x])[1] <= kept], version)
        details = self._details()
        if work.attempt >= max(1, details["attempts"].get(version.name, 0)):
            details["attempts"][version.name] = work.attempt
            details["late"] = (
                sorted({*details["late"]} - {version.name}) + [version.name] * work.late
            )
            self._store(details)

    def _details(self) -> dict[str, Any]:
        details: dict[str, Any] = {"who": None, "attempts": {}, "late": []}
        try:
            return details | json.loads((self.folder / DETAILS).read_bytes())
        except FileNotFoundError:
            return details
        except (ValueError, TypeError):
            raise CourseError(
                f"{self.folder / DETAILS} is damaged: delete it, and grade the download again"
            ) from None

    def _store(self, details: dict[str, Any]) -> None:
        write(self.folder / DETAILS, json.dumps(details, indent=1))


def students(received: Path) -> list[Student]:
    found = [Student(path.parent) for path in received.glob("*/name.txt")]
    return sorted((x for x in found if x.versions), key=lambda x: (x.name.casefold(), x.id))


def identities(received: Path, assignment: str) -> dict[Student, Who]:
    """Return who each student is. Without platform.json, the name may still be a platform's."""
    known = {student: student.who for student in students(received)}
    guessed: dict[Student, Who] = {}
    for ending, is_folder in ("_.ipynb", False), ("", True):
        bare = {Entry(x.name + ending, is_folder): x for x, who in known.items() if who is None}
        labels = recognise(Entry("", True, list(bare)), assignment)
        guessed = {bare[entry]: label.who for entry, (label,) in labels.items()} | guessed
    return {x: who or guessed.get(x) or Who(x.name) for x, who in known.items()}


@contextmanager
def files_in(version: Path) -> Iterator[Files]:
    """Yield the files of a version, notebooks first."""
    with opened(version, ONE_STUDENT) as folder:
        files = []
        for (_, *path, name), file in folder.files():
            if name.endswith(LEFT_OUT):
                file = Entry(
                    name.removesuffix(LEFT_OUT), fault=file.read().decode(errors="replace")
                )
            files.append(((*path, file.name), file))
        yield first_files(files, limit=None)


def first_files(files: Iterable[tuple[tuple[str, ...], Entry]], limit: int | None) -> Files:
    return sorted(files, key=lambda x: (not NOTEBOOK.search(x[1].name), len(x[0]), x[0]))[:limit]


def _contents(files: Files) -> tuple[set[bytes], set[bytes]]:
    """Return fingerprints of the notebooks, and of all files."""
    marks = {file: hashlib.sha256(file.read()).digest() for _, file in files}
    return {x for file, x in marks.items() if NOTEBOOK.search(file.name)}, set(marks.values())


def _copy(files: Files, version: Path) -> None:
    for path, file in files:
        *folders, name = map(_safe, path)
        target, number = version.joinpath(*folders, name), 1
        # A zip can hold one name twice, or as a file and as a folder.
        while target.exists() or any(folder.is_file() for folder in target.parents):
            number += 1
            target = version / f"{number}-{name}"
        target.parent.mkdir(parents=True, exist_ok=True)
        if file.source:
            shutil.copy2(file.source, target)
        else:
            write(target.with_name(target.name + LEFT_OUT), file.fault)


def _safe(name: str) -> str:
    """Return a name that any system can store, and that keeps its ending."""
    name = re.sub(r'[\\/:*?"<>|]', "_", printable(name))
    return name.encode()[-200:].decode(errors="ignore").lstrip(". ") or "_"
