import ast
import re
import sys
import tomllib
from importlib import import_module
from pathlib import Path

import kplex_core

CORE = Path(kplex_core.__file__).parent
ROOT = CORE.parent
APP = [ROOT / "app.py", *(ROOT / "pages").glob("*.py"), *(ROOT / "kplex_ui").rglob("*.py")]
# Each folder's `__init__` names what the app may take from it.
ENTRY_POINTS = {
    f"kplex_core.{name}" for name in ("reading", "network", "solver", "analysis", "drawing", "exports", "store")
}
SMALL_MODULES = {"kplex_core.wording", "kplex_core.folders"}
NOT_OURS = {"_replace", "_asdict", "_fields", "_cache", "_load_overload"}  # named tuples' and numba's


def nodes(path):
    return ast.walk(ast.parse(path.read_text("utf-8")))


def imports(path):
    for node in nodes(path):
        if isinstance(node, ast.Import):
            yield from ((alias.name, "") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ((node.module, alias.name) for alias in node.names)


def test_the_library_never_imports_the_app():
    found = {(path.name, module.split(".")[0]) for path in CORE.rglob("*.py") for module, _ in imports(path)}
    assert ("graph.py", "numpy") in found
    assert not {entry for entry in found if entry[1] in ("streamlit", "kplex_ui", "pages")}


def test_the_app_uses_the_public_api_and_the_entry_points():
    def is_allowed(module, name):
        if (
            module.startswith("kplex_core.declarations.")
            or module in SMALL_MODULES
            or f"{module}.{name}" in SMALL_MODULES
        ):
            return True
        return module in {"kplex_core", *ENTRY_POINTS} and name in import_module(module).__all__

    used = {(path.name, *entry) for path in APP for entry in imports(path) if entry[0].startswith("kplex_core")}
    assert ("request.py", "kplex_core.solver", "METHODS") in used
    assert not {entry for entry in used if not is_allowed(*entry[1:])}


def test_one_module_makes_every_download_button():
    assert [path.name for path in APP if "download_button(" in path.read_text("utf-8")] == ["download_buttons.py"]


def test_an_underscored_name_stays_in_its_module():
    strays = set()
    for path in (*APP, *CORE.rglob("*.py"), *(ROOT / "benchmarks").glob("*.py")):
        attributes = [node for node in nodes(path) if isinstance(node, ast.Attribute)]
        own = {node.attr for node in attributes if getattr(node.value, "id", "") == "self"}
        own |= {node.name for node in nodes(path) if isinstance(node, ast.FunctionDef)}
        used = {node.attr for node in attributes} - own | {name for _, name in imports(path)}
        strays |= {(path.name, name) for name in used - NOT_OURS if re.match("_[^_]", name)}
    assert not strays


def test_the_manual_documents_exactly_the_public_names():
    manual = (CORE.parent / "docs" / "python.md").read_text("utf-8")
    assert [name for name in kplex_core.__all__ if f"`{name}" not in manual] == []


def test_no_text_or_list_is_multiplied_by_a_condition_and_no_f_string_is_nested():
    def is_condition(node):
        is_bool = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "bool"
        return is_bool or isinstance(node, ast.Compare | ast.BoolOp) or isinstance(getattr(node, "op", None), ast.Not)

    def is_sequence(node):
        return isinstance(node, ast.JoinedStr | ast.List | ast.Tuple) or isinstance(getattr(node, "value", 0), str)

    found = []
    for path in (*APP, *CORE.rglob("*.py")):
        assert "# fmt:" not in path.read_text("utf-8"), path
        for node in nodes(path):
            if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
                sides = node.left, node.right
                if any(map(is_condition, sides)) and any(map(is_sequence, sides)):
                    found.append((path.name, node.lineno))
            if isinstance(node, ast.FormattedValue) and any(
                isinstance(part, ast.JoinedStr) for part in ast.walk(node.value)
            ):
                found.append((path.name, node.lineno))
    assert not found


def test_every_import_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    required = [*project["dependencies"], *project["optional-dependencies"]["cluster"]]
    declared = {re.match(r"[\w-]+", line)[0].replace("-", "_") for line in required}
    used = {module.split(".")[0] for path in (*APP, *CORE.rglob("*.py")) for module, _ in imports(path)}
    assert used - declared - sys.stdlib_module_names == {"kplex_core", "kplex_ui", "_typeshed"}
