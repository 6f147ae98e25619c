"""Collect what a student wrote for the marker, wherever they put it."""

# mypy: disable-error-code="import-untyped"

import ast
import io
import re
import tokenize
from contextlib import suppress
from difflib import SequenceMatcher

from nbformat import NotebookNode
from nbgrader.utils import is_solution

from course.cells import Cell, Placed, is_prose, is_written, lines
from course.salvage import parsed

WORD = re.compile(r"\w+|\S")
MAX_WORDS = 20_000  # beyond this a comparison takes too long, and the whole cell is shown


def take_answer(spot: int, copy: NotebookNode, placed: Placed) -> list[Cell]:
    """Return a written answer, and take its parts out of the added cells.

    It may be on new lines of the question's cell, in its own cell, and in new ones around it.
    """
    found, added = placed.found, placed.added

    def take_text(after: int) -> list[Cell]:
        text = [cell for cell in added[after] if cell.kind != "code"]
        added[after] = [cell for cell in added[after] if cell.kind == "code"]
        return text

    above = max((x for x in found if x < spot), default=-1)
    parts = []
    if above >= 0 and is_prose(copy.cells[above]):
        asked, theirs = lines(copy.cells[above].source), lines(found[above].source)
        if set(asked) <= set(theirs):  # or else other_text compares word by word
            parts.append(Cell("markdown", "\n".join(x for x in theirs if x not in asked), ()))
    if above < 0 or not is_written(copy.cells[above]):
        parts += take_text(above)
    return [*parts, found[spot], *take_text(spot)] if spot in found else parts


def other_text(copy: NotebookNode, placed: Placed, answers: list[str]) -> list[str]:
    """Return all added text that is neither in `answers` nor in the code of a task."""
    texts = [_text(cell) for cell in placed.added[-1]]
    for spot, given in enumerate(copy.cells):
        theirs = placed.found.get(spot)
        if theirs and not (theirs.untouched or is_solution(given)):
            if is_prose(given):
                is_question = any(map(is_written, copy.cells[spot + 1 : spot + 2]))
                texts.append(_inserted(given.source, theirs.source, is_question))
            else:
                texts.append(_text(theirs, given.source))
        texts += [_text(cell, given.source) for cell in placed.added[spot]]
    shown = " ".join(WORD.findall(" ".join(answers)))
    return [text for text in texts if " ".join(WORD.findall(text)) not in shown]


def _text(cell: Cell, given: str = "") -> str:
    """Return a cell's text. Of code that means comments and bare strings, unless it is no code."""
    if cell.kind != "code":
        return cell.source or "(a picture)" * bool(cell.attachments)
    module, old = parsed(cell.source), set(lines(given))
    if module is None:
        return "\n".join(line for line in lines(cell.source) if line not in old)
    pieces = [
        (statement.lineno, node.value)
        for statement in module.body
        for node in _said_by(statement)
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    ]
    with suppress(tokenize.TokenError, SyntaxError):
        for token in tokenize.generate_tokens(io.StringIO(cell.source).readline):
            if token.type == tokenize.COMMENT:
                pieces.append((token.start[0], token.string.lstrip("#")))
    return "\n".join(text.strip() for _, text in sorted(pieces) if text.strip() not in given)


def _said_by(statement: ast.stmt) -> list[ast.expr]:
    """Return what may be a sentence: "...", answer = "...", print("...") or %%markdown."""
    value = statement.value if isinstance(statement, ast.Expr | ast.Assign) else None
    if isinstance(value, ast.Call):
        if re.match(r"get_ipython\(\)\.run_cell_magic\('(markdown|latex|html)", ast.unparse(value)):
            return value.args[-1:]
        says = ast.unparse(value.func) in ("print", "display", "Markdown")
        return [x for x in ast.walk(value) if says and isinstance(x, ast.Constant)]
    return [value] if value else []


def _inserted(given: str, theirs: str, is_question: bool) -> str:
    """Return the words that were typed into a given text.

    A changed word is more often our own rewording. Only in the question is it shown all the same.
    """
    old, new = WORD.findall(given), list(WORD.finditer(theirs))
    if len(new) > MAX_WORDS:
        return theirs
    matcher = SequenceMatcher(None, old, [word[0] for word in new], autojunk=False)
    changes = [change for change in matcher.get_opcodes() if change[0] != "equal"]
    runs: list[list[int]] = []
    for kind, first, last, start, end in changes:
        grew = end - start > last - first + 3
        if kind == "insert" or grew or (is_question and kind == "replace"):
            # An answer shares small words with its question, and must not be cut at them.
            if runs and start - runs[-1][1] <= 3:
                runs[-1][1] = end
            else:
                runs.append([start, end])
    texts = [theirs[new[start].start() : new[end - 1].end()] for start, end in runs]
    return "\n".join(text.lstrip(".,;:?! \n") for text in texts if re.search(r"\w", text))
