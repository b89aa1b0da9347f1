"""Checks a result on a problem whose first constraints may leave no room to spare.

Their multipliers are not unique, so they are not used. The policy is scored to 90 digits, and compared with the
dual of the problem restricted to the pairs that those constraints allow.

A budget of zero is exact. Missing it by any amount is infeasible, and no value may beat the restricted optimum.

A budget of the least possible total is rounded, and the optimum can jump within its last digit: a pair that
is worse for the signal by 1e-20 may pay well. So such a problem counts as feasible, and an answer is right if it
keeps to the thresholds within the tolerance and is worth at least the restricted optimum. It may be worth more.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np
from case import Result
from cmdp import Cmdp
from episodes import available_pairs
from episodic import read
from episodic_judge import solution_faults
from judge import false_claims
from restriction import dual, restrict
from tight_thresholds import TightCase

TOLERANCE = 1e-7  # ten times the solver's default
REFERENCE_NOISE = 1e-30
# Keeps each usable action in a first guess.
LEAST_CHANCE = 1e-30


def faults(case: TightCase, result: Result) -> Iterator[str]:
    """The gravest first. Each reads "what: details"."""
    if result["status"] == "unbounded":
        yield "status: no loop pays"
    if result["status"] == "solved" and case.feasible:
        if not all(price is not None and price >= 0 for price in result["lambda"]):
            yield f"lambda: {result['lambda']}"
            return
        m = read(case.problem)
        yield from solution_faults(m, case.problem.get("horizon"), result, partial(_optimality_faults, m, case, result))
    yield from false_claims(case, result)


def _optimality_faults(m: Cmdp, case: TightCase, result: Result, truth: Result) -> Iterator[str]:
    payments = [utility[available_pairs(m)] for utility in m.g.T]
    allowances = TOLERANCE * np.array([abs(b) or _smallest_magnitude(g) for b, g in zip(m.b, payments, strict=True)])
    shortfalls = m.b - m.sign * truth["totals"]
    if (shortfalls > allowances).any():
        yield f"violation: the thresholds {m.sign * m.b} are missed by {shortfalls}"

    value, prices = truth["value"], result["lambda"][case.tight :]
    bound = float(dual(m, restrict(m, case.allowed, case.tight), prices, _guess(m, case, result)))
    allowance = TOLERANCE * max(abs(value), m.tau, _smallest_magnitude(m.r)) + REFERENCE_NOISE
    if bound - value > allowance:
        yield f"gap: the policy's value is {value}, but the dual on the usable pairs is {bound}"
    if not case.is_rounded and value - bound > allowance + allowances[case.tight :] @ prices:
        yield f"budget: the policy's value is {value}, but none that keeps to a budget of 0 is worth more than {bound}"


def _guess(m: Cmdp, case: TightCase, result: Result) -> np.ndarray | None:
    """A horizon needs none. At gamma = 1 it must end from every state, which a greedy policy need not do."""
    if "horizon" in case.problem:
        return None
    if m.gamma == 1 and m.tau == 0:
        return np.ones((m.states, m.actions))
    return np.array(result["policy"]) + LEAST_CHANCE


def _smallest_magnitude(payments: np.ndarray) -> float:
    """Leaves out zeros, unless there is nothing else."""
    return min(np.abs(payments[np.abs(payments) > 0]), default=0.0)
