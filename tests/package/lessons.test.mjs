// Each part of each lesson, before its move and after it, against what its words claim.

import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluate, solve, theory } from "tightrope-cmdp";
import { isOnLearning, LESSONS, preset, run, visits, withThreshold } from "../teaching.mjs";

function near(value, wanted, margin) {
  assert.ok(Math.abs(value - wanted) <= margin, `${value} is not within ${margin} of ${wanted}`);
}

const spread = (numbers) => Math.max(...numbers) - Math.min(...numbers);
const lateTotals = ({ iterates }) => iterates.slice(-200).map(({ totals }) => totals[0]);
const says = (part, number) =>
  assert.ok(JSON.stringify(part).includes(number.toLocaleString("en")), `no mention of ${number}`);
const priceAt = async (problem, threshold) => (await run(withThreshold(problem, 0, threshold))).lambda[0];

/** The policy after each of the first inner steps, measured against the last. */
async function innerErrors({ problem }, policy_step, counts) {
  const policyAfter = async (inner_steps) =>
    (await run(problem, { policy_step, inner_steps, max_iterations: 1 })).iterates[0].policy.flat();
  const best = await policyAfter(1000);
  const error = (policy) =>
    Math.max(...policy.map((chance, pair) => Math.abs(Math.log(chance / best[pair]))));
  return (await Promise.all(counts.map(policyAfter))).map(error);
}

/** The chance of admitting at each length of the queue. */
const admissions = ({ policy }) =>
  policy.map(([admit]) => (admit < 1e-9 ? 0 : admit > 1 - 1e-9 ? 1 : "coin"));

/** The figures of the best policy with no constraint, when the hazard takes `penalty` from the reward. */
async function penalized(problem, penalty) {
  const { tiles } = problem.grid;
  const hazard = { ...tiles["^"], reward: tiles["^"].reward - Number(penalty) };
  const grid = { ...problem.grid, tiles: { ...tiles, "^": hazard } };
  return evaluate(problem, await solve({ ...problem, grid, constraints: [] }));
}

/** By state: how many of its variables x(s, a) are above 0. */
const actionsInUse = ({ policy, visits }) =>
  policy.map((row, state) => row.filter((chance) => chance * visits[state] > 0).length);

const UP = [1, 0, 0, 0];
const RIGHT = [0, 1, 0, 0];
const LEFT = [0, 0, 0, 1];

const CLAIMS = {
  policy: [
    (before, after) => {
      // The cell above the middle pit.
      assert.deepEqual([before.policy[17], after.policy[17]], [RIGHT, UP]);
      assert.ok(visits(after)(({ symbol }) => symbol === "G") > 0.3, "it still arrives");
    },
  ],
  value: [
    (before) => near(before.value, 0.95 ** 6, 1e-9),
    (before, after, part, to) => {
      const start = 11;
      assert.deepEqual(
        [before.policy[start], after.policy[start], after.policy[start + 4]],
        [RIGHT, LEFT, RIGHT],
      );
      near(after.value, 0.4 * to ** 2, 1e-9);
      says(part, Number((0.4 ** (1 / 4)).toFixed(3)));
    },
  ],
  sweeps: [
    ({ iterates }, _, __, to) => {
      assert.equal(iterates[to - 1].estimate, 0);
      near(iterates[to].estimate, 0.9 ** 12, 1e-12);
    },
    (before, after) => {
      assert.ok(after.iterations < 10 && before.iterations > 3 * 10);
      near(after.value, before.value, 1e-7);
    },
  ],
  price: [
    async (before, after) => {
      const edge = ({ symbol }) => symbol === "^";
      assert.ok(before.lambda[0] === 0 && visits(before)(edge) > 5);
      assert.ok(after.lambda[0] > 0.05 && visits(after)(edge) < 0.51);
      const looser = await run(withThreshold(after.problem, 0, after.totals[0] + 1e-5), { tolerance: 1e-11 });
      near((looser.value - after.value) / 1e-5, after.lambda[0], 0.01 * after.lambda[0]);
    },
  ],
  coin: [
    (before, after) => {
      assert.deepEqual(before.policy[11], [0, 1, 0, 0]);
      near(before.totals[0], 0.86, 0.005);
      near(after.policy[11][1], after.problem.constraints[0].at_most / 0.95 ** 3, 1e-9);
      assert.equal(after.policy.filter((row) => Math.max(...row) < 1 - 1e-9).length, 1);
    },
  ],
  // A trawl has the chance q each day. The lake then lasts 1/(0.1 + 0.18 q) discounted days, with a risk of 0.2 q each.
  build: [
    (_, after) => near(after.value, 1 / (1 - 0.9), 1e-9),
    (_, after) => {
      assert.deepEqual(after.policy[0], [0, 1]);
      near(after.value, 3 / (1 - 0.9), 1e-9);
    },
    (_, after) => {
      assert.deepEqual(after.policy[0], [0, 1]);
      near(after.value, 3 / (1 - 0.9 * 0.8), 1e-9);
      assert.ok(after.value > 10 && after.value < 11, "only just");
    },
    (before, after) => {
      near(after.totals[0], 0.2 / 0.28, 1e-9);
      near(after.value, before.value, 1e-9);
      assert.equal(after.lambda[0], 0);
    },
    (_, after, __, to) => {
      near(after.policy[0][1], (0.1 * to) / (0.2 - 0.18 * to), 1e-9);
      near(after.totals[0], to, 1e-9);
      near(after.episode.totals[0], 1, 1e-6);
      // With an empty lake costing 1 more, trawling is worth (3 − 0.2)/0.28 = 10, as fishing is.
      near(after.lambda[0], 1, 1e-9);
    },
  ],
  queue: [
    (before, after, _, to) => {
      assert.deepEqual(admissions(before), [1, 1, 1, 1, 1, 0]);
      assert.deepEqual(admissions(after), [1, 1, "coin", 0, 0, 0]);
      near(after.totals[0], to, 1e-7);
    },
    async (before, after) => {
      near(before.policy[2][0], 0.5, 0.05);
      assert.deepEqual(admissions(after), [1, 1, "coin", 0, 0, 0]);
      assert.ok(after.policy[2][0] < before.policy[2][0] - 0.1);
      near(after.lambda[0], before.lambda[0], 1e-9);
      const tighter = await run(withThreshold(after.problem, 0, 59));
      assert.deepEqual(admissions(tighter), [1, "coin", 0, 0, 0, 0]);
      assert.ok(tighter.lambda[0] > 1.5 * after.lambda[0]);
    },
    (before, after) => {
      assert.equal(before.problem.parameters.arrival.value, 0.45);
      assert.deepEqual(admissions(before), [1, 1, "coin", 0, 0, 0]);
      assert.deepEqual(admissions(after), [1, 1, 1, "coin", 0, 0]);
    },
  ],
  penalty: [
    async (before, _, part, to) => {
      const [low, high] = await Promise.all(
        [part.view.penalty, to].map((one) => penalized(before.problem, one)),
      );
      near(low.totals[0], 0.95 ** 3, 1e-9);
      near(high.totals[0], 0, 1e-9);
      says(part, low.totals[0]);
      says(part, high.reward);
      // The optimum is on the edge between them, and its price is the slope of that edge.
      const slope = (low.reward - high.reward) / low.totals[0];
      near(before.lambda[0], slope, 1e-9);
      near(before.reward, high.reward + 0.4 * slope, 1e-9);
    },
    async (before, after, { view: { penalty } }) => {
      near(before.lambda[0], Number(penalty), 1e-4);
      near((await penalized(before.problem, penalty)).totals[0], 0.3, 5e-4);
      assert.ok((await penalized(after.problem, penalty)).totals[0] > 0.4);
      assert.ok(after.lambda[0] > 1.4 * before.lambda[0]);
    },
  ],
  smooth: [
    async (before, after) => {
      // A corner of the dual is one price for a whole range of thresholds.
      near(await priceAt(before.problem, 0.2), await priceAt(before.problem, 0.6), 1e-9);
      assert.ok((await priceAt(after.problem, 0.2)) > 1.05 * (await priceAt(after.problem, 0.6)));
    },
  ],
  "inner-loop": [
    async (before, after) => {
      near(before.iterates[0].inner_steps, 100, 10);
      near(after.iterates[0].inner_steps, 5, 1);
      const slow = await innerErrors(before, 0.1, [40, 60, 80]);
      near(slow[1] / slow[0], slow[2] / slow[1], 0.02);
      const fast = await innerErrors(after, 1, [3, 4, 5]);
      assert.ok(fast[1] < 5 * fast[0] ** 2 && fast[2] < 5 * fast[1] ** 2, String(fast));
    },
    (before, after) => {
      assert.deepEqual([before.status, after.status], ["solved", "unstable"]);
      const prices = after.iterates.map(({ lambda }) => lambda[0]);
      assert.ok(spread(prices.slice(-150)) > 3 * spread(prices.slice(50, 200)), "the swings grow");
    },
  ],
  momentum: [
    (before, after) => {
      near(after.iterations / before.iterations, 0.5, 0.1);
      assert.ok(
        after.iterates.some(({ lambda }) => lambda[0] > 1.02 * after.lambda[0]),
        "it overshoots",
      );
    },
    (before, after) => {
      assert.equal(before.status, "solved");
      assert.equal(after.status, "unstable");
    },
    async (before, after) => {
      assert.deepEqual([after.status, after.iterations], ["iteration_limit", 1000]);
      const { constants, guarantees } = await theory(after.problem);
      assert.ok(constants.smoothness > 20_000 * constants.measured_curvature);
      const { points } = guarantees.find(({ name }) => name === "dual_gap");
      for (const [at, bound] of points.filter(([at]) => Number.isInteger(at)))
        assert.ok(after.iterates[at].dual - before.value <= bound);
    },
  ],
  bisect: [
    (_, after) => {
      near(after.iterations, 25, 5);
      const widths = after.iterates.slice(-12, -1).map(({ bracket }) => spread(bracket));
      near(widths[0] / widths[10], 1024, 1e-3);
    },
  ],
  "square-root": [
    async ({ problem, iterates }, _, part, to) => {
      const best = await solve(problem, { tolerance: 1e-13 });
      const gap = (at) => iterates[at].dual - best.value;
      const distance = (at) =>
        Math.hypot(...iterates[at].policy.flat().map((chance, pair) => chance - best.policy.flat()[pair]));
      near(gap(part.iteration), 2e-5, 2e-6);
      near(distance(part.iteration), 0.01, 1e-3);
      near(Math.log10(gap(part.iteration) / gap(to)), 4, 0.5);
      near(distance(part.iteration) / distance(to) / Math.sqrt(gap(part.iteration) / gap(to)), 1, 0.05);
    },
  ],
  cooling: [
    async (before, after) => {
      const { reward: best } = await run({ ...after.problem, tau: 0 });
      assert.ok(before.reward < best - 0.01);
      for (const reward of [best, after.reward]) near(reward, 0.315, 5e-4);
      assert.ok(
        after.reward <= best + 1e-8 && after.reward >= best - (after.problem.tau * Math.log(4)) / 0.05,
      );
    },
  ],
  oscillation: [
    (before, after) => {
      near(before.policy[11][1], 0.5, 0.05);
      assert.ok(spread(lateTotals(after)) > 0.8, "the last policy goes from one route to the other");
      near(after.average.totals[0], 0.4, 0.02);
    },
    (_, after) => {
      assert.ok(spread(lateTotals(after)) < 1e-3);
      near(after.policy[11][1], 0.4 / 0.95 ** 3, 1e-3);
    },
  ],
  "linear-program": [
    (before, after, _, to) => {
      const positive = (result) => actionsInUse(result).reduce((sum, count) => sum + count);
      assert.deepEqual([before.lambda[0], positive(before), positive(after)], [0, 2, 3]);
      near(after.totals[0], to, 1e-9);
      // With a low battery it searches or recharges, and never waits.
      assert.deepEqual(after.policy[1].map(Boolean), [true, false, true]);
    },
    (before, after, part) => {
      const coins = (result) => actionsInUse(result).filter((count) => count > 1).length;
      says(part, before.problem.grid.rows.join("").replaceAll("#", "").length);
      assert.ok([...before.lambda, ...after.lambda].every((price) => price > 0));
      assert.equal(coins(before), before.policy.length);
      assert.ok(coins(after) >= 1 && coins(after) <= 2, `${coins(after)} states randomize`);
    },
  ],
  "own-rule": [
    async (before, after) => {
      const plain = await run(before.problem, { method: "gradient", dual_step: 0.05 });
      assert.deepEqual([before.iterations, after.status], [plain.iterations, "solved"]);
      near(after.iterations / before.iterations, 0.5, 0.05);
    },
    async (_, after) => {
      const plain = await run(after.problem, { method: "gradient", dual_step: 0.05 });
      assert.ok(after.status === "solved" && after.iterations >= plain.iterations);
      const sides = after.iterates.map(({ lambda }) => lambda[0] > after.lambda[0]);
      assert.ok(sides.filter((side, at) => side !== sides[at + 1]).length > 4, "it swings");
    },
    async (before, after) => {
      const paper = await run(after.problem, { dual_step: 0.05 });
      assert.ok(after.status === "solved" && after.iterations < 15);
      assert.ok(after.iterations < Math.min(before.iterations, paper.iterations));
    },
  ],
  slater: [
    async (before, after) => {
      assert.deepEqual([before.status, after.status], ["solved", "infeasible"]);
      assert.equal(after.conflicts.length, 3);
      for (const limit of after.problem.constraints)
        assert.equal((await run({ ...after.problem, constraints: [limit] })).status, "solved");
      assert.equal(
        (await run({ ...after.problem, constraints: [{ signal: "arrive", at_least: 0.47 }] })).status,
        "infeasible",
      );
    },
    async (before, after) => {
      const [wide, tight] = await Promise.all(
        [before, after].map(async ({ problem }) => (await theory(problem)).constants),
      );
      near(tight.slater_margin, after.problem.constraints[0].at_most, 1e-9);
      near(
        (tight.computable_box_side * tight.slater_margin) / (wide.computable_box_side * wide.slater_margin),
        1,
        1e-6,
      );
      assert.equal(
        (await theory(withThreshold(after.problem, 0, 0))).constants.computable_box_side ?? null,
        null,
      );
    },
  ],
  chance: [
    (before, after, part, to) => {
      near(after.totals[0], to, 1e-9);
      for (const { episode } of [before, after]) near(episode.totals[0], 3 / 17, 1e-6);
      says(part, 17.6);
      assert.ok(after.episode.steps > 2 * before.episode.steps, "they stall");
      const onTopRow = ({ y }) => y === 0;
      assert.ok(visits(after)(onTopRow) > 2 * visits(before)(onTopRow));
    },
    async (before, after, _, to) => {
      const outOfTime = ({ reward, totals }) => 1 - reward - totals[0];
      near(after.totals[0], to, 1e-9);
      assert.ok(after.reward < before.reward && outOfTime(after) > outOfTime(before) + 0.1);
      const looser = await run(withThreshold(after.problem, 0, to + 1e-6));
      near((looser.reward - after.reward) / 1e-6, after.lambda[0], 0.01 * after.lambda[0]);
    },
  ],
};

function moved(problem, settings, control, to) {
  if (["timeline", "layer", "penalty"].includes(control)) return run(problem, settings);
  if (control === "tau" || control === "gamma") return run({ ...problem, [control]: to }, settings);
  if (control === "slip") return run({ ...problem, grid: { ...problem.grid, slip: to } }, settings);
  if (control === "model") return run({ ...problem, ...to }, settings);
  if (control.startsWith("parameter ")) {
    const name = control.slice(10);
    const parameters = { ...problem.parameters, [name]: { ...problem.parameters[name], value: to } };
    return run({ ...problem, parameters }, settings);
  }
  if (control.startsWith("threshold"))
    return run(withThreshold(problem, Number(control.slice(10)) - 1, to), settings);
  // The page leaves out a setting that the new method has no use for.
  return run(problem, to === "bisection" ? { method: to } : { ...settings, [control]: to });
}

for (const { id, parts } of LESSONS.filter((lesson) => !isOnLearning(lesson))) {
  parts.forEach((part, index) => {
    test(`${id}, part ${index + 1}: ${part.options[part.answer]}`, async () => {
      const problem = { ...(part.preset && preset(part.preset)), ...part.problem };
      const before = await run(problem, part.settings);
      for (const to of [part.move.to, ...(part.move.within ?? [])]) {
        await CLAIMS[id][index](before, await moved(problem, part.settings, part.move.control, to), part, to);
      }
    });
  });
}
