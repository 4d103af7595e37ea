"""Imports point one way, and no module reaches into another's private names."""

import ast
import itertools
import re
from collections import Counter

import pytest
from support import ROOT

PACKAGE = ROOT / "src" / "kaiclock"
# Each may import those before it.
ORDER = (
    "common",
    "storage",
    "model",
    "simulation",
    "continuation",
    "oscillations",
    "batches",
    "regression",
    "sharing",
    "plotting",
    "data",
    "experiments",
    "fitting",
    "explorer",
    "paper",
    "report",
    "cli",
)
MODULES = [path for path in sorted(PACKAGE.rglob("*.py")) if not path.name.startswith("__")]


def rank(name):
    return ORDER.index(name) if (PACKAGE / name).is_dir() else -1


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, path
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_imports_point_one_way():
    """The package itself reaches everything, so only the commands import that."""
    backward = [
        f"{path.relative_to(PACKAGE)} imports {'.'.join(parts)}"
        for path in MODULES
        for parts in imports(path)
        if parts[0] == "kaiclock"
        if rank([*parts, "cli"][1]) > rank(path.relative_to(PACKAGE).parts[0])
    ]
    assert backward == []


def test_private_names_stay_in_their_module():
    for path in MODULES:
        text = path.read_text("utf-8")
        taken = [parts[-1] for parts in imports(path) if parts[0] == "kaiclock"]
        assert not [name for name in taken if re.match(r"_[^_]", name)], path
        used = {node.attr for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Attribute)}
        for name in (name for name in used if re.match(r"_[^_]", name) and name != "_exit"):
            defined = rf"def {name}\b|^\s+{name}\b|self\.{name}\b"
            assert re.search(defined, text, re.MULTILINE) or name == "_SubParsersAction", (
                path,
                name,
            )


@pytest.mark.parametrize("package", ["simulation", "continuation", "oscillations", "batches"])
def test_engines_know_no_kai_id(package):
    for path in (PACKAGE / package).rglob("*.py"):
        assert not re.findall(r'"(?:[ABC]_T|C\d|k_pf|ln_A\w*|A_residual)"', path.read_text("utf-8"))


def test_a_module_or_a_class_has_a_name_of_its_own():
    """The modules of cli/ and plotting/ are named for the command that they serve."""
    own = [path for path in MODULES if path.parent.name not in ("cli", "plotting")]
    classes = [re.findall(r"^class ([A-Z]\w+)", path.read_text("utf-8"), re.M) for path in MODULES]
    names = Counter([*(path.stem for path in own), *itertools.chain(*classes)])
    assert [name for name, count in names.items() if count > 1] == []
