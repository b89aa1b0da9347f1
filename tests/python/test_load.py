import copy
import io
import json
import pickle

import numpy as np
import pytest
import tightrope
from support import CLIFF, LAKE, TESTS, answers

# Gymnasium's FrozenLake-v1 at γ = 0.99.
LAKE_VALUE = 0.542026


@pytest.mark.parametrize(
    ("file", "answer"),
    answers("cases") + answers("episodic") + answers("models"),
    ids=lambda one: getattr(one, "stem", ""),
)
def test_known_answers(file, answer):
    result = tightrope.solve(tightrope.load(file))
    assert result.status == answer["status"]
    if result.status == "solved":
        assert result.value == pytest.approx(answer["value"], rel=1e-6, abs=1e-6)


def test_a_parameter_can_be_set_again():
    robot = tightrope.load(TESTS / "models" / "robot.json")
    # A battery that never runs down earns 2 at each step, discounted by 0.9.
    assert tightrope.solve(tightrope.load(robot, parameters={"alpha": 1})).value == pytest.approx(20)


def test_every_kind_of_source(tmp_path):
    path = tmp_path / "lake.txt"
    path.write_text(LAKE, encoding="utf-16")
    cells = np.asarray(LAKE.split(), dtype="c")
    sources = [path, str(path), LAKE, LAKE.encode(), io.StringIO(LAKE), io.BytesIO(LAKE.encode()), LAKE.split(), cells]
    for source in [*sources, TESTS / "faults" / "reading" / "workbook.xlsx"]:
        assert tightrope.solve(tightrope.load(source, gamma=0.99, tau=0)).value == pytest.approx(LAKE_VALUE, abs=1e-6)


def test_a_dict_is_a_problem():
    assert tightrope.solve(json.loads(CLIFF.read_text())).value == pytest.approx(0.6259530995)


def test_a_problem_describes_itself_and_can_be_posed_again():
    lake = tightrope.load(LAKE, title="Thin ice")
    assert any("0.99" in note for note in lake.notes)
    timed = tightrope.load(lake, gamma=1, tau=0, horizon=np.int64(40), at_most={"hole": np.float32(0.25)})
    assert (timed.states, timed.actions, timed.gamma, timed.tau, timed.horizon) == (17, 4, 1, 0, 40)
    assert (timed.title, timed.signals) == ("Thin ice", ["hole"])
    assert timed.constraints == [{"signal": "hole", "at_most": 0.25}]
    assert repr(timed) == '<Problem "Thin ice", 17 states, 4 actions, gamma=1, horizon=40, tau=0, "hole" at_most 0.25>'
    assert lake.horizon is None


def test_problems_and_results_survive_copies_and_pickles():
    problem = tightrope.load(CLIFF)
    result = pickle.loads(pickle.dumps(tightrope.solve(problem)))
    for twin in [pickle.loads(pickle.dumps(problem)), copy.deepcopy(problem), copy.copy(problem)]:
        assert np.array_equal(tightrope.solve(twin).policy, result.policy)


def test_a_question_says_how_to_answer_it():
    with pytest.raises(ValueError, match=r'^legend: .*legend=\{"Q": ROLE\}.*"wall"'):
        tightrope.load("S.Q\n#.G", dialect="ascii")
    assert tightrope.load("S.Q\n#.G", dialect="ascii", legend={"Q": "wall"}).states == 5
    two_maps = f"{LAKE}\n\nSF\nFG"
    with pytest.raises(ValueError, match=r'^answers: .*answers=\{"part": "2"\}'):
        tightrope.load(two_maps)
    assert tightrope.load(two_maps, answers={"part": "2"}).states == 5


@pytest.mark.parametrize(
    ("source", "options", "says"),
    [
        (LAKE, {"gamma": 1.5}, "gamma: 1.5 is above 1"),
        (LAKE, {"gamma": float("nan")}, "gamma: must be a finite"),
        (LAKE, {"tau": "warm"}, "tau: must be a finite"),
        (LAKE, {"tau": 1j}, "tau: a value of type complex"),
        (LAKE, {"at_most": {"hloe": 1}}, r'constraints\[0\].signal: .*"hole"'),
        (3, {}, "source: must be a path"),
        ({"format": "tightrope/1", "gamma": {0.9}}, {}, "source: a value of type set"),
        ({"format": "tightrope/1", "gamma": 0.9}, {}, "tau: is missing"),
    ],
)
def test_bad_input_names_its_field(source, options, says):
    with pytest.raises(ValueError, match=f"^{says}"):
        tightrope.load(source, **options)


def test_a_missing_file_is_named():
    with pytest.raises(FileNotFoundError, match="nowhere.json"):
        tightrope.load("nowhere.json")
