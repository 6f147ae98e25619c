"""What a student added to a given cell, and must keep when the cell is put back."""

import ast
import warnings

from IPython.core.inputtransformer2 import TransformerManager

DEFINITIONS = ast.FunctionDef | ast.ClassDef


def additions(given: str, theirs: str) -> list[str]:
    """Return the new imports, and the statements that define only names of the student's own."""
    old = _statements(given)
    known, taken = set(map(ast.dump, old)), {name for x in old for name in _defined_by(x)}
    kept = []
    for statement in _statements(theirs):
        defined = _defined_by(statement)
        harmless = not defined & taken and (defined or _imports(statement))
        if harmless and ast.dump(statement) not in known:
            kept.append(ast.unparse(statement))
    return kept


def parsed(source: str) -> ast.Module | None:
    """Return a cell's syntax tree, with IPython's magics as calls, or None if it is no code."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about backslashes in the student's strings
            return ast.parse(TransformerManager().transform_cell(source))
    except (SyntaxError, ValueError, RuntimeError, MemoryError):
        return None


def _statements(source: str) -> list[ast.stmt]:
    if module := parsed(source):
        return module.body
    # One slip in the cell need not cost the imports around it.
    modules = [parsed(x) for x in source.splitlines() if x.startswith(("import ", "from "))]
    return [statement for module in modules if module for statement in module.body]


def _defined_by(statement: ast.stmt) -> set[str]:
    if isinstance(statement, DEFINITIONS):
        return {statement.name}
    names = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
    return {node.id for node in names if isinstance(node.ctx, ast.Store)}


def _imports(statement: ast.stmt) -> bool:
    return any(isinstance(node, ast.Import | ast.ImportFrom) for node in ast.walk(statement))
