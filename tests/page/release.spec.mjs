// What a release wrote opens whole. When a control is renamed or moved, follow it in release-controls.mjs, and
// leave the fixtures alone.

import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { expect, test } from "./fixture.mjs";
import {
  embedParts,
  expectChoices,
  expectSettings,
  LESSON_TOPICS,
  lessonParts,
  move,
} from "./release-controls.mjs";

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8").trim();
const records = ["812477e", "b9df73b"].map((release) => JSON.parse(fixture(`page-${release}.json`)));
const [works, lessons] = ["works", "lessons"].map((key) => records.flatMap((record) => record[key]));
const { guarantees, embeds, framed, ownLesson, draft, progress } = Object.assign({}, ...records);

const cardOf = (page) => page.getByRole("region", { name: "Lesson", exact: true });
const store = (page, storage) => page.addInitScript((items) => Object.assign(localStorage, items), storage);

const parameter = (address, name) => new URLSearchParams(address.split("#")[1]).get(name);
const withParsedProblem = (task) => ({ ...task, problem: JSON.parse(task.problem) });

function stateIn(address) {
  const packed = parameter(address, "state").split(".")[1];
  const state = withParsedProblem(JSON.parse(inflateSync(Buffer.from(packed, "base64url"))));
  return { ...state, pins: state.pins.map(withParsedProblem) };
}

async function visit(page, address) {
  await page.goto("about:blank");
  await page.goto(address);
}

/** `idle` has the settings that did not apply, each with a method that brings it back, if one does. */
async function expectWhole(app, { link, method, status, idle = {} }) {
  const { page } = app;
  const { problem, settings, view, pins } = stateIn(link);
  await expect(app.box("Title")).toHaveValue(problem.title);
  if (status) await expect(page.locator("[data-status]")).toHaveAttribute("data-status", status);
  else if (method) await expect(app.slider("timeline")).toHaveValue(parameter(link, "at"));
  expect(await app.saved()).toEqual(problem);
  const applied = Object.entries(settings).filter(([name]) => !(name in idle));
  await expectSettings(app, { ...Object.fromEntries(applied), method });
  await expectChoices(app, { view: "convergence", ...view });
  await expect(page.getByText(/Pinned: /)).toHaveCount(pins.length);

  // What no control shows must still be passed on.
  await app.type("Title", "Gone on with");
  await expect.poll(() => stateIn(page.url()).problem.title).toBe("Gone on with");
  const solving = Object.entries(view).filter(([name]) => !name.startsWith("learn."));
  expect(stateIn(page.url())).toMatchObject({ settings, view: Object.fromEntries(solving), pins });
  for (const [name, other] of Object.entries(idle).filter(([, other]) => other)) {
    await app.method(other);
    await expectSettings(app, { [name]: settings[name] });
  }
}

for (const work of works) {
  test(`the link to “${work.name}” opens whole`, async ({ visitor, page, site }) => {
    await page.goto(site + work.link);
    await expectWhole(visitor, work);
  });
}

for (const work of works.filter(({ storage }) => storage)) {
  test(`the autosave of “${work.name}” opens whole`, async ({ visitor, page, site }) => {
    await store(page, work.storage);
    await page.goto(site);
    await expectWhole(visitor, work);
  });
}

test("version 1 of the link and of the autosave open whole", async ({ visitor: app, page, site }) => {
  const autosave = fixture("autosave-1.json");
  const { problem } = JSON.parse(autosave).state;
  for (const address of [site + fixture("link-1.txt"), site]) {
    if (address === site)
      await page.evaluate((text) => localStorage.setItem("tightrope.work.1-2", text), autosave);
    await visit(page, address);
    await app.says("0.136");
    expect(await app.saved()).toEqual(JSON.parse(problem));
    await expectSettings(app, { method: "gradient", dual_step: 0.5 });
    await expect(page.getByText("Pinned: Newton")).toBeVisible();
  }
});

test("a link to each guarantee shows it", async ({ visitor, page, site }) => {
  for (const link of guarantees) {
    await page.goto(site + link);
    await expectChoices(visitor, stateIn(link).view);
  }
});

test("an embed shows the parts that it names, and no others", async ({ visitor, page, site }) => {
  const every = parameter(embeds.every, "embed");
  const parts = embedParts(visitor);
  const naming = (names) => embeds.every.replace(every, names);
  // Each part gets its own pattern of presence over four embeds, so no two can be mixed up.
  const mixtures = [1, 2, 4, 8].map((bit) => every.split(".").filter((_, index) => (index + 1) & bit));
  for (const link of [
    embeds.usual,
    embeds.every,
    naming(""),
    ...mixtures.map((names) => naming(names.join("."))),
  ]) {
    await visit(page, site + link);
    await expect(page.locator("[data-status]")).toHaveAttribute("data-status", "solved");
    const named = (parameter(link, "embed") || every).split(".");
    for (const name of every.split(".")) {
      const { locator, within = name } = parts[name];
      await expect(locator, name).toHaveCount(Number(named.includes(name) && named.includes(within)));
    }
  }
});

test("an embed keeps its deadline or its learner", async ({ visitor: app, page, site }) => {
  await page.goto(site + framed.deadline);
  await expectChoices(app, stateIn(framed.deadline).view);
  await expect(app.slider("step of the episode")).toHaveAttribute("max", "5");
  await visit(page, site + framed.learning);
  await expectChoices(app, { "learn.at": "25", "learn.lowest": "spent" });
});

test("each lesson's address opens that lesson", async ({ visitor, site }) => {
  const { page } = visitor;
  for (const link of lessons) {
    await page.goto(site + link);
    const heading = cardOf(page).getByRole("heading");
    await expect(heading).toContainText(LESSON_TOPICS[parameter(link, "lesson")]);
  }
});

/** The first part quotes each live figure of a problem whose answer is known. */
async function expectFigures(card) {
  await expect(card).toContainText(
    /Figures: 0\.722 0\.600 0\.600 1\.08 0\.6 0\.1 0\.5 (\d+) \1, with .*λ.* at \$5\./,
  );
  await expect(card.locator("math")).toBeVisible();
}

async function expectShown(app, { show, move: { control } }) {
  const parts = lessonParts(app);
  for (const name of show) await expect(parts[name].locator, name).toHaveCount(1);
  // The control to move is shown too, and these parts name theirs.
  if (!control.startsWith("threshold")) return;
  for (const name of Object.keys(parts).filter((name) => !show.includes(name) && !name.startsWith("learn")))
    await expect(parts[name].locator, name).toHaveCount(0);
}

test("a link to a lesson with every key and control is walked to its end", async ({
  visitor: app,
  page,
  site,
}) => {
  const { title, parts } = JSON.parse(fixture("lesson-b9df73b.json"));
  const card = cardOf(page);
  await page.goto(site + ownLesson);
  await expect(card).toContainText(title);
  for (const part of parts) {
    if (part === parts[0]) await expectFigures(card);
    else await expect(card).toContainText(part.scene + part.question);
    if (part.iteration) await expect(app.slider("timeline")).toHaveValue(String(part.iteration));
    if (part.show) await expectShown(app, part);
    else if (part.settings) await expectSettings(app, part.settings);
    else if (part.view) await expectChoices(app, part.view);
    await app.click(part.options[part.answer]);
    await expect(card).toContainText(part.move.words ?? "Find out.");
    await move(app, { ...part.move, to: part.move.within?.[0] ?? part.move.to });
    await expect(card).toContainText(`as you predicted.${part.explanation}`);
    if (part !== parts.at(-1)) await app.click("Go on");
  }
});

const savedLesson = async (app) => JSON.parse(await app.download(() => app.click("Save the lesson file")));

test("that lesson's file opens, and is passed on whole", async ({ app, page }) => {
  const text = fixture("lesson-b9df73b.json");
  await app.open(text);
  await expectFigures(cardOf(page));
  await app.click("Share");
  expect(await savedLesson(app)).toMatchObject(JSON.parse(text));
});

test("an unfinished draft opens whole", async ({ visitor: app, page, site }) => {
  const lesson = JSON.parse(Object.values(draft.storage)[0]);
  await store(page, draft.storage);
  await page.goto(site + draft.link);
  await expect(app.box("Title of the lesson")).toHaveValue(lesson.title);
  await app.click("2");
  await expect(app.box("Scene")).toHaveValue(lesson.parts[1].scene);
  await expectChoices(app, lesson.parts[1].view);
  const texts = { Question: "Done?", "Option 1": "Yes", "Option 2": "No" };
  for (const [name, text] of Object.entries(texts)) await app.box(name).fill(text);
  await app.click("Share the lesson");
  const finished = { ...lesson.parts[1], question: "Done?", options: ["Yes", "No"] };
  expect(await savedLesson(app)).toMatchObject({ ...lesson, parts: [lesson.parts[0], finished] });
});

test("an embedded lesson can be taken", async ({ visitor: app, page, site }) => {
  await page.goto(site + draft.embed);
  await app.click("None");
  await app.type("Risk threshold, exact", 0.25);
  await expect(cardOf(page)).toContainText(/as you predicted\.It costs \d/);
});

test("the finished lessons, the place in one and the colours are kept", async ({
  visitor: app,
  page,
  site,
}) => {
  await store(page, progress.storage);
  await page.goto(site + progress.link);
  await expect(cardOf(page).getByRole("button", { name: "2", exact: true, pressed: true })).toBeVisible();
  await expect(cardOf(page)).toContainText(/you predicted/i);
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await app.click("Lessons");
  const finished = progress.storage["tightrope.course.finished"].split(" ");
  await expect(page.getByRole("link", { name: /finished/ })).toContainText(
    finished.map((id) => LESSON_TOPICS[id]),
  );
});
