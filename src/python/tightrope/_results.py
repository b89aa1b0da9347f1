"""What runs return. The fields are those of docs/solving.md and docs/learning.md.

A figure that is not finite is None, or NaN in an array. A field that does not apply is None.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, TypeVar, get_args, get_origin

import numpy as np
from numpy.typing import NDArray

from ._convert import Floats

Result = TypeVar("Result")


@dataclass(frozen=True)
class Residuals:
    violation: float
    gap: float
    bellman: float
    flow: float


@dataclass(frozen=True)
class Conflict:
    constraint: int
    edge: float
    suggestion: float


@dataclass(frozen=True, eq=False)
class Episode:
    """A policy's figures with no discount."""

    ends: float
    steps: float | None
    reward: float | None
    totals: Floats


@dataclass(frozen=True, eq=False)
class Average:
    """The policy with the mean visits of a comparison method's iterates."""

    iterates: int
    value: float
    reward: float
    totals: Floats
    lambda_: Floats | None
    policy: Floats | None


@dataclass(frozen=True)
class Standard:
    tau: float
    optimum: float
    gap: float


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """The end of a solve. Unless `status` is "solved", the figures are only those of the last iterate."""

    status: str
    message: str
    warnings: list[str]
    method: str
    value: float
    reward: float
    entropy: float
    totals: Floats
    lambda_: Floats | None
    policy: Floats
    policies: Floats | None
    state_values: Floats
    visits: Floats
    state_names: list[str] | None
    action_names: list[str] | None
    iterations: int
    evaluations: int
    factorizations: int
    residuals: Residuals
    conflicts: list[Conflict]
    looping_states: list[int] | None
    episode: Episode | None
    average: Average | None
    standard: Standard | None
    iterates: dict[str, NDArray[Any]]
    """Columns with a row for each iterate, as `pandas.DataFrame` takes them."""
    randomized_states: list[int] | None = None
    """At τ = 0, the visited states in which the policy takes more than one action."""

    def __repr__(self) -> str:
        return _summary(self, ["status", "value", "totals", "lambda_"], [self.message, *self.warnings])


@dataclass(frozen=True, eq=False, repr=False)
class Evaluation:
    """What a policy earns and spends, and its `gap` to the `optimum`."""

    message: str
    warnings: list[str]
    value: float | None
    reward: float | None
    entropy: float | None
    totals: Floats
    violations: Floats
    optimum: float | None
    gap: float | None
    episode: Episode | None
    state_values: Floats
    visits: Floats
    state_names: list[str] | None

    def __repr__(self) -> str:
        return _summary(self, ["value", "gap", "violations"], [self.message, *self.warnings])


@dataclass(frozen=True, eq=False, repr=False)
class BestResponse:
    """The policy that maximizes the Lagrangian at some multipliers, with the dual function and its gradient there."""

    dual: float
    gradient: Floats
    value: float
    reward: float
    totals: Floats
    policy: Floats
    policies: Floats | None

    def __repr__(self) -> str:
        return _summary(self, ["dual", "gradient", "value", "totals"], [])


@dataclass(frozen=True, eq=False)
class Believed:
    """The figures as the learner estimates them."""

    value: float | None
    totals: Floats | None


@dataclass(frozen=True, eq=False)
class Training:
    """What Q-learning ran up on the way."""

    episodes: int
    totals: Floats
    excess: Floats


@dataclass(frozen=True, eq=False, repr=False)
class Learned:
    """A policy learned from samples, scored on the true model."""

    status: str
    message: str
    warnings: list[str]
    method: str
    samples: int
    value: float | None
    reward: float | None
    totals: Floats
    violations: Floats
    optimum: float | None
    believed: Believed
    training: Training | None
    lambda_: Floats | None
    policy: Floats
    policies: Floats | None
    state_names: list[str] | None
    action_names: list[str] | None
    iterates: dict[str, NDArray[Any]]
    """Columns with a row for each checkpoint, as `pandas.DataFrame` takes them."""

    def __repr__(self) -> str:
        return _summary(self, ["method", "value", "optimum", "violations"], [self.message, *self.warnings])


@dataclass(frozen=True, eq=False)
class Guarantee:
    """A bound on `name` as a function of `against`, in rows of argument and bound."""

    name: str
    against: str
    points: Floats


@dataclass(frozen=True, eq=False, repr=False)
class Theory:
    """The paper's assumptions that fail, its constants and its bounds, as docs/paper.md names them."""

    failures: list[str]
    constants: dict[str, Any]
    guarantees: list[Guarantee]

    def __repr__(self) -> str:
        counts = f"{len(self.constants)} constants, {len(self.guarantees)} guarantees"
        return "\n  ".join([f"<Theory {counts}>", *(self.failures or ["Every assumption holds."])])


@dataclass(frozen=True)
class Payoff:
    total: float
    reward: float


@dataclass(frozen=True, repr=False)
class Achievable:
    """A convex set: every mixture of the `corners`, plus any amount of each of the `rays`."""

    corners: list[Payoff]
    """Anticlockwise. `pandas.DataFrame` takes the list."""
    rays: list[Payoff]
    error: float
    """No policy lies further than this outside the set. It is 0 if all corners are listed."""

    def __repr__(self) -> str:
        return f"<Achievable corners={len(self.corners)}, rays={len(self.rays)}, error={_brief(self.error)}>"


def _summary(result: object, names: list[str], sentences: list[str]) -> str:
    figures = ", ".join(f"{name}={_brief(getattr(result, name))}" for name in names)
    return "\n  ".join([f"<{type(result).__name__} {figures}>", *sentences])


def _brief(value: object) -> str:
    if isinstance(value, np.ndarray):
        return f"[{', '.join(map(_brief, value))}]"
    return f"{value:.6g}" if isinstance(value, float) else repr(value)


def from_record(kind: type[Result], record: Mapping[str, Any]) -> Result:
    """Fills each field from the core's record, in the type that it is declared with."""
    return kind(**{name: _typed(hint, record.get(name.rstrip("_"))) for name, hint in _hints(kind).items()})


def _hints(kind: Any) -> dict[str, Any]:
    def without_none(hint: Any) -> Any:
        return get_args(hint)[0] if type(None) in get_args(hint) else hint

    return {field.name: without_none(field.type) for field in fields(kind)}


def _typed(hint: Any, value: Any) -> Any:
    if value is None:
        return None
    if hint == Floats:
        return np.asarray(value, dtype=np.float64)
    if get_origin(hint) is list and is_dataclass(item := get_args(hint)[0]):
        return [_typed(item, one) for one in value]
    return from_record(hint, value) if isinstance(hint, type) and is_dataclass(hint) else value
