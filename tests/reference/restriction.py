"""A problem restricted to some of its pairs, to 90 digits, at any gamma and with or without a horizon.

A policy meets a budget of zero only if it never pays the signal, and a budget of the least possible total only if
it takes no pair that is worse for that signal than the best. Either constraint can thus be replaced by a set of
pairs. What remains has room to spare, so its dual has a finite minimizer.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np
import precise
import scipy.sparse as sp
from cmdp import Cmdp
from episodes import available_pairs, states_of, usable_pairs
from precise import ZERO, Model, Table

# At gamma = 1 this keeps policy iteration to the policies that end, where no loop pays.
STEP_COST = Decimal("1e-50")
# Far above the step cost's total, and far below the last digit of any threshold that is drawn.
TIE = Decimal("1e-30")


@dataclass
class Restriction:
    """A row of the model has its state's usable actions alone. An end state has one, which leads nowhere."""

    model: Model
    actions: list[list[int]]  # their numbers in the file

    def rows(self, by_state: np.ndarray) -> Table:
        """The usable entries of a [state, action] array."""
        return [precise.decimals(by_state[s, own]) for s, own in zip(self.model.reachable, self.actions, strict=True)]


def restrict(m: Cmdp, allowed: np.ndarray | bool, first_constraint: int) -> Restriction:
    """Leaves out the earlier constraints. Every start must have a usable pair."""
    usable = usable_pairs(m, allowed)
    moves = sp.diags(usable.astype(float), format="csr") @ m.p
    whole = precise.precise_model(replace(m, p=moves, r=np.nan_to_num(m.r) * usable, g=m.g * usable[:, None]))
    actions = [np.flatnonzero(row).tolist() or [0] for row in usable.reshape(-1, m.actions)[whole.reachable]]

    def narrowed(table: list[list]) -> list[list]:
        return [[row[action] for action in own] for row, own in zip(table, actions, strict=True)]

    model = replace(
        whole,
        onward=narrowed(whole.onward),
        reward=narrowed(whole.reward),
        utilities=[narrowed(utility) for utility in whole.utilities[first_constraint:]],
        thresholds=whole.thresholds[first_constraint:],
        step_cost=STEP_COST if m.gamma == 1 else ZERO,
    )
    return Restriction(model, actions)


def best_pairs(m: Cmdp) -> tuple[np.ndarray, Decimal]:
    """The pairs that are optimal for the first constraint's utility alone, and the most that its total can be."""
    whole = restrict(m, True, 0)
    model, utility = whole.model, whole.model.utilities[0]
    best = precise.optimize(model, utility)
    values = best.state_values
    # At gamma = 0 the model has the start alone, and what comes later is free.
    optimal = np.full((m.states, m.actions), True)
    for row, state in enumerate(model.reachable):
        for action, paid, move in zip(whole.actions[row], utility[row], model.onward[row], strict=True):
            later = sum(weight * values[to] for to, weight in move.items())
            optimal[state, action] = values[row] - paid - later <= TIE
    return optimal.ravel(), best.value


def dual(m: Cmdp, restriction: Restriction, prices: list[float], guess: np.ndarray | None) -> Decimal:
    """No feasible policy on these pairs is worth more. `guess` is a policy; without one, states must only lead on."""
    model = restriction.model
    priced = precise.combination([precise.ONE, *precise.decimals(prices)], [model.reward, *model.utilities])
    if m.gamma == 1:
        # Entropy counts against the uniform policy over all that is available, whether it is usable or not.
        choices = available_pairs(m).reshape(-1, m.actions).sum(axis=1)
        choices[~states_of(m, usable_pairs(m))] = 1
        costs = {count: model.tau * Decimal(count).ln() for count in set(choices.tolist())}
        priced = [[paid - costs[choices[s]] for paid in row] for s, row in zip(model.reachable, priced, strict=True)]
    if guess is None:
        values = [ZERO] * len(priced)
        for state in reversed(range(len(priced))):
            values[state] = precise.backup(model.onward[state], priced[state], values, model.tau)[0]
        best = precise.dot(model.start, values)
    else:
        policy = [precise.normalized(row) for row in restriction.rows(guess)]
        best = precise.optimize(model, priced, model.tau, policy).value
    return best - precise.dot(precise.decimals(prices), model.thresholds)
