from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
import tightrope
from quantecon.markov import DiscreteDP
from scipy.optimize import linprog
from support import random_arrays

P, R = random_arrays()
ROWS = P.reshape(-1, 7)


def values(P, R):
    return tightrope.solve(tightrope.from_arrays(P, R, gamma=0.9)).state_values


@pytest.mark.parametrize("method", [None, "value-iteration", "policy-iteration"])
def test_quantecon_agrees_on_state_values(method):
    P, R = random_arrays(40, 5, seed=1)
    R[::3, 1:3] = -np.inf
    theirs = DiscreteDP(R, P, 0.95).solve(method="policy_iteration")
    ours = tightrope.solve(tightrope.from_arrays(P, R, gamma=0.95, tau=0), method=method)
    assert (ours.status, ours.warnings) == ("solved", [])
    np.testing.assert_allclose(ours.state_values, theirs.v, rtol=1e-7)
    np.testing.assert_array_equal(ours.policy.argmax(axis=1), theirs.sigma)


def test_highs_agrees_on_a_constrained_optimum():
    cost, gain = np.random.default_rng(2).random((2, 7, 3))
    start = np.arange(7.0)
    flow = np.kron(np.eye(7), np.ones(3)) - 0.9 * ROWS.T
    theirs = linprog(-R.ravel(), [cost.ravel(), -gain.ravel()], [4.5, -5.5], flow, start / start.sum())
    problem = tightrope.from_arrays(
        P, R, gamma=0.9, start=start, signals={"cost": cost, "a": gain}, at_most={"cost": 4.5}, at_least={"a": 5.5}
    )
    ours = tightrope.solve(problem)
    assert ours.value == pytest.approx(-theirs.fun)
    assert ours.lambda_.max() > 0
    np.testing.assert_allclose(ours.lambda_, -theirs.ineqlin.marginals, atol=1e-6)


FORMS = {
    "lists": lambda array: array.tolist(),
    "float32": lambda array: array.astype(np.float32),
    "long double": lambda array: array.astype(np.longdouble),
    "big-endian": lambda array: array.astype(">f8"),
    "Fortran": np.asfortranarray,
    "strided": lambda array: np.repeat(array, 2, axis=-1)[..., ::2],
    "backwards": lambda array: array[::-1].copy()[::-1],
    "unaligned": lambda array: np.frombuffer(b"x" + array.tobytes(), offset=1).reshape(array.shape),
    "fractions": np.vectorize(Fraction, otypes=[object]),
}


@pytest.mark.parametrize("form", FORMS)
def test_any_layout_and_type(form):
    np.testing.assert_allclose(values(FORMS[form](P), FORMS[form](R)), values(P, R), rtol=1e-5)


@pytest.mark.parametrize("kind", ["csr_array", "csc_array", "coo_matrix", "lil_matrix", "dok_array", "bsr_array"])
def test_any_sparse_format(kind):
    np.testing.assert_allclose(values(getattr(scipy.sparse, kind)(ROWS), R.ravel()), values(P, R))


def test_a_dense_matrix_and_a_sparse_cube():
    for form in [ROWS, scipy.sparse.coo_array(P)]:
        np.testing.assert_allclose(values(form, R), values(P, R))


def test_booleans_integers_and_repeated_entries():
    swap = np.array([[[False, True]], [[True, False]]])
    halves = scipy.sparse.coo_array(([0.5, 1, 0.5], ([0, 1, 0], [1, 0, 1])))
    for form in [swap, halves]:
        np.testing.assert_allclose(values(form, np.array([[19], [0]], dtype=np.uint8)), [100, 90])


@pytest.mark.parametrize("scale", [1e-60, 1e60])
def test_any_scale(scale):
    np.testing.assert_allclose(values(P, R * scale), values(P, R) * scale)


def test_its_file_is_the_same_problem_with_every_signal():
    offered = changed(R, (2, 0), -np.inf)
    problem = tightrope.from_arrays(
        changed(P, (2, 0), np.nan),
        offered,
        gamma=1,
        horizon=4,
        tau=0.1,
        signals={"used": R**2, "spare": offered},
        at_most={"used": 3},
        state_names=np.array(list("abcdefg")),
        action_names=("x", "y", '"z"'),
        title="Seven",
    )
    twin = tightrope.load(problem.to_json())
    assert (repr(twin), twin.signals) == (repr(problem), ["spare", "used"])
    result = tightrope.solve(twin)
    assert (result.state_names, result.action_names) == (list("abcdefg"), ["x", "y", '"z"'])
    np.testing.assert_allclose(result.policies, tightrope.solve(problem).policies, atol=1e-7)
    assert result.policies.shape == (4, 7, 3)
    assert not result.policies[:, 2, 0].any()


def changed(array, place, number):
    array = array.copy()
    array[place] = number
    return array


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"P": P.transpose(1, 0, 2)}, r"P: has the shape \(3, 7, 7\).*transpose"),
        ({"P": ROWS[1:]}, "P: has 7 states and 20 pairs"),
        ({"P": []}, r"P: has the shape \(0,\)"),
        ({"P": None}, r"P: has the shape \(\)"),
        ({"P": [[[1], [1, 0]]]}, "P: must be a dense array of numbers"),
        ({"P": [scipy.sparse.eye(7)] * 3}, "P: must be a dense array of numbers"),
        ({"P": P * 1j}, "P: must hold real numbers"),
        ({"P": P * 0.9}, "P: the probabilities for state 0, action 0 add up to 0.9"),
        ({"P": changed(P, (1, 2), 0)}, "P: has none for state 1, action 2.*-inf"),
        ({"P": changed(P, (1, 2, 3), -0.5)}, r"P\[1\]\[2\]\[3\]: the probability -0.5"),
        ({"P": changed(P, (1, 2, 3), np.nan)}, r"P\[1\]\[2\]\[3\]: must be a finite"),
        ({"P": scipy.sparse.coo_array((2**33, 2**33))}, "P: .*The limits are"),
        ({"R": R.T}, r"R: has the shape \(3, 7\), but needs \(7, 3\)"),
        ({"R": 1}, r"R: has the shape \(\)"),
        ({"R": R.astype(str)}, "R: must hold real numbers"),
        ({"R": changed(R, (3, 1), np.inf)}, r"R\[3\]\[1\]: must be a finite"),
        ({"R": changed(R, (3, 1), 1e200)}, r"R\[3\]\[1\]: 1e200 is too large"),
        ({"R": np.ma.masked_equal(R, R[3, 1])}, r"R\[3\]\[1\]: must be a finite"),
        ({"R": changed(R, 4, -np.inf)}, r"R\[4\]: has no available action"),
        ({"start": 0}, r"start: has the shape \(\), but needs \(7,\)"),
        ({"start": np.zeros(7)}, "start: is all zeros"),
        ({"start": -np.ones(7)}, r"start\[0\]: must be 0 or more"),
        ({"signals": R}, "signals: must be a dict"),
        ({"signals": {"risk": R[1:]}}, r'signals\["risk"\]: has the shape'),
        ({"at_most": 0.3}, "at_most: must be a dict"),
        ({"at_most": {"risk": 1}}, r'constraints\[0\].signal: there is no signal "risk"'),
        ({"state_names": ["a"]}, "state_names: has 1 item"),
        ({"gamma": 1}, "gamma: with no discount, every episode must end"),
        ({"horizon": 0}, "horizon: must be a whole number"),
    ],
)
def test_bad_input_names_its_field(change, says):
    with pytest.raises(ValueError, match=f"^{says}"):
        tightrope.from_arrays(**{"P": P, "R": R, "gamma": 0.9, **change})
