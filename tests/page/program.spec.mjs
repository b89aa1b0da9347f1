// The problem, written out.

import { expect, test } from "./fixture.mjs";

const NAME = "<b>$\\frac$";

/** From the first state, "go" ends half of the time and "wait" stays. */
const twoStates = (criterion, constraints = []) => ({
  format: "tightrope/1",
  tau: 0,
  ...criterion,
  table: {
    states: 2,
    actions: 2,
    state_names: [NAME, "done"],
    action_names: ["go", "wait"],
    start: [1, 0],
    transitions: [
      [0, 0, 0, 0.5],
      [0, 0, 1, 0.5],
      [0, 1, 0, 1],
      [1, 0, 1, 1],
    ],
    reward: [
      [1, -1],
      [0, null],
    ],
    signals: {
      [NAME]: [
        [0, 1],
        [0, 0],
      ],
    },
  },
  constraints,
});

const equations = (page) => page.getByRole("list", { name: "Flow equations" }).getByRole("listitem");
const section = (page, name) => page.locator(`[data-section=${name}]`);
const litState = (page) => page.getByRole("img", { name: "The selected state" }).locator("rect");

/** Compares without spaces, and without the invisible marks that MathML has. */
async function reads(locator, wanted) {
  const squeezed = (text) => text.replace(/[\s\u200b\u2061]/g, "");
  await expect.poll(async () => squeezed(await locator.textContent())).toContain(squeezed(wanted));
}

async function isLit(page, [x, y]) {
  const holds = (box) => x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height;
  await expect.poll(async () => holds(await litState(page).boundingBox())).toBe(true);
}

test("each criterion has its own flow equations, with numbers that were worked out by hand", async ({
  app,
  page,
}) => {
  await app.view("Program");
  const [go, wait] = [`(${NAME}, go)`, `(${NAME}, wait)`];

  // x = 1 + 0.8 × 0.5 x
  await app.open(twoStates({ gamma: 0.8 }));
  await reads(equations(page).first(), `x${go} 1.67 + x${wait} 0 = 1 + 0.8 [0.5 x${go} 1.67 + x${wait} 0]`);
  await reads(equations(page).last(), "done out 3.33, in 3.33");
  await reads(section(page, "lagrangian"), "there is no multiplier");
  await reads(section(page, "dual"), `V(${NAME}) ≥ 1 + 0.4 V(${NAME}) + 0.4 V(done)`);

  // Each wait that is demanded costs 1, so λ = 1 and the optimum is 2 − 3.
  await app.open(twoStates({ gamma: 1 }, [{ signal: NAME, at_least: 3 }]));
  await reads(equations(page).first(), `x${go} 2.00 + x${wait} 3.00 = 1 + 0.5 x${go} 2.00 + x${wait} 3.00`);
  await expect(equations(page)).toHaveCount(1);
  await reads(section(page, "lagrangian"), "With λ = 1.00, L(π, λ) = R(π) + λ (C(π) − 3) −1.000");
  await reads(section(page, "lagrangian"), "L(π, λ) −1.000");
  await reads(section(page, "dual"), `V(${NAME}) − 3 λ`);
  await reads(section(page, "dual"), `V(${NAME}) ≥ −1 + λ + V(${NAME})`);

  await app.open(twoStates({ gamma: 0.8, horizon: 3 }));
  await reads(equations(page).first(), `x0${go} 1.00 + x0${wait} 0 = 1`);
  await app.slider("step of the episode").press("End");
  await reads(equations(page).first(), `x2${go} 0.160 + x2${wait} 0 = 0.8 [0.5 x1${go} 0.400 + x1${wait} 0]`);
  await expect(page.getByRole("list", { name: "Dual constraints" }).getByRole("listitem").first()).toHaveText(
    `goV2(${NAME}) ≥ 1`,
  );
});

test("the equations follow the timeline, and each lights its state", async ({ app, page }) => {
  await app.preset("Machine maintenance");
  await app.view("Program");
  await expect(equations(page)).toHaveCount(3);
  await app.says("Solved");
  await reads(section(page, "problem"), "R(π) + 0.05 H(π)");
  await reads(section(page, "program"), "no longer linear");
  const solved = await equations(page).nth(1).textContent();
  await app.slider("timeline").fill("0");
  await expect(equations(page).nth(1)).not.toHaveText(solved);
  for (const equation of await equations(page).all()) await expect(equation).toHaveText(/out (\S+), in \1/);

  await app.click("Flow equations");
  expect(await page.evaluate(() => scrollY), "only the view scrolls").toBe(0);
  const left = async () => (await litState(page).boundingBox()).x;
  await equations(page).first().hover();
  const atNew = await left();
  await equations(page).nth(1).hover();
  await expect.poll(left).toBeGreaterThan(atNew);
  const atWorn = await left();
  await equations(page).nth(2).focus();
  await expect.poll(left).toBeGreaterThan(atWorn);
});

test("a large world shows the equation of the cell that is pointed at", async ({ app, page }) => {
  await app.view("Program");
  await app.click("Flow equations");
  await expect(equations(page)).toHaveCount(1);
  const cell = await app.cell(3, 1);
  await page.mouse.move(...cell);
  await expect(equations(page)).toHaveText(/^r2c4out (\S+), in \1x\(r2c4, up\)/);
  await isLit(page, cell);
  await app.click("Next state");
  await expect(equations(page)).toHaveText(/^r2c5/);
  await isLit(page, await app.cell(4, 1));
});

test("Export writes the linear program, and says that it leaves out τ", async ({ app }) => {
  await app.open(twoStates({ gamma: 1, tau: 0.1 }, [{ signal: NAME, at_least: 3 }]));
  await app.says(NAME);
  const file = String(await app.exported("Linear program as LP"));
  expect(file).toContain("This is the problem at tau = 0.");
  expect(file.replace(/^\\.*\n/gm, "").split("\n")).toEqual([
    "Maximize",
    " reward: + x(0,go) - x(0,wait)",
    "Subject To",
    " limit(0): + x(0,wait) >= 3",
    " flow(0): + 0.5 x(0,go) = 1",
    "End",
    "",
  ]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("a tapped equation lights its state in a world that is in sight", async ({ app, page }) => {
    await app.preset("Machine maintenance");
    await app.view("Program");
    await equations(page).nth(2).tap();
    await expect(equations(page).nth(2)).toHaveAttribute("aria-current", "true");
    await expect(litState(page).last()).toBeInViewport();
    expect((await litState(page).last().boundingBox()).x).toBeGreaterThan(390 / 2);
  });
});
