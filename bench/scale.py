"""Time, gap and memory of all twelve problems with 1,000 spread pebbles on very large graphs.

Without arguments it makes two grids, one with ten times the vertices of the other.
"""

from __future__ import annotations

import argparse
import json
import os
import random
import subprocess
import tempfile
import time
from pathlib import Path

PEBBLES = 1000
GRID_SIDES = (576, 1822)  # About 264,000 and 2,640,000 free cells.


def generated_grid(binary: str, side: int, folder: Path) -> tuple[list[str], list[str]]:
    """The arguments of the problem, and those that `cut` adds."""
    path = folder / f"grid-{side}.json"
    size = [f"--width={side}", f"--height={side}", f"--pebbles={PEBBLES}", "--region-size=400"]
    subprocess.run([binary, "generate", "grid", *size, "--goal=cut", "--output", path], check=True)
    return [str(path)], []


def numbered_graph(binary: str, graph: str, folder: Path) -> tuple[list[str], list[str]]:
    """The same for a file whose vertices are 1 to n; the cut parts the first 400 from the last."""
    count = vertex_count(binary, graph)
    lists = {
        "pebbles": random.Random(1).sample(range(1, count + 1), PEBBLES),
        "source": list(range(1, 401)),
        "target": list(range(count - 399, count + 1)),
    }
    for name, vertices in lists.items():
        (folder / name).write_text("".join(f"{v}\n" for v in vertices))
    sides = [f"--{name}=@{folder / name}" for name in ("source", "target")]
    return [graph, f"--pebbles={folder / 'pebbles'}"], sides


def vertex_count(binary: str, graph: str) -> int:
    done = subprocess.run([binary, "info", graph, "--json"], capture_output=True, check=True)
    return int(json.loads(done.stdout)["vertices"])


def measured(command: list[str]) -> str:
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    assert child.stdout
    result = json.loads(child.stdout.read())
    mebibytes = os.wait4(child.pid, 0)[2].ru_maxrss / 1024
    seconds = time.perf_counter() - start
    cost = result.get("cost")
    gap = f"{1 - result['lower_bound'] / cost:.1%}" if cost else ""
    return f"{result['status']} | {cost} | {gap} | {seconds:.2f} | {mebibytes:.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="*", help="graph files with vertices numbered from 1")
    parser.add_argument("--time-limit", default="10")
    parser.add_argument("--measures", nargs="+", default=["sum", "max", "num"])
    parser.add_argument(
        "--binary", default=str(Path(__file__).parent.parent / "build/release/minmove")
    )
    options = parser.parse_args()
    print("| vertices | problem | status | cost | gap | seconds | MiB |\n" + "|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for graph in options.graphs or GRID_SIDES:
            if isinstance(graph, int):
                problem, sides = generated_grid(options.binary, graph, Path(folder))
            else:
                problem, sides = numbered_graph(options.binary, graph, Path(folder))
            count = vertex_count(options.binary, problem[0])
            for goal in ("connected", "independent", "clique", "cut"):
                for measure in options.measures:
                    command = [options.binary, "solve", *problem, *(sides if goal == "cut" else [])]
                    command += [f"--goal={goal}", f"--minimize={measure}", "--json"]
                    row = measured([*command, f"--time-limit={options.time_limit}"])
                    print(f"| {count} | {goal} {measure} | {row} |", flush=True)


if __name__ == "__main__":
    main()
