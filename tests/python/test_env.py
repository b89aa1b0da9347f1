import copy
import json
import pickle
from types import SimpleNamespace

import gymnasium
import numpy as np
import pytest
import scipy.sparse
import tightrope
from gymnasium.utils.env_checker import check_env
from support import CLIFF, LAKE, TESTS, answers, random_arrays

PRESETS = [file for file in sorted((TESTS.parent / "www" / "presets").glob("*.json")) if file.stem != "gallery"]


@pytest.mark.filterwarnings("ignore:An action that is not available")
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("file", PRESETS + [file for file, _ in answers("episodic")], ids=lambda file: file.stem)
def test_gymnasiums_checker_passes(file):
    env = tightrope.Env(tightrope.load(file))
    assert isinstance(env, gymnasium.Env)
    check_env(env, skip_render_check=True)


def test_gymnasium_can_make_it_and_check_it_in_full():
    spec = gymnasium.envs.registration.EnvSpec("Cliff-v0", tightrope.Env, kwargs={"problem": tightrope.load(CLIFF)})
    check_env(gymnasium.make(spec).unwrapped)
    several = gymnasium.make_vec(spec, 3, vectorization_mode="sync")
    several.reset(seed=0)
    assert several.step([1, 1, 1])[4]["risk"].shape == (3,)


def test_plain_q_learning_is_scored():
    problem = tightrope.from_gymnasium(gymnasium.make("CliffWalking-v1"), gamma=1)
    env = tightrope.Env(problem)
    random = np.random.default_rng(0)
    Q = np.zeros((problem.states, problem.actions))
    for episode in range(500):
        state, _ = env.reset(seed=episode)
        terminated = False
        while not terminated:
            action = random.integers(4) if random.random() < 0.1 else Q[state].argmax()
            reached, reward, terminated, _, _ = env.step(action)
            Q[state, action] += 0.5 * (reward + Q[reached].max() - Q[state, action])
            state = reached
    mark = tightrope.evaluate(problem, Q.argmax(axis=1))
    assert (mark.value, mark.gap) == pytest.approx((-13, 0))


def test_episodes_average_to_the_exact_figures_even_of_an_unconstrained_signal():
    lake = tightrope.load(LAKE, gamma=1, tau=0, horizon=20)
    policy = tightrope.solve(lake).policy.argmax(axis=1)
    exact = tightrope.evaluate(tightrope.load(lake, at_most={"hole": 1}), policy)
    env = tightrope.Env(lake)
    env.reset(seed=1)
    sums = np.zeros((3000, 2))
    for episode in sums:
        state, _ = env.reset()
        for step in range(1, 21):
            state, reward, terminated, truncated, info = env.step(policy[state])
            assert (terminated, truncated) == (state == 16, step == 20)
            episode += reward, info["hole"]
            if terminated:
                break
    assert set(sums.ravel()) == {0, 1}
    errors = sums.std(axis=0) / np.sqrt(len(sums))
    assert (abs(sums.mean(axis=0) - [exact.value, *exact.totals]) < 4 * errors).all()


def test_the_mask_and_an_action_that_it_forbids():
    P, R = random_arrays()
    R[2, 1] = -np.inf
    env = tightrope.Env(tightrope.from_arrays(P, R, gamma=0.9, start=np.eye(7)[2], signals={"cost": np.abs(R)}))
    state, info = env.reset(seed=0)
    assert (state, info["action_mask"].tolist()) == (2, [1, 0, 1])
    assert {env.action_space.sample(info["action_mask"]) for _ in range(60)} == {0, 2}
    with pytest.warns(UserWarning, match="not available"):
        assert env.step(1)[:4] == (2, 0, False, False)
    _, reward, _, _, info = env.step(np.array(2))
    assert (reward, info["cost"]) == (R[2, 2], abs(R[2, 2]))


def test_a_copy_goes_on_as_the_original_does():
    env = tightrope.Env(tightrope.load(CLIFF, slip=0.6))
    env.reset(seed=5)
    env.step(0)
    walks = [[one.step(1)[0] for _ in range(30)] for one in [copy.deepcopy(env), pickle.loads(pickle.dumps(env)), env]]
    assert walks[0] == walks[1] == walks[2]
    assert len(set(walks[0])) > 3


def test_bad_input_names_its_field():
    env = tightrope.Env(tightrope.load(CLIFF))
    with pytest.raises(gymnasium.error.ResetNeeded):
        env.step(0)
    env.reset()
    for action in [4, -1, 0.5, "up", None, 2**70]:
        with pytest.raises(ValueError, match="^action: must be a whole number from 0 to 3"):
            env.step(action)
    with pytest.raises(ValueError, match=r'^signals\["action_mask"\]'):
        tightrope.Env(tightrope.from_arrays([[[1]]], [[0]], gamma=0.5, signals={"action_mask": [[1]]}))


def test_each_outcome_pays_its_own_amounts_even_after_a_pickle():
    table = {"states": 1, "actions": 1, "start": [1], "reward": [[-1]], "transitions": [[0, 0, 0, 0.5]] * 2}
    table["on_transition"] = {"reward": [10, None], "signals": {"loss": [None, 2]}}
    problem = tightrope.load({"format": "tightrope/1", "gamma": 0.9, "tau": 0, "table": table})
    env = tightrope.Env(pickle.loads(pickle.dumps(problem)))
    env.reset(seed=0)
    steps = [env.step(0) for _ in range(50)]
    assert {(reward, info["loss"]) for _, reward, _, _, info in steps} == {(10, 0), (-1, 2)}


def bet_from_gymnasium():
    P = {0: {0: [(0.25, 0, 8, False), (0.75, 1, -4, False)]}, 1: {0: [(1, 0, 3, False)]}}
    loss = {"loss": lambda state, action, reached, reward, ended: 2 * (reward < 0)}
    return tightrope.from_gymnasium(SimpleNamespace(P=P), gamma=0.5, start_state=0, signals=loss)


def bet_from_arrays():
    # The entries of a sparse matrix come in any order.
    P = scipy.sparse.coo_array(([1, 0.75, 0.25], ([1, 0, 0], [0, 1, 0])))
    R, loss = [[[8, -4]], [[3, np.nan]]], [[[0, 2]], [[0, 0]]]
    return tightrope.from_arrays(P, R, gamma=0.5, start=[1, 0], signals={"loss": loss})


def bet_from_a_list():
    return tightrope.load("s,a,to,p,r,loss\n0,0,0,.25,8,0\n0,0,1,.75,-4,2\n1,0,0,1,3,0", gamma=0.5, start_state=0)


@pytest.mark.parametrize("make", [bet_from_gymnasium, bet_from_arrays, bet_from_a_list])
def test_an_imported_outcome_pays_its_own_amounts(make):
    table = json.loads(make().to_json())["table"]
    assert (table["start"], table["reward"], table["signals"]) == ([1, 0], [[-1], [3]], {"loss": [[1.5], [0]]})
    for problem in [make(), pickle.loads(pickle.dumps(make()))]:
        env, seen = tightrope.Env(problem), set()
        state, _ = env.reset(seed=0)
        for _ in range(100):
            reached, reward, _, _, info = env.step(0)
            seen.add((state, reached, reward, info["loss"]))
            state = reached
        assert seen == {(0, 0, 8, 0), (0, 1, -4, 2), (1, 0, 3, 0)}
