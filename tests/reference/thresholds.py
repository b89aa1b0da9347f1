"""Places a discounted problem's thresholds so that its feasibility is known, at any scale."""

from __future__ import annotations

from decimal import Decimal
from statistics import median

import numpy as np
import precise
from case import Case, Problem, pick
from cmdp import load
from precise import ONE, ZERO, Model, Table, magnitudes, total

FORBIDDING_PRICE = Decimal("1e40")


def place_thresholds(rng: np.random.Generator, problem: Problem, shunned: np.ndarray | None = None) -> Case:
    if not problem["constraints"]:
        return Case(problem, feasible=True, has_slack=True)
    feasible = place_limits(rng, precise.precise_model(load(problem)), problem["constraints"], shunned)
    return Case(problem, feasible, has_slack=feasible)


def place_limits(
    rng: np.random.Generator,
    model: Model,
    limits: list[Problem],
    shunned: np.ndarray | None = None,
    feasible_share: float = 0.8,
) -> bool:
    """Tells whether they are feasible.

    Overwrites the thresholds, and leaves a margin of at least 1e-4 of each gross total either way.

    A policy that maximizes a positive mix of the utilities lies on the edge of feasibility, so nothing
    beats all of its totals. Any blend of its visits with another policy's is attainable. That blend keeps
    off the `shunned` pairs, whose huge payments would otherwise set the thresholds.
    """
    weights = [Decimal(rng.uniform(0.1, 1)) / _typical_magnitude(utility) for utility in model.utilities]
    mixed_utility = precise.combination(weights, model.utilities)
    feasible = bool(rng.random() < feasible_share)
    if feasible:
        share = Decimal(pick(rng, 0, 1e-3, 0.05, 0.3, 0.3, 0.7))
        corners = [_best_visits(model, payments, shunned) for payments in (mixed_utility, model.reward)]
        pairs = precise.combination([1 - share, share], corners)
        margin = -Decimal(pick(rng, 1e-4, 1e-3, 1e-2))
    else:
        pairs = _best_visits(model, mixed_utility, None)
        margin = Decimal(pick(rng, 1e-4, 1e-2, 0.5))
    for limit, utility in zip(limits, model.utilities, strict=True):
        # A total of 0, or next to it, offers no scale for the margin.
        gross = total(pairs, magnitudes(utility))
        unit = gross if gross > Decimal("1e-100") else _typical_magnitude(utility)
        set_threshold(limit, total(pairs, utility) + margin * unit)
    return feasible


def set_threshold(limit: Problem, least_utility: Decimal) -> None:
    limit |= {"at_least": float(least_utility)} if "at_least" in limit else {"at_most": float(-least_utility)}


def _typical_magnitude(payments: Table) -> Decimal:
    return median([abs(payment) for row in payments for payment in row if payment] or [ONE])


def _best_visits(model: Model, payments: Table, shunned: np.ndarray | None) -> Table:
    if shunned is not None:
        penalties = [[-ONE if avoided else ZERO for avoided in row] for row in shunned[model.reachable]]
        payments = precise.combination([ONE, FORBIDDING_PRICE], [payments, penalties])
    return precise.occupancy(model, precise.optimize(model, payments).policy)
