import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixture.mjs";

async function audit(page, where) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect
    .soft(
      violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(" | ")}`),
      where,
    )
    .toEqual([]);
  expect
    .soft(await page.evaluate(() => document.documentElement.scrollWidth), where)
    .toBe(page.viewportSize().width);
}

for (const [name, look] of Object.entries({
  "a light projector": { colorScheme: "light" },
  "a dark phone": { colorScheme: "dark", viewport: { width: 390, height: 844 }, hasTouch: true },
})) {
  test.describe(`on ${name}, axe finds nothing`, () => {
    test.use(look);

    test("in any view", async ({ app, page }) => {
      await app.preset("Fire or mud");
      for (const view of ["Convergence", "Step", "Dual", "Race", "Theory", "Trade-offs", "Agents"]) {
        await app.click(view);
        await expect(page.locator("figure:not(.outdated) canvas").first()).toBeVisible();
        await audit(page, view);
      }
    });

    test("in any dialog, lesson or embed", async ({ app, page }) => {
      await app.stroke([4, 3]);
      await app.says("λ = 0.105");
      for (const opener of [
        "Presets",
        "Lessons",
        "Open",
        "Export",
        "Share",
        "Keyboard shortcuts",
        "Edit tile",
        "More settings",
        "",
      ]) {
        await (opener ? app.click(opener) : app.open("#A?G#\n#####", "odd.txt"));
        await expect(page.getByRole("dialog").locator("input, button, dl").last()).toBeVisible();
        await audit(page, opener || "import");
        await page.keyboard.press("Escape");
      }
      const link = await app.link();
      await page.goto(link.replace(/#.*/, "#lesson=price"));
      await expect(page.getByRole("region", { name: "Lesson" })).toBeVisible();
      await audit(page, "lesson");
      await page.goto(`${link}&embed=world.charts.thresholds`);
      await expect(page.getByRole("link", { name: "Open in Tightrope" })).toBeVisible();
      await audit(page, "embed");
    });
  });
}

test("the keyboard alone gets through a lesson", async ({ app, page }) => {
  const tabTo = async (target) => {
    await expect(target).toBeVisible();
    for (let presses = 0; !(await target.evaluate((one) => one === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(80);
      await page.keyboard.press("Tab");
    }
  };
  await page.keyboard.press("l");
  await tabTo(page.getByRole("link", { name: /A budget changes/ }));
  await page.keyboard.press("Enter");
  await tabTo(page.getByRole("button", { name: "The route bends away, and λ rises" }));
  await page.keyboard.press("Enter");
  await tabTo(app.box("risk threshold, exact"));
  await page.keyboard.type("0.3\n");
  await app.says("λ = 0.136");
  await expect(page.getByText("as you predicted")).toBeVisible();
});
