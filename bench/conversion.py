"""Time the conversion of NetworkX graphs against one pass over G.edges(data=True).

PYTHONPATH=build/release/python python bench/conversion.py [--edges N]
"""

import argparse
import math
import random
import time
from collections.abc import Callable
from typing import Any

import networkx as nx

import minmove


def random_graph(edges: int) -> Any:
    return nx.gnm_random_graph(edges // 5, edges, seed=1)


def grid_with_lengths(edges: int) -> Any:
    side = math.isqrt(edges // 2) + 1
    graph = nx.grid_2d_graph(side, side)
    draw = random.Random(1)
    for _, _, attributes in graph.edges(data=True):
        attributes["length"] = round(draw.uniform(1, 100), 3)
    return graph


def street_map(edges: int) -> Any:
    """As OSMnx holds one: an arc each way, large ids, and coordinates."""
    side = math.isqrt(edges // 4) + 1
    draw = random.Random(1)
    cells = nx.grid_2d_graph(side, side)
    ids = dict(zip(cells, draw.sample(range(10**10), len(cells)), strict=True))
    graph: Any = nx.MultiDiGraph(crs="epsg:4326")
    graph.add_nodes_from((ids[x, y], {"x": x / 1000, "y": y / 1000}) for x, y in cells)
    for u, v in cells.edges:
        both_ways = [(ids[u], ids[v]), (ids[v], ids[u])]
        graph.add_edges_from(both_ways, highway="residential", length=draw.uniform(10, 200))
    return graph


def one_pass(graph: Any) -> None:
    for _ in graph.edges(data=True):
        pass


def least_seconds(work: Callable[[Any], object], graph: Any) -> float:
    times = []
    for _ in range(3):
        start = time.process_time()
        work(graph)
        times.append(time.process_time() - start)
    return min(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=1_000_000)
    edges = parser.parse_args().edges
    print("| graph | edges | one pass (s) | conversion (s) | ratio |\n|---|---|---|---|---|")
    for make in (random_graph, grid_with_lengths, street_map):
        graph = make(edges)
        baseline, ours = least_seconds(one_pass, graph), least_seconds(minmove.Graph, graph)
        name, size = make.__name__.replace("_", " "), graph.number_of_edges()
        print(f"| {name} | {size:,} | {baseline:.3f} | {ours:.3f} | {ours / baseline:.2f} |")


if __name__ == "__main__":
    main()
