// Places where a figure or a sentence could easily say more than is known, or something else than is meant.

import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { solve } from "tightrope-cmdp";
import { preset } from "../teaching.mjs";
import { App, expect, test } from "./fixture.mjs";

const filledIn = (page) =>
  expect(page.locator(".figures [aria-busy=false]")).toBeVisible({ timeout: 60_000 });

async function openOneFile(app, browser) {
  const file = test.info().outputPath("page.html");
  writeFileSync(file, await app.exported("Tightrope in one file as HTML"));
  const offline = new App(await browser.newPage({ offline: true, reducedMotion: "reduce" }));
  await offline.page.goto(pathToFileURL(file).href);
  return offline;
}

test("the one-file page opens on the present work", async ({ app, browser }) => {
  await app.type("Title", "Mine </script>");
  await app.method("bisection");
  const { page, status } = await openOneFile(app, browser);
  await expect(status).toContainText("Solved");
  await expect(page.getByRole("textbox", { name: "Title" })).toHaveValue("Mine </script>");
  await expect(page.getByRole("combobox", { name: "method" })).toHaveValue("bisection");
  await page.close();
});

test("the one-file page carries work that is too large for a link", async ({ app, browser }) => {
  const reward = Array.from({ length: 4000 }, (_, state) => [Math.sin(state)]);
  const transitions = reward.map((_, state) => [state, 0, state, 1]);
  const table = { states: 4000, actions: 1, start: reward.map(() => 1), reward, transitions };
  await app.open({ format: "tightrope/1", title: "Long </script>", gamma: 0.5, tau: 0, table });
  await expect(app.box("Title")).toHaveValue("Long </script>");
  const offline = await openOneFile(app, browser);
  await offline.says("Solved");
  await expect(offline.box("Title")).toHaveValue("Long </script>");
  await expect(offline.page.locator("#carried")).toHaveCount(1);
  await offline.page.close();
});

test("the one-file page opens on the present lesson", async ({ visitor, site, page, browser }) => {
  await page.goto(`${site}#lesson=inner-loop`);
  await expect(page.getByRole("heading", { name: /The inner loop/ })).toBeVisible();
  const offline = await openOneFile(visitor, browser);
  await expect(offline.page.getByRole("heading", { name: /The inner loop/ })).toBeVisible();
  await offline.page.close();
});

test("agents that are cut off are not said to go on for ever", async ({ app, page }) => {
  await app.preset("A survey on the way");
  await app.view("Agents");
  const endings = page.getByRole("table", { name: "How episodes end" });
  await expect(endings.getByRole("row", { name: /cut off/ })).toContainText(/\d%–$/);
  await expect(endings).not.toContainText("never ends");
  await expect(page.getByText("cut off at 20,000 steps, and might have ended later")).toBeVisible();
});

test("a mean that is lowered by the cut-off says so", async ({ app, page }) => {
  const grid = { rows: ["^"], tiles: { "^": { signals: { risk: 1 } } } };
  const constraints = [{ signal: "risk", at_most: 20_000 }];
  await app.open({ format: "tightrope/1", gamma: 0.9999, tau: 0.1, grid, constraints });
  await app.view("Agents");
  // 20,000 steps add up to (1 − 0.9999²⁰⁰⁰⁰)/0.0001.
  await expect(app.chart(/the mean is 8647,/)).toBeVisible({ timeout: 60_000 });
  await expect(page.locator("figcaption")).toContainText(/cut off at 20,000 steps.*exact mean is 10000/);
});

test("the learners' final figures do not depend on which one is selected", async ({ app, page }) => {
  await app.click("Can it be learned?");
  await app.type("Samples, exact", 20_100);
  await app.says("Learned from 20,100 samples.");
  await app.click("Race");
  await filledIn(page);
  const standings = await page.locator(".standings").textContent();
  await app.method("plug-in");
  await app.says("Learned from 20,000 samples.");
  await filledIn(page);
  await expect(page.locator(".standings")).toHaveText(standings);
});

test("many seeds have a median after an early pause, and say when it is of", async ({ app, page }) => {
  await app.click("Can it be learned?");
  await app.type("Samples, exact", 20_000);
  await app.says("Learned from 20,000 samples.");
  await app.slider("timeline").fill("3");
  await app.click("Many seeds");
  await filledIn(page);
  await expect(page.locator(".tally")).toContainText(/^After [\d,]+ samples: \d+ of 20 break/);
  await expect(app.chart(/^Value over 20 seeds: median −?\d/)).toBeVisible();
});

test("seeds that have not all finished say so, on the page and in the table", async ({ app, page }) => {
  await app.click("Can it be learned?");
  await app.click("Many seeds");
  await app.pick("Number of seeds", "200 seeds");
  await expect(page.locator(".tally")).toContainText(/^Only \d+ of 200 seeds so far/);
  const [names, row] = String(await app.exported("Learning as CSV")).split("\r\n");
  expect(names).toMatch(/,partial$/);
  expect(row).toMatch(/,"\d+ of 200 runs so far"$/);
});

test("a lesson draws no conclusion until all its seeds have finished", async ({ visitor, site, page }) => {
  await page.goto(`${site}#lesson=half`);
  await visitor.click("About half");
  await visitor.click("Do it for me");
  const tally = await page.waitForFunction(
    () =>
      document.querySelector(".exercise").textContent.includes("as you predicted") &&
      document.querySelector(".tally").textContent,
  );
  expect(await tally.jsonValue()).toMatch(/^\d+ of 100 break/);
});

test("Step's numbers for a cost follow the formula, and a deadline's one pass is explained", async ({
  app,
  page,
}) => {
  await app.view("Step");
  await app.slider("timeline").fill("0");
  await expect(page.getByRole("listitem").filter({ hasText: "measure the slack" })).toContainText(
    "−6.007−(−0.3000)=−5.707",
  );
  // The dial's average would be a second count of steps, beside this iteration's.
  await expect(page.getByText(/\d inner steps?$/)).toHaveCount(0);
  await app.preset("The last ferry");
  await app.view("Step");
  await expect(page.getByText("one pass back from the last step")).toBeVisible();
  await app.type("Policy step η, exact", 0.5);
  await expect(app.chart(/inner loop's error goes from \d/)).toBeVisible();
});

test("a race scores NPG-PD by its average, and has value iteration once there is no constraint", async ({
  app,
  page,
}) => {
  await app.method("npg-pd");
  await app.view("Race");
  await expect(page.locator(".compared > li").first()).toContainText(
    /NPG primal-dual, average\s*2,000 iterations/,
  );
  const lines = String(await app.exported("Iterates as CSV"))
    .trim()
    .split("\r\n");
  const last = (name) => Number(lines.at(-1).split(",")[lines[0].split(",").indexOf(name)]);
  const { value: optimum } = await solve({ ...preset("cliff"), tau: 0 });
  const error = Math.max(Math.abs(last("average_reward") - optimum), last("average_total_risk") - 0.3);
  await expect(
    app.chart(`NPG primal-dual, average: 2,000 iterations, not solved, error ${error.toPrecision(3)}`),
  ).toBeVisible();

  await app.removeConstraint("risk");
  await expect(page.locator(".compared")).toContainText("Value iteration");
});

test("Theory names its bound, and Convergence does not credit the price alone at τ = 0", async ({
  app,
  page,
}) => {
  await expect(page.getByText("by its own choice")).toBeVisible();
  await app.type("Temperature τ, exact", 0);
  await expect(page.getByText("a price may not be enough")).toBeVisible();
  await app.preset("Along the cliff");
  await app.view("Theory");
  await expect(page.locator("figcaption")).toContainText("with the measured L for the paper’s ℓ");
  await app.preset("Where the theorem holds");
  await app.pick("Guarantee", "policy distance, by dual gap");
  await expect(page.locator("figcaption")).toContainText("√ε bound on the policy distance");
});

test("a sweep keeps to thresholds that a total can have", async ({ app }) => {
  await app.preset("A survey on the way");
  await app.view("Trade-offs");
  await expect(async () => {
    await app.point(/best value is/, 0.01);
    await app.page.mouse.down();
    await app.page.mouse.up();
    await expect(app.readout("Survey threshold, exact")).toHaveText(/^0\.0\d+$/, { timeout: 1000 });
  }).toPass({ timeout: 30_000 });
});

test("erasing the only start or goal is remarked on, and no repair offers a chance over 100%", async ({
  app,
  page,
}) => {
  await app.preset("A 5% chance of falling in");
  await app.says("Solved");
  const erase = async (column) =>
    page.mouse.click(...(await app.cell(column, 3, [9, 6])), { button: "right" });
  await erase(0);
  await expect(page.getByText("No cell is a start, so the agent starts anywhere.")).toBeVisible();
  await app.click("Undo");
  await erase(8);
  await expect(page.getByText("No cell is a goal.")).toBeVisible();
  await app.click("Use hole ≤ 100%");
  await app.says("Solved");
});

for (const typed of ["5%", "5"]) {
  test(`a discounted chance that is typed as ${typed} stays 5% with no discount`, async ({ app }) => {
    await app.preset("A blank world");
    await app.click("Paint hole");
    await app.page.mouse.click(...(await app.cell(4, 3, [10, 7])));
    await app.click("Bound “hole”");
    await expect(app.readout("Hole threshold, exact")).not.toHaveText("1");
    await app.type("Hole threshold, exact", typed);
    await expect(app.readout("Hole threshold, exact")).toHaveText("0.05");
    await app.click("Bound the true chance");
    await expect(app.readout("Hole threshold, exact")).toHaveText("5%");
  });
}

test("on a table too, a discounted chance never becomes more than 100%", async ({ app }) => {
  const table = {
    states: 2,
    actions: 2,
    start: [1, 0],
    transitions: [
      [0, 0, 1, 1],
      [0, 1, 1, 1],
      [1, 0, 1, 1],
      [1, 1, 1, 1],
    ],
    reward: [
      [0, 1],
      [0, 0],
    ],
    signals: {
      crash: [
        [0, 1],
        [0, 0],
      ],
    },
  };
  const constraints = [{ signal: "crash", at_most: 5 }];
  await app.open({ format: "tightrope/1", gamma: 0.9, tau: 0.1, table, constraints });
  const threshold = app.readout("Crash threshold, exact");
  await app.click("Bound the true chance");
  await expect(threshold).toHaveText("100%");
  await app.click("Undo");
  await expect(threshold).toHaveText("5");
  await app.type("Crash threshold, exact", 7);
  await app.click("Bound the true chance");
  await expect(threshold).toHaveText("7%");
});

test("a remark on the world does not hide the solver's warning", async ({ app, page }) => {
  await app.preset("A blank world");
  await app.type("Temperature τ, exact", 1);
  await expect(page.locator(".status .note")).toContainText(/No cell has “risk”.*entropy outweighs/);
});

test("a refusal names what is on screen, and goes once the input is valid", async ({ app, page }) => {
  await app.preset("A 5% chance of falling in");
  await app.click("Paint start");
  await app.click("Edit tile");
  await app.type("Start weight", -1);
  await expect(app.alert).toContainText("That change was not made. Start weight:");
  await app.box("Start weight").press("Control+a");
  await page.keyboard.type("1\n");
  await expect(app.alert).toHaveCount(0);
  await page.keyboard.press("Escape");

  await app.type("Hole threshold, exact", "many");
  await expect(app.alert).toContainText("must be a chance");
  await app.type("Hole threshold, exact", "5%");
  await expect(app.alert).toHaveCount(0);

  await app.click("Paint wall");
  for (const cell of [
    [0, 2],
    [0, 4],
    [1, 3],
  ])
    await page.mouse.click(...(await app.cell(...cell, [9, 6])));
  await expect(app.alert).toContainText(
    /made\. Whole episode: with no discount, every episode must end.*or a deadline/,
  );
});

test("a paused run names the price that its policy responds to", async ({ app }) => {
  const said = async (pattern) => Number((await app.status.innerText()).match(pattern)[1]);
  await app.view("Dual");
  await app.slider("timeline").fill("5");
  await app.says(/^Iteration 5.*respond to μ/);
  const [risk, mu] = [await said(/Risk ([\d.]+)/), await said(/μ = (0\.\d+)/)];
  // A run that starts from that price has the same risk in its first iteration.
  await app.type("Price of risk by hand, exact", mu);
  await app.click("Start here");
  await app.says("Solved");
  await app.slider("timeline").fill("0");
  await app.says("Iteration 0.");
  await expect(app.status).not.toContainText("μ");
  expect(await said(/Risk ([\d.]+)/)).toBeCloseTo(risk, 2);
});

test("a learner's score says when it is from an earlier step", async ({ app }) => {
  await app.click("Can it be learned?");
  await app.pick("Speed", "10 steps a second");
  await app.slider("timeline").fill("150");
  await app.says(/^Step \d,\d{3},/);
  await app.click("Play");
  await app.says(/The value is.*As of step/);
  const [, step, scored] = (await app.status.innerText()).replaceAll(",", "").match(/(\d+).*step (\d+)/);
  expect(Number(scored)).toBeLessThan(Number(step));
});

test("the words fit a utility and a way of ending", async ({ app, page }) => {
  await app.preset("The last ferry");
  await expect(page.getByRole("region", { name: "Introduction" })).toContainText("seldom end with “hole”?");
  await app.preset("A survey on the way");
  await app.view("Agents");
  await expect(app.chart(/of episodes are below the threshold/)).toBeVisible();
});

test("a few episodes that break a constraint are not rounded to none", async ({ app }) => {
  await app.view("Agents");
  await app.type("Risk threshold, exact", 9);
  await expect(app.chart(/ 0\.\d*[1-9]\d*% of episodes are above the threshold of 9/)).toBeVisible();
});

test("a world that is painted in a lesson is kept under Open", async ({ visitor: app, page, site }) => {
  await page.goto(`${site}#lesson=price`);
  await app.click("Show all controls");
  await app.type("Temperature τ, exact", 0.1);
  const changed = page.locator(".changed");
  await expect(changed).toContainText("You have changed");
  await expect(changed).not.toContainText("it is kept");
  await app.stroke([4, 2]);
  await expect(changed).toContainText("it is kept");
  const painted = await app.saved();
  await page.reload();
  await app.says("Solved");
  expect(page.url()).toContain("lesson=price");
  await app.click("Open");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: new RegExp(`^${painted.title}`) })
    .click();
  expect(await app.saved()).toEqual(painted);
});
