"""Reads a problem file (see docs/format.md) into sparse arrays. Trusts its input."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.sparse as sp

MOVES = [(-1, 0), (0, 1), (1, 0), (0, -1)]  # up, right, down, left


@dataclass
class Cmdp:
    """Row s * actions + a of `p`, `r` and `g` is the pair (s, a). Constraints read g >= b."""

    actions: int
    p: sp.csr_matrix
    r: np.ndarray
    g: np.ndarray
    b: np.ndarray
    sign: np.ndarray  # -1 where the file said at_most, so g and b are negated
    rho: np.ndarray
    gamma: float
    tau: float

    @property
    def states(self) -> int:
        return len(self.rho)


def load(doc: dict[str, Any]) -> Cmdp:
    actions, entries, r, signals, rho = _grid(doc["grid"]) if "grid" in doc else _table(doc["table"])
    s, a, to, prob = np.array(entries, dtype=float).T
    shape = (len(rho) * actions, len(rho))
    p = sp.csr_matrix((prob, ((s * actions + a).astype(int), to.astype(int))), shape=shape)
    limits = doc.get("constraints", [])
    sign = np.array([1.0 if "at_least" in c else -1.0 for c in limits])
    b = sign * np.array([c.get("at_least", c.get("at_most")) for c in limits], dtype=float)
    g = np.zeros((shape[0], len(limits)))
    for i, c in enumerate(limits):
        g[:, i] = sign[i] * signals.get(c["signal"], 0.0)
    return Cmdp(actions, p, r, g, b, sign, rho / rho.sum(), doc["gamma"], doc["tau"])


def _table(t: dict[str, Any]) -> tuple:
    signals = {k: np.array(v, dtype=float).ravel() for k, v in t.get("signals", {}).items()}
    reward = np.array(t["reward"], dtype=float).ravel()
    return t["actions"], t["transitions"], reward, signals, np.array(t["start"], dtype=float)


def _grid(grid: dict[str, Any]) -> tuple:
    cells = {
        (y, x): grid["tiles"][ch]
        for y, row in enumerate(grid["rows"])
        for x, ch in enumerate(row)
        if not grid["tiles"][ch].get("wall")
    }
    index = {cell: i for i, cell in enumerate(cells)}
    tiles, end = list(cells.values()), len(cells)
    entries = []
    for (y, x), s in index.items():
        for a in range(4):
            if tiles[s].get("terminal"):
                entries.append((s, a, end, 1.0))
                continue
            slip, wind = tiles[s].get("slip", grid.get("slip", 0.0)), tiles[s].get("wind", [0.0] * 4)
            moves = [((a + turn) % 4, (1 - sum(wind)) * p) for turn, p in ((0, 1 - slip), (1, slip / 2), (3, slip / 2))]
            for way, prob in [*moves, *enumerate(wind)]:
                dy, dx = MOVES[way]
                if prob > 0:
                    entries.append((s, a, index.get((y + dy, x + dx), s), prob))
    rho = [t.get("start", 0.0) for t in tiles]
    if not any(rho):
        rho = [0.0 if t.get("terminal") else 1.0 for t in tiles]
    if any(t.get("terminal") for t in tiles):
        entries += [(end, a, end, 1.0) for a in range(4)]
        tiles, rho = [*tiles, {}], [*rho, 0.0]
    names = {k for t in tiles for k in t.get("signals", {})}
    on_entry = np.array([bool(t.get("on_entry")) for t in tiles])
    s, a, to, prob = np.array(entries).T

    def by_pair(amounts: list[float]) -> np.ndarray:
        entering = prob * (on_entry * amounts)[to.astype(int)]
        return np.repeat(~on_entry * amounts, 4) + np.bincount((4 * s + a).astype(int), entering)

    signals = {k: by_pair([t.get("signals", {}).get(k, 0.0) for t in tiles]) for k in names}
    reward = by_pair([t.get("reward", 0.0) for t in tiles])
    return 4, entries, reward, signals, np.array(rho, dtype=float)
