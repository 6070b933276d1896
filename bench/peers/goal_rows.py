"""The rows that make the occupied vertices `y` meet the goal."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse

from .problem import Array, Problem
from .program import Program

MOST_CONFLICT_PAIRS = 1_500_000


def add_goal(program: Program, problem: Problem, y: Array) -> None:
    goals = {"connected": _connected, "independent": _independent, "clique": _clique, "cut": _cut}
    goals[problem.goal](program, problem, y)


def _connected(program: Program, problem: Problem, y: Array) -> None:
    """An arborescence on the occupied vertices, with a single flow that rules out its cycles."""
    n, k, each = problem.n, problem.k, np.arange(problem.n)
    tails, heads = sparse.triu(problem.links).nonzero()
    usable = (program.upper[y[tails]] > 0) & (program.upper[y[heads]] > 0)
    tails, heads = tails[usable], heads[usable]
    tails, heads, edges = np.append(tails, heads), np.append(heads, tails), len(tails)
    root = program.columns(n, 1, 0, True)
    supply = program.columns(n, k, 0, False)
    arc = program.columns(2 * edges, 1, 0, False)
    flow = program.columns(2 * edges, k - 1, 0, False)
    program.rows(1, 1, 1, (0, root, 1))
    program.rows(n, 0, 0, (heads, arc, 1), (each, root, 1), (each, y, -1))
    arcs = np.arange(2 * edges)
    program.rows(
        len(arcs), -np.inf, 0, (arcs, arc, 1), (arcs, np.roll(arc, edges), 1), (arcs, y[tails], -1)
    )
    program.at_most(supply, root, k)
    program.at_most(flow, arc, k - 1)
    program.rows(n, 0, 0, (heads, flow, 1), (tails, flow, -1), (each, supply, 1), (each, y, -1))


def _independent(program: Program, problem: Problem, y: Array) -> None:
    usable = np.flatnonzero(program.upper[y])
    program.at_most_one(_clique_cover(_bit_rows(problem.links[usable][:, usable])), y[usable])


def _clique(program: Program, problem: Problem, y: Array) -> None:
    """Rows over sets of unlinked vertices. A sparse graph also picks an anchor next to them all."""
    usable = np.flatnonzero(program.upper[y])
    y, n, each = y[usable], len(usable), np.arange(len(usable))
    closed = problem.links[usable][:, usable] + sparse.eye_array(n, format="csr")
    linked = _bit_rows(closed)
    unlinked = [~row & ((1 << n) - 1) for row in linked]
    if closed.nnz * 10 > n * n:
        program.at_most_one(_clique_cover(unlinked), y)
        return
    rows, columns = closed.nonzero()
    anchor = program.columns(n, 1, 0, True)
    program.rows(1, 1, 1, (0, anchor, 1))
    program.at_most(anchor, y)
    program.rows(n, -np.inf, 0, (each, y, 1), (rows, anchor[columns], -1))
    two_steps = closed @ closed
    if two_steps.nnz <= MOST_CONFLICT_PAIRS:
        near = _bit_rows(two_steps)
        program.at_most_one(_clique_cover([a & b for a, b in zip(near, unlinked, strict=True)]), y)
        return
    # Too many pairs to list: if a vertex is occupied, then so is none of those unlinked to it.
    colours = list(_partition(unlinked))
    program.at_most_one(colours, y)
    size = program.columns(1, len(colours), 0, False)
    program.rows(1, 0, 0, (0, y, 1), (0, size, -1))
    program.rows(
        n, -np.inf, len(colours), (each, size, 1), (rows, y[columns], -1), (each, y, len(colours))
    )


def _cut(program: Program, problem: Problem, y: Array) -> None:
    """A potential rises from 0 at the sources to 1 at the targets, only on occupied vertices."""
    potential = program.columns(problem.n, 1, 0, False)
    program.upper[potential[problem.sources]] = 0
    targets = np.arange(len(problem.targets))
    program.rows(len(targets), 1, 1, (targets, potential[problem.targets], 1))
    tails, heads, arcs = problem.tails, problem.heads, np.arange(len(problem.tails))
    program.rows(
        len(arcs),
        -np.inf,
        0,
        (arcs, potential[heads], 1),
        (arcs, potential[tails], -1),
        (arcs, y[heads], -1),
    )


def _bit_rows(matrix: Any) -> list[int]:
    rows = np.split(matrix.indices, matrix.indptr[1:-1])
    flags = (np.bincount(row, minlength=matrix.shape[0]) > 0 for row in rows)
    return [
        int.from_bytes(np.packbits(row, bitorder="little").tobytes(), "little") for row in flags
    ]


def _grown(members: list[int], candidates: int, preferred: int, neighbours: list[int]) -> list[int]:
    while candidates:
        members.append(((candidates & preferred) or candidates).bit_length() - 1)
        candidates &= neighbours[members[-1]]
    return members


def _clique_cover(neighbours: list[int]) -> list[list[int]]:
    """Maximal cliques that together hold every edge."""
    cliques, uncovered = [], list(neighbours)
    for v in range(len(neighbours)):
        while uncovered[v]:
            cliques.append(_grown([v], neighbours[v], uncovered[v], neighbours))
            members = sum(1 << u for u in cliques[-1])
            for u in cliques[-1]:
                uncovered[u] &= ~members
    return cliques


def _partition(neighbours: list[int]) -> Iterator[list[int]]:
    """Cliques that together hold every vertex once."""
    left = (1 << len(neighbours)) - 1
    while left:
        clique = _grown([], left, 0, neighbours)
        left &= ~sum(1 << v for v in clique)
        yield clique
