"""Makes a problem's first constraints tight, and places the others among the policies that those leave."""

from __future__ import annotations

import math
from dataclasses import dataclass
from decimal import Decimal

import numpy as np
from case import Case, Problem, pick
from cmdp import Cmdp
from episodes import every_start_can_act
from episodic import read
from numpy.random import Generator
from restriction import best_pairs, restrict
from thresholds import place_limits, set_threshold

# A smaller least total would be too near the reference's ties.
SMALLEST_TOTAL = Decimal("1e-9")


@dataclass
class TightCase(Case):
    tight: int  # how many constraints, from the first, are met by keeping to the allowed pairs
    allowed: np.ndarray
    is_rounded: bool = False  # the tight threshold is the nearest float64 to the true edge


def with_zero_budgets(rng: Generator, problem: Problem, count: int) -> TightCase:
    """The first `count` thresholds must be 0, on utilities that are never positive. The graph alone decides them."""
    m = read(problem)
    allowed = (m.g[:, :count] == 0).all(axis=1)
    feasible = every_start_can_act(m, allowed) and _place_others(rng, problem, m, allowed, count, 0.85)
    return TightCase(problem, feasible, has_slack=feasible and not count, tight=count, allowed=allowed)


def with_least_budget(rng: Generator, problem: Problem) -> TightCase | None:
    """Sets the first threshold to the best total that any policy has, or clearly past it. None if that is about 0."""
    m = read(problem)
    allowed, edge = best_pairs(m)
    if abs(edge) < SMALLEST_TOTAL:
        return None
    feasible = bool(rng.random() < 0.9)
    excess = 0 if feasible else abs(edge) * Decimal(pick(rng, 1e-6, 1e-4))
    set_threshold(problem["constraints"][0], edge + excess)
    # The last digit of the first threshold could decide whether the others are out of reach, so they never are.
    _place_others(rng, problem, m, allowed, 1, feasible_share=1)
    return TightCase(problem, feasible, has_slack=False, tight=1, allowed=allowed, is_rounded=True)


def _place_others(
    rng: Generator, problem: Problem, m: Cmdp, allowed: np.ndarray, first: int, feasible_share: float
) -> bool:
    limits = problem["constraints"][first:]
    if limits and not place_limits(rng, restrict(m, allowed, first).model, limits, feasible_share=feasible_share):
        return False
    for limit in limits:
        # People write round numbers, which are often far from binding.
        if "at_most" in limit and rng.random() < 0.4:
            limit["at_most"] = math.ceil(abs(limit["at_most"]) * pick(rng, 10, 100) + 1) / 10
    return True
