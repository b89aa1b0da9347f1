import { expect, test } from "./fixture.mjs";

const HEAVY_BALL = "v = 0.5 * v - 0.05 * slack\nlambda = max(0, lambda + v)";

test("a typed rule is solved, stepped through, raced, exported and shared", async ({ app, page }) => {
  await app.method("custom");
  await app.box("Update rule").fill(HEAVY_BALL);
  await app.says(/Solved in 1\d\d iterations.*λ = 0.136/);
  for (const part of [app.box("Update rule"), app.slider("temperature τ"), app.chart(/violation/i)])
    await expect(part).toBeInViewport({ ratio: 1 });

  await app.view("Step");
  const first = page.getByRole("list", { name: "The algorithm" }).getByRole("listitem").first();
  await expect(first).toContainText(
    /your line 1v = 0.5 \* v - 0.05 \* slack0.5 \* 0 - 0.05 \* \(-[\d.]+\) = 0\.\d+/,
  );
  await app.view("Race");
  await expect(app.chart(/Your own rule, Heavy ball: 1\d\d iterations.*Accelerated descent: /)).toBeVisible();

  await app.click("Export");
  expect(await app.box("Code").inputValue()).toContain(`rule=${JSON.stringify(HEAVY_BALL)}`);
  await app.click("Close");
  const link = await app.link();
  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await expect(app.box("Update rule")).toHaveValue(HEAVY_BALL);
  await app.says(/Solved in 1\d\d iterations/);
});

test("every example solves the first world, and a wild rule leaves the page alive", async ({ app }) => {
  await app.method("custom");
  for (const name of ["Decaying step", "Multiplicative weights", "Adam", "Plain descent"]) {
    await app.box("Update rule").fill("lambda = 1e30 - lambda");
    await app.says("Unstable");
    await app.pick("Example rules", name);
    await app.says(/Solved.*λ = 0.136/);
  }
});

test("a mistake is marked, and its text survives a reload, an example and another world", async ({
  app,
  page,
}) => {
  const faulty = "v = <b>slack\nlambda = v";
  const [box, mark] = [app.box("Update rule"), page.locator("mark")];
  await app.method("custom");
  await box.fill(faulty);
  await page.reload();
  await expect(box).toHaveValue(faulty);
  await expect(box).toHaveAccessibleDescription(/Line 1, character 5: there must be a number or a name/);
  await expect(mark).toHaveText("<");
  await app.says(/Solved in 3\d\d iterations/);

  await app.pick("Example rules", "Heavy ball");
  await expect(box).toHaveValue(HEAVY_BALL);
  await app.click("Undo");
  await expect(box).toHaveValue(faulty);
  await app.preset("Fire or mud");
  await app.method("custom");
  await expect(box).toHaveValue(faulty);

  await box.fill("lambda = slak");
  await expect(box).toHaveAccessibleDescription(/"slak" is never set.*Did you mean "slack"/);
  await box.fill("x = 1\nlambda = x / (2 - t)");
  await app.says(/The rule failed in iteration 2.*On line 2, at character 12, this divides by zero/);
  await expect(mark).toHaveText("/");
});
