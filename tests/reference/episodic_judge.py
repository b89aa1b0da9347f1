"""Checks a result on a problem with gamma = 1, a horizon or unavailable actions. Such problems are evenly scaled."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Context, localcontext
from functools import partial

import episodic
import numpy as np
import precise
import scipy.sparse as sp
from case import Case, Result
from cmdp import Cmdp
from episodes import available_pairs, end_states, may_end_by, pairs_of, reached_by
from judge import are_distributions, false_claims

TOLERANCE = 1e-6


def faults(case: Case, result: Result) -> Iterator[str]:
    """The gravest first. Each reads "what: details"."""
    status = result["status"]
    if case.feasible and status in ("solved", "unbounded"):
        m = episodic.read(case.problem)
        reference = episodic.solve(m)
        if reference["status"] not in ("solved", "unbounded"):
            raise ArithmeticError(f"the reference ended as {reference['status']}")
        if status != reference["status"]:
            yield f"status: the reference has {reference}"
        elif status == "solved":
            optimality = partial(_optimality_faults, m, reference["value"])
            yield from solution_faults(m, case.problem.get("horizon"), result, optimality)
    yield from false_claims(case, result)


def loop_faults(case: Case, result: Result) -> Iterator[str]:
    """Where a loop pays or helps a constraint, an ending that points at it is right too."""
    yield from faults(case, result)
    names_a_loop = "loop" in result["message"].lower() and re.search(r"\d", result["message"])
    if result["status"] in ("assumption_failed", "unbounded") and not names_a_loop:
        yield f"message: no loop is named by a state or cell in {result['message']!r}"


def solution_faults(
    m: Cmdp, horizon: int | None, result: Result, optimality: Callable[[Result], Iterator[str]]
) -> Iterator[str]:
    """`optimality` is given the true figures of the returned policy."""
    rows = result["policy"]
    if horizon:
        if len(result.get("policies", [])) != horizon or result["policies"][0] != rows:
            yield "policies: there must be one for each step, and the first must be `policy`"
            return
        rows = [*(row for step in result["policies"] for row in step), np.eye(m.actions)[0]]
    policy = np.array(rows, dtype=float)
    taken = policy.ravel() > 0
    if not are_distributions(policy):
        yield "policy: a row is no distribution"
    elif (taken & ~available_pairs(m)).any():
        yield "policy: it takes an action that is not available"
    elif m.gamma == 1 and not may_end_by(m, taken)[reached_by(m, taken)].all():
        yield "policy: it may never end"
    else:
        truth = _evaluate(m, policy)
        yield from optimality(truth)
        yield from _figure_faults(truth, result)


def _optimality_faults(m: Cmdp, optimum: float, truth: Result) -> Iterator[str]:
    shortfalls = m.b - m.sign * truth["totals"]
    if (shortfalls > _allowance(m.b)).any():
        yield f"violation: the thresholds are missed by {shortfalls}"
    if abs(truth["value"] - optimum) > _allowance(optimum):
        yield f"gap: the policy's value is {truth['value']}, but the optimum is {optimum}"


def _figure_faults(truth: Result, result: Result) -> Iterator[str]:
    for field, figure in truth.items():
        if not np.all(np.abs(np.array(result[field], dtype=float) - figure) <= _allowance(figure)):
            yield f"{field}: reported as {result[field]}, but the policy's is {figure}"


def _allowance(figure: float | np.ndarray) -> np.ndarray:
    return TOLERANCE * np.maximum(np.abs(figure), 1)


def _evaluate(m: Cmdp, policy: np.ndarray) -> Result:
    """Precisely, since a policy may leave a loop with a chance that float64 would lose beside 1."""
    ends = end_states(m)
    taken = (policy.ravel() > 0) & ~pairs_of(m, ends)
    moves = sp.diags(taken.astype(float), format="csr") @ m.p
    model = precise.precise_model(replace(m, p=moves, r=np.nan_to_num(m.r)))
    stopped = [precise.ZERO] * m.actions
    rows = [stopped if ends[s] else precise.normalized(precise.decimals(policy[s])) for s in model.reachable]
    visits = precise.factorize(model, rows).solve_transposed(model.start)
    pairs = precise.by_pair(visits, rows)
    baseline = [precise.decimals(row) for row in episodic.entropy_baseline(m).reshape(policy.shape)[model.reachable]]
    # Logarithms take most of the time, and these suffer no cancellation.
    with localcontext(Context(prec=25)):
        earned = precise.step_rewards(rows, model.reward, model.tau)
    plain_value = precise.dot(visits, earned)
    return {
        "value": float(plain_value - model.tau * precise.total(pairs, baseline)),
        "reward": float(precise.total(pairs, model.reward)),
        "totals": m.sign * [float(precise.total(pairs, utility)) for utility in model.utilities],
    }
