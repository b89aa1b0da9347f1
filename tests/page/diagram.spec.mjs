// Drawing and editing a model as a state diagram.

import { readFileSync } from "node:fs";
import { expect, test } from "./fixture.mjs";

const model = (name) => JSON.parse(readFileSync(new URL(`../models/${name}.json`, import.meta.url), "utf8"));
const ANSWERS = model("answers");

/** The value in the Convergence view, to the four digits that it shows. */
const showsValue = (app, value) =>
  expect(app.page.locator(".keys").first()).toContainText(
    new RegExp(`(primal|policy) ${value.toPrecision(4)}`),
  );

/** Where a state or an action is on the screen, found as a user would: by pointing until its tooltip shows. */
async function find({ page, world }, title) {
  const { x, y, width, height } = await world.boundingBox();
  const found = await world.evaluate(
    async (canvas, [title, width, height]) => {
      const { left, top } = canvas.getBoundingClientRect();
      for (let down = 4; down < height; down += 12) {
        for (let across = 4; across < width; across += 12) {
          canvas.dispatchEvent(
            new PointerEvent("pointermove", { clientX: left + across, clientY: top + down }),
          );
          await Promise.resolve();
          const map = canvas.parentElement;
          if (!map.querySelector(".tooltip strong")?.textContent.includes(title)) continue;
          const box = map.querySelector(".cursor").getBoundingClientRect();
          canvas.dispatchEvent(new PointerEvent("pointerleave"));
          return [box.left - left + box.width / 2, box.top - top + box.height / 2];
        }
      }
    },
    [title, width, height],
  );
  expect(found, `${title} on the diagram`).toBeTruthy();
  await expect(page.locator(".tooltip")).toHaveCount(0);
  return [x + found[0], y + found[1]];
}

async function choose(app, title) {
  await app.page.keyboard.press("Escape");
  await app.page.mouse.click(...(await find(app, title)));
}

async function dragTo({ page }, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 6 });
  await page.mouse.up();
}

test("the recycling robot is built from a blank diagram, bounded, moved and shared", async ({
  app,
  page,
}) => {
  await app.preset("A blank diagram");
  await app.click("Add a state");
  await app.type("Name of the state", "low");
  await choose(app, "(s1)");
  await app.type("Name of the state", "high");

  await app.click("New action");
  await app.type("Name of the action", "search");
  await app.type("Reward of outcome 1", "2");
  await app.type("Probability of outcome 1", "alpha");
  await app.says("there is no parameter");
  await app.click("Add the parameter “alpha”");
  await app.says("add up to 0.5, not 1");
  await dragTo(app, await find(app, "search, in high"), await find(app, "low"));
  await expect(app.box("Probability of outcome 2")).toHaveValue("1 - alpha");
  await app.click("Add an action");
  await app.type("Name of the action", "wait");
  await app.type("Reward of outcome 1", "1/2");

  await choose(app, "(low)");
  await app.click("Add an action");
  await expect(app.box("Name of the action")).toHaveValue("search");
  await app.type("Reward of outcome 1", "2");
  await app.type("Probability of outcome 1", "70%");
  await app.click("Add an outcome");
  await app.type("Reward of outcome 2", "−1");
  await app.click("Add an action");
  await app.type("Reward of outcome 1", "0,5");
  await app.click("Add an action");
  await app.type("Name of the action", "recharge");
  await app.pick("Next state of outcome 1", "high");

  await page.keyboard.press("Escape");
  await app.addConstraint("cost");
  await app.editConstraint("risk");
  await app.type("Name of constraint 1", "rescue");
  await choose(app, "search, in low");
  await app.type("Rescue of outcome 2", "1");
  await page.keyboard.press("Escape");
  await app.type("Rescue threshold, exact", "0.5");
  await app.type("Alpha, exact", "0.6");
  await showsValue(app, ANSWERS.robot.value);

  const link = await app.link();
  const reader = new app.constructor(await (await page.context().browser().newContext()).newPage());
  await reader.page.goto(link);
  await reader.says("Rescue 0.500 of 0.500 allowed");
  await showsValue(reader, ANSWERS.robot.value);
  await expect(reader.readout("Alpha, exact")).toHaveText("0.6");
  await reader.page.context().close();
});

test("every model with formulas or payments by outcome gets its answer", async ({ app }) => {
  for (const [name, { value }] of Object.entries(ANSWERS)) {
    await app.open(model(name));
    await showsValue(app, value);
  }
});

test("probabilities that do not add up are kept through a reload, and can be normalized", async ({
  app,
  page,
}) => {
  await app.preset("The recycling robot");
  await choose(app, "search, in low");
  await app.type("Probability of outcome 1", "0.9");
  await app.type("Probability of outcome 2", "0.3");
  await app.says("The probabilities of “search” in “low” add up to 1.2, not 1.");
  await expect(app.box("Probability of outcome 1")).toHaveAttribute("aria-invalid", "true");
  await expect(page.getByRole("img", { name: /Value/ })).toHaveCount(0);

  await page.reload();
  await app.says("add up to 1.2");
  await app.type("Discount γ, exact", "5");
  await expect(app.alert).toContainText("is above 1");
  await app.click("Normalize");
  await app.says("Solved");
  const { table, constraints, gamma } = await app.saved();
  expect(
    table.transitions.filter(([state, action]) => state === 1 && action === 0).map((row) => row[3]),
  ).toEqual([0.75, 0.25]);
  expect({ constraints, gamma }).toEqual({ constraints: [{ signal: "rescue", at_most: 0.5 }], gamma: 0.9 });
  await app.click("Undo");
  await app.says("add up to 1.2");
});

test("a dragged state follows the pointer, is saved, and moves back with one undo", async ({ app, page }) => {
  await app.open(model("river"));
  await showsValue(app, ANSWERS.river.value);
  const [x, y] = await find(app, "State 2");
  expect((await find(app, "State 5"))[1]).toBeCloseTo(y, 0);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 5, y + 70, { steps: 5 });
  const held = await page.locator(".cursor").boundingBox();
  await page.mouse.up();
  expect(Math.abs(held.y + held.height / 2 - (y + 70))).toBeLessThan(16);
  const heights = (await app.saved()).table.positions.map(([, down]) => down);
  expect(heights.filter((down) => down > heights[0] + 0.5)).toEqual([heights[2]]);
  await app.click("Undo");
  expect((await app.saved()).table.positions).toBeUndefined();
});

test("the keyboard adds, edits and deletes", async ({ app, page }) => {
  await app.preset("A blank diagram");
  await page.keyboard.press("Tab");
  await app.world.focus();
  await page.keyboard.press("s");
  await expect(app.box("Name of the state")).toBeFocused();
  await page.keyboard.type("done");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");
  // The keyboard carries on from what was edited, here the new state and later the new action.
  for (const key of ["ArrowLeft", "a"]) await page.keyboard.press(key);
  await expect(app.box("Name of the action")).toBeFocused();
  // Its name, its next state, its probability and its reward.
  for (const text of ["go", "done", "1", "3"]) {
    await page.keyboard.type(text);
    await page.keyboard.press("Tab");
  }
  await showsValue(app, 3);
  await page.keyboard.press("Escape");
  await page.keyboard.press("Delete");
  await app.says("Solved");
  await expect(page.locator(".status .note")).toContainText("No state has an action");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a tap opens an action's form under the diagram, and a finger moves a selected state", async ({
    app,
    page,
  }) => {
    await app.preset("The recycling robot");
    await app.says("Rescue 0.500");
    await page.touchscreen.tap(...(await find(app, "wait, in high")));
    await app.type("Reward of outcome 1", "3");
    // Waiting for ever now pays 3 / (1 − 0.9).
    await showsValue(app, 30);
    const form = await page.getByRole("dialog", { name: "Edit the action" }).boundingBox();
    const picture = await app.world.boundingBox();
    expect(form.y).toBeGreaterThanOrEqual(picture.y + picture.height - 1);
    expect(form.x + form.width).toBeLessThanOrEqual(390);

    const [x, y] = await find(app, "(low)");
    await app.swipe([
      [x, y],
      [x, y + 20],
      [x, y + 40],
    ]);
    expect((await app.saved()).table.positions[1][1]).toBeGreaterThan(0.5);
  });
});

test("the matrix shows each pair's own occupancy", async ({ app }) => {
  // One state for ten discounted steps, of which the bound allows the paying action three.
  const table = {
    states: 1,
    actions: 3,
    start: [1],
    transitions: [0, 1, 2].map((action) => [0, action, 0, 1]),
    reward: [[0, 1, -1]],
    signals: { use: [[0, 1, 0]] },
  };
  await app.open({
    format: "tightrope/1",
    gamma: 0.9,
    tau: 0,
    table,
    constraints: [{ signal: "use", at_most: 3 }],
  });
  await app.says("Use 3.00");
  await app.pick("Picture", "Matrix");
  await app.pick("Colour the world by", "Occupancy");
  const svg = String(await app.exported("World as SVG"));
  const numbers = [...svg.matchAll(/<text[^>]*>([\d.]+)<\/text>/g)].map(([, text]) => text);
  // After the state's name come its three actions.
  expect(numbers.slice(1, 4)).toEqual(["7.00", "3.00", "0"]);
});

test("a form near the diagram's edge stays off the table, and on the screen as it grows", async ({
  app,
  page,
}) => {
  await app.preset("The recycling robot");
  await app.click("Transitions");
  await choose(app, "wait, in low");
  for (let count = 0; count < 4; count++) await app.click("Add an outcome");
  await app.type("Probability of outcome 1", "0.5");
  await app.says("add up to 0.5");
  const form = await page.getByRole("dialog", { name: "Edit the action" }).boundingBox();
  const table = await page.getByRole("region", { name: "Table of transitions" }).boundingBox();
  expect(form.x + form.width).toBeLessThanOrEqual(table.x);
  expect(form.y + form.height).toBeLessThanOrEqual(page.viewportSize().height);
});

test("a diagram with no room for its numbers says that they are left out", async ({ app }) => {
  const all = Array.from({ length: 30 }, (_, state) => state);
  const transitions = all.flatMap((state) =>
    [state, Math.min(29, state + 1)].map((next) => [state, 0, next, 0.5]),
  );
  const [start, reward] = [all.map((state) => +(state === 0)), all.map(() => [1])];
  const table = { states: 30, actions: 1, start, transitions, reward };
  await app.open({ format: "tightrope/1", gamma: 0.5, tau: 0, table });
  await showsValue(app, 2);
  expect(String(await app.exported("World as SVG"))).toContain("Not shown: the probabilities and payments.");
});
