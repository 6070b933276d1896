"""A case file that needs no outside data: each problem on a grid and on a geometric graph."""

from __future__ import annotations

import json
import subprocess
from pathlib import Path
from typing import Any

GRAPHS = {
    "grid": ["grid", "--width=32", "--height=32", "--obstacles=0.15"],
    "geometric": ["geometric", "--vertices=400"],
}
PEBBLES = {
    "connected": ["--pebbles=20"],
    "independent": ["--pebbles=60", "--heaps=3"],
    "clique": ["--pebbles=50"],
    "cut": ["--pebbles=30"],
}


def write_own_set(binary: Path, folder: Path) -> Path:
    lines = []
    for goal, pebbles in PEBBLES.items():
        for family, graph in GRAPHS.items():
            command = [str(binary), "generate", *graph, *pebbles, f"--goal={goal}", "--seed=1"]
            instance = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
            case = _as_case(instance, folder / f"{goal}-{family}.map")
            for measure in ("sum", "max", "num"):
                lines.append(
                    json.dumps({"name": f"{goal}-{measure}-{family}", "minimize": measure, **case})
                )
    path = folder / "cases.jsonl"
    path.write_text("\n".join(lines) + "\n")
    return path


def _as_case(instance: dict[str, Any], map_path: Path) -> dict[str, Any]:
    case = {"goal": instance["goal"]}
    for key, theirs in (("pebbles", "pebbles"), ("source", "sources"), ("target", "targets")):
        case[key] = [str(v) for v in instance.get(theirs, [])]
    if rows := instance["graph"].get("rows"):
        header = ["type octile", f"height {len(rows)}", f"width {len(rows[0])}", "map"]
        map_path.write_text("\n".join(header + rows) + "\n")
        return {**case, "graph": map_path.name}
    return {**case, "edges": instance["graph"]["edges"]}
