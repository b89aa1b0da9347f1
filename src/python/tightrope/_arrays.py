"""Problems from NumPy's and SciPy's arrays."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._convert import Floats, by_signal, floats, keywords_json, numeric, signal_field
from ._core import Problem


@runtime_checkable
class Sparse(Protocol):
    """Any of SciPy's sparse arrays and matrices."""

    def tocoo(self) -> Any: ...


def from_arrays(
    P: ArrayLike | Sparse,
    R: ArrayLike,
    *,
    gamma: float,
    tau: float = 0.0,
    horizon: int | None = None,
    start: ArrayLike | None = None,
    signals: Mapping[str, ArrayLike] | None = None,
    at_most: Mapping[str, float] | None = None,
    at_least: Mapping[str, float] | None = None,
    state_names: Sequence[str] | None = None,
    action_names: Sequence[str] | None = None,
    title: str | None = None,
) -> Problem:
    """A problem with the transitions `P[state, action, next]` and the rewards `R[state, action]`.

    `P` may instead be a matrix, sparse or dense, with the row `state * actions + action` for each pair. With
    `R[state, action, next]`, each outcome pays its own reward. A reward of −inf marks an action that is not
    available. Each of the `signals` has either shape of `R`, and `at_most` and `at_least` bound their totals.
    `start` has a weight for each state; by default all are equal.
    """
    constraints = [
        {"signal": signal, sense: threshold}
        for sense, bounds in [("at_most", at_most), ("at_least", at_least)]
        for signal, threshold in by_signal(sense, bounds).items()
    ]
    return _core.from_arrays(
        _entries(P),
        floats("R", R),
        None if start is None else floats("start", start),
        {name: floats(signal_field(name), paid) for name, paid in by_signal("signals", signals).items()},
        keywords_json(state_names=state_names, action_names=action_names),
        keywords_json(
            format="tightrope/1", title=title, gamma=gamma, horizon=horizon, tau=tau, constraints=constraints
        ),
    )


def _entries(P: ArrayLike | Sparse) -> tuple[tuple[int, int], NDArray[np.uint32], NDArray[np.uint32], Floats]:
    """The shape of the matrix with a row for each pair, and each entry's row, column and number."""
    if isinstance(P, Sparse):
        sparse = P.tocoo()
        shape = _matrix_shape(sparse.shape)
        sparse = sparse.reshape(shape)
        rows, columns, numbers = sparse.row, sparse.col, sparse.data
    else:
        dense = numeric("P", P)
        shape = _matrix_shape(dense.shape)
        places = np.nonzero(dense)
        rows = np.ravel_multi_index(places[:-1], dense.shape[:-1])
        columns, numbers = places[-1], dense[places]
    return shape, rows.astype(np.uint32), columns.astype(np.uint32), floats("P", numbers)


def _matrix_shape(shape: tuple[int, ...]) -> tuple[int, int]:
    match shape:
        case (pairs, states) if pairs and states:
            return pairs, states
        case (states, actions, next_states) if states == next_states and states and actions:
            return states * actions, states
    is_by_action = len(shape) == 3 and shape[1] == shape[2] != shape[0]
    advice = " If it is [action, state, next], give P.transpose(1, 0, 2)." if is_by_action else ""
    raise ValueError(
        f"P: has the shape {shape}, but needs (states, actions, states) or (states × actions, states).{advice}"
    )
