"""The families of random problems, by name."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import episodic_judge
import episodic_worlds
import judge
import numpy as np
import operations
import scaled_grids
import scaled_tables
import tight_judge
import tight_worlds
import worlds
from case import Case, Result


@dataclass
class Family:
    draw: Callable[[np.random.Generator], Case]
    faults: Callable[[Case, Result], Iterator[str]] = judge.faults
    methods: tuple[str, ...] = ("newton", "exact")
    conclusive: tuple[str, ...] = ("solved", "infeasible")


SCALED = {
    "forbidding": Family(scaled_tables.forbidding),
    "units": Family(scaled_tables.units),
    "log-uniform": Family(scaled_tables.log_uniform),
    "tiny-budget": Family(scaled_tables.tiny_budget),
    "zero-budget": Family(scaled_tables.zero_budget),
    "sealed": Family(scaled_tables.sealed),
    "sealed-grid": Family(scaled_grids.sealed_grid),
    "rare": Family(scaled_tables.rare),
    "rare-grid": Family(scaled_grids.rare_grid),
    "corridor": Family(scaled_grids.corridor),
    "patient": Family(scaled_tables.patient),
    "patient-ending": Family(scaled_tables.patient_ending),
    "twins": Family(scaled_tables.twins),
    "integers": Family(scaled_tables.integers),
}
DISCOUNTED = {"even": Family(worlds.even, methods=("newton", "exact", "accelerated", "bisection"))} | SCALED
EPISODIC = {
    "ending-table": Family(episodic_worlds.ending_table, episodic_judge.faults),
    "ending-grid": Family(episodic_worlds.ending_grid, episodic_judge.faults),
    "traps": Family(episodic_worlds.traps, episodic_judge.faults),
    "unavailable": Family(episodic_worlds.unavailable, episodic_judge.faults),
    "horizon": Family(episodic_worlds.horizon, episodic_judge.faults),
    "loops": Family(
        episodic_worlds.loops,
        episodic_judge.loop_faults,
        conclusive=("solved", "infeasible", "unbounded", "assumption_failed"),
    ),
}
TIGHT = {
    name: Family(draw, tight_judge.faults, methods=("newton", "exact", "accelerated"))
    for name, draw in {
        "zero-table": tight_worlds.zero_table,
        "zero-grid": tight_worlds.zero_grid,
        "zero-deadline": tight_worlds.zero_deadline,
        "least-table": tight_worlds.least_table,
        "least-grid": tight_worlds.least_grid,
        "free-steps": tight_worlds.free_steps,
        "queue": operations.queue,
        "inventory": operations.inventory,
        "long-chain": operations.long_chain,
    }.items()
}
FAMILIES = DISCOUNTED | EPISODIC | TIGHT
GROUPS = {"discounted": list(DISCOUNTED), "scaled": list(SCALED), "episodic": list(EPISODIC), "tight": list(TIGHT)}
