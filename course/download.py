"""A folder or a zip as one tree of files, with the zips inside it opened too."""

import os
import re
import shutil
import tempfile
import time
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from course.layout import CourseError
from course.names import NOTEBOOK, ZIP, printable

MB = 2**20
MAX_BYTES = 20 * MB  # of one file
MAX_DEPTH = 16  # of folders; deeper ones are run together
MAX_NESTING = 3  # of zips
LITTER = {"__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini", "node_modules", "site-packages"}
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)


@dataclass(frozen=True)
class Allowance:
    files: int
    size: int


WHOLE_CLASS = Allowance(files=20_000, size=2048 * MB)
ONE_STUDENT = Allowance(files=2_000, size=200 * MB)


@dataclass(eq=False)
class Entry:
    """A file with its `source` on disk, or a folder. `fault` says why a file cannot be used."""

    name: str
    is_folder: bool = False
    inside: list["Entry"] = field(default_factory=list)
    source: Path | None = None
    fault: str = ""

    @property
    def has_notebook(self) -> bool:
        return any(NOTEBOOK.search(file.name) for _, file in self.files())

    def files(self) -> Iterator[tuple[tuple[str, ...], "Entry"]]:
        """Yield each file with its path, which begins with this entry's name."""
        if not self.is_folder:
            yield (self.name,), self
        for entry in self.inside:
            yield from (((self.name, *path), file) for path, file in entry.files())

    def read(self) -> bytes:
        return self.source.read_bytes() if self.source else b""


@contextmanager
def opened(path: Path, allowance: Allowance = WHOLE_CLASS) -> Iterator[Entry]:
    """Yield the tree of `path`, without what editors leave behind. A lone file gets a folder."""
    with tempfile.TemporaryDirectory() as scratch:
        unpacker = _Unpacker(Path(scratch))
        if path.is_dir():
            yield unpacker.folder(path.resolve(), allowance, depth=0)
            return
        entry = unpacker.file(path.name, path, allowance, nesting=0)
        if entry.fault:
            raise CourseError(f"{path} {entry.fault}")
        yield entry if entry.is_folder else Entry("", True, [entry])


class _Unpacker:
    """Unpacks under names of its own, so that a zip has no say in where anything is written."""

    def __init__(self, scratch: Path) -> None:
        self.scratch, self.files, self.size = scratch, 0, 0

    def folder(self, path: Path, allowance: Allowance, depth: int) -> Entry:
        entry = Entry(path.name, True)
        for child in sorted(x for x in path.iterdir() if not _is_litter(x.name)):
            if child.is_file():
                self.files += 1
                entry.inside.append(self.file(child.name, child, allowance, nesting=0))
            # A link in a student's repository may lead anywhere. One on top is the instructor's.
            elif child.is_dir() and depth < MAX_DEPTH and not (depth and child.is_symlink()):
                entry.inside.append(self.folder(child, ONE_STUDENT, depth + 1))
            if self.files > WHOLE_CLASS.files:
                raise CourseError(f"at {path} the limit of {WHOLE_CLASS.files} files is passed")
        return entry

    def file(self, name: str, path: Path, allowance: Allowance, nesting: int) -> Entry:
        try:
            path.open("rb").close()
        except OSError as error:
            return Entry(name, fault=f"cannot be read: {error.strerror}")
        kept = path if path.stat().st_size <= MAX_BYTES else None
        if not ZIP.search(name):
            return Entry(name, source=kept) if kept else _too_large(name)
        try:
            if nesting == MAX_NESTING:
                raise ValueError(f"it lies within {MAX_NESTING} other zips")
            with zipfile.ZipFile(path) as archive:
                return self._unpack(name, archive, allowance, nesting)
        except DAMAGE as error:
            return Entry(name, source=kept, fault=f"cannot be unpacked: {printable(str(error))}")

    def _unpack(
        self, name: str, archive: zipfile.ZipFile, allowance: Allowance, nesting: int
    ) -> Entry:
        members = {x: path for x in archive.infolist() if (path := _path_of(x))}
        wanted = {x for x in members if not x.is_dir() and x.file_size <= _limit_for(x)}
        self._spend(len(members), sum(x.file_size for x in wanted), allowance)
        if any(x.flag_bits & 1 for x in wanted):
            raise ValueError("it needs a password")
        folders: dict[tuple[str, ...], Entry] = {(): Entry(name, True)}
        for member, path in sorted(members.items(), key=lambda pair: pair[1]):
            for end in range(1, len(path) + member.is_dir()):
                if path[:end] not in folders:
                    folders[path[:end]] = Entry(path[end - 1], True)
                    folders[path[: end - 1]].inside.append(folders[path[:end]])
            if member in wanted:
                file = self.file(path[-1], self._extract(archive, member), ONE_STUDENT, nesting + 1)
                folders[path[:-1]].inside.append(file)
            elif not member.is_dir():
                folders[path[:-1]].inside.append(_too_large(path[-1], _limit_for(member)))
        return folders[()]

    def _spend(self, files: int, size: int, allowance: Allowance) -> None:
        """Refuse a zip by the sizes that it states. zipfile reads no further than those."""
        for limit, had in (allowance, (0, 0)), (WHOLE_CLASS, (self.files, self.size)):
            if had[0] + files > limit.files or had[1] + size > limit.size:
                raise ValueError(
                    f"its {files} files of {size / MB:.0f} MB pass the limit of "
                    f"{limit.files} files or {limit.size // MB} MB" + " in all" * any(had)
                )
        self.files, self.size = self.files + files, self.size + size

    def _extract(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Path:
        with (
            archive.open(member) as packed,
            tempfile.NamedTemporaryFile(dir=self.scratch, delete=False) as unpacked,
        ):
            shutil.copyfileobj(packed, unpacked)
        with suppress(OverflowError, ValueError, OSError):
            os.utime(unpacked.name, (time.mktime((*member.date_time, 0, 0, -1)),) * 2)
        return Path(unpacked.name)


def _path_of(member: zipfile.ZipInfo) -> tuple[str, ...]:
    """Return the parts of a member's name, or none if it is litter."""
    name = member.filename
    if not member.flag_bits & 0x800:  # many programs write UTF-8 and do not say so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    parts = [part for part in re.split(r"[/\\]", name) if part not in ("", ".", "..")]
    if len(parts) > MAX_DEPTH:
        parts[MAX_DEPTH - 1 :] = ["-".join(parts[MAX_DEPTH - 1 :])]
    return () if any(map(_is_litter, parts)) else tuple(parts)


def _limit_for(member: zipfile.ZipInfo) -> int:
    return ONE_STUDENT.size if ZIP.search(member.filename) else MAX_BYTES


def _too_large(name: str, limit: int = MAX_BYTES) -> Entry:
    advice = ": clear its outputs" if NOTEBOOK.search(name) else ""
    return Entry(name, fault=f"is past the limit of {limit // MB} MB{advice}")


def _is_litter(name: str) -> bool:
    return name.startswith(".") or name in LITTER
