import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { readCase } from "../cases.mjs";
import { App, expect, test, VIEWS } from "./fixture.mjs";

const LAKE = ["SFFF", "FHFH", "FFFH", "HFFG"];
const MARKUP = '=1+1,"<script>x</script>&';

function transfer(page, type, text, name) {
  return page.evaluate(
    ([type, text, name]) => {
      const data = new DataTransfer();
      if (name) data.items.add(new File([text], name));
      else data.setData("text/plain", text);
      const event =
        type === "paste"
          ? new ClipboardEvent(type, { clipboardData: data })
          : new DragEvent(type, { dataTransfer: data });
      dispatchEvent(event);
    },
    [type, text, name],
  );
}

const rowsOf = (csv) =>
  csv
    .toString()
    .replace(/^\uFEFF/, "")
    .trimEnd()
    .split("\r\n")
    .map((line) => line.split(","));

test("a pasted FrozenLake map is shown as it was read, and has Gymnasium's value", async ({ app, page }) => {
  await transfer(page, "paste", JSON.stringify(LAKE).replaceAll('"', "'"));
  await expect(page.getByLabel("Read as")).toHaveValue("frozenlake");
  await expect(page.getByLabel("Meaning of H")).toHaveValue("hole");
  await expect(page.getByRole("dialog")).toContainText("no discount γ, so it is 0.99");
  await app.click("Open it");
  await app.type("Temperature τ, exact", 0);
  await app.says("the value is 0.542");
  await app.addConstraint("cost");
  await app.says(/Solved.*Hole (0.0\d+) of \1 allowed, at a price/);
  await app.type("Hole threshold, exact", 0.05);
  await app.says(/Solved.*Hole 0.0500 of 0.0500/);
});

test("text that is pasted onto the page is kept in Open, but does not replace what was typed there", async ({
  app,
  page,
}) => {
  const pasteAndLook = async (text) => {
    await transfer(page, "paste", text);
    await expect(page.getByRole("dialog", { name: "Import" })).toBeVisible();
    await app.click("Close");
    await app.click("Open");
    return app.box("Pasted problem").inputValue();
  };
  expect(await pasteAndLook("S.G")).toBe("S.G");
  expect(await pasteAndLook("S..G")).toBe("S..G");
  await app.box("Pasted problem").fill("S.#.G");
  expect(await pasteAndLook("S...G")).toBe("S.#.G");
});

test("a pasted link opens with its settings, and one that cannot be opened changes nothing", async ({
  app,
  page,
}) => {
  const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");
  const { works } = JSON.parse(fixture("page-812477e.json"));
  const linkTo = (name) => `https://example.org/${works.find((work) => work.name === name).link}`;
  const method = page.getByRole("combobox", { name: "method" });
  await app.click("Open");
  for (const [text, reason] of [
    [linkTo("Fixed steps").slice(0, 200), "damaged"],
    ["https://example.org/", "holds no problem"],
    ["https://example.org/#lesson=none", "no lesson “none”"],
    ["https://example.org/#write=abc", "only in the browser where it was written"],
  ]) {
    await app.box("Pasted problem").fill(text);
    await app.click("Read this text");
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText(
      new RegExp(`The link was not opened.*${reason}`),
    );
  }
  await expect(page.getByLabel("Title", { exact: true })).toHaveValue("Along the cliff");

  // As a mail program would break it.
  await app.box("Pasted problem").fill(linkTo("Fixed steps").replace(/.{72}/g, "$&\n"));
  await app.click("Read this text");
  await expect(method).toHaveValue("gradient");
  await expect(app.readout("Dual step α, exact")).toHaveText("0.1");

  await app.open(`${linkTo("A painted cliff, paused")}\r\n`, "link.txt");
  await app.says("Iteration 4.");
  await transfer(page, "paste", fixture("lesson-link-1.txt"));
  await expect(page.getByRole("region", { name: "Lesson" })).toBeVisible();
  await transfer(page, "paste", `<iframe src="${linkTo("Exact")}&#38;embed=world"></iframe>`);
  await expect(method).toHaveValue("exact");
  await expect(page.getByRole("region", { name: "Lesson" })).toBeHidden();
});

test("an unknown character is asked about, and any meaning can be changed", async ({ app, page }) => {
  await transfer(page, "drop", "#####\n#A?G#\n#####", "odd.txt");
  await expect(page.getByRole("button", { name: "Open it" })).toBeDisabled();
  await expect(app.alert).toContainText("?");
  await page.getByLabel("Meaning of ?").selectOption("wall");
  await page.getByLabel("Meaning of #").selectOption("floor");
  await expect(page.locator(".thumbnail")).toBeVisible();
  await app.click("Open it");
  const { title, grid } = await app.saved();
  expect(title).toBe("odd");
  expect([...grid.rows[1]].map((symbol) => !!grid.tiles[symbol].wall)).toEqual([
    false,
    false,
    true,
    false,
    false,
  ]);
});

test("a second file is not read with the choices made for the first", async ({ app, page }) => {
  await transfer(page, "drop", "#####\n#A?G#\n#####", "odd.txt");
  await page.getByLabel("Meaning of G").selectOption("wall");
  await transfer(page, "drop", LAKE.join("\n"), "lake.txt");
  await expect(page.getByLabel("Read as")).toHaveValue("frozenlake");
  await expect(page.getByLabel("Meaning of G")).toHaveValue("goal");
  await app.click("Open it");
  await app.type("Temperature τ, exact", 0);
  await app.says("the value is 0.542");
});

test("a problem file in UTF-16 opens, and a table gets every view", async ({ app, page }) => {
  await app.open(Buffer.from(`\uFEFF${JSON.stringify(readCase("forest"))}`, "utf16le"));
  await app.says("λ = 3.88");
  for (const view of ["Step", "Dual", "Race", "Theory", "Trade-offs", "Agents"]) {
    await app.view(view);
    await expect(page.locator("figure:not(.outdated) canvas").first()).toBeVisible();
  }
});

test("the iterates and the policy are exported as CSV", async ({ app }) => {
  const [names, ...iterates] = rowsOf(await app.exported("Iterates as CSV"));
  const last = Object.fromEntries(names.map((name, index) => [name, Number(iterates.at(-1)[index])]));
  expect([last.iteration + 1, last.total_risk.toFixed(6), last.lambda_risk.toFixed(4)]).toEqual([
    iterates.length,
    "0.300000",
    "0.1364",
  ]);
  const [header, ...states] = rowsOf(await app.exported("Policy as CSV"));
  expect(header.join()).toBe("state,row,column,tile,up,right,down,left,occupancy,value");
  expect(states.filter((row) => row[3] === "risk").reduce((sum, row) => sum + Number(row[8]), 0)).toBeCloseTo(
    0.3,
    5,
  );
});

test("names and titles stay text in every export", async ({ app, page }) => {
  await app.type("Title", MARKUP);
  await app.editConstraint("risk");
  await app.type("Name of constraint 1", MARKUP);
  await app.says(/Solved.*<script>/);
  expect(String(await app.exported("Policy as CSV"))).toContain(`,"'=1+1,""<script>x</script>&",`);
  for (const picture of ["World", "Price λ"]) {
    const texts = await page.evaluate(
      (svg) => {
        const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
        return parsed.querySelector("parsererror, script")
          ? []
          : [...parsed.querySelectorAll("text")].map((one) => one.textContent);
      },
      String(await app.exported(`${picture} as SVG`)),
    );
    expect(texts[0].startsWith(MARKUP), "the title").toBe(true);
    expect(
      texts.filter((text) => text.includes("<script>")).length,
      "the title, the threshold and the legend",
    ).toBe(3);
  }
  await app.click("Share");
  expect(await app.box("Snippet").inputValue()).not.toContain("<script>");
});

test("every view's charts are exported as PNG", async ({ app, page }) => {
  for (const view of VIEWS.filter((view) => view !== "Program")) {
    await app.view(view);
    await expect(page.locator("figure:not(.outdated) canvas").first()).toBeVisible();
    const png = await app.exported(`${await page.locator("figure h3").first().textContent()} as PNG`);
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
      "PNG",
      2560,
      1440,
    ]);
  }
});

test("the single file that the page offers works from disk, offline", async ({
  app,
  page,
  browser,
}, info) => {
  await app.click("Export");
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    app.click("Tightrope in one file as HTML"),
  ]);
  await file.saveAs(info.outputPath("tightrope.html"));
  const context = await browser.newContext({ offline: true });
  const [offline, requests] = [new App(await context.newPage()), []];
  context.on("request", (request) => /^(data|blob):/.test(request.url()) || requests.push(request.url()));
  const address = pathToFileURL(info.outputPath("tightrope.html")).href;
  await offline.page.goto(address);
  await offline.says(/Solved.*λ = 0.136/);
  await offline.view("Step");
  await expect(offline.page.locator("math").first()).toBeVisible();
  await offline.open(LAKE.join("\n"), "lake.txt");
  await offline.click("Open it");
  await offline.says("With no constraint");
  await offline.view("Convergence");
  expect(String(await offline.exported("Value as SVG"))).toContain("lake: Value");
  expect(requests).toEqual([address]);
  await context.close();
});

test("a site whose script does not arrive, or that is opened from disk, says so", async ({ page, site }) => {
  await page.route("**/assets/*.js", (route) => route.abort());
  await page.goto(site);
  await expect(page.getByRole("alert")).toContainText("did not load");
  await page.goto(new URL("../../dist/index.html#lesson=coin", import.meta.url).href);
  await expect(page.getByRole("alert")).toContainText("needs a web server");
  await page.getByRole("link").click();
  await expect(page.getByRole("region", { name: "Lesson" })).toBeVisible();
});

test("a browser without WebAssembly is told so", async ({ app, page }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await page.reload();
  await expect(app.alert).toContainText("lacks what Tightrope needs: WebAssembly");
});
