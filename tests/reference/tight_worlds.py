"""Tables and grids with a budget of zero or of the least possible total, and episodes whose steps are free."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from case import Problem, pick, power_of_ten
from episodes import every_start_can_act, usable_pairs
from episodic import read
from episodic_worlds import ending_draft, tamed, withhold_actions
from numpy.random import Generator
from tables import Draft, random_draft
from tight_thresholds import TightCase, with_least_budget, with_zero_budgets

# A horizon copies the states for each step.
MOST_STATES = 2500
SLIPS = (0.05, 0.1, 0.1, 0.2)


def zero_table(rng: Generator) -> TightCase:
    """One or two budgets of zero, perhaps beside an ordinary one. Some are missed by 1e-14 or less."""
    count = pick(rng, 1, 1, 2)
    is_barely_missed = rng.random() < 0.2

    def draw() -> Problem:
        draft, timing = _timed_draft(rng, count + pick(rng, 0, 1, 2))
        if rng.random() < 0.4:
            _make_integers(rng, draft)
        draft.signals[:count] *= (rng.random(draft.signals[:count].shape) < 0.5) & ~draft.one_action_each(rng)
        # Some states pay under every action, which bars the way to them too.
        draft.signals[0] += _is_live(draft) & (rng.random((len(draft.start), 1)) < pick(rng, 0, 0.25))
        if is_barely_missed:
            _add_tiny_cost(rng, draft)
        for index in range(count):
            draft.signals[index] *= 1 if draft.kinds[index] == "at_most" else -1
        return _finished(rng, draft, timing)

    return _mostly_feasible(rng, draw, count, 1 if is_barely_missed else 0.05)


def zero_grid(rng: Generator) -> TightCase:
    """Never a risky cell, never a hole, or neither, perhaps beside an ordinary budget."""
    forbidden = pick(rng, ["risk"], ["risk"], ["hole"], ["harm"], ["risk", "hole"])
    ordinary = pick(rng, [], [], ["mud"], ["goal"], ["mud"] if "hole" in forbidden else ["hole"])
    pool = "." * pick(rng, 10, 25) + "^^HH#~"
    return _mostly_feasible(rng, lambda: _timed_grid(rng, pool, forbidden + ordinary), len(forbidden), 0.05)


def zero_deadline(rng: Generator) -> TightCase:
    """A slippery grid with a long horizon, on which a budget of zero and an ordinary one pull apart."""
    signals = pick(rng, ["risk", "hole"], ["hole", "risk"])

    def draw() -> Problem:
        shape = (rng.integers(3, 7), rng.integers(4, 6))
        problem = _grid(rng, shape, "." * pick(rng, 10, 25) + "^^HH#", signals, -0.01, pick(rng, *SLIPS))
        return problem | {"horizon": min(pick(rng, 40, 100, 100), MOST_STATES // int(np.prod(shape)))}

    return _mostly_feasible(rng, draw, 1, 0.02)


def least_table(rng: Generator) -> TightCase:
    """The signal has many ties or none, or it is least where the reward is 0."""

    def draw() -> Problem:
        draft, timing = _timed_draft(rng, pick(rng, 1, 1, 2))
        is_live = _is_live(draft)
        variant = pick(rng, "no ties", "ties", "ties", "worth nothing")
        if variant == "ties":
            draft.signals[0] = rng.integers(3, size=draft.reward.shape) * is_live
        if variant == "worth nothing":
            is_dear = ~draft.one_action_each(rng) * is_live
            draft.signals[0], draft.kinds[0] = is_live + 2.0 * is_dear, "at_most"
            draft.reward = np.abs(draft.reward) * is_dear
        return _finished(rng, draft, timing)

    return _first_least(rng, draw)


def least_grid(rng: Generator) -> TightCase:
    """The least risk, the least chance of a hole, the fewest steps or the best chance of the goal."""
    signals = [pick(rng, "risk", "risk", "harm", "hole", "steps", "goal"), *pick(rng, [], [], ["mud"])]
    return _first_least(rng, lambda: _timed_grid(rng, "....^^^^H#~", signals))


def free_steps(rng: Generator) -> TightCase:
    """Gamma = 1, where only the goal pays, with no constraint or one."""
    signals = pick(rng, [], [], ["hole"], ["risk"], ["steps"])
    while True:
        shape = (rng.integers(6, 17), rng.integers(10, 22))
        problem = _grid(rng, shape, "." * pick(rng, 25, 60) + "^HH#", signals, 0, pick(rng, 0, 0.05, *SLIPS))
        if every_start_can_act(read(problem)):
            return with_zero_budgets(rng, problem, 0)


def _mostly_feasible(rng: Generator, draw: Callable[[], Problem], count: int, infeasible_kept: float) -> TightCase:
    """Each signal can be paid. Most draws are plainly infeasible, so only a share of those is kept."""
    while True:
        problem = draw()
        m = read(problem)
        if every_start_can_act(m) and m.g[usable_pairs(m)].any(axis=0).all():
            case = with_zero_budgets(rng, problem, count)
            if case.feasible or rng.random() < infeasible_kept:
                return case


def _first_least(rng: Generator, draw: Callable[[], Problem]) -> TightCase:
    while True:
        problem = draw()
        if every_start_can_act(read(problem)) and (case := with_least_budget(rng, problem)):
            return case


def _timed_draft(rng: Generator, constraints: int) -> tuple[Draft, Problem]:
    """Discounted, over a whole episode or with a horizon. Signals are never negative, and end states pay nothing."""
    timing = pick(rng, {}, {}, {"gamma": 1.0}, {"gamma": pick(rng, 0.9, 1.0), "horizon": pick(rng, 1, 3, 10, 40)})
    draft = ending_draft(rng) if timing == {"gamma": 1.0} else random_draft(rng, 0)
    draft.signals = rng.random((constraints, *draft.reward.shape)) * _is_live(draft)
    draft.kinds = [pick(rng, "at_most", "at_most", "at_least") for _ in range(constraints)]
    return draft, timing


def _is_live(draft: Draft) -> np.ndarray:
    """A column, false for the end states."""
    return draft.reward.any(axis=1, keepdims=True)


def _make_integers(rng: Generator, draft: Draft) -> None:
    """Whole numbers make ties, which a low temperature hardly breaks."""
    draft.reward, draft.signals = np.ceil(8 * draft.reward), np.floor(4 * draft.signals)
    draft.tau = pick(rng, 1e-4, 1e-3)


def _add_tiny_cost(rng: Generator, draft: Draft) -> None:
    """Every first step pays a tiny amount, or has a tiny chance of leading to a state that pays."""
    tiny = power_of_ten(rng, -30, -14)
    if rng.random() < 0.5:
        draft.signals[0, 0] += tiny
        return
    paying = draft.add_state()
    draft.p[paying] = draft.p[0]
    draft.signals[0, paying] = 1
    draft.p[0, :, paying] = tiny


def _finished(rng: Generator, draft: Draft, timing: Problem) -> Problem:
    if rng.random() < 0.2:
        withhold_actions(rng, draft)
    if timing != {"gamma": 1.0}:
        return draft.problem() | timing
    return tamed(rng, draft)


def _timed_grid(rng: Generator, pool: str, signals: list[str]) -> Problem:
    shape = (rng.integers(2, 8), rng.integers(3, 8))
    problem = _grid(rng, shape, pool, signals, pick(rng, 0, -0.01, -0.01, -1), pick(rng, 0, 0, *SLIPS))
    horizon = min(pick(rng, 5, 12, 30, 100), MOST_STATES // int(np.prod(shape)))
    discounted = {"gamma": pick(rng, 0.0, 0.9, 0.9, 0.95, 0.99, 0.999)}
    return problem | pick(rng, discounted, {}, {"gamma": pick(rng, 0.95, 1.0, 1.0), "horizon": horizon})


def _grid(
    rng: Generator, shape: tuple[int, int], pool: str, signals: list[str], step_reward: float, slip: float
) -> Problem:
    """At gamma = 1, with thresholds of 0. `harm` is the negative of `risk`."""
    cells = rng.choice(list(pool), size=shape)
    cells[-1, 0] = "S"
    cells[0, -1] = "G"

    def tile(reward: float, **amounts: float) -> Problem:
        return {"reward": reward, "signals": {name: amount for name, amount in amounts.items() if name in signals}}

    ending = {"terminal": True, "on_entry": pick(rng, False, True)}
    tiles = {
        ".": tile(step_reward, steps=1),
        "S": tile(step_reward, steps=1) | {"start": 1},
        "^": tile(step_reward, steps=1, risk=1, harm=-1) | {"on_entry": pick(rng, False, False, True)},
        "~": tile(step_reward, steps=1, mud=1),
        "#": {"wall": True},
        "H": tile(0, hole=1) | ending,
        "G": tile(1, goal=1) | ending,
    }
    return {
        "format": "tightrope/1",
        "gamma": 1.0,
        "tau": pick(rng, 1e-3, 0.01, 0.05, 0.3),
        "grid": {"slip": slip, "rows": ["".join(row) for row in cells], "tiles": tiles},
        "constraints": [{"signal": name, "at_least" if name in ("goal", "harm") else "at_most": 0} for name in signals],
    }
