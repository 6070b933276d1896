"""A case as arrays, and the way from a chosen vertex set back to a plan."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import KDTree

from .cases import Case

Array = NDArray[Any]


class Problem:
    """Lengths are scaled to whole numbers, which CP-SAT needs and the others exploit."""

    def __init__(self, case: Case) -> None:
        self.fields = case.fields
        self.goal: str = case.fields["goal"]
        self.measure: str = case.fields["minimize"]
        self.distinct = bool(case.fields.get("distinct")) or self.goal == "independent"
        self.index: dict[str, int] = {}
        shortest: dict[tuple[int, int], float] = {}
        for row in case.edge_rows():
            ends = sorted(self.index.setdefault(str(name), len(self.index)) for name in row[:2])
            if ends[0] != ends[-1]:
                length = float(row[2]) if len(row) > 2 else 1
                shortest[ends[0], ends[1]] = min(length, shortest.get((ends[0], ends[1]), length))
        self.n = len(self.index)
        pairs, lengths = np.array(list(shortest)), np.array(list(shortest.values()))
        exact = (10**d for d in range(7) if np.allclose(lengths, lengths.round(d), 1e-12, 0))
        self.scale = next(exact, 10**6)
        self.tails = np.concatenate([pairs[:, 0], pairs[:, 1]])
        self.heads = np.concatenate([pairs[:, 1], pairs[:, 0]])
        self.lengths = np.tile((lengths * self.scale).round(), 2)
        self.travel = sparse.csr_array((self.lengths, (self.tails, self.heads)), (self.n, self.n))

        self.pebbles = self.vertices(case.pebbles())
        self.k = len(self.pebbles)
        self.supply = np.bincount(self.pebbles, minlength=self.n)
        self.starts = np.flatnonzero(self.supply)
        self.sources = self.vertices(case.fields.get("source", []))
        self.targets = self.vertices(case.fields.get("target", []))
        self.allowed = np.ones(self.n, bool)
        for banned in (self.sources, self.targets, self.vertices(case.fields.get("avoid", []))):
            self.allowed[banned] = False

    def vertices(self, names: list[str]) -> Array:
        return np.array([self.index[name] for name in names], dtype=int)

    @cached_property
    def distances(self) -> Array:
        """From each distinct start to every vertex."""
        return np.asarray(dijkstra(self.travel, indices=self.starts))

    @cached_property
    def links(self) -> Any:
        """The link relation as a sparse matrix of ones."""
        tails, heads = self.tails, self.heads
        if "range" in self.fields:
            reach = dijkstra(self.travel, limit=self.fields["range"] * self.scale + 1e-6)
            tails, heads = np.nonzero(np.isfinite(reach) & ~np.eye(self.n, dtype=bool))
        elif "radio" in self.fields:
            cells = KDTree([[int(part) for part in name.split(",")] for name in self.index])
            pairs = cells.query_pairs(self.fields["radio"] + 1e-9, output_type="ndarray")
            tails, heads = np.concatenate([pairs, pairs[:, ::-1]]).T
        return sparse.csr_array((np.ones(len(tails)), (tails, heads)), (self.n, self.n))

    def cheapest_plan(self, chosen: Array) -> tuple[Array, float]:
        """The ends that cover the chosen vertices at the least cost, and that cost."""
        prices = self.distances[np.searchsorted(self.starts, self.pebbles)]
        if self.measure == "num":
            prices = np.where(
                np.isfinite(prices), np.arange(self.n) != self.pebbles[:, None], prices
            )
        spare = np.flatnonzero(self.allowed) if self.goal == "cut" else chosen
        ends = spare[prices[:, spare].argmin(axis=1)]
        everyone = np.arange(self.k)
        if self.distinct or self.goal != "clique":
            blanks = np.repeat(prices[everyone, ends][:, None], self.k - len(chosen), axis=1)
            table = np.hstack([prices[:, chosen], blanks])
            rows, columns = (_bottleneck if self.measure == "max" else linear_sum_assignment)(table)
            drawn = columns < len(chosen)
            ends[rows[drawn]] = chosen[columns[drawn]]
        paid = prices[everyone, ends]
        return ends, float(paid.max() if self.measure == "max" else paid.sum())


def _bottleneck(table: Array) -> Any:
    radii = np.unique(table)
    low, high = 0, len(radii) - 1
    while low < high:
        middle = (low + high) // 2
        if table[linear_sum_assignment(table > radii[middle])].max() <= radii[middle]:
            high = middle
        else:
            low = middle + 1
    return linear_sum_assignment(table > radii[low])
