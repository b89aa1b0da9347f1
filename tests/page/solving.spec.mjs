// Expected numbers come from tests/cases/answers.json or from tests/reference.

import { readCase } from "../cases.mjs";
import { expect, test } from "./fixture.mjs";

test("it opens on the cliff, solved, without scrolling", async ({ app, page }) => {
  await app.says("Risk 0.300 of 0.300 allowed, at a price of λ = 0.136.");
  await expect(page.getByRole("img", { name: /dual value 0.626 and primal value 0.626/ })).toBeVisible();
  const size = await page.evaluate(() => [
    document.documentElement.scrollWidth,
    document.getElementById("page").scrollHeight,
  ]);
  expect(size).toEqual([1366, 768]);
});

test.describe("with motion", () => {
  test.use({ reducedMotion: "no-preference" });
  test("it plays the solve unasked", async ({ app, page }) => {
    await page.reload();
    await app.says(/Iteration \d+\. Risk/);
    await app.says("Solved");
  });
});

test("painting a hazard and moving the threshold give the right new numbers", async ({ app }) => {
  await app.stroke([4, 3]);
  await app.says("Risk 0.300 of 0.300 allowed, at a price of λ = 0.105");
  await app.type("Risk threshold, exact", 1.2);
  await app.says("Risk 1.20 of 1.20 allowed, at a price of λ = 0.0461");
});

test("dragging the threshold past where it binds frees the agent, in one undo", async ({ app, page }) => {
  await expect(page.getByText("binds below 6.01")).toBeVisible();
  await expect(page.getByText("max 18.8")).toBeVisible();
  await app.drag("risk threshold", 0.13, 0.8);
  await app.says(/Risk 6.01 of [\d.]+ allowed, so its price λ is 0/);
  await app.click("Undo");
  await app.says("λ = 0.136");
});

test("either end of every slider ends with a policy or a proof", async ({ app }) => {
  for (const preset of ["Along the cliff", "Fire or mud", "A survey on the way"]) {
    await app.preset(preset);
    await expect(app.page.getByText(/^binds/).first()).toBeVisible();
    for (const slider of await app.page
      .getByRole("slider", { name: /threshold|temperature|discount|slip|policy step/ })
      .all()) {
      for (const key of ["Home", "End"]) {
        const before = await slider.inputValue();
        await slider.press(key);
        await app.says(/Solved|Infeasible/);
        if ((await slider.inputValue()) !== before) await app.click("Undo");
      }
    }
  }
});

test("the temperature's stop at 0 uses the exact method", async ({ app, page }) => {
  await app.slider("temperature τ").press("Home");
  await expect(page.getByRole("combobox", { name: "method" })).toHaveValue("exact");
  await expect(page.getByRole("img", { name: /primal value 0.315/ })).toBeVisible();
  await app.type("Temperature τ, exact", "0,02");
  await expect(page.getByRole("combobox", { name: "method" })).toHaveValue("accelerated");
  await app.says("λ = 0.136");
});

test("a dragged dual step is fixed, turns unstable past its mark, and goes back to automatic", async ({
  app,
  page,
}) => {
  const automatic = page.getByRole("button", { name: "Automatic dual step" });
  await expect(page.getByText("unstable above 1.3")).toBeVisible();
  await app.drag("dual step α", 0.5, 0.95);
  await expect(automatic).toBeVisible();
  await app.says(/Unstable.*too large/);
  await app.click("Use the automatic step");
  await app.says("Solved");
  await app.click("Undo");
  await app.says("Unstable");
  await automatic.click();
  await app.says("Solved");
});

test("where a short inner loop unsettles a run, the offered repair lifts that too", async ({ app, page }) => {
  await app.type("Policy step η, exact", 0.1);
  await app.type("Dual step α, exact", 0.01);
  await app.click("More settings");
  await app.type("Fixed count of inner steps", 1);
  await page.keyboard.press("Escape");
  await app.click("Make both automatic");
  await app.says(/Solved.*λ = 0.136/);
  await app.click("Undo");
  await app.click("Automatic dual step");
  await app.click("Use the automatic inner loop");
  await app.says(/Solved.*λ = 0.136/);
});

test("a horizon is kept through an edit", async ({ app }) => {
  await app.open({ ...readCase("cliff"), title: "Brief", gamma: 1, horizon: 20 });
  await expect(app.box("Title")).toHaveValue("Brief");
  await app.type("Risk threshold, exact", 1.2);
  await app.says(/Solved.*of 1.20 allowed/);
  expect(await app.saved()).toMatchObject({ gamma: 1, horizon: 20 });
});

test("a smaller policy step shows as more inner steps", async ({ app, page }) => {
  await expect(page.getByText(/^\d inner steps$/)).toBeVisible();
  await app.type("Policy step η, exact", 0.05);
  await expect(page.getByText(/^\d{3} inner steps$/)).toBeVisible();
  await app.says("λ = 0.136");
});

test("every method runs", async ({ app }) => {
  const endings = {
    bisection: "λ = 0.136",
    newton: "λ = 0.136",
    "frank-wolfe": "λ = 0.136",
    exact: "λ = 0.25",
    crpo: "the average earns 0.3",
    "npg-pd": "0.31",
    pid: /λ = 0.25|0.31/,
  };
  for (const [method, ending] of Object.entries(endings)) {
    await app.method(method);
    await app.says(ending);
  }
});

test("an infeasible problem is proved so, and the offered thresholds work", async ({ app }) => {
  await app.open(readCase("fork-jointly-infeasible"));
  await app.says(/Infeasible.*risk ≤ 0.5, mud ≤ 0.5 and arrive ≥ 0.6 together/);
  await app.click(/^Use risk ≤/);
  await app.says("Solved");
});

test("the paper-exact setting asks for a start anywhere, and then runs", async ({ app, page }) => {
  await app.click("More settings");
  await page.getByLabel(/^Paper-exact/).check();
  await app.says("d = 0");
  await app.click("Start anywhere");
  await app.view("Theory");
  await expect(page.getByText("2.27e9")).toBeVisible();
  await expect(page.getByText("Every assumption holds")).toBeVisible();
});

test("the transport steps and plays", async ({ app, page }) => {
  await app.slider("timeline").fill("0");
  await app.says("Iteration 0. Risk 6.01 of 0.300 allowed, at a price of λ = 0.");
  await app.click("Step forward");
  await app.click("Step forward");
  await app.click("Step back");
  await app.says("Iteration 1.");
  await page.getByLabel("Speed").selectOption("16");
  await app.click("Play");
  await app.says("Solved");
});

async function startSlowRun(app) {
  await app.method("gradient");
  await app.type("Dual step α, exact", 1e-7);
  await app.limitIterations(1_000_000);
}

test("while a slow run streams, the optimum is already shown, and marked", async ({ app, page }) => {
  await startSlowRun(app);
  await expect(page.locator(".status")).toContainText(
    "Newton has already found the optimum: a value of 0.626.",
  );
  await expect(page.locator(".legend")).toContainText("The optimum, ahead of the run");
  await app.says("Solving, iteration");
  await app.slider("timeline").fill("3");
  await expect(page.locator(".legend")).not.toContainText("The optimum");
  await app.click("Automatic dual step");
  await app.says("Solved");
  await expect(page.locator(".status")).not.toContainText("Newton");
});

test("progress does not pile up behind a busy page", async ({ app, page }) => {
  await startSlowRun(app);
  await app.says("Solving, iteration");
  const [worker] = page.workers();
  await worker.evaluate(() => {
    const post = postMessage;
    self.sentAt = [];
    self.postMessage = (message, options) => {
      if (message.type === "progress" && !message.outcome) self.sentAt.push(Date.now());
      post(message, options);
    };
  });
  const sentAt = () => worker.evaluate(() => self.sentAt);
  await expect.poll(sentAt).not.toEqual([]);
  const [from, to] = await page.evaluate(() => {
    const from = Date.now();
    while (Date.now() < from + 500);
    return [from, from + 500];
  });
  // The page may have asked for one more just before.
  expect((await sentAt()).filter((time) => time > from && time < to).length).toBeLessThanOrEqual(1);
  await expect.poll(async () => (await sentAt()).at(-1)).toBeGreaterThanOrEqual(to);
});

test("a remark on the world does not hide the early optimum", async ({ app, page }) => {
  await app.says("Solved");
  await page.locator("input[type=file]").setInputFiles("tests/hard/blocks-64-32-constraints.json");
  await expect(page.locator(".status")).toContainText(
    /found the optimum: a value of −0.367.*No cell has “c0”/,
  );
});

test("a worker that is stuck in one long piece of work is replaced at an edit", async ({ app, page }) => {
  await page.workers()[0].evaluate(() => {
    setTimeout(() => {
      for (;;);
    });
  });
  await app.type("Risk threshold, exact", 1.2);
  await app.says(/Solved.*of 1.20 allowed/);
  await expect(page.getByText("binds below 6.01")).toBeVisible();
});

test("a slow run is dropped when it is left, and never draws again", async ({ app, page }) => {
  const rows = Array.from(
    { length: 200 },
    (_, y) => (y === 0 ? "S" : y === 199 ? "G" : "^") + ".^..".repeat(50),
  );
  const cliff = readCase("cliff");
  await app.link();
  await app.open({ ...cliff, gamma: 0.999, tau: 1e-4, grid: { ...cliff.grid, rows } });
  await app.says("Solving");
  await page.goBack();
  await app.says(/Solved.*λ = 0.136/);
  const changes = page.evaluate(() => {
    let count = 0;
    new MutationObserver(() => count++).observe(document.querySelector("[role=status]"), {
      subtree: true,
      characterData: true,
      childList: true,
    });
    return new Promise((resolve) => setTimeout(() => resolve(count), 1000));
  });
  expect(await changes).toBe(0);
});

test.describe("on a dense screen", () => {
  test.use({ deviceScaleFactor: 3 });
  test("every canvas has a pixel for each of the screen's", async ({ app }) => {
    const densities = await app.page
      .locator("canvas")
      .evaluateAll((all) => all.map((one) => Math.round(one.width / one.clientWidth)));
    expect(densities).toEqual([3, 3, 3, 3]);
  });
});
