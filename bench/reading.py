"""Reads random edge lists of growing size with `minmove info`, and the largest with NetworkX too.

Prints a table of whole-process times and peak memory. It needs NetworkX in this Python.
"""

from __future__ import annotations

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

BINARY = Path(__file__).resolve().parent.parent / "build/release/minmove"
NETWORKX = """
import json, os, sys, networkx
data = [("length", float)] if sys.argv[2] == "lengths" else False
nodetype = str if sys.argv[2] == "names" else int
graph = networkx.read_edgelist(sys.argv[1], nodetype=nodetype, data=data)
print(json.dumps({"vertices": len(graph), "edges": graph.number_of_edges()}), flush=True)
os._exit(0)  # Freeing the graph is no part of reading it.
"""
ROWS = {"numbers": "{0} {1}\n", "lengths": "{0} {1} {2:.2f}\n", "names": "site{0} site{1}\n"}


@dataclass
class Reading:
    seconds: float
    peak_bytes: int
    vertices: int
    edges: int


def write_edge_list(path: Path, kind: str, edges: int, degree: int) -> None:
    """Both ends are random, so that no reader gains from the order of the rows."""
    draw = random.Random(edges).random
    vertices = max(2, 2 * edges // degree)
    with path.open("w") as file:
        for _ in range(edges):
            u = int(draw() * vertices)
            v = (u + 1 + int(draw() * (vertices - 1))) % vertices
            file.write(ROWS[kind].format(u, v, 1 + 99 * draw()))


def measure(command: list[str]) -> Reading:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"{command[0]} failed")
    counts = json.loads(output)
    unit = 1 if sys.platform == "darwin" else 1024
    return Reading(seconds, usage.ru_maxrss * unit, counts["vertices"], counts["edges"])


def print_row(kind: str, reader: str, rows: int, reading: Reading, remark: str = "") -> None:
    print(
        f"| {kind} | {reader} | {rows:,} | {reading.seconds:.2f} "
        f"| {1e9 * reading.seconds / rows:.0f} | {reading.peak_bytes / rows:.0f} | {remark} |",
        flush=True,
    )


def compare(kind: str, options: argparse.Namespace, path: Path) -> None:
    for share in (8, 4, 2, 1):
        rows = options.edges // share
        write_edge_list(path, kind, rows, options.degree)
        ours = measure([str(options.binary), "info", str(path), "--json"])
        print_row(kind, "minmove", rows, ours)
    peer = measure([sys.executable, "-c", NETWORKX, str(path), kind])
    if (peer.vertices, peer.edges) != (ours.vertices, ours.edges):
        sys.exit(f"the graphs differ: minmove read {ours}, and NetworkX {peer}")
    print_row(kind, "NetworkX", rows, peer, f"{peer.seconds / ours.seconds:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=10_000_000)
    parser.add_argument("--degree", type=int, default=20, help="the mean degree")
    parser.add_argument("--kinds", nargs="+", choices=list(ROWS), default=list(ROWS))
    parser.add_argument("--binary", type=Path, default=BINARY)
    options = parser.parse_args()
    print("| list | reader | edges | seconds | ns an edge | bytes an edge | time over minmove's |")
    print("|---|---|---:|---:|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        for kind in options.kinds:
            compare(kind, options, Path(folder) / "graph.edges")


if __name__ == "__main__":
    main()
