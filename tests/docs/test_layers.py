import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def test_a_folder_includes_only_those_above_it():
    table = (ROOT / "docs/architecture.md").read_text()
    layers = re.findall(r"^\| `src/(\w+)/`", table, re.MULTILINE)
    assert set(layers) == {folder.name for folder in (ROOT / "src").iterdir()}
    for rank, layer in enumerate(layers):
        for source in (ROOT / "src" / layer).rglob("*.[ch]pp"):
            included = set(re.findall(r'#include "(\w+)/', source.read_text()))
            assert not included & set(layers[rank + 1 :]), source


def test_no_goal_includes_another():
    for goal in (ROOT / "src/goals").iterdir():
        for source in goal.rglob("*.[ch]pp"):
            assert set(re.findall(r'#include "goals/(\w+)/', source.read_text())) <= {goal.name}


def test_no_two_files_define_one_name():
    """The linker silently keeps only one of two inline definitions."""
    unnamed = re.compile(r"^namespace \{$.*?^\}  // namespace$", re.MULTILINE | re.DOTALL)
    definition = re.compile(
        r"^(?:class|struct|enum class) (\w+)(?: final)?(?: : [^{;]*)? \{"
        r"|^inline (?:constexpr |const )?[^(=\n]* (\w+) ?[=({]",
        re.MULTILINE,
    )
    owners = {}
    for source in [*(ROOT / "src").rglob("*.[ch]pp"), *(ROOT / "include").rglob("*.hpp")]:
        text = unnamed.sub("", source.read_text())
        namespaces = tuple(re.findall(r"^namespace (\S+) \{", text, re.MULTILINE))
        for names in definition.findall(text):
            owners.setdefault((namespaces, "".join(names)), set()).add(source)
    assert len(owners) > 100
    assert {name: files for name, files in owners.items() if len(files) > 1} == {}
