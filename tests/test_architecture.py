import ast
from pathlib import Path

import kplex_core

CORE = Path(kplex_core.__file__).parent


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield (node.module or "").split(".")[0]


def test_the_library_never_imports_the_app():
    found = {(path.name, package) for path in CORE.rglob("*.py") for package in imported_packages(path)}
    assert ("graph.py", "numpy") in found
    assert not {entry for entry in found if entry[1] in ("streamlit", "kplex_ui", "pages")}


def test_the_manual_documents_exactly_the_public_names():
    manual = (CORE.parent / "docs" / "python.md").read_text("utf-8")
    assert [name for name in kplex_core.__all__ if f"`{name}" not in manual] == []
