"""Families of problems with gamma = 1, a horizon or unavailable actions."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from case import Case, Problem, pick
from cmdp import load
from episodes import every_start_can_act, repeatable_pairs
from episodic_thresholds import place_thresholds
from numpy.random import Generator
from tables import Draft, random_draft

LAKE_LIMITS = {"hole": "at_most", "steps": "at_most", "goal": "at_least"}


def ending_table(rng: Generator) -> Case:
    """Gamma = 1, with free loops and good and bad ways to end."""
    return _first_fit(rng, lambda: tamed(rng, ending_draft(rng)))


def ending_grid(rng: Generator) -> Case:
    """Gamma = 1 on a lake, with limits on the chance of each ending and on the steps."""
    return _first_fit(rng, lambda: _lake(rng, ".......HH#"))


def traps(rng: Generator) -> Case:
    """Gamma = 1, with states that never end but can be avoided, and paying loops that cannot be reached."""

    def table() -> Problem:
        draft = ending_draft(rng)
        trap, sealed = draft.add_state(), draft.add_state()
        leads_in = rng.random(draft.reward.shape) < 0.25
        leads_in[trap - 1 :] = False
        draft.divert(leads_in * pick(rng, 1e-3, 0.5, 1), trap)
        draft.reward[trap] = pick(rng, -1, 1)
        draft.reward[sealed] = 1
        draft.p[sealed, 0] = draft.p[0, 0]
        return tamed(rng, draft)

    def grid() -> Problem:
        problem = _lake(rng, ".......H#")
        rows = problem["grid"]["rows"]
        rows[-1] = "T" + rows[-1][1:]
        rows[:] = [row + "#+" for row in rows]
        # The wind holds the agent against the bottom edge.
        problem["grid"]["tiles"]["T"] = {"reward": pick(rng, -1, 1), "wind": [0, 0, 1, 0]}
        return problem

    return _first_fit(rng, pick(rng, table, grid))


def unavailable(rng: Generator) -> Case:
    """Tables whose states lack some actions, with and without a discount."""

    def table() -> Problem:
        draft = ending_draft(rng)
        withhold_actions(rng, draft)
        draft.gamma = pick(rng, 0.5, 0.9, 0.99, 1.0, 1.0)
        return tamed(rng, draft) if draft.gamma == 1 else draft.problem()

    return _first_fit(rng, table)


def horizon(rng: Generator) -> Case:
    """Tables and lakes that stop after some steps, so that any loop may pay."""

    def table() -> Problem:
        draft = pick(rng, ending_draft(rng), random_draft(rng, pick(rng, 0, 1, 2)))
        if rng.random() < 0.4:
            withhold_actions(rng, draft)
        return draft.problem()

    problem = table() if rng.random() < 0.6 else _lake(rng, ".......H#+")
    limits = {"gamma": pick(rng, 0.5, 0.9, 1.0, 1.0), "horizon": pick(rng, 1, 2, 3, 6, 12)}
    return place_thresholds(rng, problem | limits)


def loops(rng: Generator) -> Case:
    """Gamma = 1, with a pair that can be repeated for ever, and that pays or helps a constraint."""

    def grid() -> Problem:
        steps_kind = pick(rng, "at_most", "at_least")
        return _lake(rng, pick(rng, ".......H#", ".......H#+"), LAKE_LIMITS | {"steps": steps_kind})

    def has_tempting_loop(problem: Problem) -> bool:
        m = load(problem)
        return bool((repeatable_pairs(m) & ((m.r > 0) | (m.g > 0).any(axis=1))).any())

    return _first_fit(rng, pick(rng, lambda: ending_draft(rng).problem(), grid), has_tempting_loop)


def _first_fit(rng: Generator, draw: Callable[[], Problem], fits: Callable[[Problem], bool] | None = None) -> Case:
    while True:
        problem = draw()
        if every_start_can_act(load(problem)) and (fits is None or fits(problem)):
            return place_thresholds(rng, problem)


def ending_draft(rng: Generator) -> Draft:
    """The first signal may be the chance of ending one way, or the count of steps. The ends come last."""
    draft = random_draft(rng, pick(rng, 0, 1, 1, 2, 3), states=pick(rng, 2, 3, 5, 8))
    draft.gamma = 1.0
    draft.tau = pick(rng, 0.01, 0.05, 0.3)
    live = len(draft.start)
    for _ in range(pick(rng, 1, 2)):
        end = draft.add_state()
        chances = rng.choice([0, 0, 0, 0, 0.1, 0.5, 1], draft.reward.shape)
        chances[live:] = 0
        draft.divert(chances, end)
        draft.reward += chances * pick(rng, -5, -1, 0, 1, 5)
    if draft.kinds:
        draft.signals[0, :live] = pick(rng, draft.signals[0, :live], draft.p[:live, :, -1], 1)
    return draft


def tamed(rng: Generator, draft: Draft) -> Problem:
    """No pair that can be repeated for ever pays or helps a constraint, and many are free."""
    repeatable = repeatable_pairs(load(draft.problem())).reshape(draft.reward.shape)
    free = rng.random(draft.reward.shape) < pick(rng, 0, 0.5, 1)
    draft.reward[repeatable] = np.where(free, 0, -np.abs(draft.reward))[repeatable]
    for signal, kind in zip(draft.signals, draft.kinds, strict=True):
        if kind == "at_least":
            signal[repeatable] = 0
    return draft.problem()


def withhold_actions(rng: Generator, draft: Draft) -> None:
    """Their signals would be tempting, if they were not ignored."""
    withheld = (rng.random(draft.reward.shape) < 0.4) & ~draft.one_action_each(rng)
    draft.reward[withheld] = np.nan
    for signal, kind in zip(draft.signals, draft.kinds, strict=True):
        signal[withheld] = 100 if kind == "at_least" else -100


def _lake(rng: Generator, pool: str, kinds: dict[str, str] = LAKE_LIMITS) -> Problem:
    cells = rng.choice(list(pool), size=(pick(rng, 2, 3, 4), pick(rng, 3, 4, 5)))
    cells[0, 0] = "S"
    cells[-1, -1] = "G"
    limited = [name for name in kinds if rng.random() < 0.45]

    def paying(reward: float, signal: str) -> Problem:
        return {"reward": reward, "signals": {signal: 1} if signal in limited else {}}

    step = paying(pick(rng, 0, 0, -0.02, -1), "steps")
    ending = {"terminal": True, "on_entry": pick(rng, False, True)}
    tiles = {
        ".": step,
        "S": step | {"start": 1},
        "+": paying(pick(rng, 0.01, 0.5), "steps"),
        "#": {"wall": True},
        "H": paying(pick(rng, 0, -1), "hole") | ending,
        "G": paying(pick(rng, 1, 1, 10, -1), "goal") | ending,
    }
    return {
        "format": "tightrope/1",
        "gamma": 1.0,
        "tau": pick(rng, 0.01, 0.05, 0.3),
        "grid": {"slip": pick(rng, 0, 0.1, 0.2, 2 / 3), "rows": ["".join(row) for row in cells], "tiles": tiles},
        "constraints": [{"signal": name, kinds[name]: 0} for name in limited],
    }
