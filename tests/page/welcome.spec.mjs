// What someone who knows nothing meets first.

import { expect, test } from "./fixture.mjs";

const CONTROLS = "a[href], button, input, select, textarea, summary, [tabindex='0']";

test("one line poses the problem, one button leads on, and few controls are in sight", async ({
  app,
  page,
}) => {
  await expect(page.getByRole("region", { name: "Introduction" })).toContainText(
    /^Constrained reinforcement learning: .*from S to G.*risk within a budget\?/,
  );
  await expect(page.locator("#page .primary")).toHaveText(["Start the course"]);
  const inSight = await page
    .locator(CONTROLS)
    .evaluateAll(
      (all) =>
        all.filter(
          (one) =>
            one.checkVisibility({ visibilityProperty: true }) &&
            one.getBoundingClientRect().top < innerHeight,
        ).length,
    );
  expect(inSight).toBeLessThanOrEqual(45);
  const sliders = ["temperature τ", "dual step α", "policy step η", "risk threshold"].map((name) =>
    app.slider(name),
  );
  for (const part of [app.world, app.chart(/^dual value/), app.chart(/^Violation/), ...sliders])
    await expect(part).toBeInViewport({ ratio: 0.99 });
});

test("a number is typed straight onto its slider, and Escape takes it back", async ({ app, page }) => {
  await app.slider("risk threshold").focus();
  await page.keyboard.type("1.2\n");
  await app.says("of 1.20 allowed");
  await expect(app.slider("risk threshold")).toBeFocused();
  await page.keyboard.type("5");
  await page.keyboard.press("Escape");
  await expect(app.readout("Risk threshold, exact")).toHaveText("1.2");
});

test("the terms explain themselves", async ({ app, page }) => {
  await app.pick("Colour the world by", "Occupancy");
  for (const [term, meaning] of [
    ["primal", "as it was posed"],
    ["dual", "never below the optimum"],
    ["occupancy", "How often the agent"],
    ["binds", "holds the agent back"],
  ]) {
    await page.locator(".term", { hasText: term }).first().hover();
    await expect(page.getByRole("tooltip")).toContainText(meaning);
  }
});

test("Step, Race and Theory open on something to see", async ({ app, page }) => {
  await app.view("Step");
  // The first move answers to a risk of 6.007 against a budget of 0.3.
  await expect(page.getByRole("list", { name: "The algorithm" })).toContainText("5.707");
  await app.view("Race");
  await expect(app.chart(/NPG primal-dual, average: 2,000 iterations/)).toBeVisible();
  await app.view("Theory");
  await expect(app.chart(/^The bound on dual gap.*This run has/)).toBeVisible();
  await expect(page.locator(".views")).not.toContainText("fails");
});

test("a blank world can be painted into a problem", async ({ app }) => {
  await app.preset("A blank world");
  await expect(app.page.getByText("No cell has “risk” yet")).toBeVisible();
  await app.page.mouse.click(...(await app.cell(4, 3, [10, 7])));
  await app.says(/Solved.*Risk 0\.\d+ of 0\.300 allowed/);
});

test("a goal that is walled off is remarked on", async ({ app, page }) => {
  const remark = page.getByText("No way leads from the start to a goal");
  await app.click("Paint wall");
  await app.stroke([5, 0], [5, 4]);
  await expect(remark).toBeVisible();
  await app.click("Paint floor");
  await app.stroke([5, 2]);
  await expect(remark).toHaveCount(0);
});

test("the choice of light or dark outlasts a reload, and reaches the pictures", async ({ app, page }) => {
  const corner = () =>
    app.world.evaluate(
      (canvas) => canvas.getContext("2d").getImageData(10, canvas.height / 2 - 100, 1, 1).data[0],
    );
  await expect.poll(corner).toBeGreaterThan(128);
  await app.click("Dark colours");
  await page.reload();
  await app.says("Solved");
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect.poll(corner).toBeLessThan(128);
});
