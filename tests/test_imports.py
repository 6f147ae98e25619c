"""Imports run one way. One inside a function counts like any other."""

import ast
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "nlsplit"


def imports(package):
    """Return, for each module of a package, the modules of that package which it imports."""
    files = {
        ".".join(file.relative_to(package.parent).with_suffix("").parts): file
        for file in package.rglob("*.py")
    }
    modules = {name.removesuffix(".__init__") for name in files}
    graph = {}
    for name, file in files.items():
        found = set()
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                found |= {alias.name for alias in node.names}
            if isinstance(node, ast.ImportFrom):
                relative = "." * node.level + (node.module or "")
                base = resolve_name(relative, name.rpartition(".")[0])
                parts = [f"{base}.{alias.name}" for alias in node.names]
                found |= {part if part in modules else base for part in parts}
        graph[name.removesuffix(".__init__")] = found & modules
    return graph


def test_the_package_has_no_circle():
    TopologicalSorter(imports(PACKAGE)).prepare()


def test_the_folders_of_explore_have_no_circle_and_a_picture_knows_no_view():
    def folder(module):
        return ".".join(module.split(".")[:3])

    graph = {}
    for module, needed in imports(PACKAGE).items():
        graph.setdefault(folder(module), set()).update(set(map(folder, needed)) - {folder(module)})
    TopologicalSorter({name: graph[name] for name in graph if "explore" in name}).prepare()
    assert not graph["nlsplit.explore.pictures"]


@pytest.mark.parametrize(
    "line",
    ["import toy.first", "from toy import first", "from .first import x", "from toy import x"],
)
def test_a_circle_inside_a_function_is_found(tmp_path, line):
    toy = tmp_path / "toy"
    toy.mkdir()
    (toy / "__init__.py").write_text("from toy.first import x")
    (toy / "first.py").write_text("from toy import second")
    (toy / "second.py").write_text(f"def late():\n    {line}")
    with pytest.raises(CycleError):
        TopologicalSorter(imports(toy)).prepare()
