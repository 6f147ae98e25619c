"""Which cell of a submission stands for which cell of the assignment."""

# mypy: disable-error-code="import-untyped"

import re
from collections import defaultdict
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any

from nbformat import NotebookNode
from nbgrader.utils import is_grade, is_solution

FUNCTION = re.compile(r"^def (\w+)\(.*?(?=^[^\s)]|\Z)", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Cell:
    """All that grading takes from a submitted cell. `labels` are its nbgrader id and its own."""

    kind: str
    source: str
    labels: tuple[str, ...]
    attachments: Any = None
    untouched: bool = False  # by its checksum, whatever the source has become since


@dataclass(frozen=True)
class Placed:
    """The cell for each place of the copy, and the student's own cells after each, or after -1."""

    found: dict[int, Cell]
    added: defaultdict[int, list[Cell]]


def label(cell: NotebookNode) -> str:
    return cell.metadata.get("nbgrader", {}).get("grade_id", cell.id)


def is_written(cell: NotebookNode) -> bool:
    """Whether the cell is an answer that a person marks."""
    return is_solution(cell) and is_grade(cell)


def is_prose(cell: NotebookNode) -> bool:
    return cell.cell_type != "code" and not is_solution(cell)


def lines(source: str) -> list[str]:
    return [line.rstrip() for line in source.splitlines() if line.strip()]


def place(cells: list[Cell], copy: NotebookNode) -> Placed:
    by_label = {x: i for i, cell in enumerate(copy.cells) for x in (cell.id, label(cell))}
    texts = [cell.source.rstrip() for cell in copy.cells]
    places: dict[int, int] = {}  # from the student's order to ours
    for number, cell in enumerate(cells):
        spot = next((by_label[x] for x in cell.labels if x in by_label), None)
        if spot is None and texts.count(cell.source) == 1:
            spot = texts.index(cell.source)
        # Code typed into a cell of the instructions is the student's own, and must run.
        misused = spot is not None and is_prose(copy.cells[spot]) and cell.kind == "code"
        if spot is not None and not misused and spot not in places.values():
            places[number] = spot
    if not any(x in by_label for cell in cells for x in cell.labels):
        _place_by_looks(cells, copy, places)
    placed, last = Placed({}, defaultdict(list)), -1
    for number, cell in enumerate(cells):
        if number in places:
            placed.found[last := places[number]] = cell
        else:
            placed.added[last].append(cell)
    return placed


def count_answers(cells: list[Cell], copy: NotebookNode) -> int:
    """Count each function that has been written, in whatever cell, and each other answer."""
    placed = place(cells, copy)
    code = "\n".join(cell.source for cell in cells if cell.kind == "code")
    written = [(found[1], lines(found[0])) for found in FUNCTION.finditer(code)]
    count = 0
    for spot, given in enumerate(copy.cells):
        if not is_solution(given):
            continue
        if stubs := {found[1]: lines(found[0]) for found in FUNCTION.finditer(given.source)}:
            count += len({name for name, body in written if body != stubs.get(name, body)})
        else:
            near = [placed.found[spot]] if spot in placed.found else []
            near += placed.added[spot] + placed.added[spot - 1] if is_written(given) else []
            count += any(lines(cell.source) not in ([], lines(given.source)) for cell in near)
    return count


def _place_by_looks(cells: list[Cell], copy: NotebookNode, places: dict[int, int]) -> None:
    """Some editors drop all labels. Look for each missing code cell between its neighbours."""
    for spot, given in enumerate(copy.cells):
        if spot in places.values() or given.cell_type != "code":
            continue
        start = max((number for number, x in places.items() if x < spot), default=-1) + 1
        end = min((number for number in places if number >= start), default=len(cells))
        likeness = {x: _likeness(cells[x], given) for x in range(start, end)}
        if likeness and max(likeness.values()) > 0:
            places[max(likeness, key=likeness.__getitem__)] = spot


def _likeness(cell: Cell, given: NotebookNode) -> float:
    if cell.kind != "code":
        return 0
    shared = SequenceMatcher(None, lines(given.source), lines(cell.source)).get_matching_blocks()
    share = sum(block.size for block in shared) / max(1, len(lines(given.source)))
    asked, defined = (set(FUNCTION.findall(x.source)) for x in (given, cell))
    if asked:
        return share + 1 if asked & defined else 0
    if is_solution(given):  # nothing of its stub need be left
        return 0 if any(name.startswith("check") for name in defined) else share + 0.1
    return share if share >= 0.5 else 0
