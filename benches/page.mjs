// The page in Chromium.

import { readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { installChromium } from "../scripts/setup.mjs";
import { announce, root } from "../scripts/shell.mjs";
import { serveDist } from "../scripts/static-server.mjs";
import { printTable } from "./measure.mjs";
import { wasm } from "./solvers.mjs";
import { queue } from "./worlds.mjs";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {[string, string | number]} Row */

/**
 * @param {Page} page
 * @param {string | RegExp} words
 */
const says = (page, words) => page.getByRole("status").filter({ hasText: words }).waitFor();

/**
 * Moves the first slider of that name once a frame, as a pointer would. Counts the frames, and those in
 * which the status showed a new answer.
 * @param {Page} page
 * @param {number} frames
 */
function drag(page, frames, name = /threshold/, stride = 1) {
  return page
    .getByRole("slider", { name })
    .first()
    .evaluate(
      async (element, { count, stride }) => {
        const slider = /** @type {HTMLInputElement} */ (element);
        const status = document.querySelector("[role=status]");
        const first = slider.valueAsNumber;
        const began = performance.now();
        let fresh = 0;
        let last = status?.textContent;
        slider.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true }));
        for (let frame = 1; frame <= count; frame++) {
          slider.valueAsNumber = first + stride * Math.abs(((frame + 15) % 30) - 15);
          slider.dispatchEvent(new Event("input", { bubbles: true }));
          await new Promise(requestAnimationFrame);
          if (status?.textContent !== last && status?.textContent?.includes("λ")) fresh++;
          last = status?.textContent;
        }
        dispatchEvent(new PointerEvent("pointerup"));
        const seconds = (performance.now() - began) / 1000;
        return `${(count / seconds).toFixed(0)} frames and ${(fresh / seconds).toFixed(0)} new answers a second`;
      },
      { count: frames, stride },
    );
}

/**
 * The JavaScript heap of the page and the WebAssembly memory of its worker, in megabytes.
 * @param {Page} page
 */
async function memory(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  const worker = await page.workers()[0]?.evaluate("globalThis.solverMemory.buffer.byteLength");
  return `${((usedSize + backingStorageSize) / 2 ** 20).toFixed(0)} + ${(Number(worker) / 2 ** 20).toFixed(0)} MB`;
}

/**
 * @param {Page} page
 * @param {string} file
 * @returns {Promise<Row[]>}
 */
async function measureLarge(page, file) {
  const name = path.basename(file, ".json");
  await page.evaluate(`
    globalThis.longest = 0;
    new PerformanceObserver((list) => list.getEntries().forEach((task) => (longest = Math.max(longest, task.duration)))).observe({ type: "longtask" });
  `);
  await page.locator("input[type=file]").setInputFiles(file);
  await says(page, "Solving");
  await says(page, "Solved");
  const longest = Number(await page.evaluate("longest"));
  const peak = await memory(page);
  await page.locator("input[type=file]").setInputFiles(file);
  await says(page, "Solving, iteration");
  await page.getByRole("button", { name: "Presets" }).click();
  const cancel = await page.getByRole("button", { name: /Along the cliff/ }).evaluate(async (button) => {
    const began = performance.now();
    /** @type {HTMLElement} */ (button).click();
    while (!document.querySelector("[role=status]")?.textContent?.includes("Risk 0.300"))
      await new Promise(requestAnimationFrame);
    return performance.now() - began;
  });
  return [
    [
      `main-thread tasks over 50 ms while ${name} opens and solves`,
      longest ? `the longest takes ${longest} ms` : "none",
    ],
    [`memory with ${name} solved, page + worker`, peak],
    ["from an edit in mid-solve to the next problem's answer", `${cancel.toFixed(0)} ms`],
  ];
}

/**
 * @param {Page} page
 * @returns {Promise<Row[]>}
 */
async function measureEndurance(page) {
  const before = await memory(page);
  await drag(page, 1000);
  /** @type {Row[]} */
  const rows = [["memory before and after 1,000 edits, page + worker", `${before}; ${await memory(page)}`]];
  await page.getByRole("combobox", { name: "method" }).selectOption("npg-pd");
  await page.getByRole("button", { name: "More settings" }).click();
  for (const limit of ["1000", "100000"]) {
    await page.getByRole("textbox", { name: "Iteration limit" }).fill(limit);
    await page.keyboard.press("Enter");
    await says(page, `Stopped after ${Number(limit).toLocaleString("en")} `);
    rows.push([
      `memory after ${Number(limit).toLocaleString("en")} iterations, page + worker`,
      await memory(page),
    ]);
  }
  return rows;
}

/**
 * A diagram must follow its sliders as smoothly as the opening world does.
 * @param {Page} page
 * @param {string} slider
 * @returns {Promise<Row>}
 */
async function measureQueue(page, slider) {
  const buffer = Buffer.from(JSON.stringify(queue(30)));
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "queue.json", mimeType: "text/plain", buffer });
  await says(page, "Delay 80.0");
  await page.getByRole("application", { name: "The state diagram" }).waitFor();
  await page.getByText(/^binds/).waitFor();
  // An answer counts only if the status changes, and one step of a parameter moves λ by less than its last digit.
  const smoothness = await drag(page, 300, new RegExp(slider), slider === "threshold" ? 1 : 2);
  await page.close();
  return [`dragging ${slider} on a queue of 30 states, the first 5 s`, smoothness];
}

/**
 * Plays the walk while the learner works through a hundred million steps.
 * @param {Page} page
 * @returns {Promise<Row>}
 */
async function measureLearning(page) {
  await page.getByRole("button", { name: "Can it be learned?" }).click();
  await says(page, "Learned");
  await page.getByRole("slider", { name: "samples" }).press("End");
  await page.getByRole("combobox", { name: "Speed" }).selectOption("1000");
  await page.getByRole("slider", { name: "timeline" }).fill("0");
  await page.getByRole("button", { name: "Play" }).click();
  await says(page, "Step");
  const gaps = await page.evaluate(async () => {
    /** @type {number[]} */
    const times = [];
    while (times.length < 300) times.push(Number(await new Promise(requestAnimationFrame)));
    return times.slice(1).map((time, at) => time - (times[at] ?? 0));
  });
  const rate = (1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap);
  return [
    "watching the agent walk while 100 million steps are learned",
    `${rate.toFixed(0)} frames a second, the longest ${Math.max(...gaps).toFixed(0)} ms`,
  ];
}

/**
 * The page's own method is slow on this problem, so Newton's answer has to come first.
 * @param {Page} page
 * @param {string} name
 * @returns {Promise<Row>}
 */
async function measureForesight(page, name) {
  const file = path.join(root, "tests", "hard", `${name}.json`);
  const open = () => page.locator("input[type=file]").setInputFiles(file);
  const optimum = page.getByText("has already found the optimum");
  // The first time also fetches the importers.
  await open();
  await optimum.waitFor();
  await page.goBack();
  await says(page, "Risk 0.300");
  const timing = page.evaluate(async () => {
    await new Promise((resolve) => addEventListener("change", resolve, { capture: true, once: true }));
    const began = performance.now();
    while (!document.querySelector(".status")?.textContent?.includes("already found"))
      await new Promise(requestAnimationFrame);
    return performance.now() - began;
  });
  await open();
  const shown = await timing;
  await page.close();
  const alone = 1000 * (await wasm(file, "default")).seconds;
  return [
    `from opening ${name} to its optimum`,
    `${shown.toFixed(0)} ms; Newton alone takes ${alone.toFixed(0)}`,
  ];
}

/**
 * From the click on its tab until the achievable set is drawn, in milliseconds.
 * @param {Page} page
 */
async function timeOutline(page) {
  await page.getByRole("button", { name: "What is the answer?" }).click();
  const shown = await page.getByRole("button", { name: "All policies" }).evaluate(async (button) => {
    const began = performance.now();
    /** @type {HTMLElement} */ (button).click();
    while (!document.querySelector(".achievable canvas")) await new Promise(requestAnimationFrame);
    return performance.now() - began;
  });
  await page.close();
  return shown;
}

/**
 * @param {() => Promise<Page>} visit
 * @param {string} file
 * @returns {Promise<Row[]>}
 */
async function measureAchievable(visit, file) {
  const cliff = await timeOutline(await visit());
  const page = await visit();
  await page.locator("input[type=file]").setInputFiles(file);
  await says(page, "Solving");
  await says(page, "Solved");
  const first = await timeOutline(page);
  const solve = 1000 * (await wasm(file, "default")).seconds;
  return [
    ["the cliff's achievable set (target: 100 ms)", `${cliff.toFixed(0)} ms`],
    [
      `the first outline of ${path.basename(file, ".json")} (target: 10 solves)`,
      `${first.toFixed(0)} ms, or ${(first / solve).toFixed(1)} solves`,
    ],
  ];
}

/**
 * @param {string} medium
 * @param {string} large
 * @param {string} outlined A 64×64 world.
 */
export async function measurePage(medium, large, outlined) {
  const executablePath = await installChromium();
  announce("Measuring the page");
  const site = await serveDist();
  const browser = await chromium.launch({ executablePath });
  /** @type {Set<string>} */
  const fetched = new Set();
  const visit = async () => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, reducedMotion: "reduce" });
    page.setDefaultTimeout(120_000);
    page
      .context()
      .on(
        "request",
        (request) =>
          request.url().startsWith(site.url) &&
          fetched.add(request.url().slice(site.url.length) || "index.html"),
      );
    await page.goto(site.url);
    await says(page, "Solved");
    await page.getByText(/^binds/).waitFor();
    return page;
  };

  let page = await visit();
  const bytes = [...fetched].reduce(
    (sum, name) => sum + gzipSync(readFileSync(path.join(root, "dist", name))).length,
    0,
  );
  /** @type {Row[]} */
  const rows = [
    [`first visit, ${fetched.size} files gzipped`, `${(bytes / 1000).toFixed(0)} kB`],
    ["dragging a threshold on the opening world, the first 5 s", await drag(page, 300)],
    ["the same, the next 5 s", await drag(page, 300)],
    ...(await measureEndurance(page)),
  ];
  await page.close();
  for (const slider of ["arrival", "threshold"]) rows.push(await measureQueue(await visit(), slider));
  page = await visit();
  await page.locator("input[type=file]").setInputFiles(medium);
  await says(page, "Solving");
  await says(page, "Solved");
  rows.push([`dragging a threshold on ${path.basename(medium, ".json")}`, await drag(page, 180)]);
  await page.close();
  page = await visit();
  rows.push(await measureLearning(page));
  await page.close();
  for (const name of ["blocks-64-cold", "blocks-64-32-constraints", "blocks-128-8-constraints"])
    rows.push(await measureForesight(await visit(), name));
  rows.push(...(await measureAchievable(visit, outlined)));
  rows.push(...(await measureLarge(await visit(), large)));
  printTable("The page, in headless Chromium at 1366×768", [["what", "measured"], ...rows]);
  await browser.close();
  site.close();
}
