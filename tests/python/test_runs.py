import dataclasses
import json
import signal
import sys
import threading
import time

import numpy as np
import pandas
import pytest
import tightrope
from support import CLIFF, TESTS, random_arrays, slow_world
from tightrope import _core

cliff = tightrope.load(CLIFF)


def test_the_states_that_randomize_are_listed_only_without_entropy():
    result = tightrope.solve(cliff, method="exact")
    assert result.randomized_states == np.flatnonzero(result.policy.max(axis=1) < 1).tolist()
    assert len(result.randomized_states) == 1
    assert tightrope.solve(cliff).randomized_states is None


def test_a_solution_has_arrays_and_a_short_repr():
    result = tightrope.solve(cliff, method="accelerated", start=np.array([0.5]), max_iterations=1e3)
    assert (result.status, result.method, result.policies) == ("solved", "accelerated", None)
    assert result.lambda_ == pytest.approx([0.136384], abs=1e-5)
    assert result.policy.sum(axis=1) == pytest.approx(np.ones(51))
    assert result.visits.sum() == pytest.approx(20)
    assert result.state_values[40] == pytest.approx(result.value)
    assert result.residuals.gap <= 1e-8
    first, message = repr(result).splitlines()
    assert first == "<Solution status='solved', value=0.625953, totals=[0.3], lambda_=[0.136384]>"
    assert message.strip() == result.message


@pytest.mark.parametrize("method", ["newton", "exact", "bisection", "frank-wolfe", "npg-pd", "crpo", "pid"])
def test_pandas_takes_the_iterates(method):
    result = tightrope.solve(
        tightrope.load(cliff, tau=0) if method == "exact" else cliff, method=method, max_iterations=30
    )
    frame = pandas.DataFrame(result.iterates)
    assert frame["iteration"].tolist() == list(range(result.iterations + 1))
    assert all(kind.kind in "if" for kind in frame.dtypes)
    assert frame["total_risk"].iloc[-1] == pytest.approx(result.totals[0])
    assert ("lambda_risk" in frame) == (result.lambda_ is not None) == (method != "crpo")


def test_two_constraints_on_one_signal_get_a_column_each():
    band = tightrope.load(cliff, at_least={"risk": 0.1})
    assert {"lambda_risk_1", "lambda_risk_2"} <= tightrope.solve(band).iterates.keys()


def test_every_field_of_the_core_reaches_python():
    def check(record, result):
        fields = {field.name.rstrip("_"): getattr(result, field.name) for field in dataclasses.fields(result)}
        assert record.keys() - {"iteration"} <= fields.keys()
        for name, value in fields.items():
            if dataclasses.is_dataclass(value):
                check(record[name], value)

    lake = tightrope.load(TESTS / "episodic" / "lake-40-steps-careful.json")
    for problem, settings in [
        (cliff, {"method": "npg-pd", "max_iterations": 5}),
        (cliff, {"epsilon": 0.1}),
        (lake, {}),
    ]:
        check(_core.solve(problem, json.dumps(settings)), tightrope.solve(problem, **settings))
    settings = {"method": "q-learning", "samples": 1000}
    check(_core.learn(lake, json.dumps(settings)), tightrope.learn(lake, **settings))
    check(_core.evaluate(cliff, np.zeros(51)), tightrope.evaluate(cliff, np.zeros(51)))
    check(_core.theory(cliff, "{}"), tightrope.theory(cliff))


def test_an_infeasible_problem_says_what_would_do():
    (conflict,) = tightrope.solve(tightrope.load(cliff, at_most={"risk": -1})).conflicts
    assert tightrope.solve(tightrope.load(cliff, at_most={"risk": conflict.suggestion})).status == "solved"


def test_evaluate_agrees_with_a_linear_solve():
    P, R = random_arrays()
    policy = np.random.default_rng(3).dirichlet(np.ones(3), 7)
    inverse = np.linalg.inv(np.eye(7) - 0.9 * np.einsum("sa,san->sn", policy, P))
    problem = tightrope.from_arrays(P, R, gamma=0.9, signals={"cost": R**2}, at_most={"cost": 5})
    mark = tightrope.evaluate(problem, np.asfortranarray(policy))
    np.testing.assert_allclose(mark.state_values, inverse @ (policy * R).sum(axis=1))
    assert mark.violations == pytest.approx([(inverse @ (policy * R**2).sum(axis=1)).mean() - 5])
    assert mark.gap == pytest.approx(tightrope.solve(problem).value - mark.state_values.mean())


def test_evaluate_takes_results_and_files(tmp_path):
    timed = tightrope.load(cliff, horizon=15)
    staged = tightrope.solve(timed)
    assert tightrope.evaluate(timed, staged).gap == pytest.approx(0, abs=1e-7)
    assert tightrope.evaluate(timed, staged.policy).value != pytest.approx(staged.value)
    best = tightrope.solve(cliff).policy
    np.savetxt(tmp_path / "policy.csv", best, delimiter=",")
    for policy in [tmp_path / "policy.csv", {"policy": best}, best.tolist(), best.astype(np.float32)]:
        assert tightrope.evaluate(cliff, policy).gap == pytest.approx(0, abs=1e-6)


def test_a_policy_that_never_ends_has_no_value():
    mark = tightrope.evaluate(tightrope.load(TESTS / "episodic" / "cliff-walking.json"), np.zeros(49, dtype=int))
    assert (mark.value, mark.gap, mark.episode.ends) == (None, None, 0)
    assert np.isnan(mark.state_values[36])


@pytest.mark.parametrize("method", ["plug-in", "q-learning", "accelerated"])
def test_learning_nears_the_optimum_and_repeats_with_its_seed(method):
    learned, again, other = (tightrope.learn(cliff, method=method, samples=100_000, seed=seed) for seed in [1, 1, 2])
    assert (learned.status, learned.optimum) == ("sample_limit", pytest.approx(0.625953))
    assert learned.value == pytest.approx(0.625953, abs=0.1)
    assert learned.value == again.value != other.value
    assert tightrope.evaluate(cliff, learned).value == pytest.approx(learned.value)
    last = pandas.DataFrame(learned.iterates).iloc[-1]
    assert (last["samples"], last["believed_value"]) == (learned.samples, learned.believed.value)
    assert learned.message in repr(learned)


def test_theory_on_one_state():
    problem = tightrope.from_arrays(
        [[[1], [1]]], [[0, 1]], gamma=0.5, tau=0.1, signals={"risk": [[0, 1]]}, at_most={"risk": 0.6}
    )
    found = tightrope.theory(problem, max_iterations=50)
    assert found.failures == []
    assert found.constants["slater_margin"] == pytest.approx(0.6)
    assert found.guarantees[0].points[-1, 0] == 50
    assert tightrope.theory(cliff).failures[0] in repr(tightrope.theory(cliff))


@pytest.mark.parametrize(
    ("call", "says"),
    [
        (lambda: tightrope.solve(cliff, tolerence=1), 'tolerence: .*"tolerance"'),
        (lambda: tightrope.solve(cliff, method="newtn"), 'method: .*"newton"'),
        (lambda: tightrope.solve(cliff, start=object()), "start: "),
        (lambda: tightrope.solve("cliff.json"), "problem: .*load"),
        (lambda: tightrope.learn(cliff, samples=-1), "samples: "),
        (lambda: tightrope.theory(cliff, tolerance=np.nan), "tolerance: "),
        (lambda: tightrope.evaluate(cliff, np.full(51, 4)), r"policy\[0\]: there is no action 4"),
        (lambda: tightrope.evaluate(cliff, np.full(51, -1)), r"policy\[0\]: there is no action -1"),
        (lambda: tightrope.evaluate(cliff, np.full(51, 0.5)), r"policy\[0\]: there is no action 0.5"),
        (lambda: tightrope.evaluate(cliff, np.zeros(50)), r"policy: has the shape \(50,\), but needs \(51,\)"),
        (lambda: tightrope.evaluate(cliff, np.ones((51, 4))), r"policy\[0\]: .* adds up to 4"),
        (lambda: tightrope.evaluate(cliff, np.ones((51, 0))), "policy: has the shape"),
        (lambda: tightrope.evaluate(cliff, np.ones((2, 51, 4)) / 4), "policy: has the shape"),
        (lambda: tightrope.evaluate(cliff, lambda state: 0), "policy: must be a dense array"),
    ],
)
def test_bad_input_names_its_field(call, says):
    with pytest.raises(ValueError, match=f"^{says}"):
        call()


@pytest.mark.parametrize("name", ["solve", "evaluate", "learn", "theory"])
def test_another_thread_runs_meanwhile_and_its_ctrl_c_stops_the_run(name):
    problem = slow_world(300)
    arguments = [np.zeros(problem.states)] if name == "evaluate" else []
    entered = threading.Event()
    events = []

    def watch(frame, event, called):
        if called is getattr(_core, name):
            events.append(event)
            entered.set()

    def press():
        entered.wait()
        time.sleep(0.1)
        signal.raise_signal(signal.SIGINT)

    thread = threading.Thread(target=press, daemon=True)
    thread.start()
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    sys.setprofile(watch)
    try:
        with pytest.raises(KeyboardInterrupt):
            getattr(tightrope, name)(problem, *arguments)
    finally:
        sys.setprofile(None)
        signal.signal(signal.SIGINT, handler)
    # Had the core held the GIL or ignored the signal, it would have returned first.
    assert events == ["c_call", "c_exception"]


def test_a_loop_around_best_response_takes_the_steps_of_the_same_typed_rule():
    multipliers = np.zeros(1)
    for _ in range(5):
        response = tightrope.best_response(cliff, multipliers)
        multipliers = np.maximum(0, multipliers - 0.01 * response.gradient)
    typed = tightrope.solve(cliff, rule="lambda = max(0, lambda - 0.01 * slack)", max_iterations=5)
    assert multipliers == pytest.approx(typed.lambda_, abs=1e-5)
    assert tightrope.evaluate(cliff, response).value == pytest.approx(response.value)
    assert tightrope.best_response(tightrope.load(CLIFF, horizon=3), 0.5).policies.shape == (3, 51, 4)
    with pytest.raises(ValueError, match=r"lambda\[0\]: must be 0 or more"):
        tightrope.best_response(cliff, [-1])


def test_the_achievable_set_holds_the_optimum_on_its_upper_side():
    found = tightrope.achievable(cliff, "risk")
    corners = pandas.DataFrame(found.corners)
    top = corners[corners.reward > 0].sort_values("total")
    best = tightrope.solve(cliff, method="exact")
    assert np.interp(0.3, top.total, top.reward) == pytest.approx(best.reward)
    assert repr(found) == f"<Achievable corners={len(corners)}, rays=0, error=0>"
    with pytest.raises(ValueError, match='signal: .*only "risk"'):
        tightrope.achievable(cliff, "fire")
