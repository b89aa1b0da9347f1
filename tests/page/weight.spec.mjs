// What a first visit downloads.

import { gzipSync } from "node:zlib";
import { expect, test } from "./fixture.mjs";

const MOST_BYTES = 650_000;
const SOLVER = /tightrope_bg.*\.wasm$/;

test("a first visit downloads under 650 kB, gzipped", async ({ visitor, page, context, site }) => {
  const asked = new Set();
  context.on("request", (request) => asked.add(request.url()));
  await page.goto(site);
  await visitor.says("Solved");
  await page.getByText(/^binds/).waitFor();
  // Whatever is fetched in idle time counts as well.
  await page.waitForTimeout(3000);
  const files = [...asked].filter((url) => url.startsWith(site));
  const weigh = async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length;
  const sizes = await Promise.all(files.map(weigh));
  const table = files.map((url, index) => `${sizes[index]} ${url.slice(site.length)}`).join("\n");
  expect(files.filter((url) => SOLVER.test(url))).toHaveLength(1);
  expect(
    sizes.reduce((sum, size) => sum + size),
    table,
  ).toBeLessThan(MOST_BYTES);
});

test("a solver that arrives cut short is reported", async ({ visitor, page, site }) => {
  await page.route(SOLVER, async (route) => {
    const whole = await (await route.fetch()).body();
    await route.fulfill({ body: whole.subarray(0, whole.length / 2) });
  });
  await page.goto(site);
  await expect(visitor.alert).toHaveText("Tightrope could not start. A part of the page arrived damaged.");
});
