"""Each of these releases the GIL while it works, and stops on Ctrl+C."""

from typing import TypeAlias

from numpy.typing import ArrayLike

from . import _core
from ._convert import floats, keywords_json, to_json
from ._files import File, ProblemLike, as_problem, read
from ._iterates import columns
from ._results import Achievable, BestResponse, Evaluation, Learned, Solution, Theory, from_record

Setting: TypeAlias = ArrayLike | None


def solve(problem: ProblemLike, *, method: str | None = None, **settings: Setting) -> Solution:
    """Finds the best policy that meets the constraints. How the run ended is in the result's `status`.

    The methods and settings, such as `tolerance` and `max_iterations`, are those of docs/solving.md.
    """
    problem = as_problem(problem)
    record = _core.solve(problem, keywords_json(method=method, **settings))
    return from_record(Solution, record | {"iterates": columns(problem, record["iterates"])})


def evaluate(
    problem: ProblemLike, policy: ArrayLike | Solution | Learned | BestResponse | File | dict[str, object]
) -> Evaluation:
    """Scores a policy against the optimum.

    `policy` is an action for each state, probabilities by `[state, action]` or with a horizon by
    `[step, state, action]`, a result, or a file such as the page's policy CSV.
    """
    if isinstance(policy, Solution | Learned | BestResponse):
        policy = policy.policy if policy.policies is None else policy.policies
    elif isinstance(policy, dict):
        policy = to_json("policy", policy)
    file = read(policy)
    record = _core.evaluate(as_problem(problem), floats("policy", policy) if file is None else file)
    return from_record(Evaluation, record)


def best_response(problem: ProblemLike, lambda_: ArrayLike) -> BestResponse:
    """Finds the policy that maximizes the Lagrangian at `lambda_`, which has a multiplier for each constraint.

    Its `gradient` is that of the dual function, so a loop around this call is a method of your own.
    """
    return from_record(BestResponse, _core.best_response(as_problem(problem), to_json("lambda", lambda_)))


def learn(problem: ProblemLike, *, method: str | None = None, **settings: Setting) -> Learned:
    """Learns a policy from a seeded simulator alone, and scores it on the true model.

    The methods and settings, such as `samples` and `seed`, are those of docs/learning.md.
    """
    problem = as_problem(problem)
    record = _core.learn(problem, keywords_json(method=method, **settings))
    return from_record(Learned, record | {"iterates": columns(problem, record["iterates"])})


def theory(problem: ProblemLike, *, method: str | None = None, **settings: Setting) -> Theory:
    """Checks the paper's assumptions, and gives its constants and bounds for the run of these settings."""
    return from_record(Theory, _core.theory(as_problem(problem), keywords_json(method=method, **settings)))


def achievable(problem: ProblemLike, signal: str) -> Achievable:
    """The pairs of a signal's total and the reward that policies can reach. Constraints and `tau` are ignored."""
    return from_record(Achievable, _core.achievable(as_problem(problem), signal))
