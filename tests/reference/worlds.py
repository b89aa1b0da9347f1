"""Seeded random problems, with thresholds placed relative to the edge of feasibility."""

from __future__ import annotations

from typing import Any

import numpy as np
from cmdp import Cmdp, load
from scipy.optimize import linprog
from solve import flow

Problem = dict[str, Any]
TIGHT = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}


def random_grid(rng: np.random.Generator, names: list[str]) -> Problem:
    step = float(rng.choice([0, -0.02, -1]))
    tiles: Problem = {
        ".": {"reward": step},
        "#": {"wall": True},
        "S": {"reward": step, "start": float(rng.random() < 0.7)},
        "G": {"reward": float(rng.choice([1, 1000])), "terminal": bool(rng.random() < 0.8)},
    }
    for symbol, name in zip("abcdefgh", names, strict=False):
        tiles[symbol] = {"reward": step, "signals": {name: float(rng.choice([1, 1, 1, 50]))}}
    pool = list("." * 8 + "#" * rng.integers(0, 4) + "abcdefgh"[: len(names)] * 2)
    cells = rng.choice(pool, size=rng.integers(2, 17, size=2))
    cells.flat[rng.choice(cells.size, 2, replace=False)] = ["S", "G"]
    slip = float(rng.choice([0, 0, 0.1, 0.2, 2 / 3]))
    return {"grid": {"slip": slip, "rows": ["".join(row) for row in cells], "tiles": tiles}}


def random_table(rng: np.random.Generator, names: list[str]) -> Problem:
    states, actions = int(rng.choice([1, 2, 5, 12, 40, 200])), int(rng.integers(2, 7))
    reach, coarse = int(rng.integers(1, 5)), rng.random() < 0.3

    def numbers() -> list[list[float]]:
        drawn = rng.integers(0, 3, (states, actions)) if coarse else rng.random((states, actions))
        return (drawn * rng.choice([1, 1, 1, -1, 100])).astype(float).tolist()

    transitions = [
        [s, a, int(rng.integers(states)), float(p)]
        for s in range(states)
        for a in range(actions)
        for p in rng.dirichlet(np.ones(reach))
    ]
    start = [1.0] + [float(rng.random() < 0.5) * rng.integers(2) for _ in range(states - 1)]
    table = {"states": states, "actions": actions, "start": start, "transitions": transitions}
    return {"table": table | {"reward": numbers(), "signals": {n: numbers() for n in names}}}


def extreme_totals(m: Cmdp, objective: np.ndarray) -> np.ndarray:
    """The utilities of a policy that maximizes the objective."""
    lp = linprog(-objective, A_eq=flow(m), b_eq=m.rho, method="highs", options=TIGHT)
    if lp.status != 0:
        raise ArithmeticError(lp.message)
    return lp.x @ m.g


def random_problem(seed: int) -> tuple[Problem, bool]:
    """A problem, and whether it is feasible.

    A policy that maximizes a positive mix of the utilities lies on the edge of feasibility. The
    thresholds lie a share of the way from there to the totals of the best unconstrained policy.
    """
    rng = np.random.default_rng(seed)
    names = [f"s{i}" for i in range(rng.choice([1, 1, 1, 2, 2, 3, 5, 8]))]
    kinds = [str(rng.choice(["at_most", "at_most", "at_least"])) for _ in names]
    problem = (random_grid if rng.random() < 0.6 else random_table)(rng, names) | {
        "format": "tightrope/1",
        "gamma": float(rng.choice([0, 0.5, 0.9, 0.95, 0.99, 0.999])),
        "tau": float(rng.choice([1e-4, 1e-3, 0.02, 0.02, 1])),
        "constraints": [{"signal": n, k: 0} for n, k in zip(names, kinds, strict=True)],
    }
    m = load(problem)
    edge = extreme_totals(m, m.g @ rng.dirichlet(np.ones(len(names))))
    free = extreme_totals(m, m.r)
    share = float(rng.choice([-0.1, -1e-3, 1e-3, 1e-3, 0.05, 0.3, 0.3, 0.7]))
    spread = np.maximum(np.abs(edge - free), 0.01 * np.maximum(np.abs(edge), 1))
    if share > 0.01:
        thresholds = edge + share * (free - edge) - 1e-3 * spread
    else:
        thresholds = edge - share * spread
    for limit, kind, threshold in zip(problem["constraints"], kinds, m.sign * thresholds, strict=True):
        limit[kind] = float(threshold)
    return problem, share > 0
