"""Problems from Gymnasium's toy-text environments, by way of the core's reader of `env.P`."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._convert import Floats, by_signal, floats, signal_field, to_json
from ._core import Problem
from ._files import load

if TYPE_CHECKING:
    import gymnasium

TransitionSignal: TypeAlias = Callable[[int, int, int, float, bool], float]
"""Of the state, the action, the next state, the reward and whether the episode terminates."""

# These wrappers check, count, restart or draw, and pass each step on as it is.
_NEUTRAL_WRAPPERS = ("gymnasium.wrappers.common", "gymnasium.wrappers.rendering")


def from_gymnasium(
    env: gymnasium.Env[Any, Any],
    *,
    gamma: float,
    tau: float = 0.0,
    horizon: int | None = None,
    start_state: int | None = None,
    signals: Mapping[str, TransitionSignal | ArrayLike] | None = None,
    at_most: Mapping[str, float] | None = None,
    at_least: Mapping[str, float] | None = None,
    title: str | None = None,
) -> Problem:
    """The problem of an environment that has its model in `env.unwrapped.P`.

    Each of the `signals` is a function of `(state, action, next_state, reward, terminated)`, or an array by state and
    action. States and actions keep their numbers, and steps that terminate lead to an added end state, the last. It
    warns of what the environment does that is not in the problem, such as a time limit when there is no `horizon`.
    """
    world = getattr(env, "unwrapped", env)
    if not hasattr(world, "P"):
        raise ValueError(f"env: {type(world).__name__} has no table P of its transitions, as FrozenLake has.")
    P = _with_plain_keys(world.P)
    model = {"P": P, "initial_state_distrib": getattr(world, "initial_state_distrib", None)}
    if title is None:
        title = getattr(getattr(env, "spec", None), "id", None)
    # The core checks P before the caller's functions walk it.
    load(to_json("env", model), gamma=0)
    given = by_signal("signals", signals).items()
    if functions := {name: signal for name, signal in given if callable(signal)}:
        model["P"] = _with_signals(P, functions)
    model["signals"] = {name: floats(signal_field(name), signal) for name, signal in given if not callable(signal)}
    problem = load(
        to_json("env", model),
        gamma=gamma,
        tau=tau,
        horizon=horizon,
        start_state=start_state,
        at_most=at_most,
        at_least=at_least,
        title=title,
    )
    for omission in _omissions(env, horizon, start_state):
        warnings.warn(omission, stacklevel=2)
    return problem


def _with_plain_keys(table: Any) -> Any:
    """JSON takes no NumPy integer as a key."""
    if not isinstance(table, Mapping):
        return table
    return {int(key) if isinstance(key, np.integer) else key: _with_plain_keys(item) for key, item in table.items()}


def _numbered(table: Any) -> Iterator[tuple[int, Any]]:
    items = table.items() if isinstance(table, Mapping) else enumerate(table)
    return ((int(key), () if item is None else item) for key, item in items)


def _with_signals(P: Any, signals: Mapping[str, TransitionSignal]) -> dict[int, dict[int, list[list[Any]]]]:
    """Adds a dict of what the `signals` pay to each outcome that can happen."""
    for name, signal in signals.items():
        try:
            inspect.signature(signal).bind(0, 0, 0, 0.0, False)
        except TypeError:
            needed = "(state, action, next_state, reward, terminated)"
            raise ValueError(f"{signal_field(name)}: must take {needed}.") from None

    def extended(state: int, action: int, outcomes: Any) -> list[list[Any]]:
        possible = [outcome for outcome in outcomes if outcome[0] > 0]
        paid = {name: _amounts(name, signal, state, action, possible) for name, signal in signals.items()}
        return [[*outcome, {name: paid[name][at] for name in paid}] for at, outcome in enumerate(possible)]

    return {
        state: {action: extended(state, action, outcomes) for action, outcomes in _numbered(offers)}
        for state, offers in _numbered(P)
    }


def _amounts(name: str, signal: TransitionSignal, state: int, action: int, outcomes: list[Any]) -> Floats:
    paid = [signal(state, action, int(to), float(reward), bool(ends)) for _, to, reward, ends, *_ in outcomes]
    amounts = floats(signal_field(name), paid)
    if amounts.ndim != 1 or not np.isfinite(amounts).all():
        raise ValueError(
            f"{signal_field(name)}: must return a finite number, but returns {paid} "
            f"for the outcomes of state {state}, action {action}."
        )
    return amounts


def _omissions(env: Any, horizon: int | None, start_state: int | None) -> Iterator[str]:
    world = getattr(env, "unwrapped", env)
    limits = []
    while env is not world:
        if (limit := vars(env).get("_max_episode_steps")) is not None:
            limits.append(limit)
        elif type(env).__module__ not in _NEUTRAL_WRAPPERS:
            yield f"The problem is that of env.unwrapped, without whatever the wrapper {type(env).__name__} changes."
        env = getattr(env, "env", world)
    if limits and horizon is None:
        steps = min(limits)
        yield (
            f"The environment's time limit of {steps} steps is not being used. "
            f"To keep it, add horizon={steps}; to do without, pass env.unwrapped."
        )
    if getattr(world, "fickle_passenger", False):
        yield "The fickle passenger is not in the environment's P, so this one never changes destination."
    if start_state is None and getattr(world, "initial_state_distrib", None) is None:
        yield "The environment has no initial_state_distrib, so every state is as likely a start."
