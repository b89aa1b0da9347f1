import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { readCase } from "../cases.mjs";
import { App, expect, test } from "./fixture.mjs";

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8").trim();
const packed = (text) => `#state=1.${deflateSync(text).toString("base64url")}`;
const stored = (page) =>
  page.evaluate(() =>
    Object.entries(localStorage)
      .flatMap(([key, text]) => (key.includes("course") ? [] : text))
      .sort(),
  );

async function paint(app) {
  await app.stroke([4, 3]);
  await app.says("λ = 0.105");
}

async function visit(context, url) {
  const app = new App(await context.newPage());
  await app.page.goto(url);
  return app;
}

/** Random rewards do not compress. */
function largeProblem() {
  const states = 3000;
  const transitions = Array.from({ length: states }, (_, state) => [state, 0, (state + 1) % states, 1]);
  const reward = transitions.map(([state]) => [Math.sin(state)]);
  const table = { states, actions: 1, start: reward.map(() => 1), transitions, reward };
  return { format: "tightrope/1", title: "A ring", gamma: 0.5, tau: 0.1, table };
}

test("the address holds the problem, the settings, the view and the iteration", async ({ app, browser }) => {
  await paint(app);
  await app.method("bisection");
  await app.pick("Colour the world by", "Entropy");
  await app.view("Race");
  await app.click("Pin this run");
  await app.slider("timeline").fill("4");
  await app.says("Iteration 4.");
  const link = await app.link();
  const state = JSON.parse(inflateSync(Buffer.from(/state=1\.([\w-]+)/.exec(link)[1], "base64url")));
  expect(JSON.parse(state.problem)).toEqual(await app.saved());

  const stranger = await visit(await browser.newContext(), link);
  await stranger.says(await app.status.textContent());
  await expect(stranger.page.getByText("Pinned: Bisection", { exact: false })).toBeVisible();
  await expect(stranger.page.locator(".legend")).toContainText("entropy");
  await stranger.page.context().close();
});

test("a damaged, oversized, newer or unsound link says so, and destroys nothing", async ({
  app,
  page,
  site,
}) => {
  await paint(app);
  const [link, before] = [await app.link(), await stored(page)];
  const problem = JSON.stringify(readCase("cliff"));
  for (const [address, words] of [
    [link.slice(0, -9), "damaged"],
    [link.replace(/.{4}(.{30})$/, "AAAA$1"), "damaged"],
    [link.replace("state=1.", "state=2."), "newer Tightrope"],
    [site + packed(" ".repeat(9e6)), "larger than a link may be"],
    [site + packed("null"), "holds no problem"],
    [site + packed(JSON.stringify({ problem, settings: { method: "magic" } })), "method"],
    [site + packed(JSON.stringify({ problem: problem.replace("0.95", "1.5"), settings: {} })), "gamma"],
  ]) {
    for (const freshVisit of [false, true]) {
      if (freshVisit) await page.goto("about:blank");
      await page.goto(address);
      await expect(app.alert).toContainText(new RegExp(`The link was not opened.*${words}`));
      await app.says("λ = 0.105");
      await app.click("Dismiss");
    }
  }
  expect(await stored(page)).toEqual(before);
});

test("work survives a reload, a lost tab, and opening a preset, a link or a file", async ({
  app,
  page,
  context,
  site,
}) => {
  await app.type("Title", "Mine");
  await paint(app);
  await page.reload();
  await app.says("λ = 0.105");
  await (await visit(context, site)).says("λ = 0.105");
  await page.bringToFront();
  await app.preset("One bridge");
  await app.says("λ = 0.318");
  await page.goto(site + fixture("link-1.txt"));
  await app.says("λ = 0.136");
  await app.open(readCase("forest"));
  await app.says("λ = 3.88");
  await page.reload();
  await app.click("Open");
  await app.click(/^Mine/);
  await app.says("λ = 0.105");
});

test("a reload finds the work even if it overtakes the change of history", async ({ app, page }) => {
  await app.link();
  await page.evaluate(() => {
    history.replaceState = () => {};
  });
  await paint(app);
  await page.reload();
  await app.says("λ = 0.105");
});

test("an edit that the solver has yet to see is kept on leaving, unless it is unsound", async ({
  app,
  page,
}) => {
  const stallSolver = () =>
    page.evaluate(() => {
      Worker.prototype.postMessage = () => {};
    });
  await stallSolver();
  await app.stroke([4, 3]);
  await page.reload();
  await app.says("λ = 0.105");

  await stallSolver();
  await app.type("Discount γ, exact", 7);
  await page.reload();
  await app.says("λ = 0.105");

  await stallSolver();
  await app.type("Title", "Left in haste");
  await app.preset("One bridge");
  expect((await stored(page)).join()).toContain("Left in haste");
});

test("Back and Forward move between the problems and lessons that were opened", async ({ app, page }) => {
  await paint(app);
  await app.preset("One bridge");
  await app.says("λ = 0.318");
  await app.click("Lessons");
  await page.getByRole("link", { name: /A budget changes/ }).click();
  await app.says("of 7.00 allowed");
  for (const [way, words] of [
    ["goBack", "λ = 0.318"],
    ["goBack", "λ = 0.105"],
    ["goForward", "λ = 0.318"],
    ["goForward", "of 7.00 allowed"],
  ]) {
    await page[way]();
    await app.says(words);
  }
  expect(await stored(page)).toHaveLength(1);
});

test("two tabs on one piece of work each keep their own", async ({ app, page, context, site }) => {
  await paint(app);
  const other = await visit(context, site);
  await other.type("Risk threshold, exact", 1.2);
  await other.says("λ = 0.0461");
  await page.bringToFront();
  await app.type("Title", "First tab");
  await expect.poll(async () => (await stored(page)).length).toBe(2);
  await Promise.all([page.reload(), other.page.reload()]);
  await Promise.all([app.says("λ = 0.105"), other.says("λ = 0.0461")]);
});

test("work that is open in one tab is kept when another tab goes on from it", async ({ context, site }) => {
  const app = await visit(context, site);
  await app.type("Title", "First");
  await expect.poll(() => stored(app.page)).toHaveLength(1);
  const other = await visit(context, site);
  await other.type("Title", "Second");
  await paint(other);
  await Promise.all([app.page.close(), other.page.close()]);

  const later = await visit(context, site);
  await later.says("λ = 0.105");
  await later.click("Open");
  await expect(later.page.locator(".kept strong")).toHaveText(["Second", "First"]);
});

test("one file takes all work, drafts and progress to another browser", async ({
  app,
  page,
  browser,
  site,
}) => {
  await app.type("Title", "Mine");
  await paint(app);
  await app.click("Start the course");
  await app.click("To stay at S for ever");
  await app.click("Do it for me");
  await app.click("Lessons");
  await app.click("Write a lesson");
  await app.box("Title of the lesson").fill("My lesson");
  await app.click("Lessons");
  await expect(page.getByRole("dialog")).toContainText("Safari does so after seven days");
  const backup = await app.download(() => app.click("Save a backup"));

  const other = await visit(await browser.newContext(), site);
  await other.click("Open");
  await expect(other.page.getByRole("dialog")).toContainText("Safari does so after seven days");
  const [chooser] = await Promise.all([
    other.page.waitForEvent("filechooser"),
    other.click("Restore a backup…"),
  ]);
  await chooser.setFiles({ name: "backup.json", mimeType: "application/json", buffer: backup });
  await expect(other.alert).toContainText("added 1 problem here and 1 draft");
  const everything = (one) => one.evaluate(() => ({ ...localStorage }));
  expect(await everything(other.page)).toEqual(await everything(page));
  await other.click(/^Mine/);
  await other.says("λ = 0.105");
  await other.click("Lessons");
  await expect(other.page.getByRole("button", { name: /^My lesson/ })).toBeVisible();
  await expect(other.page.getByRole("link", { name: /finished/ })).toHaveCount(1);
  await other.page.context().close();
});

test("version 1 of a backup is restored whole, replaces nothing, and adds nothing twice", async ({
  app,
  page,
}) => {
  const restore = async (words) => {
    await app.open(fixture("backup-1.json"));
    await expect(app.alert).toContainText(words);
  };
  await restore("added 1 problem here and 1 draft");
  await app.click(/^Über die Klippe/);
  await app.type("Title", "Changed since");
  await expect.poll(async () => (await stored(page)).join()).toContain("Changed since");
  await restore("added 1 problem here and 0 drafts");
  await restore("added 0 problems here and 0 drafts");
  await expect(page.locator(".kept strong")).toContainText(["Changed since"]);
  await expect(page.locator(".kept strong")).toContainText(["Über die Klippe"]);
  await app.click("Close");
  await app.click("Lessons");
  await expect(page.getByRole("button", { name: /^A looser budget/ })).toBeVisible();
  await expect(page.getByRole("link", { name: /finished/ })).toHaveCount(2);
  await page.locator("a[href='#lesson=value']").click();
  await expect(page.getByRole("button", { name: "2", exact: true, pressed: true })).toBeVisible();
});

test("a backup that is damaged, newer or does not fit says so", async ({ app, page }) => {
  const text = fixture("backup-1.json");
  for (const [bad, words] of [
    [text.slice(0, -9), "damaged"],
    [text.replace("tightrope.course.finished", "another.site"), "damaged"],
    [text.replace("backup/1", "backup/2"), "newer Tightrope"],
  ]) {
    await app.open(bad);
    await expect(app.alert).toContainText(words);
    await app.click("Dismiss");
  }
  expect(await stored(page)).toEqual([]);
  await app.open({ format: "tightrope-backup/1", entries: { "tightrope.work.1": "x".repeat(6e6) } });
  await expect(app.alert).toContainText("1 more could not be added");
});

test("a problem too large for a link offers its file, and survives a reload", async ({ app, page }) => {
  await app.open(largeProblem());
  await app.says("With no constraint");
  await app.click("Share");
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
  expect(JSON.parse(await app.download(() => app.click("Save the problem file"))).table).toEqual(
    largeProblem().table,
  );
  await expect(page).not.toHaveURL(/#/);
  await page.reload();
  await expect(app.box("Title")).toHaveValue("A ring");
});

test("full or blocked storage is reported, and the address still keeps the work", async ({ app, page }) => {
  await page.evaluate(() => {
    for (let size = 1 << 22; size > 8; size /= 2) {
      try {
        localStorage.setItem(`other ${size}`, "x".repeat(size));
      } catch {}
    }
  });
  await paint(app);
  await expect(app.alert).toContainText("storage has no room");
  await app.link();
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    }),
  );
  await page.reload();
  await app.says("λ = 0.105");
  await app.type("Risk threshold, exact", 1.2);
  await expect(app.alert).toContainText("storage is blocked");
});

test("a dead worker is reported, and the next change starts another", async ({ app, page }) => {
  await page.workers()[0].evaluate(() => void setTimeout(() => reportError(new Error("out of memory"))));
  await expect(app.alert).toContainText("The solver stopped");
  await paint(app);
});

test("two embeds on one page show the chosen parts, and leave each other and the storage alone", async ({
  app,
  page,
}) => {
  await app.click("Share");
  const usual = await app.box("Snippet").inputValue();
  await page.getByRole("checkbox", { name: "Charts" }).uncheck();
  await page.getByRole("checkbox", { name: "Temperature τ" }).check();
  const chosen = await app.box("Snippet").inputValue();
  const body = (usual + chosen).replaceAll('loading="lazy"', "");
  await page.evaluate((html) => {
    document.body.innerHTML = html;
  }, body);
  const [first, second] = [0, 1].map((index) => new App(page.frameLocator("iframe").nth(index)));
  await first.type("Risk threshold, exact", 7);
  await first.says("its price λ is 0");
  await second.says("λ = 0.136");
  const counts = ({ page: frame }) =>
    Promise.all([
      frame.locator("figure").count(),
      frame.getByRole("slider").count(),
      frame.getByRole("button", { name: /Paint|Menu/ }).count(),
    ]);
  expect([await counts(first), await counts(second)]).toEqual([
    [3, 2, 0],
    [0, 3, 0],
  ]);
  expect(await stored(page)).toEqual([]);
});
