"""HiGHS reads what `convert --to lp` writes, and must find the solver's optimum at tau = 0.

usage: lp_files.py COMMAND [SEEDS]     (pip install numpy highspy)
"""

from __future__ import annotations

import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import highspy
import numpy as np
from case import Problem
from command import run_solver

ROOT = Path(__file__).parent.parent.parent
FILES = [
    *(f"tests/cases/{name}" for name in ["cliff", "cliff-infeasible", "band", "twin-constraints", "forest-myopic"]),
    *(f"tests/episodic/{name}" for name in ["gambler", "lake-deadline", "lake-five-percent", "sealed-room"]),
    *(f"tests/episodic/{name}" for name in ["paying-loop", "ledge-14-steps", "shop-6-weeks"]),
    *(f"www/presets/{name}" for name in ["machine", "robot"]),
]
CRITERIA = [{"gamma": 0.9}, {"gamma": 1}, {"gamma": 1, "horizon": 5}, {"gamma": 0.8, "horizon": 4}]
NAMES = [
    ["end", "st", "inf", "nan", "bounds", "Subject To", "free"],
    ["1", "1e5", "0x1", ".5", "2.", "e9", "00"],
    ["a b", "a_b", "c", "d", "e", "f", "g"],
    ["x\nEnd", "\rMinimize", '"quoted"', "\\", "/* a", "a: b <= -1", "nul\0"],
    ["é", "è", "状態", "🙂" * 300, "a\u2028b", "a,b", "(a)"],
    ["long" * 200 + str(number) for number in range(7)],
]
STATUSES = {"Optimal": "solved", "Infeasible": "infeasible", "Unbounded": "unbounded"}
END, TRAP = 5, 6


def random_table(seed: int, criterion: Problem, names: list[str]) -> Problem:
    """Five ordinary states, an end state, and a trap that pays well but never ends."""
    random = np.random.default_rng(seed)
    transitions = [[END, 0, END, 1], [TRAP, 0, TRAP, 1]]
    cost, gain = np.zeros((2, 7, 3))
    # None marks an action that is not available.
    reward = np.full((7, 3), None)
    reward[END, 0], reward[TRAP, 0] = 0, 0.3
    for state in range(END):
        for action in range(2 + state % 2):
            last = TRAP if (state, action) == (1, 2) else END
            # A next state may come twice, and may be the state itself.
            outcomes = zip([*random.integers(END, size=3).tolist(), last], random.dirichlet([2] * 4), strict=True)
            transitions += [[state, action, to, chance] for to, chance in outcomes]
            reward[state, action], cost[state, action], gain[state, action] = random.random(3) - [0.3, 0, 0.5]
    reward[1, 2] = 5
    table = {
        "states": 7,
        "actions": 3,
        "state_names": names,
        "action_names": names[:3],
        "start": [2, 1, 0, 0, 0, seed % 2, 0],
        "transitions": transitions,
        "reward": reward.tolist(),
        "signals": {names[0]: cost.tolist(), names[1]: gain.tolist(), names[2]: np.zeros((7, 3)).tolist()},
    }
    constraints = [
        {"signal": names[0], "at_most": 1.5},
        {"signal": names[1], "at_least": -0.1},
        {"signal": names[2], "at_most": 0},
    ]
    header = {"format": "tightrope/1", "title": names[0], "tau": 0.1 * (seed % 2)}
    return header | criterion | {"table": table, "constraints": constraints}


def problems(seeds: int) -> Iterator[tuple[str, Problem]]:
    for name in FILES:
        yield name, json.loads((ROOT / f"{name}.json").read_text(encoding="utf-8"))
    for criterion in CRITERIA:
        for seed in range(seeds):
            yield f"{criterion}, seed {seed}", random_table(seed, criterion, NAMES[seed % len(NAMES)])
    only_an_end = {"states": 1, "actions": 1, "start": [1], "transitions": [[0, 0, 0, 1]], "reward": [[0]]}
    yield "only an end state", {"format": "tightrope/1", "gamma": 1, "tau": 0, "table": only_an_end}


def check(command: str, problem: Problem, folder: Path) -> str:
    """Gives the status that both agree on."""
    file, program = folder / "problem.json", folder / "program.lp"
    file.write_text(json.dumps(problem), encoding="utf-8")
    converted = subprocess.run([command, "convert", str(file), "--to", "lp"], capture_output=True, check=False)
    assert converted.returncode == 0, converted.stderr.decode()
    program.write_bytes(converted.stdout)
    assert (b"This is the problem at tau = 0." in converted.stdout) == (problem["tau"] > 0)
    assert max(map(len, converted.stdout.splitlines())) <= 510, "CPLEX takes no longer line"

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    # Presolve cannot tell an unbounded program from an infeasible one.
    highs.setOptionValue("presolve", "off")
    assert highs.readModel(str(program)) == highspy.HighsStatus.kOk
    highs.run()
    status = STATUSES[highs.modelStatusToString(highs.getModelStatus())]

    file.write_text(json.dumps(problem | {"tau": 0}), encoding="utf-8")
    ours = run_solver(command, file, "exact", 60)
    assert ours["status"] == status, (ours["status"], status)
    if status == "solved":
        values = ours["value"], highs.getObjectiveValue()
        assert math.isclose(*values, rel_tol=1e-6, abs_tol=1e-9), values
    return status


def main(command: str, seeds: str = "12") -> None:
    statuses = []
    with tempfile.TemporaryDirectory() as folder:
        for name, problem in problems(int(seeds)):
            try:
                statuses.append(check(command, problem, Path(folder)))
            except AssertionError as failure:
                raise AssertionError(name) from failure
    print("HiGHS agrees:", ", ".join(f"{statuses.count(status)} {status}" for status in STATUSES.values()))
    assert statuses.count("solved") > len(statuses) / 2


if __name__ == "__main__":
    main(*sys.argv[1:])
