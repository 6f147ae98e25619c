"""Read what a student handed in, or name the reason why it cannot be graded."""

# mypy: disable-error-code="import-untyped"

import json
import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nbformat import NotebookNode, from_dict
from nbgrader.utils import compute_checksum

from course.cells import Cell, count_answers
from course.download import Entry
from course.handout import SEED_LINE, STAMP
from course.layout import decode
from course.names import NOTEBOOK, printable
from course.records import Student, files_in

CHECKSUM = "metadata", "nbgrader", "checksum"
# A written answer may come as a file of its own.
DOCUMENT = re.compile(r"(?!readme\.).*\.(pdf|docx?|odt|pages|rtf|txt|md|tex|html|jpe?g|png|heic)")


class Ungradable(Exception):
    """A submission cannot be graded, for the reason in the message."""


@dataclass(frozen=True)
class Work:
    """The notebook to grade, the documents beside it, and notes on that choice."""

    cells: list[Cell]
    documents: list[str]
    notes: list[str]


def latest_work(student: Student, copy: NotebookNode) -> Work:
    """Return the last version that can be graded."""
    causes, versions = [], student.versions
    for number, version in reversed(list(enumerate(versions, start=1))):
        try:
            work = _best_file(version, copy)
        except Ungradable as cause:
            causes.append(str(cause))
            continue
        if len(versions) > 1:
            folder = f", in the folder {version.name}" * (version.name != str(number))
            work.notes.append(f"graded version {number} of {len(versions)}{folder}")
        if student.is_late(version):
            work.notes.append("handed in late")
        work.notes.extend(f"in a later version, {cause}" for cause in causes)
        for other in versions[number:]:
            with files_in(other) as files:
                work.documents.extend(_documents(other, [path for path, _ in files]))
        return work
    raise Ungradable(causes[0])


def read_cells(file: Entry, copy: NotebookNode) -> list[Cell]:
    """Return the cells of a file, if it is a notebook that began as `copy`."""
    try:
        text = decode(file.read()).strip()
    except ValueError as error:
        raise Ungradable(f"cannot be read: {error}") from None
    if not text or text.startswith("<"):
        raise Ungradable("is a web page, not a notebook" if text else "is empty")
    try:
        notebook = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise Ungradable(f"is not valid JSON: {error}") from None
    if not isinstance(listed := _entry(notebook, "cells"), list):
        raise Ungradable("is JSON but not a notebook: it has no list of cells")
    cells = [_cell(cell, number) for number, cell in enumerate(listed, start=1)]
    _check_origin(_entry(notebook, "metadata", STAMP), cells, copy)
    return cells


def _best_file(version: Path, copy: NotebookNode) -> Work:
    """Beside the finished notebook there is often a draft, or the untouched download."""
    readable, causes = [], []
    with files_in(version) as files:
        paths = [path for path, _ in files]
        for path, file in files:
            try:
                if file.fault:
                    raise Ungradable(file.fault)
                if file.source and NOTEBOOK.search(file.name):
                    cells = read_cells(file, copy)
                    rank = count_answers(cells, copy), file.source.stat().st_mtime
                    readable.append((rank, path, cells))
            except Ungradable as cause:
                causes.append(f"{printable(file.name)} {cause}")
    if not readable:
        others = ", ".join(printable(path[-1]) for path in paths[:5]) or "an empty folder"
        raise Ungradable("; ".join(causes[:5]) or f"no notebook was handed in, only {others}")
    _, path, cells = max(readable, key=lambda found: found[:2])
    chosen = [f"of {len(readable)} notebooks, graded {printable(path[-1])}"] * (len(readable) > 1)
    return Work(cells, _documents(version, paths), causes[:5] + chosen)


def _documents(version: Path, paths: list[tuple[str, ...]]) -> list[str]:
    return [
        printable("/".join([version.name, *path]))
        for path in paths
        if DOCUMENT.fullmatch(path[-1].lower()) and not NOTEBOOK.search(path[-1])
    ]


def _check_origin(stamp: Any, cells: list[Cell], copy: NotebookNode) -> None:
    name, seed = copy.metadata[STAMP].assignment, copy.metadata[STAMP].seed
    made_for = _entry(stamp, "assignment")
    if made_for is None:  # some editors drop the metadata: go by the title
        title = copy.cells[0].source.partition("\n")[0]
        if not any(title in cell.source for cell in cells):
            raise Ungradable(f"is not a copy of {name}: it has neither its metadata nor its title")
    elif made_for != name:
        raise Ungradable(f"is a copy of {printable(str(made_for))[:40]}, not of {name}")
    written = (found[1] for cell in cells if (found := SEED_LINE.search(cell.source)))
    theirs = _entry(stamp, "seed")
    theirs = next(written, None) if theirs is None else theirs
    if theirs is None:
        raise Ungradable("has lost both its metadata and its SEED line, so its numbers are unknown")
    if str(theirs) != str(seed):
        raise Ungradable(
            f"was handed out with seed {printable(str(theirs))[:40]}, but course/settings.toml "
            f"has seed {seed}: set that seed to grade it"
        )


def _cell(cell: Any, number: int) -> Cell:
    source = _entry(cell, "source")
    lines = source if isinstance(source, list) else [source]
    if not all(isinstance(line, str) for line in lines):
        raise Ungradable(f"is damaged: cell {number} has no text")
    text = re.sub(r"\r\n?", "\n", "".join(lines)).encode(errors="replace").decode().rstrip()
    # Colab keeps a cell's id in its metadata.
    places = ("metadata", "nbgrader", "grade_id"), ("id",), ("metadata", "id")
    labels = tuple(x for keys in places if isinstance(x := _entry(cell, *keys), str))
    kind = "code" if _entry(cell, "cell_type") == "code" else "markdown"
    return Cell(kind, text, labels, _entry(cell, "attachments"), _is_untouched(cell, text))


def _is_untouched(cell: Any, text: str) -> bool:
    # A copy has one blank line fewer than nbgrader's checksum saw, where hidden tests were.
    gaps = [found.end() for found in re.finditer(r"\n\n\n", text)][:20]
    with suppress(AttributeError, KeyError, TypeError, ValueError):
        return any(
            compute_checksum(from_dict(cell | {"source": x})) == _entry(cell, *CHECKSUM)
            for x in [text, *(f"{text[:gap]}\n{text[gap:]}" for gap in gaps)]
        )
    return False


def _entry(tree: Any, *keys: str) -> Any:
    """Return tree[key][key]..., or None if a damaged file has something else on the way."""
    for key in keys:
        tree = tree.get(key) if isinstance(tree, dict) else None
    return tree
