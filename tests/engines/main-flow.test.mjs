// The main flow in the engines other than Chromium's. FIREFOX is the path of that browser, and WEBKIT that of
// WebKitWebDriver.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { root } from "../../scripts/shell.mjs";
import { serveDist } from "../../scripts/static-server.mjs";
import { launchFirefox } from "./firefox.mjs";
import { labelled, User } from "./user.mjs";
import { launchWebKit } from "./webkit.mjs";

const ENGINES = [
  ["Firefox", "FIREFOX", launchFirefox],
  ["WebKit", "WEBKIT", launchWebKit],
];
const ONE_FILE = path.join(root, "dist/tightrope.html");
const WORKBOOK = path.join(root, "tests/fixtures/imports/two-sheets.xlsx");

/** The address of a page on disk that holds one frame, sandboxed as in a notebook. */
function framing(context, attribute, value) {
  const folder = mkdtempSync(path.join(tmpdir(), "tightrope-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const file = path.join(folder, "host.html");
  writeFileSync(
    file,
    `<!doctype html><meta charset="utf-8"><iframe sandbox="allow-scripts allow-forms"
      style="position:fixed;inset:0;width:100%;height:100%;border:0"
      ${attribute}="${value.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"></iframe>`,
  );
  return pathToFileURL(file).href;
}

async function importLake(user) {
  await user.click("Menu");
  await user.click("Open");
  await user.type("Pasted problem", "SFFF\nFHFH\nFFFH\nHFFG");
  await user.click("Read this text");
  await user.click("Open it");
  await user.says("With no constraint");
  await user.type("temperature τ", 0);
  await user.says("the value is 0.542");
}

for (const [name, variable, launch] of ENGINES) {
  describe(name, { skip: !process.env[variable] && `${variable} is not set` }, () => {
    let site, driver, user;
    before(async () => {
      site = await serveDist();
      driver = await launch(process.env[variable], { width: 1366, height: 768 });
      user = new User(driver);
    });
    after(() => {
      site.close();
      return driver?.close();
    });
    const assertNoFaults = () => assert.deepEqual(driver.faults.splice(0), []);

    test("paint, move the budget, look at views, reload and import", async () => {
      await driver.goto(site.url);
      await user.says("Risk 0.300 of 0.300 allowed, at a price of λ = 0.136.");
      const line = () => getComputedStyle(document.querySelector(".term")).textDecorationLine;
      assert.equal(await driver.evaluate(line), "underline");

      const world = await user.find(labelled("The world."));
      await user.drag([world.x + 0.45 * world.width, world.y + world.height / 2 + world.width / 10]);
      await user.says("λ = 0.105");
      const { x, y, width, height } = await user.find('[aria-label="risk threshold"]');
      await user.drag(...[0.13, 0.3, 0.5, 0.65, 0.8].map((share) => [x + share * width, y + height / 2]));
      await user.says("so its price λ is 0");
      await user.type("risk threshold", 1.2);
      await user.says("λ = 0.0461");

      await user.click("Step");
      await user.find("math");
      await user.click("Dual");
      await user.find(labelled("lowest at λ = 0.0461"));
      await driver.reload();
      await user.find(labelled("lowest at λ = 0.0461"));

      await importLake(user);
      assertNoFaults();
    });

    test("from disk, the one-file page opens a workbook", async () => {
      await driver.goto(pathToFileURL(ONE_FILE).href);
      await user.says("Solved");
      await user.open(WORKBOOK);
      await user.says("sheet", "dialog .question");
      assertNoFaults();
    });

    test("in a notebook's frame, it imports a map", async (context) => {
      await driver.goto(framing(context, "srcdoc", readFileSync(ONE_FILE, "utf8")));
      await driver.enterFrame();
      await user.says("Solved");
      await importLake(user);
      assertNoFaults();
    });

    test("in a sandboxed frame, the site says why it cannot start, and leads to the one-file page", async (context) => {
      await driver.goto(framing(context, "src", site.url));
      await driver.enterFrame();
      await user.says("allow-same-origin", "[role=alert]");
      // Firefox's driver sends no click to a frame from another site.
      await driver.evaluate(() => document.querySelector("[role=alert] a").click());
      await user.says("Solved");
    });
  });
}
