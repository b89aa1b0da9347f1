// Ordinary handling that must not change or lose anything by accident.

import { expect, test } from "./fixture.mjs";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const rowsOf = async (app) => (await app.saved()).grid.rows;

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

test("Undo and Redo stay under a mouse that does not move", async ({ app, page }) => {
  const before = await rowsOf(app);
  await app.click("Paint wall");
  for (const column of [1, 3, 5, 7]) await app.stroke([column, 1]);
  const painted = await rowsOf(app);
  for (const [name, rows] of [
    ["Undo", before],
    ["Redo", painted],
  ]) {
    const place = await middleOf(button(page, name));
    for (let click = 0; click < 5; click++) await page.mouse.click(...place);
    expect(await rowsOf(app)).toEqual(rows);
  }
});

test("a number typed on a slider is taken whole, however it begins", async ({ app, page }) => {
  for (const [keys, shown] of [
    [".05", "0.05"],
    [",25", "0.25"],
    ["1", "1"],
    ["12", "12"],
  ]) {
    await app.slider("risk threshold").focus();
    await page.keyboard.type(keys, { delay: 30 });
    await page.keyboard.press("Enter");
    await expect(app.readout("Risk threshold, exact")).toHaveText(shown);
  }
});

test("a refused change leaves what could be redone", async ({ app }) => {
  await app.stroke([4, 3]);
  await app.says("λ = 0.105");
  await app.click("Undo");
  await app.says("λ = 0.136");
  await app.type("Slip, exact", 2);
  await expect(app.alert).toContainText("That change was not made");
  await app.click("Redo");
  await app.says("λ = 0.105");
});

test("a title that is still being typed survives a reload", async ({ app, page }) => {
  await app.box("Title").fill("");
  await page.keyboard.type("Not yet entered");
  await page.reload();
  await expect(app.box("Title")).toHaveValue("Not yet entered");
});

test("after Back and Forward, each problem has its own undo history", async ({ app, page }) => {
  await app.stroke([4, 3]);
  await app.says("λ = 0.105");
  await app.link();
  await app.preset("One bridge");
  await app.says("λ = 0.318");
  await app.link();
  await page.goBack();
  await app.says("λ = 0.105");
  await page.goForward();
  await app.says("λ = 0.318");
  await page.keyboard.press("Control+z");
  await expect(app.box("Title")).toHaveValue("One bridge");
  await page.goBack();
  await app.says("λ = 0.105");
  await page.keyboard.press("Control+z");
  await app.says("λ = 0.136");
  await expect(button(page, "Undo")).toBeDisabled();
});

test("an import that the solver would refuse stays under review, and its text is kept", async ({
  app,
  page,
}) => {
  const list = "state,action,next_state,probability,reward\na,go,b,1,1\nb,go,a,1,0";
  await app.click("Open");
  await app.box("Pasted problem").fill(list);
  await app.click("Read this text");
  const choose = (name) => page.getByRole("dialog").getByRole("button", { name, exact: true }).click();
  await choose("whole episode");
  await expect(app.alert).toContainText(/end/);
  await expect(button(page, "Open it")).toBeDisabled();

  await app.click("Close");
  await app.click("Open");
  await expect(app.box("Pasted problem")).toHaveValue(list);
  await app.click("Read this text");
  await choose("whole episode");
  await expect(app.alert).toBeVisible();
  await choose("deadline");
  await app.click("Open it");
  await app.says("With no constraint");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the world stays still under a stroke, while the status grows", async ({ app, page }) => {
    await app.preset("A 5% chance of falling in");
    await app.says("λ = 0.588");
    const before = await rowsOf(app);
    await app.click("Paint reward");
    const box = await app.world.boundingBox();
    const bottomRow = await Promise.all(
      [0, 1, 2, 3, 4, 5, 6, 7, 8].map((column) => app.cell(column, 5, [9, 6])),
    );
    await app.swipe(bottomRow, async () => {
      await expect(page.locator(".status")).not.toHaveAttribute("data-status", /solved|running/);
      expect((await app.world.boundingBox()).y).toBeCloseTo(box.y, 1);
    });
    expect((await app.world.boundingBox()).y).toBeCloseTo(box.y, 1);
    const after = await rowsOf(app);
    expect(after.slice(0, 5)).toEqual(before.slice(0, 5));
    expect(after[5]).toMatch(/^([^.O])\1{8}$/);
  });

  for (const name of ["temperature τ", "timeline"]) {
    test(`a finger scrolls from the ${name} slider, and only a slide or a tap moves it`, async ({
      app,
      page,
    }) => {
      const slider = app.slider(name);
      const pointAt = async (share) => {
        await slider.evaluate((input) => input.scrollIntoView({ block: "center" }));
        const { x, y, width, height } = await slider.boundingBox();
        return [x + share * width, y + height / 2];
      };
      const shareOf = () => slider.evaluate((input) => input.value / input.max);
      const steps = [0, 1, 2, 3, 4, 5];

      await page.touchscreen.tap(...(await pointAt(0.8)));
      await expect.poll(shareOf).toBeCloseTo(0.8, 1);
      const [from, to] = [await pointAt(0.8), await pointAt(0.5)];
      await app.swipe(steps.map((step) => [from[0] + (step * (to[0] - from[0])) / 5, from[1]]));
      await expect.poll(shareOf).toBeLessThan(0.6);

      const [x, y] = await pointAt(0.15);
      const [share, scrolled] = [await shareOf(), await page.evaluate(() => scrollY)];
      await app.swipe(steps.map((step) => [x + step, y - 25 * step]));
      await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(scrolled + 50);
      expect(await shareOf()).toBe(share);
    });
  }
});
