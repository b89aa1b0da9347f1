// A teacher's lesson as its reader gets it.

import { readCase } from "../cases.mjs";
import { expect, test } from "./fixture.mjs";

import { cardOf, lessonWith, linkTo, PART } from "./written-lessons.mjs";

test("figures keep the value that the question was about", async ({ visitor: app, page, site }) => {
  const asking = {
    question: "Does it stay at {price 1}?",
    options: [String.raw`Yes, $\lambda = {price 1}$`, "No, it leaves {price 1}"],
    answer: 1,
    explanation: "It is {price 1}.",
  };
  const card = cardOf(page);
  const answered = /stay at 0\.136\?.*Yes, λ=0\.136.*it leaves 0\.136\.It is 0\.0\d+\./;
  await page.goto(site + linkTo(lessonWith({}, { parts: [{ ...PART, ...asking }, PART] })));
  await app.click(/^Yes/);
  await app.click("Do it for me");
  await expect(card).toContainText(answered);
  const text = await card.textContent();
  await app.slider("timeline").fill("0");
  await expect(page.locator(".transport")).toContainText("iteration 0");
  await expect(card).toHaveText(text);
  await page.reload();
  await expect(card).toHaveText(text);
  await app.type("Risk threshold, exact", 0.1);
  await expect(card).toContainText("That was before you moved");
  await expect(card).toContainText(answered);
});

test("a paused run's figures are those that the page shows", async ({ visitor: app, page, site }) => {
  const figures = "{iteration} of {iterations}: {value} {total 1} {price 1}";
  const learning = (method) => ({
    view: { view: "learning", "learn.method": method, "learn.samples": "9000", "learn.at": "3333" },
  });
  const move = { control: "layer", to: "value" };
  const setUps = [{ iteration: 3 }, learning("q-learning"), learning("plug-in")];
  const parts = setUps.map((setUp) => ({ ...PART, ...setUp, question: figures, explanation: figures, move }));
  await page.goto(site + linkTo(lessonWith({}, { parts })));
  for (const _ of parts) {
    await app.click("Yes");
    await app.click("Do it for me");
    // The question's figures come from a run of their own, and those of this explanation from the screen.
    await expect(page.locator(".exercise")).toHaveText(
      /^(3|[23],\d{3})( of [^…–]+)✓ Yes, as you predicted\.\1\2[A-Z]/,
    );
    await app.click(/^(Go on|Start again)$/);
  }
});

test("paragraphs and formulas fit in the card", async ({ visitor, page, site }) => {
  const sum = Array.from({ length: 30 }, (_, index) => `x_{${index}}`).join(" + ");
  const scene = `First $V^{reward} + ${sum}$ it ends.\n\nSecond:\n$$${sum}$$\n$$\\frac{value}{2}$$\nLast.`;
  await page.goto(site + linkTo(lessonWith({}, { parts: [{ ...PART, scene }] })));
  await visitor.says("Solved");
  const card = cardOf(page);
  await expect(card.locator("math").first()).toContainText("Vreward");
  await expect(card.locator("math[display=block] mfrac")).toHaveText(/^0\.\d{3}2$/);
  await expect(card.locator(".paragraph-break")).toHaveCount(1);
  await expect(card).not.toContainText("$");
  for (const box of [card, ...(await card.locator(".maths").all())])
    expect(await box.evaluate((one) => one.scrollWidth - one.clientWidth)).toBe(0);
});

test("a teacher's text stays text", async ({ app, page }) => {
  const scene = String.raw`<img src=x onerror=alert(1)> costs $5 or $10, {a, b} \$ $\href{//x.test}{y}$ $\ref{a}$ $\frac{1$`;
  await app.open(
    lessonWith({ scene, problem: readCase("forest"), preset: undefined }, { title: "<b>Mine</b>" }),
  );
  await app.click("2");
  const card = cardOf(page);
  await expect(card).toContainText("<b>Mine</b>");
  await expect(card).toContainText("<img src=x onerror=alert(1)> costs $5 or $10, {a, b} $");
  await expect(card).toContainText(String.raw`$\frac{1$`);
  await expect(card.locator("img, b, [href]")).toHaveCount(0);
});

test("a damaged lesson names the place, as a file or a link, and the work stays", async ({
  app,
  page,
  site,
}) => {
  const moving = (changes) => lessonWith({ move: { ...PART.move, ...changes } });
  const faults = [
    [lessonWith({}, { format: "tightrope-lesson/2" }), "newer Tightrope"],
    [lessonWith({}, { parts: [] }), "“parts”: it must be a list"],
    [lessonWith({ question: undefined }), "Part 2, “question”: missing"],
    [lessonWith({ explaination: "" }), "Part 2, “explaination”: no such key"],
    [lessonWith({ options: ["Yes", " "] }), "Part 2, option 2: it is empty"],
    [lessonWith({ answer: 2 }), "Part 2, the answer"],
    [lessonWith({ preset: "moon" }), "Part 2, the preset"],
    [lessonWith({ problem: { gamma: 2 } }), /Part 2, the problem.*gamma/],
    [lessonWith({ settings: { dual_step: -1 } }), /Part 2, the problem and its settings.*dual_step/],
    [lessonWith({ scene: "{price 2}" }), "Part 2, the scene: {price 2}"],
    [lessonWith({ scene: "{price}" }), "Part 2, the scene: {price} needs"],
    [lessonWith({ show: ["sky"] }), "Part 2, what is shown"],
    [moving({ control: "threshold 2" }), "Part 2, the move: this set-up has no control “threshold 2”"],
    [moving({ to: 0.3 }), "Part 2, the move: the risk threshold starts where"],
    [moving({ within: [2, 3] }), "Part 2, the move: the range"],
    [moving({ control: "slip", to: 2 }), "Part 2, the move: the slip cannot go there. 2 is not"],
    [moving({ control: "method", to: "magic" }), /Part 2, the move.*“magic”/],
  ];
  for (const [lesson, words] of faults) {
    for (const open of [() => app.open(lesson), () => page.goto(site + linkTo(lesson))]) {
      await open();
      await expect(app.alert).toContainText(words);
      await app.click("Dismiss");
    }
  }
  await app.open(JSON.stringify(lessonWith({})).slice(0, -9));
  await expect(app.alert).toContainText("a lesson, but not valid JSON");
  await page.goto(site + linkTo(lessonWith({})).slice(0, -9));
  await expect(app.alert).toContainText("damaged");
  await app.says("λ = 0.136");
});
