import { readCase } from "../cases.mjs";
import { GALLERY, preset } from "../teaching.mjs";
import { expect, test } from "./fixture.mjs";

const numbersIn = (text) =>
  text
    .replaceAll("−", "-")
    .match(/-?\d+\.?\d*(e-?\d+)?/g)
    .map(Number);
const described = async (chart) => numbersIn(await chart.getAttribute("aria-label"));

test("the timeline replays every picture and number exactly", async ({ app, page }) => {
  const look = async (iteration) => {
    await app.slider("timeline").fill(String(iteration));
    await app.says(`Iteration ${iteration}.`);
    await page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
    const pictures = await page.locator("canvas").evaluateAll((all) => all.map((one) => one.toDataURL()));
    return [await app.status.textContent(), ...pictures];
  };
  const [first, other, again] = [await look(3), await look(9), await look(3)];
  expect(first.map((picture, index) => [picture === other[index], picture === again[index]])).toEqual(
    Array(5).fill([false, true]),
  );
});

test("hovering one chart marks that iteration in all, and a click goes there", async ({ app, page }) => {
  await app.point(/^Multipliers/, 0.01);
  await expect(app.chart(/^Violation at iteration 0: risk 5.7 violated/)).toBeVisible();
  await expect(app.chart(/primal value 0.764 at iteration 0/)).toBeVisible();
  await page.mouse.down();
  await app.says("Iteration 0.");
});

test("stepping into an iteration shows each line's numbers and each NPG step", async ({ app, page }) => {
  const line = page.locator("[aria-current=step]");
  await app.view("Step");
  await app.click("Step into iteration 1");
  await expect(line).toContainText("step downhill");
  // From μ = 0, where the risk is 6.007 against a budget of 0.3.
  const [from, step, slope, to] = numbersIn(await line.locator("math").last().textContent());
  expect([from, slope]).toEqual([0, -5.707]);
  expect(Math.abs(step) * 5.707).toBeCloseTo(to, 4);
  await app.click("Next line");
  await app.click("Next line");
  await expect(line).toContainText("repeat NPG");
  await app.click("Next line");
  await expect(page.locator(".legend")).toContainText("Inside iteration 1, after 1 NPG step");
  const [before, after] = await described(app.chart(/inner loop's error/));
  expect(after).toBeLessThan(1e-2 * before);
});

test("λ can be dragged by hand on the dual, and dropped to start from there", async ({ app, page }) => {
  await app.view("Dual");
  await expect(app.chart(/lowest at λ = 0.136/)).toBeVisible();
  await app.point(/^The dual function/, 0.01);
  await page.mouse.down();
  await expect(page.locator(".legend")).toContainText(/By hand, λ = 0: risk 6.01.*priced reward/);
  await app.point(/^The dual function/, 0.9);
  await expect(page.locator(".legend")).toContainText(/λ = 0.[2-9]\d+: risk 0.[01]/);
  await page.mouse.up();
  await app.says(/Solved.*λ = 0.136/);
  await app.slider("timeline").fill("0");
  await app.says(/Iteration 0.*λ = 0.[2-9]/);
});

test("the dual of two constraints is a plane, and of three a slice", async ({ app, page }) => {
  await app.view("Dual");
  await app.preset("Fire or mud");
  await expect(app.chart(/lowest at λ = 0.0316 and 0.0268/)).toBeVisible();
  await app.open(readCase("random-3-constraints"));
  await expect(page.getByRole("heading", { name: "A slice of the dual" })).toBeVisible();
  await expect(page.locator("figure.outdated")).toHaveCount(0);
});

test("a race counts work as well as iterations, and keeps a pinned run", async ({ app, page }) => {
  await app.view("Race");
  await app.click("Rivals");
  await page.getByLabel("Exact (τ = 0)", { exact: true }).check();
  await page.keyboard.press("Escape");
  // It is scored at τ = 0, where the optimum is 0.315 and not 0.626.
  await expect(app.chart(/Exact \(τ = 0\): \d+ iterations, error (0|[\d.]+e-\d+)\. /)).toBeVisible();
  await app.click("Pin this run");
  await app.type("Policy step η, exact", 0.1);
  await app.click("work");
  const spent = async (name) =>
    numbersIn(
      (await page.locator(".compared > li", { hasText: name }).locator(".aside").textContent()).replace(
        ",",
        "",
      ),
    )[0];
  await expect
    .poll(async () => (await spent("1. Accelerated descent, η 0.1")) / (await spent("Pinned")))
    .toBeGreaterThan(5);
  await expect(app.chart(/^The policy of/)).toHaveCount(5);
});

test("theory puts the paper's constants and bounds beside the run", async ({ app, page }) => {
  await app.preset("Where the theorem holds");
  await app.view("Theory");
  await expect(page.locator(".constants")).toContainText(/ℓ1797.*L0.0775/);
  for (const option of await page.getByLabel("Guarantee").locator("option").allTextContents()) {
    await page.getByLabel("Guarantee").selectOption(option);
    await expect(app.chart(`The bound on ${option} goes from`)).toHaveAttribute(
      "aria-label",
      /from \d.* to \d/,
    );
  }
});

test("a click on a trade-off goes there", async ({ app, page }) => {
  await app.view("Trade-offs");
  await expect(app.chart(/best value is 0.626, and its slope is 0.136/)).toBeVisible();
  await app.point(/best value is/, 0.995);
  await expect(async () => {
    await page.mouse.down();
    await page.mouse.up();
    await expect(app.status).toContainText(/Risk 6.0\d+ of [67]/, { timeout: 1000 });
  }).toPass();
  await app.click("Undo");
  await app.click("the temperature τ");
  await expect(app.chart(/^Reward goes from 0.[34].*standard optimum is 0.[34]/)).toBeVisible();
});

test("a parameter's sweep names the values with no answer, and its link keeps the choice", async ({
  app,
  page,
}) => {
  // It earns 1 a step until it leaves, so the value is 1/(1 − stay/2). The cost is the same, and at most 1.5 up to 2/3.
  await app.open({
    format: "tightrope/1",
    gamma: 0.5,
    tau: 0,
    parameters: { pay: { value: 1, min: 0, max: 2 }, stay: { value: 0.4, min: 0, max: 1.6 } },
    table: {
      states: 2,
      actions: 1,
      start: [1, 0],
      transitions: [
        [0, 0, 0, "stay"],
        [0, 0, 1, "1 - stay"],
        [1, 0, 1, 1],
      ],
      reward: [["pay"], [0]],
      signals: { cost: [[1], [0]] },
    },
    constraints: [{ signal: "cost", at_most: 1.5 }],
  });
  await app.says("Cost 1.25");
  await app.view("Trade-offs");
  await app.click("a parameter");
  await app.pick("Parameter", "stay");
  const swept = "the best value is 1.25. Infeasible from 0.7 to 1. Invalid from 1.05 to 1.6.";
  await expect(app.chart(`With stay at 0.4 ${swept}`)).toBeVisible();
  await app.link();
  await page.reload();
  await expect(app.chart(`With stay at 0.4 ${swept}`)).toBeVisible();

  for (const [across, answer] of [
    [0.99, /^With stay at 1 the best value is –/],
    [0.01, /^With stay at 0 the best value is 1.00/],
  ]) {
    await app.point(/best value is/, across);
    await page.mouse.down();
    await page.mouse.up();
    await expect(app.chart(answer)).toBeVisible();
  }
  await app.removeConstraint("cost");
  await expect(app.chart("With stay at 0 the best value is 1.00. Invalid from 1.05 to 1.6.")).toBeVisible();
});

test("seeded agents meet the constraint on average, but not each of them", async ({ app, page }) => {
  await app.view("Agents");
  await expect(app.chart(/agents following the policy/)).toBeVisible();
  const first = await described(app.chart(/^Histogram/));
  expect(first[0]).toBeCloseTo(0.3, 1);
  expect(first[1]).toBeGreaterThan(10);
  await app.click("New agents");
  await expect.poll(() => described(app.chart(/^Histogram/))).not.toEqual(first);
  await expect(page.getByText("seed 2")).toBeVisible();
});

test("every preset opens from the gallery and is solved", async ({ app }) => {
  for (const { title } of GALLERY.map(({ id }) => preset(id))) {
    await app.preset(title);
    await expect(app.box("Title")).toHaveValue(title);
    await app.says("Solved");
  }
});

test("presenter mode enlarges the type, figures fill the screen, and ? lists the keys", async ({
  app,
  page,
}) => {
  const height = async () => (await app.status.boundingBox()).height;
  const before = await height();
  await page.keyboard.press("p");
  expect(await height()).toBeGreaterThan(1.2 * before);
  expect(await page.locator("#page").evaluate((tool) => tool.scrollHeight)).toBe(768);
  await app.chart(/^Violation/).hover();
  await app.click("Full screen: Violation");
  await expect
    .poll(async () => (await app.chart(/^Violation/).boundingBox()).width)
    .toBeGreaterThan(0.85 * (await page.evaluate(() => innerWidth)));
  await app.click("Leave full screen");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("presenter mode");
});

test("a symbol explains itself on hover and on focus", async ({ app, page }) => {
  await app.status.locator("var").hover();
  await expect(page.getByRole("tooltip")).toContainText("The multiplier");
  await page.mouse.move(0, 0);
  await app.slider("discount γ").focus();
  await page.keyboard.press("Shift+Tab");
  await expect(page.getByRole("tooltip")).toContainText("The temperature");
});
