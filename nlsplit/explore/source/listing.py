"""The code of a figure, complete enough to paste into a new cell. Without a source it is ""."""

from __future__ import annotations

import ast
import inspect
import keyword
import re
import sys
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from IPython.core.displayhook import DisplayHook
from IPython.core.getipython import get_ipython
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from nlsplit.explore.explorer import Explorer
from nlsplit.explore.source.excerpt import NameClashError, excerpt
from nlsplit.explore.source.script import Statement, bound, reads, statements

CHAPTERS = "nlsplit.explore.chapters."
UNKNOWN = "__unknown_value__"


def explorer_code(explorer: Explorer) -> str:
    """Return the code of an explorer that is declared at the top level of a module."""
    module = explorer.draw.__module__
    declared = getattr(sys.modules.get(module), explorer.name, None)
    if not isinstance(declared, Explorer) or declared.draw is not explorer.draw:
        return ""
    starts = [
        f"{name}={control.default if _is_literal(control.default) else control.texts[start]!r}"
        for name, control in explorer.controls.items()
        if (start := control.start) != declared.controls[name].start
    ]
    ending = f".starting_at({', '.join(starts)})" if starts else ""
    return _listing([], module, explorer.name, ending)


def running_cell_code() -> str:
    """Return the code of the picture that ends the running cell, if a chapter's module drew it.

    The experiment behind it is taken from the cells that have run. Other pictures get
    nothing, since a notebook should not store code from cells that its owner has deleted.
    """
    shell: Any = get_ipython()
    if shell is None or not _is_showing_a_result():
        return ""
    cell = statements(shell.history_manager.input_hist_parsed[-1])
    match cell and cell[-1].node:
        case ast.Expr(ast.Call(ast.Name(name) | ast.Attribute(ast.Name(name))) as call):
            called = shell.user_ns.get(name)
        case _:
            return ""
    if isinstance(call.func, ast.Attribute):
        called = getattr(called, call.func.attr, None)
    function = called.draw if isinstance(called, Explorer) else called
    if not (inspect.isfunction(function) and function.__module__.startswith(CHAPTERS)):
        return ""
    if function.__name__ in reads([*call.args, *(named.value for named in call.keywords)]):
        return ""  # the function would hide its own argument
    earlier = _history(shell)[:-1]
    code = _listing(earlier, function.__module__, function.__name__, _arguments(cell[-1]))
    return "" if UNKNOWN in code else code


def folded(code: str) -> str:
    """Return code as coloured HTML that folds out."""
    if not code:
        return ""
    coloured = highlight(code, PythonLexer(), HtmlFormatter(nowrap=True))
    block = f'<pre class="highlight" tabindex="0">{coloured.rstrip()}</pre>'
    return f'<details class="nlsplit-code"><summary>Code</summary>{block}</details>'


def _listing(script: Sequence[Statement], module: str, name: str, ending: str) -> str:
    if module == "__main__":  # its code stands in a cell already
        return ""
    script = [*script, *statements(f"from {module} import {name}")]
    attempts: list[Callable[[str], bool]] = [
        lambda other: other == module or other.startswith(CHAPTERS),
        lambda other: other == module,
    ]
    for copied in attempts:
        # A module may have no file, or one that was changed after it was imported.
        with suppress(NameClashError, OSError, TypeError, SyntaxError):
            return excerpt(script, name + ending, copied)
    return ""


def _history(shell: Any) -> list[Statement]:
    """Return what has run. What a cell that failed, or a magic, may have assigned is UNKNOWN."""
    script: list[Statement] = []
    failed = getattr(shell.history_manager, "exceptions", {})  # IPython 9 keeps them
    for number, cell in enumerate(shell.history_manager.input_hist_parsed):
        with suppress(SyntaxError, ImportError):  # such a cell never ran
            for statement in statements(cell):
                script.append(statement)
                doubtful = bound(statement.node) - {"*"} if number in failed else set()
                if "get_ipython()" in statement.text:
                    code = statement.text.replace("\\n", " ")  # a magic's code is in a string
                    targets = re.findall(r"(\w+)(?= *(?:,[\w, ]*)?[-+*/]?=)", code)
                    doubtful |= set(filter(str.isidentifier, targets)) - set(keyword.kwlist)
                script += statements("\n".join(f"{name} = {UNKNOWN}" for name in sorted(doubtful)))
    return script


def _arguments(statement: Statement) -> str:
    """Return the brackets of a call and what is between them, as they were typed."""
    call: Any = ast.parse(statement.text).body[0]
    whole, name = (ast.get_source_segment(statement.text, n) for n in (call.value, call.value.func))
    return str(whole).removeprefix(str(name))


def _is_showing_a_result() -> bool:
    """Tell the value of a cell's last line from something that the cell passes to display()."""
    callers = (frame.f_code for frame, _ in traceback.walk_stack(None))
    return DisplayHook.compute_format_data.__code__ in callers


def _is_literal(value: Any) -> bool:
    return type(value) in (int, float, bool)
