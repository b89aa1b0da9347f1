"""Queues, inventories and long chains: many states in a line, of which the far ones are rarely reached."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from case import Problem, pick
from numpy.random import Generator
from scipy.stats import binom
from tight_thresholds import TightCase, with_zero_budgets


@dataclass
class Pair:
    moves: list[tuple[int, float]]  # next state and probability
    reward: float
    signals: dict[str, float]


def queue(rng: Generator) -> TightCase:
    """An action is a speed of service, and whether to admit. With no way to refuse, an overflow is always possible."""
    capacity, arrival = pick(rng, 5, 10, 20, 40, 100), pick(rng, 0.2, 0.32, 0.4)
    admissions = pick(rng, (1, 0), (1, 0), (1,))
    actions = [(speed, admits) for speed in pick(rng, (0.1, 0.6), (0.1, 0.3, 0.45, 0.6)) for admits in admissions]
    waiting_cost = pick(rng, 0, 0.01, 0.1)

    def pair(length: int, action: int) -> Pair:
        speed, admits = actions[action]
        up, down = arrival * admits, speed * (length > 0)
        moves = [(min(length + 1, capacity), up), (length - 1, down), (length, 1 - up - down)]
        signals = {"overflow": up * (length == capacity), "energy": 4 * speed**2, "refused": arrival - up}
        return Pair(moves, down - waiting_cost * length, signals)

    limited = ["overflow", *pick(rng, [], ["energy"], ["energy"], ["energy", "refused"])]
    timing = pick(rng, *({"gamma": gamma} for gamma in (0.9, 0.99, 0.999)), {"gamma": 1.0, "horizon": 15})
    problem = _table(rng, capacity + 1, len(actions), pair, limited) | timing
    return with_zero_budgets(rng, problem, pick(rng, 0, 1))


def inventory(rng: Generator) -> TightCase:
    """An order arrives at once, and must fit. Demand is bounded, so a large store need never lose a sale."""
    capacity = pick(rng, 4, 8, 15, 30)
    most_demand = pick(rng, 2, 4, 6)
    chances = binom.pmf(range(most_demand + 1), most_demand, pick(rng, 0.05, 0.3, 0.6)).tolist()
    price, order_cost, holding_cost = pick(rng, 1.5, 4), pick(rng, 0, 2), pick(rng, 0.05, 0.5)

    def pair(stock: int, order: int) -> Pair | None:
        held = stock + order
        if held > capacity:
            return None
        moves = [(max(held - demand, 0), chance) for demand, chance in enumerate(chances)]
        sold = sum(chance * min(demand, held) for demand, chance in enumerate(chances))
        lost = sum(chance * max(demand - held, 0) for demand, chance in enumerate(chances))
        reward = price * sold - order - order_cost * (order > 0) - holding_cost * held
        return Pair(moves, reward, {"lost": lost, "held": held, "orders": float(order > 0)})

    limited = ["lost", *pick(rng, [], ["held"], ["orders"], ["held", "orders"])]
    timing = pick(rng, *({"gamma": gamma} for gamma in (0.9, 0.99, 0.999)), {"gamma": 1.0, "horizon": pick(rng, 4, 12)})
    problem = _table(rng, capacity + 1, min(capacity, 8) + 1, pair, limited) | timing
    return with_zero_budgets(rng, problem, pick(rng, 0, 0, 1))


def long_chain(rng: Generator) -> TightCase:
    """RiverSwim: drifting left is sure and pays a little at the bank, and swimming right pays well at the far end."""
    last = pick(rng, 200, 500, 500, 1000, 3000, 4000) - 1
    ahead, back = pick(rng, (0.35, 0.05), (0.35, 0.05), (0.3, 0.1), (1, 0))
    unit = pick(rng, 1, 1000, 1000)

    def pair(place: int, swims: int) -> Pair:
        left, right = max(place - 1, 0), min(place + 1, last)
        if not swims:
            return Pair([(left, 1)], 0.005 * unit * (place == 0), {"effort": 0})
        return Pair([(right, ahead), (left, back), (place, 1 - ahead - back)], unit * (place == last), {"effort": 1})

    problem = _table(rng, last + 1, 2, pair, pick(rng, [], ["effort"], ["effort"]))
    return with_zero_budgets(rng, problem | {"gamma": pick(rng, 0.99, 0.999, 0.9999, 0.9999, 0.9999)}, 0)


def _table(
    rng: Generator, states: int, actions: int, pair: Callable[[int, int], Pair | None], limited: list[str]
) -> Problem:
    """It starts in state 0, and has thresholds of 0 and no gamma yet. None is a pair that is not available."""
    rows = [[pair(state, action) for action in range(actions)] for state in range(states)]
    transitions = [
        [state, action, to, chance]
        for state, row in enumerate(rows)
        for action, one in enumerate(row)
        for to, chance in (one.moves if one else [])
        if chance > 0
    ]
    return {
        "format": "tightrope/1",
        "tau": pick(rng, 1e-3, 0.01, 0.01, 0.1),
        "table": {
            "states": states,
            "actions": actions,
            "start": np.eye(1, states)[0].tolist(),
            "transitions": transitions,
            "reward": [[one and one.reward for one in row] for row in rows],
            "signals": {name: [[one.signals[name] if one else 0 for one in row] for row in rows] for name in limited},
        },
        "constraints": [{"signal": name, "at_most": 0} for name in limited],
    }
