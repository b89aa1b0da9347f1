"""Sparse Gaussian elimination in decimal arithmetic.

I - gamma P needs no pivoting, and only its diagonal suffers cancellation. So a solution's error is
small in each component, however rarely a state is reached.
"""

from __future__ import annotations

import heapq
from decimal import Decimal

Vector = list[Decimal]
SparseRow = dict[int, Decimal]


class Factors:
    def __init__(self, rows: list[SparseRow]) -> None:
        """Takes over `rows`, each of which must hold its diagonal."""
        self.upper = rows
        self.lower: list[SparseRow] = [{} for _ in rows]  # by column
        self.pivots: SparseRow = {}  # in the order of elimination
        columns: list[set[int]] = [set() for _ in rows]
        for i, row in enumerate(rows):
            for j in row:
                columns[j].add(i)

        def fill(k: int) -> int:
            return (len(rows[k]) - 1) * (len(columns[k]) - 1)

        queue = sorted((fill(k), k) for k in range(len(rows)))
        while queue:
            queued_fill, k = heapq.heappop(queue)
            if k in self.pivots or queued_fill != fill(k):
                continue
            self._eliminate(k, columns)
            for neighbour in (*rows[k], *self.lower[k]):
                heapq.heappush(queue, (fill(neighbour), neighbour))

    def _eliminate(self, k: int, columns: list[set[int]]) -> None:
        pivot_row = self.upper[k]
        self.pivots[k] = pivot_row.pop(k)
        below = columns[k] - {k}
        for i in below:
            row = self.upper[i]
            factor = self.lower[k][i] = row.pop(k) / self.pivots[k]
            for j, entry in pivot_row.items():
                row[j] = row.get(j, 0) - factor * entry
        for j in pivot_row:
            columns[j] |= below
            columns[j].remove(k)

    def solve(self, right: Vector) -> Vector:
        x = list(right)
        for k in self.pivots:
            for i, factor in self.lower[k].items():
                x[i] -= factor * x[k]
        for k, pivot in reversed(self.pivots.items()):
            x[k] = (x[k] - sum(entry * x[j] for j, entry in self.upper[k].items())) / pivot
        return x

    def solve_transposed(self, right: Vector) -> Vector:
        x = list(right)
        for k, pivot in self.pivots.items():
            x[k] /= pivot
            for j, entry in self.upper[k].items():
                x[j] -= entry * x[k]
        for k in reversed(self.pivots):
            x[k] -= sum(factor * x[i] for i, factor in self.lower[k].items())
        return x
