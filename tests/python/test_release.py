"""What a program written against a release may rely on. Add to these tests, but never loosen them."""

import copy
import dataclasses
import io
import json
import pickle
import tempfile
import webbrowser

import gymnasium
import numpy as np
import pytest
import scipy.sparse
import tightrope
from pattern import departures
from support import TESTS

FIXTURES = TESTS / "fixtures"
RECORDS = {
    release: json.loads((FIXTURES / f"calls-{release}.json").read_text(encoding="utf-8"))
    for release in ["812477e", "b9df73b"]
}
FILES = RECORDS["b9df73b"]["files"]
FERRY = json.loads(FILES["ferry.json"])
FERRY_VALUE = pytest.approx(0.77907, abs=1e-5)


def as_record(value):
    """A result as the command prints it. A list of numbers must have come as an array."""
    if dataclasses.is_dataclass(value):
        return {field.name.rstrip("_"): as_record(getattr(value, field.name)) for field in dataclasses.fields(value)}
    if isinstance(value, np.ndarray):
        return np.where(np.isnan(value), None, value).tolist()
    if isinstance(value, list):
        assert not any(isinstance(item, float) for item in value)
        return [as_record(item) for item in value]
    return value


def replay(call, files):
    name, verb = call["file"], call["arguments"].split()[0]
    source = files[name].encode() if name in files else FIXTURES / "imports" / name
    problem = tightrope.load(source, **call.get("options", {}))
    if verb == "convert":
        return json.loads(problem.to_json())
    if verb == "evaluate":
        return as_record(tightrope.evaluate(problem, files[call["policy"]]))
    return as_record(getattr(tightrope, verb)(problem, **call.get("settings", {})))


@pytest.mark.parametrize("release", RECORDS)
def test_each_recorded_call_gives_what_it_gave(release):
    files, faults = RECORDS[release]["files"], []
    for call in RECORDS[release]["calls"]:
        if call["exit"] == 2:
            with pytest.raises(ValueError) as refusal:
                replay(call, files)
            assert "field" not in call or str(refusal.value).startswith(f"{call['field']}: "), call["arguments"]
        elif "result" in call:
            # Python's `Learned` has no such attribute.
            expected = {key: pattern for key, pattern in call["result"].items() if key != "iteration"}
            faults += departures(replay(call, files), expected, f"{call['arguments']}: ")
    assert faults == []


def test_a_pattern_allows_additions_and_nothing_else():
    assert departures({"a": 1.00001, "added": 2}, {"a": 1}) == []
    unlike = [({}, {"a": None}), (1.001, 1), (None, 0), (1.5, "$count"), ([], ["$each", 1]), ([1], ["$among", 1, 2])]
    assert all(departures(found, pattern) for found, pattern in unlike)


def test_results_keep_their_classes_and_what_does_not_apply_is_none():
    solution = tightrope.solve(problem=FERRY, method=None)
    learned = tightrope.learn(problem=FERRY, samples=100)
    assert isinstance(solution, tightrope.Solution) and isinstance(learned, tightrope.Learned)
    assert isinstance(tightrope.evaluate(problem=FERRY, policy=learned), tightrope.Evaluation)
    assert isinstance(tightrope.theory(problem=FERRY), tightrope.Theory)
    assert solution.policies is solution.looping_states is solution.average is solution.standard is None
    assert learned.policies is learned.training is None
    assert solution.lambda_.shape == learned.lambda_.shape == (1,)
    assert pickle.loads(pickle.dumps(solution)).value == FERRY_VALUE
    assert isinstance(tightrope.__version__, str)
    functions = {"evaluate", "from_arrays", "from_gymnasium", "learn", "load", "show", "solve", "theory"}
    assert functions | {"Evaluation", "Learned", "Problem", "Solution", "Theory"} <= set(tightrope.__all__)


SOLVING = "iteration value reward entropy inner_steps evaluations"
PRICING = f"{SOLVING} lambda_risk gradient_risk total_risk violation_risk"
LEARNING = "iteration samples value reward optimum lambda_risk total_risk violation_risk believed_value"


@pytest.mark.parametrize(
    ("run", "file", "method", "columns"),
    [
        ("solve", "coin.json", "accelerated", f"{PRICING} dual step extrapolated_risk"),
        ("solve", "coin.json", "bisection", f"{PRICING} bracket_low bracket_high"),
        ("solve", "coin.json", "npg-pd", f"{PRICING} average_value average_total_risk average_lambda_risk"),
        ("solve", "free.json", "value-iteration", f"{SOLVING} estimate residual"),
        ("learn", "coin.json", "plug-in", f"{LEARNING} believed_total_risk"),
        ("learn", "coin.json", "q-learning", f"{LEARNING} training_episodes training_total_risk training_excess_risk"),
    ],
)
def test_iterates_keep_their_columns(run, file, method, columns):
    limit = {"samples": 500} if run == "learn" else {"max_iterations": 5}
    iterates = getattr(tightrope, run)(json.loads(FILES[file]), method=method, **limit).iterates
    assert {iterates[name].shape for name in columns.split()} == {iterates["iteration"].shape}


def test_a_problem_keeps_its_attributes_through_a_copy():
    problem = tightrope.load(source=FERRY, horizon=2, at_least={"risk": 0.1})
    for one in [problem, copy.deepcopy(problem), pickle.loads(pickle.dumps(problem)), tightrope.load(problem)]:
        assert isinstance(one, tightrope.Problem)
        assert (one.title, one.states, one.actions, one.gamma, one.tau, one.horizon) == ("Ferry", 3, 2, 1, 0.1, 2)
        assert one.signals == ["risk"]
        assert one.constraints == [{"signal": "risk", "at_most": 0.4}, {"signal": "risk", "at_least": 0.1}]
    lake = tightrope.load("SF\nHG", title="Lake")
    assert (lake.title, lake.horizon, lake.states, type(lake.notes[0])) == ("Lake", None, 5, str)


def test_a_source_may_come_in_each_of_its_forms(tmp_path):
    text, path = FILES["ferry.json"], tmp_path / "ferry.json"
    path.write_text(text, encoding="utf-8")
    for source in [path, str(path), text, text.encode(), io.StringIO(text), io.BytesIO(text.encode()), FERRY]:
        assert tightrope.solve(tightrope.load(source)).value == FERRY_VALUE
    for rows in [["SF", "HG"], ("SF", "HG"), np.array([["S", "F"], ["H", "G"]])]:
        assert tightrope.load(rows).to_json() == tightrope.load("SF\nHG").to_json()


def test_a_policy_may_come_in_each_of_its_forms():
    solution = tightrope.solve(FERRY, start=np.array([0.5]), tolerance=np.float64(1e-9))
    rows = solution.policy
    for policy in [solution, rows, rows.tolist(), rows[:2], {"policy": rows}, io.StringIO(json.dumps(rows.tolist()))]:
        assert tightrope.evaluate(FERRY, policy).value == FERRY_VALUE
    assert tightrope.evaluate(FERRY, np.array([1, 1, 0])).reward == pytest.approx(2)
    stepwise = FERRY | {"horizon": 2}
    planned = tightrope.solve(stepwise)
    for policy in [planned, planned.policies]:
        assert tightrope.evaluate(stepwise, policy).value == pytest.approx(planned.value)


def test_from_arrays_takes_each_of_its_arguments():
    P = np.array([[[0.5, 0.5, 0], [0, 0, 1]], [[0, 0, 0], [0, 0, 1]], [[0, 0, 1], [0, 0, 1]]])
    R = [[-0.5, 2], [-np.inf, 1], [0, 0]]
    terms = {"gamma": 1, "tau": 0.1, "start": [1, 0, 0], "at_most": {"risk": 0.4}, "at_least": {"risk": 0.1}}
    names = {"title": "Ferry", "state_names": ["quay", "boat", "home"], "action_names": ["wait", "go"]}
    for form in [P, P.tolist(), P.reshape(6, 3), scipy.sparse.csr_matrix(P.reshape(6, 3))]:
        problem = tightrope.from_arrays(P=form, R=R, signals=FERRY["table"]["signals"], **terms, **names)
        solution = tightrope.solve(problem)
        assert solution.value == FERRY_VALUE
        assert [problem.title, solution.state_names, solution.action_names] == list(names.values())
    plain = tightrope.from_arrays(P, R, gamma=0.5, horizon=1)
    assert (plain.tau, tightrope.solve(plain).value) == (0, pytest.approx(1))


def test_to_json_gives_back_a_files_own_keys():
    tiles = {"S": {"start": 1, "reward": 0, "terminal": False}, "G": {"terminal": True}}
    file = {"format": "tightrope/1", "gamma": 0.9, "tau": 0, "grid": {"rows": ["SG"], "tiles": tiles}}
    problem = tightrope.load(file)
    for one in [problem, pickle.loads(pickle.dumps(problem)), tightrope.load(problem)]:
        assert json.loads(one.to_json()) == file
    assert json.loads(tightrope.load(problem, gamma=0.5).to_json()) == file | {"gamma": 0.5}


def test_to_json_of_arrays_has_its_empty_keys_and_is_sorted_and_rescaled():
    entries = ([1.0001, 1, 0, 1, 1], ([3, 2, 0, 1, 0], [1, 0, 0, 0, 1]))
    problem = tightrope.from_arrays(scipy.sparse.coo_matrix(entries), [[1, -np.inf], [2, 3]], gamma=0.5)
    transitions = [[0, 0, 1, 1], [1, 0, 0, 1], [1, 1, 1, 1]]
    table = {"states": 2, "actions": 2, "start": [0.5, 0.5], "transitions": transitions, "reward": [[1, None], [2, 3]]}
    terms = {"format": "tightrope/1", "gamma": 0.5, "tau": 0, "constraints": []}
    assert json.loads(problem.to_json()) == terms | {"table": table | {"signals": {}}}


def test_from_gymnasium_takes_each_of_its_arguments():
    lake = gymnasium.make("FrozenLake-v1", desc=["SG", "HF"], is_slippery=False)
    signals = {"hole": lambda state, action, to, reward, ended: ended and to == 2, "steps": np.ones((4, 4))}
    limits = {"at_most": {"steps": 5}, "at_least": {"hole": 0.25}}
    problem = tightrope.from_gymnasium(env=lake, gamma=1, tau=0, horizon=1, signals=signals, title="Lake", **limits)
    solution = tightrope.solve(problem)
    assert (problem.title, problem.states) == ("Lake", 5)
    assert [solution.value, *solution.totals, *solution.policy[0]] == pytest.approx([0.75, 1, 0.25, 0, 0.25, 0.75, 0])
    with pytest.warns(UserWarning):
        usual = tightrope.from_gymnasium(lake, gamma=0.5)
    assert (usual.title, usual.tau, usual.horizon) == ("FrozenLake-v1", 0, None)


def test_env_steps_as_it_did():
    env = tightrope.Env(problem=FERRY | {"horizon": 2}, render_mode=None)
    assert isinstance(env, gymnasium.Env)
    assert (env.observation_space.n, env.action_space.n, env.problem.title) == (3, 2, "Ferry")
    state, info = env.reset(seed=1, options=None)
    assert (state, info["action_mask"].tolist(), info["action_mask"].dtype) == (0, [1, 1], np.int8)
    *outcome, info = env.step(np.int64(1))
    assert (outcome, info["risk"]) == ([2, 2, True, False], 1)

    def wait(seed):
        env.reset(seed=seed)
        return env.step(0)[:4]

    outcomes = [wait(seed) for seed in range(30)]
    assert outcomes == [wait(seed) for seed in range(30)]
    assert set(outcomes) == {(0, -0.5, False, False), (1, -0.5, False, False)}
    wait(outcomes.index((1, -0.5, False, False)))
    with pytest.warns(UserWarning):
        *outcome, info = env.step(0)
    assert (outcome, info["action_mask"].tolist()) == ([1, 0, False, True], [0, 1])
    with pytest.raises(ValueError, match="^action: "):
        env.step(2)


def test_show_opens_a_page_that_carries_the_problem(monkeypatch, tmp_path):
    opened = []
    monkeypatch.setattr(webbrowser, "open", lambda address: opened.append(address) or True)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert tightrope.show(problem=FERRY, height=400, method="gradient", dual_step=0.1) is None
    (page,) = tmp_path.iterdir()
    assert opened == [page.as_uri()]
    assert "The timetable is a guess." in page.read_text(encoding="utf-8")
