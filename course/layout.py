"""The course's settings, and where its files are."""

import hashlib
import os
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

LIMITS = {"seed": (0, 2**63 - 1), "seconds_per_cell": (1, 3600)}
# A new setting needs a default, so that old files still open.
DEFAULTS: dict[str, Any] = {"seconds_per_cell": 60, "sheet_encoding": ""}


class CourseError(Exception):
    """A fault that the instructor can mend. Its message says how."""


@dataclass(frozen=True)
class Course:
    """A checkout of the book, with the values of its course/settings.toml."""

    root: Path
    seed: int
    seconds_per_cell: int
    sheet_encoding: str = ""

    @classmethod
    def load(cls, root: Path) -> "Course":
        path = root / "course" / "settings.toml"
        try:
            text = re.sub(r"\r\n?", "\n", decode(path.read_bytes()))
            settings = DEFAULTS | tomllib.loads(text)
        except ValueError as error:
            raise CourseError(f"{path} cannot be read: {error}") from None
        names = list(LIMITS | DEFAULTS)
        if unknown := sorted(settings.keys() - names):
            raise CourseError(f"{path} sets {unknown[0]!r}; the settings are {', '.join(names)}")
        for name, (low, high) in LIMITS.items():
            text = str(settings.get(name, "")).strip()
            if not (re.fullmatch(r"[0-9]{1,19}", text) and low <= int(text) <= high):
                raise CourseError(f"{path} must set {name} to a whole number from {low} to {high}")
            settings[name] = int(text)
        if encoding := str(settings["sheet_encoding"]).strip():
            try:
                "key".encode(encoding)
            except (LookupError, ValueError):
                raise CourseError(
                    f'{path}: {encoding!r} is no encoding. Set sheet_encoding to one like "cp1251"'
                ) from None
        settings["sheet_encoding"] = encoding
        return cls(root.resolve(), **settings)

    @property
    def sources(self) -> Path:
        return self.root / "course" / "source"

    @property
    def copies(self) -> Path:
        return self.root / "book" / "assignments"

    @property
    def records(self) -> Path:
        """Each seed has its own records, so a new seed cannot touch the marks of an old one."""
        return self.root / "course" / "records" / str(self.seed)

    @property
    def assignments(self) -> list[str]:
        names = sorted(path.stem for path in self.sources.glob("[!.]*.ipynb"))
        for name in names:
            if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]*", name):
                raise CourseError(
                    f"rename {self.sources / name}.ipynb: use only letters, digits, - and _"
                )
        return names

    def assignment(self, typed: str) -> str:
        """Return the name of the assignment that `typed` means: PS1 and ps1.ipynb are ps1."""
        for name in self.assignments:
            if typed.strip().lower().removesuffix(".ipynb") == name.lower():
                return name
        fault = f"there is no assignment {typed!r}" if typed else "name an ASSIGNMENT"
        raise CourseError(f"{fault}: choose {', '.join(self.assignments)}")


def decode(data: bytes) -> str:
    """Return the text of a file in UTF-8, or in UTF-16 if a byte-order mark says so."""
    marked = data[:2] in (b"\xff\xfe", b"\xfe\xff")
    try:
        return data.decode("utf-16" if marked else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ValueError(f"line {line} is not in UTF-8; save the file as UTF-8") from None


def write(path: Path, text: str, encoding: str = "utf-8") -> None:
    """Replace a file in one move, so that an interruption never leaves half of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.new")
    draft.write_bytes(text.encode(encoding))
    os.replace(draft, path)


def digest(*parts: object) -> str:
    """Return a short fingerprint of some text or numbers."""
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:12]
