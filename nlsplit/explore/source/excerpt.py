"""Cut a program that runs on its own out of a script and the modules that it imports."""

from __future__ import annotations

import ast
import inspect
import sys
from collections import defaultdict
from collections.abc import Callable, Sequence

from nlsplit.explore.source.script import DEFINITIONS, Statement, bound, needed, reads, statements

LINE_LENGTH = 100


class NameClashError(Exception):
    """Two modules mean different things by one name, so their code cannot stand together."""


def excerpt(script: Sequence[Statement], last: str, copied: Callable[[str], bool]) -> str:
    """Return all of a script that the statement `last` needs, and then that statement.

    What is imported from a module for which `copied` holds is written out in full.

    Examples
    --------
    >>> script = statements("import math, os\\nr = 2\\nprint(r)\\narea = math.pi * r**2")
    >>> print(excerpt(script, "area", copied=lambda module: False))
    import math
    <BLANKLINE>
    r = 2
    area = math.pi * r**2
    <BLANKLINE>
    area
    """
    modules: dict[str, list[Statement]] = {}
    imports: list[Statement] = []
    kept: dict[str, set[Statement]] = {}  # a module enters after those that it imports

    def take(module: str, source: Sequence[Statement], names: set[str]) -> None:
        own = set()
        for statement in needed(source, names):
            match statement.node:
                case ast.ImportFrom(str(other), [ast.alias(name, None)]) if (
                    copied(other) and name != "*"
                ):
                    if other not in modules:
                        modules[other] = _read(other)
                    take(other, modules[other], {name})
                case ast.Import() | ast.ImportFrom():
                    imports.append(statement)
                case _:
                    own.add(statement)
        kept.setdefault(module, set()).update(own)

    take("", script, reads(ast.parse(last).body))
    _check_names(imports, kept)
    order = {**modules, "": script}
    body = [s for module, own in kept.items() for s in order[module] if s in own]
    closing = Statement(ast.Pass(), last, after_gap=True)
    return _joined(_import_lines(imports), [*body, closing])


def _read(name: str) -> list[Statement]:
    module = sys.modules[name]
    return statements(inspect.getsource(module), module.__package__ or "")


def _check_names(imports: list[Statement], kept: dict[str, set[Statement]]) -> None:
    origins = [(s.text, s) for s in imports] + [(m, s) for m, own in kept.items() for s in own]
    meanings: dict[str, str] = {}
    for origin, statement in origins:
        for name in bound(statement.node) - {"*"}:
            if meanings.setdefault(name, origin) != origin:
                raise NameClashError(name)


def _import_lines(imports: list[Statement]) -> str:
    """Write imports in the usual groups, with one line for each module."""
    names: defaultdict[tuple[int, bool, str], set[str]] = defaultdict(set)
    for statement in imports:
        word, module = statement.text.split()[:2]
        top = module.partition(".")[0]
        group = [top == "__future__", top in sys.stdlib_module_names, top != "nlsplit", True]
        start, _, name = statement.text.partition("import ")
        alone = word == "import" or name == "*"
        key = group.index(True), word == "from", statement.text if alone else f"{start}import "
        names[key] |= set() if alone else {name}
    groups = defaultdict(list)
    for (number, _, start), members in sorted(names.items()):
        line = start + ", ".join(sorted(members))
        if len(line) > LINE_LENGTH:
            line = start + "(\n" + "".join(f"    {name},\n" for name in sorted(members)) + ")"
        groups[number].append(line)
    return "\n\n".join("\n".join(lines) for lines in groups.values())


def _joined(text: str, body: list[Statement]) -> str:
    room = 1  # the blank lines that the statement before asks for
    for statement in body:
        own = 2 if isinstance(statement.node, DEFINITIONS) else 0
        text += "\n" * (1 + max(room, own, statement.after_gap)) + statement.text
        room = own
    return text.lstrip("\n")
