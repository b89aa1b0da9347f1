import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { evaluate, solve } from "tightrope-cmdp";
import { LESSONS, preset } from "../teaching.mjs";
import { expect, test } from "./fixture.mjs";

const episodic = (name) => readFileSync(new URL(`../episodic/${name}.json`, import.meta.url), "utf8");
const SLIPPERY = LESSONS.find(({ id }) => id === "chance").parts[0].problem;
const FROZEN_LAKE = { ...preset("lake"), ...SLIPPERY, constraints: [{ signal: "hole", at_most: 0.05 }] };
const AGENTS = 2000;

/** The sampled share and the exact chance of one way to end. */
async function ending({ page }, name) {
  const row = page.locator(".endings:not(.outdated)").getByRole("row", { name });
  await expect(row).toBeVisible();
  return (await row.getByRole("cell").allTextContents()).map((text) => Number.parseFloat(text) / 100);
}

/** Four standard errors of the binomial, and half of the last digit shown. */
function expectSampled([sampled, exact], chance) {
  expect(Math.abs(exact - chance)).toBeLessThanOrEqual(0.0005);
  expect(Math.abs(sampled - chance)).toBeLessThan(4 * Math.sqrt((chance * (1 - chance)) / AGENTS) + 0.0005);
}

test("a teacher paints a lake, asks for 5%, and the agents fall in about that often", async ({ app }) => {
  const blank = ".".repeat(10);
  const { O: _, ...tiles } = preset("lake").grid.tiles;
  const grid = { slip: 0.1, rows: [blank, blank, blank, "S........G", blank], tiles };
  await app.open({ format: "tightrope/1", gamma: 0.95, tau: 0.005, grid });
  await app.says("With no constraint");
  await app.click("Paint hole");
  await app.stroke([4, 2], [5, 2]);
  await app.stroke([4, 4], [5, 4]);
  await app.pick("How long totals count", "whole episode");
  await app.click("Bound “hole”");
  await app.says(/Falls in .* at a price/);
  await app.type("Hole threshold, exact", "5%");
  await app.says("Falls in 5.0% of the time, of 5.0% allowed");
  await app.view("Agents");
  expectSampled(await ending(app, "hole"), 0.05);
  expectSampled(await ending(app, "goal"), 0.95);
});

test("a chance is typed with its sign or without", async ({ app }) => {
  await app.open(preset("lake"));
  const box = "Hole threshold, exact";
  await expect(app.readout(box)).toHaveText("5%");
  for (const [typed, shown] of [
    ["7", "7%"],
    ["0.08", "8%"],
    ["0,5 %", "0.5%"],
  ]) {
    await app.type(box, typed);
    await expect(app.readout(box)).toHaveText(shown);
  }
  await app.type(box, "150");
  await expect(app.alert).toContainText("from 0% to 100%");
  expect((await app.saved()).constraints).toEqual([{ signal: "hole", at_most: 0.005 }]);
});

test("the step slider shows the policy growing bolder, and a link keeps it", async ({ app, page }) => {
  const chanceOf = async (action) => {
    await page.mouse.move(...(await app.cell(3, 3, [8, 5])));
    return Number(await page.locator(".tooltip .action", { hasText: action }).locator("dd").textContent());
  };
  await app.preset("The last ferry");
  await app.says("Falls in 5.0%");
  await expect.poll(() => chanceOf("up")).toBeGreaterThan(0.9);
  await app.slider("step of the episode").fill("9");
  await expect.poll(() => chanceOf("right")).toBeGreaterThan(0.9);
  const link = await app.link();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.getByText("5 steps left")).toBeVisible();
  await expect.poll(() => chanceOf("right")).toBeGreaterThan(0.9);
});

test("the policy table has every step, and evaluate reads it", async ({ app }) => {
  const problem = preset("last-ferry");
  await app.open(problem);
  await app.says(/Solved.*Falls in 5.0%/);
  const sheet = await app.exported("Policy as CSV");
  expect(String(sheet)).toMatch(/^\uFEFFstep,state,row/);
  expect((await evaluate(problem, sheet)).value).toBeCloseTo((await solve(problem)).value, 6);
});

test("one click bounds the true chance, and the next makes that feasible", async ({ app, page }) => {
  await app.open(FROZEN_LAKE);
  await app.says("the true chance of hole is 17.6%");
  await app.click("Bound the true chance");
  await app.says(/Infeasible.*17\.6%/);
  await expect(page.getByRole("button", { name: /^Use hole ≤ [\d.]+%$/ })).toBeVisible();
  await app.click("Set a deadline");
  await app.says("Falls in 5.0% of the time, of 5.0% allowed");
  expect(await app.saved()).toMatchObject({ gamma: 1, horizon: 40 });
  await app.click("Undo");
  await app.says("Infeasible");
  await app.pick("How long totals count", "discounted");
  await expect(app.readout("Discount γ, exact")).toHaveText("0.99");
});

test("a table's agents end at the goal, in a hole or out of time", async ({ app }) => {
  const problem = episodic("lake-40-steps-careful");
  const { reward } = await solve(problem);
  await app.open(problem);
  await app.says("Falls in 5.0%");
  await app.view("Agents");
  expectSampled(await ending(app, "hole"), 0.05);
  expectSampled(await ending(app, "goal"), reward);
  expectSampled(await ending(app, "out of time"), 0.95 - reward);
});

test("a table shows its states' names, and the actions that a state lacks", async ({ app, page }) => {
  const problem = JSON.parse(episodic("shop"));
  problem.table.state_names = ["empty", "one", "two", "three", "four", "full"];
  await app.open(problem);
  await app.says("Stock 30.0");
  await app.pick("Picture", "Matrix");
  await page.mouse.move(...(await app.cell(6, 2, [7, 7])));
  await expect(page.locator(".tooltip")).toContainText(/State 5 \(full\).*action 1not available/);
});

test("a loop that pays for ever is lit until a deadline ends it", async ({ app }) => {
  await app.open(episodic("paying-loop"));
  await app.says("Unbounded");
  const loop = app.chart(/^The loop that pays/);
  const { x, width } = await loop.locator("path").boundingBox();
  const [middle] = await app.cell(2, 0, [5, 1]);
  expect(Math.abs(x + width / 2 - middle)).toBeLessThan(2);
  await app.pick("Colour the world by", "Value");
  await expect(app.page.locator(".layer")).toContainText("not the best values");
  await app.click("Set a deadline");
  await app.says("Solved");
  await expect(loop).toHaveCount(0);
});

test("a refusal gives its reason and loses nothing", async ({ app }) => {
  const lake = preset("lake");
  const rows = ["S........G", ...Array(4).fill("#".repeat(10))];
  const problem = { ...lake, constraints: [], grid: { ...lake.grid, rows } };
  problem.grid.tiles["#"] = { wall: true };
  await app.open(problem);
  await app.says("With no constraint");
  const before = await app.saved();
  await app.click("Paint wall");
  await app.stroke([4, 0]);
  await expect(app.alert).toContainText(/not made.*row 1, column 1/);
  expect(await app.saved()).toEqual(before);
  await app.pick("How long totals count", "deadline");
  await app.type("Deadline H, exact", 200_000);
  await expect(app.alert).toContainText(/not made.*Deadline/);
  await expect(app.readout("Deadline H, exact")).toHaveText("60");
});

test("an import can be given a deadline", async ({ app, page }) => {
  await app.open("SFFF\nFHFH\nFFFH\nHFFG", "lake.txt");
  await page.getByRole("dialog").getByRole("button", { name: "deadline" }).click();
  await app.type("Deadline in steps", 25);
  await app.click("Open it");
  await expect(page.getByText("25 steps left")).toBeVisible();
  expect(await app.saved()).toMatchObject({ gamma: 1, horizon: 25 });
});

for (const colorScheme of ["light", "dark"]) {
  test(`in ${colorScheme}, axe finds nothing, and a deadline fits the screen`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await app.view("Agents");
    for (const [problem, words] of [
      [preset("last-ferry"), "Falls in"],
      [episodic("paying-loop"), "Unbounded"],
    ]) {
      await app.open(problem);
      await app.says(words);
      await ending(app, "goal");
      expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
      expect(await page.locator("#page").evaluate((tool) => tool.scrollHeight)).toBe(768);
    }
  });
}
