"""Evaluates and optimizes policies of a discounted problem to 90 digits.

Each float64 of the problem is taken as it is. Rows of probabilities are rescaled to add up to exactly 1.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal, getcontext

import numpy as np
from cmdp import Cmdp
from elimination import Factors, SparseRow, Vector

getcontext().prec = 90
SETTLED = Decimal("1e-55")
ZERO, ONE = Decimal(0), Decimal(1)

Table = list[Vector]  # [state][action]


@dataclass
class Model:
    """The states that some policy can reach, renumbered. Constraints read utility >= threshold."""

    reachable: list[int]  # their numbers in the file
    onward: list[list[SparseRow]]  # gamma times the probability of each next state
    reward: Table
    utilities: list[Table]
    thresholds: Vector
    start: Vector
    tau: Decimal
    step_cost: Decimal = ZERO  # taken off each payment that is optimized


@dataclass
class Optimum:
    policy: Table
    state_values: Vector
    value: Decimal
    gross: Decimal  # the value with every payment made positive, to which the error is proportional


def decimals(numbers: Iterable[float]) -> Vector:
    return [Decimal(float(number)) for number in numbers]


def normalized(weights: Vector) -> Vector:
    total = sum(weights)
    return [weight / total for weight in weights]


def dot(left: Vector, right: Vector) -> Decimal:
    return sum((a * b for a, b in zip(left, right, strict=True)), ZERO)


def total(weights: Table, payments: Table) -> Decimal:
    return sum(map(dot, weights, payments), ZERO)


def magnitudes(payments: Table) -> Table:
    return [[abs(payment) for payment in row] for row in payments]


def smallest_magnitude(payments: Table) -> Decimal:
    """Leaves out zeros, unless there is nothing else."""
    return min((abs(payment) for row in payments for payment in row if payment), default=ZERO)


def combination(weights: Vector, tables: list[Table]) -> Table:
    return [[dot(weights, list(pair)) for pair in zip(*rows, strict=True)] for rows in zip(*tables, strict=True)]


def reachable_states(m: Cmdp) -> list[int]:
    reached = m.rho > 0
    while m.gamma > 0:
        further = reached | (m.p.T @ np.repeat(reached, m.actions) > 0)
        if (further == reached).all():
            break
        reached = further
    return np.flatnonzero(reached).tolist()


def precise_model(m: Cmdp) -> Model:
    reachable = reachable_states(m)
    renumbered = {state: i for i, state in enumerate(reachable)}
    gamma = Decimal(m.gamma)

    def onward(pair: int) -> SparseRow:
        entries = slice(m.p.indptr[pair], m.p.indptr[pair + 1])
        chances = zip(m.p.indices[entries], normalized(decimals(m.p.data[entries])), strict=True)
        return {renumbered[state]: gamma * chance for state, chance in chances if gamma * chance}

    def table(by_pair: np.ndarray) -> Table:
        return [decimals(row) for row in by_pair.reshape(-1, m.actions)[reachable]]

    return Model(
        reachable=reachable,
        onward=[[onward(state * m.actions + action) for action in range(m.actions)] for state in reachable],
        reward=table(m.r),
        utilities=[table(column) for column in m.g.T],
        thresholds=decimals(m.b),
        start=normalized(decimals(m.rho[reachable])),
        tau=Decimal(m.tau),
    )


def factorize(model: Model, policy: Table) -> Factors:
    rows = [{state: ONE} for state in range(len(policy))]
    for row, chances, moves in zip(rows, policy, model.onward, strict=True):
        for chance, move in zip(chances, moves, strict=True):
            if chance:
                for state, weight in move.items():
                    row[state] = row.get(state, ZERO) - chance * weight
    return Factors(rows)


def by_pair(visits: Vector, policy: Table) -> Table:
    return [[count * chance for chance in row] for count, row in zip(visits, policy, strict=True)]


def occupancy(model: Model, policy: Table) -> Table:
    return by_pair(factorize(model, policy).solve_transposed(model.start), policy)


def step_rewards(policy: Table, payments: Table, tau: Decimal) -> Vector:
    """What one step from each state earns, with its entropy bonus."""
    bonuses = [-tau * sum(p * p.ln() for p in row if p) if tau else ZERO for row in policy]
    return [dot(row, paid) + bonus for row, paid, bonus in zip(policy, payments, bonuses, strict=True)]


def backup(moves: list[SparseRow], paid: Vector, values: Vector, tau: Decimal) -> tuple[Decimal, Vector, Decimal]:
    """One state's best value, the action probabilities that earn it, and what their step earns."""
    q = [now + sum(weight * values[to] for to, weight in move.items()) for now, move in zip(paid, moves, strict=True)]
    best = max(q)
    if not tau:
        chosen = q.index(best)
        return best, [ONE if action == chosen else ZERO for action in range(len(q))], paid[chosen]
    weights = [((one - best) / tau).exp() for one in q]
    chances = normalized(weights)
    soft_gain = tau * sum(weights).ln()
    bonus = soft_gain + dot(chances, [best - one for one in q])
    return best + soft_gain, chances, dot(chances, paid) + bonus


def optimize(model: Model, payments: Table, tau: Decimal = ZERO, policy: Table | None = None) -> Optimum:
    """Policy iteration, until no state can improve by more than a sliver of its own gross value."""
    states = range(len(payments))
    payments = [[paid - model.step_cost for paid in row] for row in payments]
    policy = policy or [normalized([ONE] * len(row)) for row in payments]
    earned = step_rewards(policy, payments, tau)
    sizes = magnitudes(payments)
    for _ in range(500):
        factors = factorize(model, policy)
        values = factors.solve(earned)
        gross = factors.solve([dot(policy[s], sizes[s]) + tau for s in states])
        backups = [backup(model.onward[s], payments[s], values, tau) for s in states]
        if all(backups[s][0] - values[s] <= SETTLED * gross[s] for s in states):
            return Optimum(policy, values, dot(model.start, values), dot(model.start, gross))
        if not tau:
            # Without these sweeps, news of a far goal would travel one state for each factorization.
            for s in (*reversed(states), *states):
                backups[s] = backup(model.onward[s], payments[s], values, tau)
                values[s] = backups[s][0]
        policy = [chances for _, chances, _ in backups]
        earned = [step for _, _, step in backups]
    raise ArithmeticError("the reference's policy iteration did not settle")
