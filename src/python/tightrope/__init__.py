"""Constrained Markov decision processes: solve one, score a policy on it, learn it, or see it."""

from typing import TYPE_CHECKING

from ._arrays import from_arrays
from ._core import Problem
from ._core import __version__ as __version__
from ._files import load
from ._results import Achievable, BestResponse, Evaluation, Learned, Solution, Theory
from ._runs import achievable, best_response, evaluate, learn, solve, theory
from ._show import show
from ._toy_text import from_gymnasium

# `Env` is left out, so that `import *` needs no Gymnasium.
__all__ = [
    "Achievable",
    "BestResponse",
    "Evaluation",
    "Learned",
    "Problem",
    "Solution",
    "Theory",
    "achievable",
    "best_response",
    "evaluate",
    "from_arrays",
    "from_gymnasium",
    "learn",
    "load",
    "show",
    "solve",
    "theory",
]

if TYPE_CHECKING:
    from ._env import Env as Env
else:

    def __getattr__(name: str) -> object:
        if name != "Env":
            raise AttributeError(f"module 'tightrope' has no attribute {name!r}")
        from ._env import Env

        return Env
