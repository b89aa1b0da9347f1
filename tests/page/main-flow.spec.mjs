// This one runs in Firefox as well.

import { expect, test } from "./fixture.mjs";

test("paint, move the budget, look at the views, import, and reload", async ({ app, page }) => {
  await app.says("Risk 0.300 of 0.300 allowed, at a price of λ = 0.136.");
  await app.stroke([4, 3]);
  await app.says("λ = 0.105");
  await app.drag("risk threshold", 0.13, 0.8);
  await app.says("so its price λ is 0");
  await app.type("risk threshold, exact", 1.2);
  await app.says("λ = 0.0461");
  await app.click("Step");
  await expect(page.locator("math").first()).toBeVisible();
  await app.click("Dual");
  await app.link();
  await page.reload();
  await expect(app.chart(/lowest at λ = 0.0461/)).toBeVisible();
  await app.click("Open");
  await app.box("Pasted problem").fill("SFFF\nFHFH\nFFFH\nHFFG");
  await app.click("Read this text");
  await app.click("Open it");
  await app.type("Temperature τ, exact", 0);
  await app.says("the value is 0.542");
});
