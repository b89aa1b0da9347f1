// `npm test` builds the Python package, and sets PYTHON to an interpreter that imports it.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../../scripts/shell.mjs";
import { App, expect, test } from "./fixture.mjs";

const HOSTILE = `</script><!--"'""" \\ &amp; <img src=x onerror="document.body.remove()"> 🧊`;

const python = (words, cwd = root) =>
  execFileSync(process.env.PYTHON ?? "python3", words, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, PYTHONUTF8: "1", TMPDIR: test.info().outputPath() },
  });

/** Opens a file with the network off, and returns the list that its faults go to. */
async function openOffline(page, address) {
  const faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.stack));
  page.context().on("request", (request) => /^http/.test(request.url()) && faults.push(request.url()));
  await page.context().setOffline(true);
  await page.goto(address);
  return faults;
}

async function exportedCode(app) {
  await app.click("Export");
  const code = await app.box("Code").inputValue();
  await app.click("Close");
  return code;
}

test("the homework notebook marks its agents, and its pages solve apart from each other", async ({
  page,
}) => {
  const outputs = test.info().outputPath("homework.html");
  const more = `tightrope.show(tightrope.from_arrays([[[1], [1]]], [[0, 7]], gamma=0.5, title=${JSON.stringify(HOSTILE)}))`;
  python(["tests/python/run_notebook.py", "docs/homework.ipynb", outputs, more]);
  const faults = await openOffline(page, pathToFileURL(outputs).href);
  await expect(page.locator("body")).toContainText(/reckless: over budget, gap -0\.\d+, violation [1-3]\./);
  await expect(page.locator("body")).toContainText(/careful: within budget, gap 0\.0\d+, violation 0\.000/);
  await expect(page.locator("body")).toContainText(/calls: price (0\.\d+), .*solver's price is \1/s);

  const frames = await page.locator("iframe").all();
  const [painted, soft, table] = frames.map((frame) => new App(frame.contentFrame()));
  for (const [place, app] of [painted, soft, table].entries()) {
    await frames[place].scrollIntoViewIfNeeded();
    await app.says("Solved");
  }
  await table.says("14");
  await expect(table.box("Title")).toHaveValue(HOSTILE);
  await expect(frames[2]).toHaveAttribute("title", HOSTILE);
  await expect(page.locator("img")).toHaveCount(0);

  await painted.type("Title", "Repainted");
  await painted.click("Paint wall");
  await painted.world.click();
  await painted.says("Solved");
  const described = (code) => python(["-c", `${code}print(problem)`]);
  expect(described(await exportedCode(painted))).toContain('<Problem "Repainted", 18 states');
  expect(described(await exportedCode(soft))).toContain('<Problem "The ledge", 19 states');
  expect(faults).toEqual([]);
});

test("a script's page solves with its settings, and stores nothing", async ({ page }) => {
  const script = `import tightrope, webbrowser
webbrowser.open = lambda address: not print(address)
tightrope.show(tightrope.load("tests/cases/cliff.json"), method="bisection")`;
  const faults = await openOffline(page, python(["-c", script]).trim());
  const app = new App(page);
  await app.says("Solved");
  await expect(page.getByRole("combobox", { name: "method" })).toHaveValue("bisection");
  await app.type("Title", "Mine");
  await app.click("Dark colours");
  expect(await page.evaluate(() => [localStorage.length, location.hash])).toEqual([0, ""]);
  expect(faults).toEqual([]);
});

test("Export's Python loads the present problem, by way of a file if it is long", async ({ app }) => {
  await app.type("Title", HOSTILE);
  const printed = python(["-c", `${await exportedCode(app)}print(problem.to_json())`]);
  expect(JSON.parse(printed.slice(printed.indexOf("{\n")))).toEqual(await app.saved());

  const rows = Array(80).fill(".".repeat(100));
  const grid = { rows, tiles: { ".": { reward: 1 } } };
  await app.open({ format: "tightrope/1", title: "A wide field", gamma: 0.5, tau: 0, grid });
  await expect(app.box("Title")).toHaveValue("A wide field");
  const file = test.info().outputPath("a-wide-field.json");
  writeFileSync(file, await app.exported("Problem as JSON"));
  const code = await exportedCode(app);
  expect(code).toContain('load("a-wide-field.json")');
  expect(python(["-c", code], path.dirname(file))).toContain("status='solved', value=2,");
});

test("Export's Python repeats the page's method and settings, or its learner", async ({ app }) => {
  await app.method("exact");
  await app.says("Solved");
  expect(python(["-c", await exportedCode(app)])).toContain("status='solved', value=0.315");

  await app.click("Can it be learned?");
  await app.says("Learned from");
  await app.method("gradient");
  await app.type("Samples, exact", 20_000);
  await app.click("pool draws");
  await app.says(/Learned from (19|20),\d{3} samples/);
  const onPage = String(await app.exported("Learning as CSV"))
    .trim()
    .split("\n")
    .at(-1)
    .split(",")[3];
  const code = (await exportedCode(app)).replace(/\)\n$/, ".value)");
  expect(Number(python(["-c", code]))).toBeCloseTo(Number(onPage), 8);
});
