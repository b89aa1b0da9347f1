"""What the graph of a problem says about its episodes. A mask of pairs is flat, like `Cmdp.r`."""

from __future__ import annotations

import numpy as np
from cmdp import Cmdp
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components


def available_pairs(m: Cmdp) -> np.ndarray:
    return ~np.isnan(m.r)


def pairs_of(m: Cmdp, states: np.ndarray) -> np.ndarray:
    return np.repeat(states, m.actions)


def states_of(m: Cmdp, pairs: np.ndarray) -> np.ndarray:
    return pairs.reshape(-1, m.actions).any(axis=1)


def end_states(m: Cmdp) -> np.ndarray:
    """Those that stay where they are and pay nothing. Under a discount they need no special care."""
    if m.gamma < 1:
        return np.zeros(m.states, dtype=bool)
    active = _leaving(m, np.arange(m.states)) | (m.r != 0) | (m.g != 0).any(axis=1)
    return ~states_of(m, available_pairs(m) & active)


def reached_by(m: Cmdp, pairs: np.ndarray) -> np.ndarray:
    reached = m.rho > 0
    while True:
        further = reached | (m.p.T @ (pairs & pairs_of(m, reached)) > 0)
        if (further == reached).all():
            return reached
        reached = further


def may_end_by(m: Cmdp, pairs: np.ndarray) -> np.ndarray:
    """The states from which these pairs lead to an end with some chance."""
    ending = end_states(m)
    while True:
        further = ending | states_of(m, pairs & (m.p @ ending > 0))
        if (further == ending).all():
            return ending
        ending = further


def usable_pairs(m: Cmdp, allowed: np.ndarray | bool = True) -> np.ndarray:
    """The pairs that a policy can take before an end, if it keeps to the `allowed` ones for as long as steps count.

    At gamma = 1 the policy must be sure to end.
    """
    pairs = allowed & available_pairs(m) & ~pairs_of(m, end_states(m))
    while m.gamma > 0:
        safe = may_end_by(m, pairs) if m.gamma == 1 else states_of(m, pairs)
        risky = pairs & (m.p @ ~safe > 0)
        if not risky.any():
            break
        pairs &= ~risky
    return pairs & pairs_of(m, reached_by(m, pairs))


def every_start_can_act(m: Cmdp, allowed: np.ndarray | bool = True) -> bool:
    return bool(states_of(m, usable_pairs(m, allowed))[m.rho > 0].all())


def repeatable_pairs(m: Cmdp) -> np.ndarray:
    """The usable pairs that can be taken again and again for ever."""
    pairs = usable_pairs(m)
    while True:
        pair, to = m.p.multiply(pairs[:, None]).nonzero()
        graph = csr_matrix((np.ones(len(to)), (pair // m.actions, to)), shape=(m.states, m.states))
        escaping = pairs & _leaving(m, connected_components(graph, connection="strong")[1])
        if not escaping.any():
            return pairs
        pairs &= ~escaping


def _leaving(m: Cmdp, group: np.ndarray) -> np.ndarray:
    """The pairs that may lead out of their state's group."""
    pair, to = m.p.nonzero()
    return np.bincount(pair[group[pair // m.actions] != group[to]], minlength=len(m.r)) > 0
