import { solve } from "tightrope-cmdp";
import { LESSONS, preset } from "../teaching.mjs";
import { expect, test } from "./fixture.mjs";

const cardOf = (page) => page.getByRole("region", { name: "Lesson" });
const lesson = (name) => LESSONS.find(({ id }) => id === name);
/** The longest stretch of a text that has no live figure or mathematics in it. */
const plainest = (text) => text.split(/\{[^}]*\}|\$[^$]*\$/).reduce((a, b) => (b.length > a.length ? b : a));

async function addAction(app, name, reward) {
  await app.click("Add an action");
  await app.type("Name of the action", name);
  await app.type("Reward of outcome 1", reward);
}

/** By the keyboard. Its cursor begins at what was last edited, so it first goes to “fish”, at the far left. */
async function editTrawl(app) {
  for (let count = 0; count < 3; count++) await app.world.press("ArrowLeft");
  await app.world.press("ArrowRight");
  await app.world.press("Enter");
  await app.click("trawl");
}

/** The edits that each part of the lesson "build" asks for. */
const BUILDING = [
  (app) => addAction(app, "fish", 1),
  (app) => addAction(app, "trawl", 3),
  async (app) => {
    const next = (step) => expect(cardOf(app.page)).toContainText(`Next step: ${step}`);
    await next("Add a state “empty”.");
    await app.click("Add a state");
    await next("Rename the state “s1” to “empty”.");
    await app.type("Name of the state", "empty");
    await next("Add an outcome to “trawl” in “full” that leads to “empty”.");
    await editTrawl(app);
    await app.click("Add an outcome");
    await app.type("Probability of outcome 1", "4/5");
    await app.says("add up to 0.8");
    await next("For the outcome of “trawl” in “full” that leads to “empty”, set the probability to 0.2.");
    await app.type("Probability of outcome 2", "20%");
  },
  async (app) => {
    await app.addConstraint("cost");
    await editTrawl(app);
    await app.type("Risk of outcome 2", 1);
  },
];

/** Moves the outlined control as a reader would. */
async function move(app, { control, to }, index) {
  const { page } = app;
  const outlined = page.locator("[data-wanted]");
  await expect(outlined).toHaveAttribute("data-control", control);
  if (control === "model") await BUILDING[index](app);
  else if (/method|layer/.test(control)) await outlined.getByRole("combobox").selectOption(to);
  else if (control === "view") await outlined.getByRole("button", { name: "Many seeds" }).click();
  else if (control === "learn.lowest") await outlined.getByRole("button", { name: to }).click();
  else if (control === "rule") await outlined.getByRole("textbox").fill(to.replaceAll(" * ", "*"));
  else if (control === "learn.pool") await outlined.click();
  else if (control === "paper") await outlined.getByRole("checkbox").check();
  else if (control === "timeline") await outlined.getByRole("slider").fill(String(to));
  else {
    await outlined.getByRole("slider").press("Enter");
    await outlined.getByRole("textbox").fill(String(to));
    await page.keyboard.press("Enter");
  }
}

const hasSettled = (page) => expect(page.locator("main:not(.pending)")).toBeVisible();

for (const { id, title, parts } of LESSONS) {
  test(`lesson ${id} opens from its link and is walked to its end`, async ({ visitor: app, page, site }) => {
    await page.goto(`${site}#lesson=${id}`);
    const card = cardOf(page);
    await expect(card).toContainText(title);
    for (const [index, part] of parts.entries()) {
      await expect(card).toContainText(plainest(part.scene));
      await app.click(part.options[part.answer]);
      await hasSettled(page);
      await expect(card).not.toContainText(plainest(part.explanation));
      await move(app, part.move, index);
      // A part about many seeds gives its answer only once all of them have finished.
      const hasSeeds = part.view?.view === "seeds" || part.move.to === "seeds";
      if (hasSeeds) test.setTimeout(300_000);
      await expect(card).toContainText("as you predicted.", hasSeeds ? { timeout: 120_000 } : {});
      await expect(card).toContainText(plainest(part.explanation));
      await expect(card).not.toContainText(/[{}$…]/);
      const overflow = await card.evaluate((one) => one.scrollHeight - one.clientHeight);
      expect(overflow, "the card needs no scrolling").toBe(0);
      await app.click(/^(Go on|Next lesson|Finish)$/);
    }
    await expect(page.getByRole("heading", { name: title })).toHaveCount(0);
  });
}

test("the first step is the course, which ticks what is finished and keeps the place", async ({
  app,
  page,
}) => {
  const card = cardOf(page);
  await app.click("Start the course");
  await app.click("To stay at S for ever");
  await app.click("Do it for me");
  await expect(card).toContainText("In fact: One that keeps away from the pits.");
  await app.click("Next lesson");
  await app.click("2");
  await app.click("It turns to the small prize");
  await page.reload();
  await expect(card).toContainText("You predict: It turns to the small prize.");
  await app.click("Do it for me");
  await expect(card).toContainText("as you predicted");
  await page.reload();
  await expect(card).toContainText("as you predicted");
  await expect(app.readout("Discount γ, exact")).toHaveText("0.7");

  // The last part alone does not finish a lesson.
  await app.click("Lessons");
  await expect(page.getByRole("link", { name: /finished/ })).toHaveCount(1);
  await page.getByRole("link", { name: lesson("value").title }).click();
  await app.click("Go back to part 1");
  await app.click("About three quarters");
  await app.click("Do it for me");
  await expect(page.getByRole("button", { name: "Next lesson" })).toBeEnabled();
  await app.click("Leave the lesson");
  await app.click("Go on with the course");
  await expect(page.getByRole("link", { name: /finished/ })).toHaveCount(2);
  await expect(page.locator("a[aria-current]")).toHaveText(lesson("sweeps").title);
});

test("a part about many seeds cannot be left by its button until they finish", async ({
  visitor,
  page,
  site,
}) => {
  await page.goto(`${site}#lesson=half`);
  await visitor.click("2");
  await visitor.click("Still about half");
  await visitor.click("Do it for me");
  for (const reload of [false, true]) {
    if (reload) await page.reload();
    await expect(cardOf(page)).toContainText("The seeds are still running.");
    await expect(page.getByRole("button", { name: "Go on" })).toBeDisabled();
  }
});

test("a part about many seeds does not wait for them while the table of transitions hides them", async ({
  app,
  page,
}) => {
  const { parts, title } = lesson("half");
  const part = { ...parts[1], preset: "robot", show: ["world", "palette", "charts"] };
  await app.open({ format: "tightrope-lesson/1", title, parts: [part] });
  await app.click(part.options[0]);
  await app.click("Do it for me");
  await app.click("Transitions");
  await expect(page.getByRole("region", { name: "Table of transitions" })).toBeVisible();
  await expect(cardOf(page)).toContainText(plainest(part.explanation));
});

test("each lesson goes on where it was left", async ({ app, page }) => {
  const enter = async (id) => {
    await app.click("Lessons");
    await page.getByRole("link", { name: lesson(id).title }).click();
    await expect(cardOf(page)).toContainText(lesson(id).title);
  };
  const places = { momentum: "3", value: "2" };
  for (const [id, part] of Object.entries(places)) {
    await enter(id);
    await app.click(part);
    await app.click("Leave the lesson");
  }
  for (const [id, name] of Object.entries(places)) {
    await enter(id);
    await expect(page.getByRole("button", { name, exact: true, pressed: true })).toBeVisible();
  }
});

test("a lesson shows only what it uses, until asked for the rest", async ({ visitor, page, site }) => {
  await page.goto(`${site}#lesson=policy`);
  await expect(page.getByRole("slider")).toHaveCount(1);
  await expect(page.locator("figure, .palette")).toHaveCount(0);
  await visitor.click("Show all controls");
  await expect(visitor.slider("temperature τ")).toBeVisible();
});

test("a lesson quotes the live run, and notices a changed set-up", async ({ visitor: app, page, site }) => {
  const card = cardOf(page);
  const settings = { method: "accelerated", dual_step: 0.005 };
  const count = (await solve(preset("cliff"), settings)).iterations.toLocaleString("en");
  await page.goto(`${site}#lesson=momentum`);
  await app.click("About half as many");
  await app.type("Dual step α, exact", 3);
  await app.method("accelerated");
  await app.says("Unstable");
  await expect(card).toContainText("You have changed something else");
  await expect(card).not.toContainText("✓");
  await app.click("Restore the set-up");
  await app.says(`Solved in ${count} iterations`);
  await expect(card).toContainText(`needs ${count} iterations`);

  await app.type("Dual step α, exact", 3);
  await expect(card).toContainText("no longer shows the answer");
  await expect(card).not.toContainText(/✓|needs/);
  await app.click("Restore the set-up");
  await expect(card).toContainText(`needs ${count} iterations`);
});

test("with its control removed, a lesson can still be done", async ({ visitor: app, page, site }) => {
  await page.goto(`${site}#lesson=price`);
  await app.click("The route bends away, and λ rises");
  await app.click("Show all controls");
  await app.removeConstraint("risk");
  await expect(cardOf(page)).toContainText("You have changed something else");
  await expect(cardOf(page)).not.toContainText("outlined");
  await app.click("Do it for me");
  await app.says("λ = 0.136");
  await expect(cardOf(page)).toContainText("here to 0.136");
});

test("the repair that a lesson's run offers works", async ({ visitor: app, page, site }) => {
  await page.goto(`${site}#lesson=inner-loop`);
  await app.click("2");
  await app.click("No, it never settles");
  await app.click("Do it for me");
  await app.says("Unstable");
  await page.locator(".status").getByRole("button").click();
  await app.says("Solved");
});

test("an automatic step never sits in the zone marked unstable", async ({ visitor: app, page, site }) => {
  await page.goto(`${site}#lesson=slater`);
  await app.click("Show all controls");
  await app.says("Solved");
  await expect(page.getByText(/^binds/).first()).toBeAttached();
  const step = Number((await app.readout("Dual step α, exact").textContent()).replace("auto ", ""));
  const limits = await page.getByText(/^unstable above/).allTextContents();
  expect(limits.filter((words) => Number(words.split(" ").at(-1)) < step)).toEqual([]);
});

test("presenting a lesson keeps the world large and every chart whole", async ({
  visitor: app,
  page,
  site,
}) => {
  for (const [width, height] of [
    [1024, 768],
    [1920, 1080],
  ]) {
    await page.setViewportSize({ width, height });
    await page.goto("about:blank");
    await page.goto(`${site}#lesson=slater`);
    await app.says("Solved");
    await expect(cardOf(page)).toContainText("Slater");
    const before = await app.world.boundingBox();
    await page.keyboard.press("p");
    await expect(page.locator("html")).toHaveClass(/presenting/);
    expect((await app.world.boundingBox()).width).toBeGreaterThanOrEqual(Math.max(before.width, width / 3));
    await expect(page.locator("figure").last()).toBeInViewport({ ratio: 0.99 });
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a lesson's card, its curve and its control are in sight together", async ({
    visitor,
    page,
    site,
  }) => {
    await page.goto(`${site}#lesson=smooth`);
    const curve = visitor.chart(/^The dual function/);
    await expect(curve).toBeInViewport({ ratio: 0.99 });
    await visitor.click("It rounds it off");
    for (const part of [page.locator(".exercise"), curve, visitor.slider("temperature τ")])
      await expect(part).toBeInViewport({ ratio: 0.99 });
  });
});

test("leaving a lesson brings back the reader's own world, even after a reload", async ({ app, page }) => {
  await app.stroke([4, 3]);
  await app.says("λ = 0.105");
  for (const reload of [false, true]) {
    await app.click("Lessons");
    await page.getByRole("link", { name: lesson("coin").title }).click();
    await app.click("Always take the bridge");
    await app.click("Do it for me");
    await app.says("λ = 0.318");
    await expect(page).toHaveURL(/#lesson=coin$/);
    if (reload) await page.reload();
    await app.click("Leave the lesson");
    await app.says("λ = 0.105");
  }
});

test("an unknown lesson is named, and the page goes on", async ({ app, page, site }) => {
  await page.goto(`${site}#lesson=nothing`);
  await expect(app.alert).toContainText("no lesson “nothing”");
  await app.says("λ = 0.136");
});
