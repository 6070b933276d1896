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
