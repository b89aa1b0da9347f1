import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixture.mjs";

/** Working earns 1 and wears the machine by 1. With γ = 0.5, there are 2 discounted steps. */
const MACHINE = {
  format: "tightrope/1",
  gamma: 0.5,
  tau: 0,
  table: {
    states: 1,
    actions: 2,
    state_names: ["ok"],
    action_names: ["work", "rest"],
    start: [1],
    transitions: [
      [0, 0, 0, 1],
      [0, 1, 0, 1],
    ],
    reward: [[1, 0]],
    signals: { wear: [[1, 0]] },
  },
  constraints: [{ signal: "wear", at_most: 0.5 }],
};

/** Each state leads to the next, and pays its own number. */
function ring(states) {
  const all = Array.from({ length: states }, (_, state) => state);
  const transitions = all.map((state) => [state, 0, (state + 1) % states, 1]);
  const [start, reward] = [all.map((state) => +(state === 0)), all.map((state) => [state])];
  return {
    format: "tightrope/1",
    gamma: 0.5,
    tau: 0,
    table: { states, actions: 1, start, transitions, reward },
  };
}

const sheetOf = (page) => page.getByRole("region", { name: "Table of transitions" });

async function openSheet(app, problem = MACHINE) {
  await app.open(problem);
  await app.click("Transitions");
  await expect(sheetOf(app.page)).toBeVisible();
}

const paste = (box, text) =>
  box.evaluate((target, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    target.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

async function audit(page) {
  const options = { rules: { "label-content-name-mismatch": { enabled: true } } };
  const { violations } = await new AxeBuilder({ page }).options(options).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize().width);
}

test("a model is typed with the keys of a spreadsheet, and unfinished work opens again", async ({
  app,
  page,
}) => {
  await openSheet(app);
  // Each of the 2 discounted steps may wear it by a quarter.
  await expect(sheetOf(page).locator("td.policy")).toHaveText(["25%", "75%"]);
  await app.type("Reward in row 1", 3);
  await expect(app.box("Reward in row 2")).toBeFocused();
  await page.keyboard.press("ArrowUp");
  await expect(app.box("Reward in row 1")).toBeFocused();
  await app.click("Add a row");
  await expect(app.box("State in row 2")).toBeFocused();
  for (const text of ["ok", "work", "broken", "0.25"]) {
    await page.keyboard.type(text);
    await page.keyboard.press("Tab");
  }
  await expect(app.box("Reward in row 2")).toBeFocused();
  await expect(sheetOf(page)).toContainText("add up to 1.25");
  await audit(page);

  const unfinished = await app.saved();
  await app.view("Dual");
  await expect(sheetOf(page)).toBeHidden();
  await expect(page.getByText("There are no charts yet")).toBeVisible();
  await app.preset("Along the cliff");
  await app.open({ ...unfinished, gamma: 2 });
  await expect(app.alert).toContainText("was not opened");
  await app.open({ ...MACHINE, table: { ...MACHINE.table, reward: [["2 *", 0]] } });
  await app.says("The reward of “work” in “ok”");
  await openSheet(app, unfinished);
  await app.click("Normalize “work” in “ok”");
  await app.says("Solved");

  await app.click("wear");
  await app.type("Name of the signal", "heat");
  await page.keyboard.press("Escape");
  await app.click("Delete row 3");
  await expect(sheetOf(page)).toBeFocused();
  await app.click("States");
  await app.type("Name of state 1", "scrap");
  await app.type("Start weight of scrap", 1);
  const { table, constraints } = await app.saved();
  expect(constraints).toEqual([{ signal: "heat", at_most: 0.5 }]);
  expect(table).toMatchObject({ state_names: ["ok", "scrap"], action_names: ["work"], start: [1, 1] });
  expect(table.transitions.slice(0, 2)).toEqual([
    [0, 0, 0, 0.8],
    [0, 0, 1, 0.2],
  ]);
  await app.click("Outcomes");
  await app.click("heat");
  await app.click("Delete the signal and its constraint");
  expect(JSON.stringify(await app.saved())).not.toContain("heat");
});

test("pasted rows are one undo and keep the constraints, and rows are copied out", async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await openSheet(app);
  await paste(app.box("State in row 1"), "=new\tfast\t=new\t1\t2\t1\n=new\tslow\t=new\t1\t1\t0.2\n");
  await expect(app.box("Name of the signal in column 6")).toHaveValue("wear");
  await audit(page);
  await app.click("Replace all rows");
  // 2 (p + 0.2 (1 − p)) = 0.5 at p = 1/16.
  await expect(sheetOf(page).locator("td.policy")).toHaveText([/^6\.[23]%/, /^93\.[78]%/]);
  await paste(app.box("Reward in row 1"), "7\t\n8\t0.1\n");
  await app.click("Copy rows");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    "state\taction\tnext state\tprobability\treward\twear\n'=new\tfast\t'=new\t1\t7\t0\n'=new\tslow\t'=new\t1\t8\t0.1\n",
  );
  await app.click("Undo");
  await app.click("Undo");
  expect(await app.saved()).toEqual(MACHINE);
});

test("a list that the importers do not read is opened by choosing its columns", async ({ app, page }) => {
  await app.open(
    "numStates 2\nedge 0 0 1 4 0.5\nedge 0 0 0 2 0.5\nedge 1 0 1 0 1\ndiscount 0.8\n",
    "list.txt",
  );
  await app.click("Open in the table editor");
  await expect(page.getByRole("dialog")).toContainText("“discount 0.8”");
  await app.pick("Role of column 2", "ignore");
  await expect(app.alert).toHaveText("Choose the column that holds the state.");
  await app.pick("Role of column 2", "state");
  await app.click("Open as a table");
  await expect(app.box("Reward in row 1")).toHaveValue("4");
  // The first state is worth V = 3 + 0.9 V / 2 and the second 0, and either is the start.
  await app.says("2.73");

  await app.open("state,action,next,probability,reward\na,go,b,0.5,1\na,go,a,0.2,1\n", "short.csv");
  await app.alert.getByRole("button", { name: "Open in the table editor" }).click();
  await app.click("Open as a table");
  await expect(sheetOf(page)).toContainText("add up to 0.7");
});

test("a large model lists one state, and one that is too large is only read", async ({ app, page }) => {
  await openSheet(app, ring(20_000));
  await app.type("State to list", 12345);
  await expect(app.box("Next state in row 1")).toHaveValue("12346");
  await expect(sheetOf(page).getByRole("row")).toHaveCount(2);

  await app.open(ring(50_001));
  await expect(page.getByText("too large to edit")).toBeVisible();
  await app.click("Previous state");
  await expect(sheetOf(page).getByRole("row").last().locator("> *")).toHaveText([
    "50000",
    "action 0",
    "0",
    "1",
    "50000",
    "100%",
  ]);
});

test.describe("on a dark phone", () => {
  test.use({ colorScheme: "dark", viewport: { width: 390, height: 844 }, hasTouch: true });

  test("the picture points a screen reader to the table, also in an embed", async ({ app, page }) => {
    await openSheet(app);
    await expect(app.box("State in row 1")).toBeInViewport();
    await audit(page);
    await app.click("Close the table");
    await page.goto(`${await app.link()}&embed=world`);
    await expect(page.getByRole("link", { name: "Open in Tightrope" })).toBeVisible();
    await expect(app.world).toHaveAccessibleName(/T opens the model as a table/);
    await app.world.press("t");
    await expect(sheetOf(page)).toBeFocused();
    await expect(sheetOf(page).getByRole("row", { name: "ok work ok 1 1 1 25%" })).toBeVisible();
    await audit(page);
  });
});

test("the amounts of a new signal can be typed at once", async ({ app, page }) => {
  await openSheet(app);
  await app.click("Add a signal");
  await expect(app.box("Cost in row 1")).toBeFocused();
  await page.keyboard.type("4\n5\n");
  expect((await app.saved()).table.signals.cost).toEqual([[4, 5]]);
});
