// The page on a projector and on a phone, and the pictures that go on slides.

import { expect, test } from "./fixture.mjs";

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Each text of an exported picture, as a browser lays it out. */
async function textsOf(app, picture) {
  const svg = String(await app.exported(`${picture} as SVG`));
  return app.page.evaluate((markup) => {
    const holder = document.body.appendChild(document.createElement("div"));
    holder.innerHTML = markup;
    const slide = holder.firstChild.getBoundingClientRect();
    const texts = [...holder.querySelectorAll("text")].map((text) => {
      const { left, right, top, bottom } = text.getBoundingClientRect();
      return {
        words: text.textContent.trim().replace(/\s/g, " "),
        size: text.getAttribute("font-size") * text.getCTM().a,
        isInside: left >= slide.left && right <= slide.right && top >= slide.top && bottom <= slide.bottom,
      };
    });
    holder.remove();
    return texts.filter(({ words }) => words);
  }, svg);
}

const wordsOf = (texts) => texts.map(({ words }) => words).join("\n");

/** The colour of a canvas at a point of the screen. */
const colorAt = (canvas, [x, y]) =>
  canvas.evaluate(
    (element, point) => {
      const { left, top, width } = element.getBoundingClientRect();
      const scale = element.width / width;
      const place = [(point.x - left) * scale, (point.y - top) * scale];
      return [
        ...element
          .getContext("2d")
          .getImageData(...place, 1, 1)
          .data.slice(0, 3),
      ];
    },
    { x, y },
  );

test("a projector gets tall charts, and every size a timeline to drag", async ({ app, page, site }) => {
  const timelineWidth = async () => (await app.slider("timeline").boundingBox()).width;
  await page.keyboard.press("p");
  await expect(page.getByRole("button", { name: "Paint wall" })).toBeHidden();
  for (const width of [1366, 1024]) {
    await page.setViewportSize({ width, height: 768 });
    for (const name of [/^Multipliers/, /^Violation/])
      expect((await app.chart(name).boundingBox()).height).toBeGreaterThan(140);
    await expect(app.slider("policy step η")).toBeInViewport({ ratio: 1 });
    expect(await timelineWidth()).toBeGreaterThan(200);
    for (const name of ["slip", "dual step α"])
      expect((await app.slider(name).boundingBox()).width).toBeGreaterThan(120);
  }
  await app.click("Can it be learned?");
  await expect(page.locator(".count.samples")).toBeVisible();
  expect(await timelineWidth()).toBeGreaterThan(200);

  await page.setViewportSize({ width: 700, height: 600 });
  await page.goto("about:blank");
  await page.goto(`${site}#embed=`);
  await app.says("Solved");
  expect(await timelineWidth()).toBeGreaterThan(200);
});

test("Step's formulas are whole on a small projector and in the lesson editor", async ({ app, page }) => {
  const overhang = () =>
    page.getByRole("list", { name: "The algorithm" }).evaluate((list) => {
      const ends = [...list.querySelectorAll("math *")].map((part) => part.getBoundingClientRect().right);
      return Math.max(...ends) - list.getBoundingClientRect().right;
    });
  await app.view("Step");
  await app.slider("timeline").fill("13");
  await app.says("Iteration 13.");
  await page.keyboard.press("p");
  await page.setViewportSize({ width: 1024, height: 768 });
  expect(await overhang()).toBeLessThanOrEqual(0);
  await page.keyboard.press("p");
  await page.setViewportSize({ width: 1366, height: 768 });
  await app.click("Lessons");
  await app.click("Write a lesson");
  await expect(app.box("Scene")).toBeVisible();
  await app.says("Iteration 13.");
  expect(await overhang()).toBeLessThanOrEqual(0);
});

test("a notice covers no control", async ({ app, page }) => {
  await app.type("Temperature τ, exact", "warm");
  for (const width of [1366, 1024]) {
    await page.setViewportSize({ width, height: 768 });
    const notice = await app.alert.boundingBox();
    const controls = await page
      .locator("#page :is(button, input, select):not([role=alert] *)")
      .evaluateAll((all) => all.map((control) => control.getBoundingClientRect().toJSON()));
    expect(controls.filter((control) => overlap(control, notice))).toEqual([]);
  }
});

test("pictures state the problem in large type, with the equations and the trail", async ({ app, page }) => {
  await app.view("Step");
  await app.slider("timeline").fill("3");
  await app.says("Iteration 3");
  await expect(page.locator("figure:not(.outdated)")).toBeVisible();
  const [lambda] = (await app.status.textContent()).match(/λ = [\d.]+\d/);
  for (const picture of ["World", "Inner loop", "Equations"]) {
    const texts = await textsOf(app, picture);
    for (const fact of ["iteration 3", "τ = 0.02", `risk ≤ 0.3, ${lambda}`])
      expect(wordsOf(texts)).toContain(fact);
    // A single letter is a mark in a cell, and a signed number an exponent.
    const labels = texts.filter(({ words }) => !/^(.|−\d+)$/.test(words));
    expect(labels.filter(({ size, isInside }) => size < 24 || !isInside)).toEqual([]);
    if (picture !== "Equations") continue;
    const bare = (words) => words.replace(/[\s\u2061]/g, "");
    const formulas = await page.locator(".algorithm math").allTextContents();
    expect(formulas).toHaveLength(8);
    for (const formula of formulas) expect(bare(wordsOf(texts))).toContain(bare(formula));
  }

  await app.click("Can it be learned?");
  await app.says("Learned from");
  await app.slider("timeline").fill("20");
  await app.says(/^Step \d/);
  const steps = await page.locator(".agent polyline").evaluate(({ points }) => points.length);
  expect(steps).toBeGreaterThan(1);
  const svg = String(await app.exported("World as SVG"));
  // The trail is the last line before the agent's two discs.
  const [, trail] = svg.match(/ d="M([^"]+)"\/>\s*<circle[^>]*>\s*<circle/);
  expect(trail.split(" ")).toHaveLength(2 * steps);
});

test("the dual of two constraints deepens toward its minimum, and takes a typed λ", async ({ app, page }) => {
  await app.view("Dual");
  await app.preset("Fire or mud");
  await app.slider("timeline").fill("0");
  const chart = app.chart(/lowest at λ = 0.0316 and 0.0268/);
  await expect(page.locator("figure:not(.outdated)")).toBeVisible();
  const { x, y, width, height } = await chart.boundingBox();
  const redAt = async (across, down) => (await colorAt(chart, [x + across * width, y + down * height]))[0];
  // The valley runs from the bottom left to the top right.
  await expect.poll(async () => (await redAt(0.9, 0.8)) - (await redAt(0.7, 0.3))).toBeGreaterThan(50);
  const heights = (await textsOf(app, "The dual")).map(({ words }) => Number(words)).filter((n) => n > 0.5);
  expect(heights.length).toBeGreaterThan(2);
  expect(heights).toEqual(heights.toSorted((a, b) => b - a));

  await app.type("Price of fire by hand, exact", "-1");
  await expect(app.alert).toContainText("must be from 0");
  await app.type("Price of fire by hand, exact", "0.5");
  await expect(page.locator(".legend")).toContainText("By hand, λ = 0.500: fire");
  await app.click("Start here");
  await app.says("Solved");
  await app.slider("timeline").fill("0");
  await app.says(/Iteration 0.*λ = 0.500/);
});

test("the Value layer outlines a hazard in its own colour", async ({ app }) => {
  await app.pick("Colour the world by", "Value");
  const [x, above] = await app.cell(4, 3);
  const [, within] = await app.cell(4, 4);
  const edge = () =>
    Promise.all([0, 1, 2, 3].map((down) => colorAt(app.world, [x, (above + within) / 2 + down])));
  await expect.poll(edge).toContainEqual([0xd5, 0x5e, 0]);
});

test("a presolved price and a pictured iterate say what they are", async ({ app, page }) => {
  const caption = page.locator("figure", { has: app.chart(/^Multipliers/) }).locator("figcaption");
  await expect(caption).toContainText("pushes the price up");
  await app.type("Risk threshold, exact", 0);
  await app.says("is ruled out");
  await expect(caption).toContainText("the price of risk is set high enough");

  await app.view("Race");
  const compared = page.locator(".compared > li", { hasText: "NPG primal-dual" });
  await expect(compared).toContainText(/iterate [\d,]+, not of the average/);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 660 }, hasTouch: true, isMobile: true });

  test("the whole status is in sight while a slider moves, and moves nothing", async ({ app, page }) => {
    const slider = app.slider("risk threshold");
    await slider.evaluate((input) => input.scrollIntoView({ block: "center" }));
    const box = await slider.boundingBox();
    const along = [0.3, 0.2, 0.1, 0].map((share) => [box.x + share * box.width, box.y + box.height / 2]);
    await app.swipe(along, () => expect(app.status).toBeInViewport({ ratio: 1 }));
    await app.type("Risk threshold, exact", 0);
    await expect(page.locator(".status .note")).toBeInViewport({ ratio: 1 });
    expect(await slider.boundingBox()).toEqual(box);
  });

  test("under a long lesson card, the status stays above the control", async ({
    visitor: app,
    page,
    site,
  }) => {
    await page.goto(`${site}#lesson=price`);
    await app.click("The route stays, and λ rises");
    await expect(app.status).toBeInViewport({ ratio: 1 });
    const controls = page.locator(".controls");
    await expect(controls).toBeInViewport({ ratio: 0.99 });
    expect(overlap(await app.status.boundingBox(), await controls.boundingBox())).toBe(false);
  });
});
