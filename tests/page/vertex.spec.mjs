import { preset } from "../teaching.mjs";
import { expect, test } from "./fixture.mjs";

/** How many outlines the exported picture has, if it also says `words`. The legend's swatch is left out. */
async function exportedOutlines(app, words) {
  const svg = String(await app.exported("World as SVG"));
  expect(svg.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ")).toContain(words);
  const accent = await app.page.locator(".legend .randomized").evaluate((mark) => {
    const parts = getComputedStyle(mark).borderTopColor.match(/\d+/g);
    return `#${parts.map((part) => Number(part).toString(16).padStart(2, "0")).join("")}`;
  });
  const paths = svg.match(/<path [^>]*>/g).filter((path) => path.includes(`stroke="${accent}"`));
  const runsOf = (path) => path.match(/M[^M"]*/g).map((run) => run.slice(1).split(" ").map(Number));
  const whole = paths.flatMap(runsOf).filter((run) => run.length > 100);
  // Of a ring's dashes, one sets off straight down.
  const dashes = paths
    .map(runsOf)
    .filter((runs) => runs.length > 4 && runs[0].length < 100)
    .flat();
  const rings = dashes.filter(([x, y, nextX, nextY]) => Math.abs(nextX - x) < 0.03 && nextY > y);
  return whole.length + rings.length - 1;
}

test("the states that randomize are outlined and counted, in every picture of a world", async ({
  app,
  page,
}) => {
  const legend = page.locator(".world .legend");
  await expect(legend).not.toContainText("randomizes");
  const states = 150;
  const large = {
    states,
    actions: 2,
    start: Array(states).fill(1),
    transitions: Array.from({ length: 2 * states }, (_, pair) => [pair >> 1, pair % 2, pair >> 1, 1]),
    reward: Array(states).fill([0, 1]),
    signals: { cost: Array(states).fill([0, 1]) },
  };
  const matrix = {
    format: "tightrope/1",
    gamma: 0,
    table: large,
    constraints: [{ signal: "cost", at_most: 0.311 }],
  };
  for (const [problem, words, count] of [
    [preset("two-hazards"), "randomizes in 2 cells", 2],
    [preset("queue"), "randomizes in 1 state", 1],
    [{ ...preset("bridge"), horizon: 30 }, "randomizes in 1 cell, at step", 1],
    [matrix, "randomizes in 1 state", 1],
  ]) {
    await app.open({ ...problem, tau: 0 });
    await expect(legend).toContainText(words);
    expect(await exportedOutlines(app, words)).toBe(count);
  }
  await app.type("Cost threshold, exact", 2);
  await expect(legend).toContainText("randomizes in no state");
});
