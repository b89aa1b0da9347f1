"""Counts how the runs ended, and decides whether the whole check passes."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass

SLOWEST_SHOWN = 5


@dataclass(frozen=True)
class Run:
    family: str
    seed: int
    method: str
    grade: str  # "right", "unsolved", "WRONG" or "FAILED"
    label: str  # the status, or what went wrong
    seconds: float  # of the command alone


def print_report(runs: list[Run]) -> None:
    for (family, method), own in _grouped(runs, lambda run: (run.family, run.method)).items():
        endings = sorted(Counter((run.grade, run.label) for run in own).items())
        print(f"{family:18}{method:13}" + ", ".join(f"{count} {grade} {label}" for (grade, label), count in endings))
    for family, own in _grouped(runs, lambda run: run.family).items():
        unsolved = [run for run in own if run.grade == "unsolved"]
        by_method = _grouped(unsolved, lambda run: run.method).items()
        seeds = "; ".join(f"{method} at seeds {', '.join(str(run.seed) for run in some)}" for method, some in by_method)
        if unsolved:
            print(f"Unsolved in {family}, {len(unsolved)} of {len(own)}: {seeds}")
    print("The slowest runs:")
    for run in sorted(runs, key=lambda run: -run.seconds)[:SLOWEST_SHOWN]:
        print(f"{run.seconds:8.2f} s  {run.family} seed {run.seed}, {run.method}: {run.label}")


def _grouped(runs: list[Run], key: Callable[[Run], Hashable]) -> dict[Hashable, list[Run]]:
    groups = defaultdict(list)
    for run in runs:
        groups[key(run)].append(run)
    return groups


def complaints(runs: list[Run], unsolved_share: float) -> list[str]:
    grades = Counter(run.grade for run in runs)
    count = len(runs)
    found = []
    if grades["WRONG"]:
        found.append(f"{grades['WRONG']} of {count} answers are wrong.")
    if grades["FAILED"]:
        found.append(f"{grades['FAILED']} of {count} runs gave no answer that could be judged.")
    if not any((run.grade, run.label) == ("right", "solved") for run in runs):
        found.append("Nothing was solved.")
    if grades["unsolved"] > unsolved_share * count:
        found.append(f"{grades['unsolved']} of {count} runs are unsolved, which is more than {unsolved_share:.1%}.")
    return found
