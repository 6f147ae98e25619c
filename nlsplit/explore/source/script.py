"""Read Python source, and find the earlier statements that a statement depends on.

This follows names, and runs nothing. It understands plain code like the book's: an object
changes when it is assigned to, or when a statement consists of a call of one of its methods.
"""

from __future__ import annotations

import ast
import symtable
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from importlib.util import resolve_name

DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
SCOPES = (*DEFINITIONS, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


@dataclass(frozen=True, eq=False)
class Statement:
    """A statement outside any function, with its text and the comments above it."""

    node: ast.stmt
    text: str
    after_gap: bool = False


def statements(source: str, package: str = "") -> list[Statement]:
    """Split source into statements. An import of several names becomes several imports."""
    lines, found, previous = source.split("\n"), [], 0
    nodes = ast.parse(source).body
    for node, following in zip(nodes, [*nodes[1:], None], strict=False):
        first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])]) - 1
        while first > previous and lines[first - 1].startswith("#"):
            first -= 1
        previous = node.end_lineno or node.lineno
        if isinstance(node, ast.Import | ast.ImportFrom):
            found += [Statement(one, ast.unparse(one)) for one in _single_imports(node, package)]
        elif node.col_offset or (following and following.lineno == previous):  # a; b
            found.append(Statement(node, ast.unparse(node)))
        else:
            after_gap = first == 0 or not lines[first - 1].strip()
            found.append(Statement(node, "\n".join(lines[first:previous]), after_gap))
    return found


def needed(script: Sequence[Statement], names: Iterable[str]) -> list[Statement]:
    """Return the statements that give these names the values they have at the script's end."""
    makers: dict[str, set[Statement]] = {}  # all that went into each name so far
    late: dict[str, set[str]] = {}  # a function reads these only when it is called
    imported: set[str] = set()

    def behind(names: Iterable[str]) -> set[Statement]:
        seen, waiting = set(), set(names)
        while waiting:
            seen.add(name := waiting.pop())
            waiting |= late.get(name, set()) - seen
        return set().union(*(makers.get(name, ()) for name in seen))

    for statement in script:
        node = statement.node
        causes = behind(reads([node])) | {statement}
        for name in _changed(node) - imported:
            makers[name] = makers.get(name, set()) | causes
        for name in bound(node):
            perhaps = isinstance(node, ast.If | ast.Try)
            makers[name] = causes | makers.get(name, set()) if perhaps else causes
            late[name] = _globals_of(node, inner=True) if isinstance(node, DEFINITIONS) else set()
            imported.discard(name)
        if isinstance(node, ast.Import | ast.ImportFrom):
            imported |= bound(node)
    kept = behind([*names, "*"])
    return [statement for statement in script if statement in kept]


def bound(node: ast.AST) -> set[str]:
    """Return the names that a statement assigns. "*" stands for those that cannot be known."""
    names = set()
    for part in _outer_parts(node):
        match part:
            case ast.Name(name, ast.Store()):
                names.add(name)
            case ast.ImportFrom("__future__"):
                names.add("*")
            case ast.alias(name, alias):
                names.add(alias or name.partition(".")[0])
            case _ if isinstance(part, DEFINITIONS):
                names.add(part.name)
    return names


def reads(block: Sequence[ast.AST]) -> set[str]:
    """Return the names that some statements read before they have assigned them."""
    names: set[str] = set()
    assigned: set[str] = set()
    for node in block:
        match node:
            case ast.For():
                own = reads([node.iter]) | (reads(node.body + node.orelse) - bound(node.target))
            case ast.FunctionDef():
                heading = [*node.decorator_list, node.args, *filter(None, [node.returns])]
                own = {n.id for h in heading for n in ast.walk(h) if isinstance(n, ast.Name)}
            case ast.AugAssign():
                own = _globals_of(node) | bound(node)
            case _:
                own = _globals_of(node)
        names |= own - assigned
        assigned |= set() if isinstance(node, ast.If | ast.Try) else bound(node)
    return names


def _globals_of(node: ast.AST, inner: bool = False) -> set[str]:
    """Return the global names that a statement reads: anywhere, or in its `inner` scopes only."""
    outer = symtable.symtable(ast.unparse(node), "<statement>", "exec")
    names, tables = set(), outer.get_children() if inner else [outer]
    while tables:
        table = tables.pop()
        names |= {s.get_name() for s in table.get_symbols() if s.is_global() and s.is_referenced()}
        tables += table.get_children()
    return names


def _changed(node: ast.AST) -> set[str]:
    """Return the x of each ``x[n] = …``, ``x.a = …`` and ``x.method(…)`` in a statement."""
    names = set()
    for part in _outer_parts(node):
        match part:
            case (
                ast.Subscript(base, _, ast.Store())
                | ast.Attribute(base, _, ast.Store())
                | ast.Expr(ast.Call(ast.Attribute(base)))
            ):
                while isinstance(base, ast.Subscript | ast.Attribute | ast.Call):
                    base = base.func if isinstance(base, ast.Call) else base.value
                if isinstance(base, ast.Name):
                    names.add(base.id)
    for loop in reversed([part for part in _outer_parts(node) if isinstance(part, ast.For)]):
        if names & bound(loop.target):  # the loop changes the things that it runs over
            names |= reads([loop.iter])
    return names


def _outer_parts(node: ast.AST) -> Iterator[ast.AST]:
    """Walk a statement, but not into functions and comprehensions, whose names are their own."""
    yield node
    if not isinstance(node, SCOPES):
        for child in ast.iter_child_nodes(node):
            yield from _outer_parts(child)


def _single_imports(node: ast.Import | ast.ImportFrom, package: str) -> list[ast.stmt]:
    if isinstance(node, ast.Import):
        return [ast.Import([alias]) for alias in node.names]
    module = resolve_name("." * node.level + (node.module or ""), package)
    return [ast.ImportFrom(module, [alias], 0) for alias in node.names]
