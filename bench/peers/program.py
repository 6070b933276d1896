"""An integer program that no solver owns, built from sparse blocks."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from .problem import Array

Block = tuple[ArrayLike, ArrayLike, ArrayLike]  # rows, columns, coefficients


class Program:
    """Minimises. Every column is at least 0; a continuous one is whole in some optimum."""

    def __init__(self) -> None:
        self.cost: Array = np.empty(0)
        self.upper: Array = np.empty(0)
        self.integer: Array = np.empty(0, bool)
        self.row_lower: Array = np.empty(0)
        self.row_upper: Array = np.empty(0)
        self.offset = 0.0
        self._entries: list[list[Array]] = []

    def columns(self, count: int, upper: ArrayLike, cost: ArrayLike, integer: bool) -> Array:
        first = len(self.cost)
        self.cost = np.append(self.cost, np.broadcast_to(cost, count))
        self.upper = np.append(self.upper, np.broadcast_to(upper, count))
        self.integer = np.append(self.integer, np.full(count, integer))
        return np.arange(first, first + count)

    def rows(self, count: int, lower: ArrayLike, upper: ArrayLike, *blocks: Block) -> None:
        for block in blocks:
            rows, columns, values = np.broadcast_arrays(*block)
            self._entries.append([rows + len(self.row_lower), columns, values])
        self.row_lower = np.append(self.row_lower, np.broadcast_to(lower, count))
        self.row_upper = np.append(self.row_upper, np.broadcast_to(upper, count))

    def at_most(self, small: Array, large: Array, factor: ArrayLike = 1) -> None:
        """small[i] <= factor * large[i]"""
        each = np.arange(len(small))
        self.rows(len(small), -np.inf, 0, (each, small, 1), (each, large, -np.asarray(factor)))

    def at_most_one(self, groups: list[list[int]], columns: Array) -> None:
        if groups:
            rows = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
            self.rows(len(groups), -np.inf, 1, (rows, columns[np.concatenate(groups)], 1))

    def matrix(self) -> Any:
        rows, columns, values = map(np.concatenate, zip(*self._entries, strict=True))
        shape = (len(self.row_lower), len(self.cost))
        return sparse.csr_array((values.astype(float), (rows, columns)), shape)
