"""Runs the command on random problems and checks each answer with SciPy and HiGHS.

usage: crosscheck.py COMMAND FIRST_SEED COUNT [METHOD ...]

Feasibility is known by construction. A returned policy is evaluated afresh, and its value is
compared with the reference's dual function at the returned multipliers, or with HiGHS at tau = 0.
"""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp
from cmdp import Cmdp, load
from scipy.optimize import linprog
from scipy.sparse.linalg import spsolve
from scipy.special import entr
from solve import dual_at, flow, per_state
from worlds import TIGHT, random_problem


def optimum(m: Cmdp, lam: np.ndarray) -> float:
    """An upper bound on the optimal value, tight if the multipliers are optimal."""
    if m.tau > 0:
        return dual_at(m, lam, np.zeros(m.states)).dual
    lp = linprog(-(m.r + m.g @ lam), A_eq=flow(m), b_eq=m.rho, method="highs", options=TIGHT)
    if lp.status != 0:
        raise RuntimeError(lp.message)
    return -lp.fun - lam @ m.b


def verdict(m: Cmdp, feasible: bool, result: dict[str, Any]) -> str:
    if result["status"] not in ("solved", "infeasible"):
        return result["status"]
    if feasible != (result["status"] == "solved"):
        return "WRONG status"
    if not feasible:
        return "right"
    policy = np.array(result["policy"])
    mix = per_state(m, policy)
    visits = spsolve((sp.identity(m.states) - m.gamma * (mix @ m.p)).T.tocsc(), m.rho)
    pairs = mix.T @ np.atleast_1d(visits)
    value = pairs @ m.r + m.tau * np.atleast_1d(visits) @ entr(policy).sum(axis=1)
    try:
        gap = optimum(m, np.array(result["lambda"])) - value
    except RuntimeError:
        return "the reference gave up"
    errors = {
        "violation": ((m.b - pairs @ m.g) / np.maximum(1, np.abs(m.b))).max(),
        "value": abs(value - result["value"]) / max(1, abs(value)),
        "gap": abs(gap) / max(1, abs(value)),
    }
    return next((f"WRONG {name}" for name, error in errors.items() if not error < 1e-7), "right")


def main(command: str, first: int, count: int, methods: list[str]) -> int:
    tally: Counter[tuple[str, str]] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem.json")
        for seed in range(first, first + count):
            try:
                problem, feasible = random_problem(seed)
            except ArithmeticError:
                continue
            for method in methods:
                if method == "bisection" and len(problem["constraints"]) > 1:
                    continue
                posed = problem | {"tau": 0} if method == "exact" else problem
                path.write_text(json.dumps(posed), encoding="utf-8")
                arguments = [command, "solve", str(path), "--json", "--method", method]
                result = json.loads(subprocess.run(arguments, capture_output=True, check=False).stdout)
                found = verdict(load(posed), feasible, result)
                tally[method, found] += 1
                if found != "right":
                    shape = f"gamma {posed['gamma']}, tau {posed['tau']}, {len(result['totals'])} constraints"
                    print(f"seed {seed}, {method}, {shape}: {found}. {result['message']}", flush=True)
    for (method, found), times in sorted(tally.items()):
        print(f"{method:12}{found:24}{times:6}")
    return int(any(found.startswith("WRONG") for _, found in tally))


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    chosen = sys.argv[4:] or ["newton", "exact", "accelerated", "bisection"]
    sys.exit(main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), chosen))
