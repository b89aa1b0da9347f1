import { readFileSync } from "node:fs";
import { solve } from "tightrope-cmdp";
import { preset } from "../teaching.mjs";
import { App, expect, test } from "./fixture.mjs";

import { cardOf, lessonWith, PART, take } from "./written-lessons.mjs";

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8").trim();
async function fill(app, texts) {
  for (const [name, text] of Object.entries(texts)) await app.box(name).fill(text);
}

/** On the cliff with one more hazard, where λ is 0.105, and 0.0461 with a threshold of 1.2. */
async function write(app) {
  await app.click("Lessons");
  await app.click("Write a lesson");
  await expect(app.box("Title of the lesson")).toBeFocused();
  await app.stroke([4, 3]);
  await app.says("λ = 0.105");
  await fill(app, {
    "Title of the lesson": "A looser budget",
    Scene: "The price $\\lambda$ is ",
    Question: "What does it do?",
    "Option 1": "It rises",
    "Option 2": "It falls",
    Explanation: "It is now {price 1}.",
  });
  await app.pick("Quote a live figure in the scene", "risk: price λ");
  await app.page.getByRole("radio", { name: "Option 2 is right" }).check();
  await app.type("Target", 1.2);
}

test("a teacher writes a lesson, previews it, and finds it and their own world as they were", async ({
  app,
  page,
}) => {
  await app.type("Title", "Mine");
  await write(app);
  await app.click("Add a part");
  await app.preset("One bridge");
  await app.says("λ = 0.318");
  await app.pick("Control to move", "the temperature τ");
  await app.click("Preview");
  await expect(app.alert).toHaveText("Part 2, the question: it is empty.");
  await fill(app, { Question: "And here?", "Option 1": "This", "Option 2": "That" });
  await expect(app.alert).toHaveText("Part 2, the answer: no option is marked as the right one.");
  await page.getByRole("radio", { name: "Option 1 is right" }).check();
  await expect(app.alert).toHaveCount(0);

  await page.reload();
  await expect(app.box("Question")).toHaveValue("And here?");
  await app.click("1");
  await expect(app.box("Question")).toHaveValue("What does it do?");
  await app.click("Preview");
  await take(app);
  await app.click("Go on");
  await app.says("λ = 0.318");
  await app.click("That");
  await expect(page.locator("[data-wanted]")).toHaveAttribute("data-control", "tau");
  await page.reload();
  await app.click("Back to writing");
  await app.says("Risk 0.300 of 0.300 allowed, at a price of λ = 0.105");
  await app.click("Stop writing");
  await app.says("λ = 0.136");

  await app.click("Lessons");
  await expect(page.getByRole("button", { name: "A looser budget 2 parts" })).toBeVisible();
  await app.click("Delete");
  await app.click("Delete for good?");
  await expect(page.getByRole("button", { name: /A looser budget/ })).toHaveCount(0);
});

test("an explanation is written against the move made, which leaves the set-up as it was", async ({
  app,
  page,
}) => {
  await write(app);
  await app.box("Explanation").focus();
  await expect(page.locator(".proof").last()).toHaveText("It is now 0.0461.");
  await app.box("Scene").fill(String.raw`$\lamda$`);
  await app.says("Risk 0.300 of 0.300 allowed, at a price of λ = 0.105");
  await expect(page.locator(".proof [data-fault]")).toHaveAttribute("data-fault", /lamda/);
  await app.click("Undo");
  await app.says("λ = 0.136");
});

test("two tabs on one draft keep each other's painting and typing", async ({ app, page, context }) => {
  await write(app);
  await expect(page).toHaveURL(/write=/);
  const other = new App(await context.newPage());
  await other.page.goto(page.url());
  await other.says("λ = 0.105");
  await other.box("Explanation").fill("Before the walls.");

  await app.click("Paint wall");
  await app.stroke([2, 0], [5, 0]);
  const rows = () =>
    page.evaluate(() => {
      const key = Object.keys(localStorage).find((name) => name.startsWith("tightrope.lesson."));
      return JSON.parse(localStorage[key]).parts[0].problem.grid.rows;
    });
  await expect.poll(async () => (await rows())[0]).toBe("..####....");
  await other.box("Question").fill("And with walls?");
  await other.stroke([7, 1]);
  await expect(app.box("Question")).toHaveValue("And with walls?");
  await expect.poll(async () => (await rows()).slice(0, 2)).toEqual(["..####....", ".......^.."]);
  for (const tab of [app, other]) expect((await tab.saved()).grid.rows).toEqual(await rows());
});

test("a painted world that a preset replaces is kept", async ({ app, page }) => {
  await write(app);
  await app.preset("One bridge");
  await app.says("λ = 0.318");
  await page.reload();
  await expect(app.box("Title of the lesson")).toBeFocused();
  await app.click("Open");
  await app.click(/^Along the cliff/);
  await app.says("λ = 0.105");
});

test("a lesson is shared as a link, a file and an embed", async ({ app, browser, site }) => {
  await write(app);
  await app.click("Share the lesson");
  const link = await app.box("Link").inputValue();
  const snippet = await app.box("Snippet").inputValue();
  const file = await app.download(() => app.click("Save the lesson file"));

  const student = new App(await (await browser.newContext()).newPage());
  await student.page.goto(link);
  await take(student);
  await student.page.goto(site);
  await student.says("Solved");
  await student.open(file, "looser.lesson.json");
  await take(student);
  await student.page.evaluate((html) => {
    document.body.innerHTML = html;
  }, snippet);
  await take(new App(student.page.frameLocator("iframe")));
  await student.page.context().close();
});

/** Opens a lesson in the editor. */
async function edit({ page }, site, lesson) {
  await page.addInitScript((draft) => {
    localStorage["tightrope.lesson.a-1"] ??= draft;
  }, JSON.stringify(lesson));
  await page.goto(`${site}#write=a-1`);
}

/** Starts a lesson on a preset, with all but its move and its explanation. */
async function writeOn(app, title) {
  await app.preset(title);
  await app.click("Lessons");
  await app.click("Write a lesson");
  await fill(app, { "Title of the lesson": "Mine", Question: "So?", "Option 1": "Yes", "Option 2": "No" });
  await app.page.getByRole("radio", { name: "Option 1 is right" }).check();
}

test("a lesson moves a parameter of an edited diagram, from a link and in an embed", async ({
  app,
  page,
}) => {
  await writeOn(app, "The recycling robot");
  await app.click("Add a state");
  await app.type("Name of the state", "spare");
  await app.pick("Control to move", "the parameter beta");
  await expect(page.locator("[data-wanted]")).toContainText("beta");
  await app.type("Target", 1.5);
  await fill(app, { Scene: "Rescues are {total 1}.", Explanation: "The value is {value}." });
  await app.click("Share the lesson");
  await expect(app.alert).toContainText("Part 1, the move: the parameter beta cannot go there.");
  await app.type("Target", 1);
  await app.click("Share the lesson");
  const link = await app.box("Link").inputValue();

  for (const address of [link, `${link}&embed=`]) {
    await page.goto("about:blank");
    await page.goto(address);
    const card = cardOf(page);
    await expect(card).toContainText("Rescues are 0.500.");
    await app.click("Yes");
    await expect(card).toContainText("Set the parameter beta to about 1.");
    await expect(page.locator("[data-wanted]")).toContainText("beta");
    // A number past the slider's end widens it, which is no change to the set-up.
    await app.type("Beta, exact", 3);
    await app.says("Not solved yet.");
    await app.type("Beta, exact", 1);
    // The battery never runs out, so each step earns 2.
    await expect(card).toContainText("as you predicted.The value is 20.0.");
    await app.world.press("t");
    await app.click("States");
    await expect(page.getByRole("main")).toContainText("spare");
  }
});

test("a teacher builds a target, which a reader reaches in their own way", async ({ app, page }) => {
  await writeOn(app, "A blank diagram");
  await app.pick("Control to move", "the model");
  await app.click("Preview");
  await expect(app.alert).toContainText("the model is already like its target");
  await app.click("Build the target");
  for (const [name, reward] of Object.entries({ rest: "1", work: "2" })) {
    await app.click("Add an action");
    await app.type("Name of the action", name);
    await app.box("Reward of outcome 1").fill(reward);
  }
  // The last reward is still being typed.
  await app.box("Scene").click();
  await expect(page.getByRole("list", { name: "The reader’s steps" })).toContainText("set the reward to 2.");
  await app.says("the value is 0.");
  await app.box("Explanation").fill("It is worth {value}.");
  await page.reload();

  await app.click("Share the lesson");
  const link = await app.box("Link").inputValue();
  await page.goto("about:blank");
  await page.goto(link);
  const card = cardOf(page);
  await app.click("Yes");
  await expect(card).toContainText("Next step: Add an action “rest” in “s1”.");
  for (const [name, reward] of Object.entries({ work: "4/2", rest: "1" })) {
    await app.click("Add an action");
    await app.type("Name of the action", name);
    await app.type("Reward of outcome 1", reward);
  }
  await expect(card).toContainText("as you predicted.It is worth 20.0.");
  await app.type("Reward of outcome 1", 5);
  await expect(card).toContainText("That was before you changed the model again.");
  await app.click("Undo");
  await expect(card).not.toContainText("That was before");
});

test("a part that cannot be finished is not shared, until it is mended", async ({
  visitor: app,
  page,
  site,
}) => {
  const { iterations } = await solve(preset("cliff"), { method: "accelerated" });
  await edit(app, site, lessonWith({ iteration: 0, move: { control: "timeline", to: 900 } }));
  const fault = `Part 2, the move: the run ends at iteration ${iterations}, so the timeline cannot go to 900.`;
  await app.click("Share the lesson");
  await expect(app.alert).toHaveText(fault);
  await expect(page.getByRole("button", { name: "2", exact: true, pressed: true })).toBeVisible();

  // The preview lets the end of the run do, as a link of an earlier release needs.
  await app.click("Preview");
  await app.click("Yes");
  await app.click("Do it for me");
  await expect(cardOf(page)).toContainText("as you predicted");
  await app.click("Share");
  await expect(page.getByRole("dialog")).toContainText(fault);
  await expect(page.getByRole("button", { name: "Save the lesson file" })).toHaveCount(0);
  await app.click("Close");

  await app.click("Back to writing");
  await app.type("Target", 3);
  await app.click("Share the lesson");
  await expect(app.box("Link")).toHaveValue(/#lesson=1\./);
});

test("running a part finds a control that is absent or already there, and a missing figure", async ({
  visitor: app,
  page,
  site,
}) => {
  const view = { view: "learning", "learn.samples": "2000" };
  const faults = [
    [{ move: { control: "layer", to: "policy" } }, "the move: what the world shows starts where"],
    [{ view, move: { control: "learn.confidence", to: 0.9 } }, "the move: the page does not offer"],
    [{ view, move: { control: "learn.samples", to: -5 } }, /the move: the run failed.*samples/],
    [{ view: { view: "theory" }, move: { control: "paper", to: true } }, "does not offer Paper-exact"],
    [{ options: ["Yes", "$x = {price 2}$"] }, "option 2: the run has no figure for {price 2}"],
  ];
  await edit(app, site, lessonWith({}, { parts: faults.map(([changes]) => ({ ...PART, ...changes })) }));
  page.on("dialog", (question) => question.accept());
  for (const [index, [, words]] of faults.entries()) {
    if (index > 0) await app.click("Remove this part");
    await app.click("Share the lesson");
    await expect(app.alert).toContainText(words);
  }
});

test("removing the right option or changing the target leaves nothing false", async ({
  visitor: app,
  page,
  site,
}) => {
  const move = { ...PART.move, words: "Raise it to 1.2." };
  await edit(
    app,
    site,
    lessonWith({}, { parts: [{ ...PART, options: ["A", "B", "C", "D"], answer: 2, move }] }),
  );
  await app.click("Remove option 1");
  await expect(page.getByRole("radio", { name: "Option 2 is right" })).toBeChecked();
  await app.click("Remove option 2");
  await expect(page.getByRole("radio", { checked: true })).toHaveCount(0);

  await app.type("Target", 0.1);
  await expect(app.box("Instruction")).toHaveValue("");
  await expect(app.box("Instruction")).toHaveAttribute("placeholder", "Set the risk threshold to about 0.1.");
  await page.reload();
  await expect(app.box("Option 2")).toHaveValue("D");
  await app.box("Instruction").fill("Tighten it.");
  await app.type("Target", 0.2);
  await app.click("Put it back");
  await expect(app.box("Instruction")).toHaveValue("Tighten it.");
});

test("the form stays still under a pressed pointer", async ({ visitor: app, page, site }) => {
  await page.setViewportSize({ width: 1366, height: 600 });
  const move = { ...PART.move, words: "Raise it." };
  await edit(app, site, lessonWith({}, { parts: [{ ...PART, move, explanation: "Now {price 1}." }] }));
  const summary = page.getByText("What else the reader sees");
  for (const name of ["Explanation", "Target"]) {
    await app.box(name).fill(name === "Target" ? "2" : "It is {price 1}.");
    await expect(page.locator(".proof")).toHaveText(/0\.0\d+/);
    await page.locator(".form").evaluate((form) => form.scrollTo(0, form.scrollHeight));
    const box = await summary.boundingBox();
    await page.mouse.move(box.x + 50, box.y + box.height / 2);
    await page.mouse.down();
    await app.says("Risk 0.300 of 0.300");
    expect(await summary.boundingBox()).toEqual(box);
    await page.mouse.up();
    await expect(page.locator(".editor details")).toHaveJSProperty("open", name === "Explanation");
  }
});

test("a stroke is kept if its part is left before the solver answers", async ({
  visitor: app,
  page,
  site,
}) => {
  await edit(app, site, lessonWith({}));
  await expect(app.box("Title of the lesson")).toBeFocused();
  await app.says("λ = 0.136");
  await page.evaluate(() => {
    Worker.prototype.postMessage = () => {};
  });
  await app.stroke([4, 3]);
  await app.click("2");
  await page.reload();
  await app.click("1");
  await app.says("λ = 0.105");
});

test("a lesson too large for a link opens from its file, and is shared as one", async ({ app, page }) => {
  const noise = Array.from({ length: 6000 }, (_, at) => Math.sin(at)).join(" ");
  await app.open(lessonWith({ explanation: noise }));
  await expect(cardOf(page)).toContainText("A scene.");
  await page.reload();
  await expect(cardOf(page)).toContainText("A scene.");
  await app.click("Share");
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
});

test("version 1 of a lesson opens whole as a file, a link and a draft", async ({ app, page, site }) => {
  const text = fixture("lesson-1.json");
  await app.open(text);
  await take(app);
  await page.evaluate((draft) => {
    localStorage.clear();
    localStorage.setItem("tightrope.lesson.a-1", draft);
  }, text);
  await page.goto("about:blank");
  await page.goto(site + fixture("lesson-link-1.txt"));
  await take(app);
  await app.click("Lessons");
  await app.click(/^A looser budget/);
  await app.click("Share the lesson");
  expect(JSON.parse(await app.download(() => app.click("Save the lesson file")))).toEqual(JSON.parse(text));
});

test("an editor that loads late leaves an open menu alone", async ({ app, page }) => {
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route(/LessonEditor/, (route) => held.then(() => route.continue()));
  await app.click("Lessons");
  await app.click("Write a lesson");
  await app.click("Menu");
  release();
  await expect(app.box("Title of the lesson")).toBeVisible();
  // The focus would be taken in the frame after the editor is drawn.
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 100))));
  await expect(page.getByRole("dialog", { name: "Menu" })).toBeVisible();
});
