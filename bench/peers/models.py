"""The integer programs: a goal's rows, and the movement that each measure prices."""

from __future__ import annotations

import numpy as np
from scipy.sparse.csgraph import connected_components

from .goal_rows import add_goal
from .problem import Array, Problem
from .program import Program

MOST_ASSIGNMENT_COLUMNS = 150_000


def build(problem: Problem, radius: float = np.inf) -> tuple[Program, Array]:
    """The program and its occupancy columns. For `max` it asks whether `radius` is enough."""
    program = Program()
    reach = (problem.distances <= radius) & np.isfinite(problem.distances) & problem.allowed
    usable = np.asarray(reach.any(axis=0))
    stacked_clique = problem.goal == "clique" and not problem.distinct
    if stacked_clique and problem.measure == "num" and usable[problem.starts].any():
        usable &= problem.supply > 0
    y = program.columns(problem.n, usable, 0, True)
    if problem.measure == "num":
        _count_movers(program, problem, y)
    elif problem.measure == "max":
        _within_reach(program, problem, y, reach)
    elif problem.goal in ("connected", "clique") and reach.sum() <= MOST_ASSIGNMENT_COLUMNS:
        _assign(program, problem, y, reach)
    else:
        _flow(program, problem, y)
    add_goal(program, problem, y)
    return program, y


def _count_movers(program: Program, problem: Problem, y: Array) -> None:
    """No assignment: a component needs enough pebbles, and those on chosen vertices stay."""
    count, component = connected_components(problem.travel)
    pebbles = np.bincount(component, problem.supply, count)
    least = pebbles if problem.distinct else 0 if problem.goal == "cut" else pebbles > 0
    program.rows(count, least, pebbles, (component, y, 1))
    if problem.goal == "cut":
        # Every empty chosen vertex takes a mover, as does each pebble that may not stay.
        movers = program.columns(count, pebbles, 1, True)
        empty = np.flatnonzero(problem.supply == 0)
        banned = np.bincount(component, problem.supply * ~problem.allowed, count)
        program.rows(count, banned, np.inf, (np.arange(count), movers, 1))
        program.rows(
            count, 0, np.inf, (np.arange(count), movers, 1), (component[empty], y[empty], -1)
        )
        return
    program.offset = problem.k
    starts = problem.starts
    program.cost[y[starts]] = -1
    if not problem.distinct:
        heaps = starts[problem.supply[starts] > 1]
        also_stay = program.columns(len(heaps), problem.supply[heaps] - 1, -1, False)
        program.at_most(also_stay, y[heaps], problem.supply[heaps] - 1)
        if problem.goal != "clique":
            program.rows(count, 0, pebbles, (component, y, 1), (component[heaps], also_stay, 1))


def _within_reach(program: Program, problem: Problem, y: Array, reach: Array) -> None:
    """Spare pebbles need only a chosen vertex in reach; chosen vertices need a pebble each."""
    starts, vertices = np.nonzero(reach)
    supply = problem.supply[problem.starts]
    if problem.goal != "cut":
        program.rows(
            len(supply), supply if problem.distinct else 1, np.inf, (starts, y[vertices], 1)
        )
    if problem.goal == "clique" and not problem.distinct:
        return
    x = program.columns(len(starts), 1, 0, False)
    program.rows(len(supply), supply if problem.distinct else 0, supply, (starts, x, 1))
    program.rows(problem.n, 0, 0, (vertices, x, 1), (np.arange(problem.n), y, -1))
    program.rows(1, problem.k if problem.distinct else 0, problem.k, (0, y, 1))


def _assign(program: Program, problem: Problem, y: Array, reach: Array) -> None:
    starts, vertices = np.nonzero(reach)
    supply = problem.supply[problem.starts]
    x = program.columns(len(starts), supply[starts], problem.distances[reach], False)
    program.rows(len(supply), supply, supply, (starts, x, 1))
    if problem.distinct or problem.goal != "clique":
        surplus = 0 if problem.distinct else np.inf
        program.rows(problem.n, 0, surplus, (vertices, x, 1), (np.arange(problem.n), y, -1))
    if not problem.distinct:
        program.at_most(x, y[vertices], supply[starts])


def _flow(program: Program, problem: Problem, y: Array) -> None:
    """Pebbles are interchangeable under `sum`, so one flow carries them all."""
    each = np.arange(problem.n)
    flow = program.columns(len(problem.tails), problem.k, problem.lengths, False)
    blocks = [(problem.tails, flow, 1), (problem.heads, flow, -1), (each, y, 1)]
    if not problem.distinct:
        stacked = program.columns(problem.n, problem.k * problem.allowed, 0, False)
        blocks.append((each, stacked, 1))
        if problem.goal != "cut":
            program.at_most(stacked, y, problem.k - 1)
    program.rows(problem.n, problem.supply, problem.supply, *blocks)


def least_radius(problem: Problem) -> float:
    """Where a threshold search starts: every pebble must reach some allowed vertex."""
    radius = problem.distances[:, problem.allowed].min(axis=1).max()
    if problem.goal in ("connected", "clique") and not {"range", "radio"} & problem.fields.keys():
        links_across = 1 if problem.goal == "clique" else problem.k // 2
        slack = links_across * problem.lengths.max()
        radius = max(radius, problem.distances.max(axis=0).min() - slack)
    return float(radius)
