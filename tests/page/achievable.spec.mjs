// The picture of all policies.

import { preset } from "../teaching.mjs";
import { expect, test } from "./fixture.mjs";

const PICTURE = /^The achievable set/;

test("a dragged penalty jumps past the budget, and a corner shows its policy", async ({ app, page }) => {
  await app.view("All policies");
  await app.preset("One bridge");
  await app.click("close-up");
  // The routes take 6 and 12 steps, and the short one has a risk of 0.95³.
  await expect(app.chart(/price 0.318 crosses the threshold at 0.484/)).toBeVisible();
  await app.point(PICTURE, 0.8);
  await page.mouse.down();
  await app.point(PICTURE, 0.7);
  await app.says(/A fixed penalty.*Reward 0.629. Risk 0.857 of 0.4 allowed, a violation of 0.457/);
  await app.point(PICTURE, 0.3);
  await page.mouse.up();
  await app.says(/Reward 0.357. Risk 0 of 0.4 allowed, with 0.400 to spare/);
  await expect(page.locator(".legend")).toContainText("A fixed penalty");

  await page.getByRole("button", { name: "Next corner" }).press("Enter");
  await app.says(/A corner.*Reward 0.629/);
  await app.click("Previous corner");
  await app.says(/A corner.*Reward 0.357/);
  await app.click("Back to the solver’s policy");
  await app.says("Solved");

  await app.type("Fixed penalty, exact", 0.1);
  await app.says("A fixed penalty of λ = 0.100");
  await app.preset("Fire or mud");
  await app.says(/Solved.*Mud/);
});

test("the line gives the solver's dual value, with entropy and with a second constraint", async ({ app }) => {
  await app.view("All policies");
  await expect(app.chart(/price 0.136 crosses the threshold at 0.626/)).toBeVisible();
  await app.slider("timeline").fill("0");
  await expect(app.chart(/price 0 crosses the threshold at 0.764/)).toBeVisible();
  await app.preset("Fire or mud");
  await expect(app.chart(/of fire.*price 0.0316 crosses the threshold at 0.572/)).toBeVisible();
  await app.pick("Signal", "mud");
  await expect(app.chart(/of mud.*price 0.0268 crosses the threshold at 0.572/)).toBeVisible();
});

test("the caption says why there is no optimum or no line", async ({ app, page }) => {
  const bridge = preset("bridge");
  const caption = page.locator(".views figcaption");
  await app.view("All policies");
  await app.open({ ...bridge, constraints: [{ signal: "risk", at_most: -1 }] });
  await expect(caption).toContainText("None of them is feasible");
  await app.open({ ...bridge, constraints: [] });
  await expect(caption).toContainText("Add a constraint");
  const tiles = { ...bridge.grid.tiles, ".": { reward: 1 } };
  await app.open({ ...bridge, gamma: 1, grid: { ...bridge.grid, tiles } });
  await expect(caption).toContainText(/endless.*no line/);
});
