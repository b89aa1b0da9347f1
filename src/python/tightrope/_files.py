"""Problems from files, and from what files hold."""

import os
from collections.abc import Mapping, Sequence
from typing import IO, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._convert import keywords_json, to_json
from ._core import Problem

File: TypeAlias = str | os.PathLike[str] | bytes | IO[str] | IO[bytes]
ProblemLike: TypeAlias = Problem | Mapping[str, Any]

# More than the core takes, so that it refuses an endless file in its own words.
_MOST_READ = 1 << 27


def load(
    source: File | ProblemLike | Sequence[Any] | NDArray[Any],
    *,
    gamma: float | None = None,
    tau: float | None = None,
    horizon: int | None = None,
    slip: float | None = None,
    start_state: str | int | None = None,
    parameters: Mapping[str, float] | None = None,
    at_most: Mapping[str, float] | None = None,
    at_least: Mapping[str, float] | None = None,
    dialect: str | None = None,
    legend: Mapping[str, str] | None = None,
    answers: Mapping[str, str] | None = None,
    title: str | None = None,
) -> Problem:
    """Reads a problem file, a map, a spreadsheet, a list of transitions or another library's model.

    `source` is a path, an open file, bytes, text of more than one line, a dict or a list. It may also be a
    `Problem`, to pose it on other terms. Each option replaces what the source says, but for `title`.
    """
    options = keywords_json(
        gamma=gamma,
        tau=tau,
        horizon=horizon,
        slip=slip,
        start_state=start_state,
        parameters=parameters,
        at_most=at_most,
        at_least=at_least,
        dialect=dialect,
        legend=legend,
        answers=answers,
        title=title,
    )
    if isinstance(source, Problem):
        source = source.to_json()
    elif isinstance(source, Mapping | list | tuple | np.ndarray):
        source = to_json("source", source)
    content = read(source)
    if content is None:
        raise ValueError(f"source: must be a path, a file, text, a dict or a list, not {type(source).__name__}.")
    return _core.load(content, options)


def read(file: object) -> bytes | None:
    """The bytes of a `File`, and None for anything else."""
    is_text = isinstance(file, str) and ("\n" in file or file.startswith(("{", "[")) and not os.path.exists(file))
    if isinstance(file, str | os.PathLike) and not is_text:
        with open(file, "rb") as opened:
            return opened.read(_MOST_READ)
    content = file.read(_MOST_READ) if hasattr(file, "read") else file
    if isinstance(content, str):
        return content.encode(errors="backslashreplace")
    return content if isinstance(content, bytes) else None


def as_problem(problem: ProblemLike) -> Problem:
    if isinstance(problem, Problem):
        return problem
    if isinstance(problem, Mapping):
        return load(problem)
    raise ValueError(
        f"problem: must be a Problem or a dict, not {type(problem).__name__}. "
        "Make one with load, from_gymnasium or from_arrays."
    )
