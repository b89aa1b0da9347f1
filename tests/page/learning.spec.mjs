import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { learn } from "tightrope-cmdp";
import { preset } from "../teaching.mjs";
import { expect, test } from "./fixture.mjs";

async function startLearning(app) {
  await app.click("Can it be learned?");
  await app.says("Learned from 1,000,000 samples.");
}

const filledIn = (page) =>
  expect(page.locator(".figures [aria-busy=false]")).toBeVisible({ timeout: 30_000 });

function rowsOf(csv) {
  const [names, ...rows] = String(csv)
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at]])));
}

test("a first visit does not fetch the learners", async ({ visitor, page, site }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.goto(site);
  await visitor.says("Solved");
  expect(fetched.filter((url) => /learn|parts/.test(url))).toEqual([]);
  await startLearning(visitor);
  expect(fetched.filter((url) => /learn.*wasm/.test(url))).toHaveLength(1);
});

test("the agent is followed one update at a time, and what it has not tried is unknown", async ({
  app,
  page,
}) => {
  await startLearning(app);
  await app.slider("timeline").fill("0");
  await app.says("Nothing tried yet.");
  await page.mouse.move(...(await app.cell(0, 4)));
  await expect(page.locator(".tooltip")).toContainText("moves tried from here0");
  await app.click("Step forward");
  await app.says(/Step 1, episode 1\. It chooses “\w+” and gets reward −0\.02\. Its Q for that falls from/);
  await expect(page.getByRole("img", { name: "The agent, in episode 1" })).toBeVisible();
  await expect(page.locator(".legend")).toContainText("fog: not tried");
  await page.mouse.move(...(await app.cell(0, 4)));
  await expect(page.locator(".tooltip")).toContainText("moves tried from here1");

  await page.getByRole("combobox", { name: "Speed" }).selectOption("1000");
  await app.click("Play");
  await app.says(/Step 1,\d{3}, episode \d+\. The value is/);
});

test("a link holds the learner, the seed and the moment", async ({ app, page, context }) => {
  await startLearning(app);
  await app.click("Next seed");
  await app.slider("timeline").fill("25");
  await app.says("Step 25,");
  const story = await app.status.textContent();
  await expect.poll(() => page.evaluate(() => location.hash)).toContain("state=");
  await page.waitForTimeout(400);
  const other = await (await context.browser().newContext()).newPage();
  await other.goto(await app.link());
  await expect(other.getByRole("status")).toHaveText(story);
  await other.close();
});

test("the page's run is the package's, and is exported checkpoint by checkpoint", async ({ app }) => {
  await startLearning(app);
  await app.type("Samples, exact", 30_000);
  await app.type("Risk threshold, exact", 0.5);
  await app.says(/30,000 samples.*of 0\.500 allowed/);
  const checkpoints = [];
  const problem = { ...preset("cliff"), constraints: [{ signal: "risk", at_most: 0.5 }] };
  await learn(problem, { method: "q-learning", samples: 30_000 }, (one) => void checkpoints.push(one));
  const rows = rowsOf(await app.exported("Learning as CSV"));
  expect(
    rows.map((row) => [row.samples, row.value, row.total_risk, row.training_total_risk].map(Number)),
  ).toEqual(
    checkpoints.map(({ samples, value, totals, training }) => [
      samples,
      value,
      totals[0],
      training.totals[0],
    ]),
  );
  expect(String(await app.exported("Value as SVG"))).toContain("samples");
});

test("many seeds fill in a band, and learners race", async ({ app, page }) => {
  await startLearning(app);
  await app.method("plug-in");
  await app.type("Samples, exact", 20_000);
  await app.says("20,000 samples");
  await app.click("Many seeds");
  await filledIn(page);
  const last = rowsOf(await app.exported("Learning as CSV")).filter(({ samples }) => samples === "20000");
  expect(last.map(({ seed }) => Number(seed))).toEqual(Array.from({ length: 20 }, (_, at) => at + 1));
  const over = last.filter(({ total_risk }) => total_risk > 0.3).length;
  await expect(page.locator(".tally")).toContainText(`${over} of 20 break the constraint.`);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await app.click("Race");
  await app.type("Temperature τ, exact", 0);
  await expect(page.getByRole("row", { name: /Accelerated descent/ })).toContainText("cannot run");
  await page.getByRole("checkbox", { name: /CRPO/ }).uncheck();
  await filledIn(page);
  const methods = new Set(rowsOf(await app.exported("Learning as CSV")).map(({ method }) => method));
  expect([...methods]).toEqual(["plug-in", "q-learning", "npg-pd", "pid"]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});

test("a learner's settings are undone and redone in turn with other edits", async ({ app, page }) => {
  await startLearning(app);
  await app.type("Samples, exact", 20_000);
  await app.type("Risk threshold, exact", 0.5);
  await app.method("plug-in");
  await app.says(/20,000 samples.*of 0\.500 allowed/);
  await app.click("Undo");
  await expect(page.getByRole("combobox", { name: "method" })).toHaveValue("q-learning");
  await page.keyboard.press("Control+z");
  await app.says(/20,000 samples.*of 0\.300 allowed/);
  await page.keyboard.press("Control+z");
  await app.says("Learned from 1,000,000 samples.");
  await app.click("Redo");
  await app.says("Learned from 20,000 samples.");
});

test("a setting that cannot work is named, and one click mends it", async ({ app }) => {
  await startLearning(app);
  await app.method("plug-in");
  await app.type("Samples, exact", 5);
  await app.says("5 is too few to draw once from each of 200");
  await app.click("Use the default samples");
  await app.says("Learned from 1,000,000 samples.");
  await app.click("How is it solved?");
  await app.says("Solved");
});

for (const file of ["episodic/ledge-14-steps", "episodic/shop-soft", "cases/cliff-infeasible"]) {
  test(`${file} is learned on the page`, async ({ app }) => {
    await app.open(readFileSync(new URL(`../${file}.json`, import.meta.url)));
    await startLearning(app);
    await app.slider("timeline").fill("0");
    await app.click("Step forward");
    await app.says("Step 1, episode 1.");
  });
}
