"""Runs the command on seeded random problems, and checks each answer independently.

It fails on a wrong answer, a timeout or a crash, when nothing is solved, and when too much is unsolved.
Each problem has a temperature above 0, which is set to 0 for the methods of the standard CMDP.
"""

from __future__ import annotations

import argparse
import json
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from case import Case, Result
from command import CommandFailed, run_solver
from families import FAMILIES, GROUPS, Family
from tally import Run, complaints, print_report

UNSOLVED_SHARE = 0.006
STANDARD_METHODS = ("exact", "npg-pd", "pid")
CONSTRAINTS_TAKEN = {"bisection": 1, "value-iteration": 0, "policy-iteration": 0}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command")
    parser.add_argument("first_seed", type=int, nargs="?", default=0)
    parser.add_argument("count", type=int, nargs="?", default=100, help="seeds for each family")
    parser.add_argument("methods", nargs="*", help="by default, each family's own")
    parser.add_argument("--families", nargs="+", choices=[*GROUPS, *FAMILIES], default=["discounted"])
    parser.add_argument("--unsolved-share", type=float, default=UNSOLVED_SHARE, help="at most; default %(default)s")
    parser.add_argument("--time-limit", type=float, default=30, help="seconds for each run; default %(default)s")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="write each problem to FAMILY-SEED-METHOD.json")
    return parser.parse_args()


def grade(family: Family, case: Case, result: Result | CommandFailed) -> tuple[str, str]:
    """A grade, and a finding that reads "what: details"."""
    if isinstance(result, CommandFailed):
        return "FAILED", str(result)
    try:
        fault = next(family.faults(case, result), None)
    except ArithmeticError as failure:
        return "FAILED", f"reference: {failure!r}"
    if fault:
        return "WRONG", fault
    status = result["status"]
    return "right" if status in family.conclusive else "unsolved", f"{status}: {result['message']}"


def check_seed(name: str, seed: int, folder: Path, options: argparse.Namespace) -> Iterator[Run]:
    family = FAMILIES[name]
    case = family.draw(np.random.default_rng([seed, *name.encode()]))
    constraints = len(case.problem["constraints"])
    for method in options.methods or family.methods:
        if CONSTRAINTS_TAKEN.get(method, constraints) != constraints:
            continue
        problem = case.problem | {"tau": 0} if method in STANDARD_METHODS else case.problem
        file = folder / f"{name}-{seed}-{method}.json"
        file.write_text(json.dumps(problem), encoding="utf-8")
        began = time.perf_counter()
        try:
            result = run_solver(options.command, file, method, options.time_limit)
        except CommandFailed as failure:
            result = failure
        seconds = time.perf_counter() - began
        given, finding = grade(family, replace(case, problem=problem), result)
        if given != "right":
            shape = f"gamma {problem['gamma']:.10g}, tau {problem['tau']:.3g}, constraints {constraints}"
            print(f"{name} seed {seed}, {method} ({shape}): {given} {finding}", flush=True)
        yield Run(name, seed, method, given, finding.partition(":")[0], seconds)


def main(options: argparse.Namespace) -> int:
    runs: list[Run] = []
    names = [name for chosen in options.families for name in GROUPS.get(chosen, [chosen])]
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for name in names:
            for seed in range(options.first_seed, options.first_seed + options.count):
                runs.extend(check_seed(name, seed, folder, options))
    print_report(runs)
    found = complaints(runs, options.unsolved_share)
    print(" ".join(found) or "The crosscheck passed.")
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main(parse_arguments()))
