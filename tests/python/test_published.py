"""The random problems in two papers' code. Both draw from NumPy's legacy generator, whose stream is fixed."""

import numpy as np
import pytest
import tightrope

# Ding and others (arXiv 2306.11700) print their optimum. That of ARNPG (Liu and others) is from a linear program.
PROBLEMS = {
    "Ding": (5, 0.9, -1, 0, 8.1638625),
    "ARNPG": (10, 0.8, 0, 3, 4.4624436),
}


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_optimum_of_a_published_problem(name):
    actions, gamma, least_utility, threshold, optimum = PROBLEMS[name]
    random = np.random.RandomState(10)
    P = random.uniform(0, 1, (20, actions, 20))
    reward = random.uniform(0, 1, (20, actions))
    utility = random.uniform(least_utility, 1, (20, actions))
    problem = tightrope.from_arrays(
        P / P.sum(axis=2, keepdims=True),
        reward,
        gamma=gamma,
        start=np.ones(20),
        signals={"utility": utility},
        at_least={"utility": threshold},
    )
    result = tightrope.solve(problem, tolerance=1e-10)
    assert result.status == "solved"
    # Within one unit of the last digit that is given.
    assert result.value == pytest.approx(optimum, abs=1e-7)
