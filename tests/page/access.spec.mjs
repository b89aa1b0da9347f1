import AxeBuilder from "@axe-core/playwright";
import { expect, test, VIEWS } from "./fixture.mjs";

const EXPERIMENTAL = { rules: { "label-content-name-mismatch": { enabled: true } } };

async function audit(page, where) {
  const found = await new AxeBuilder({ page }).options(EXPERIMENTAL).analyze();
  // axe takes a lesson's address for a skip link with no target, once it has scrolled out of sight.
  const violations = found.violations.filter(
    ({ id, nodes }) => id !== "skip-link" || nodes.some(({ html }) => !html.includes('href="#lesson=')),
  );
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
      for (const view of VIEWS) {
        await app.view(view);
        await expect(page.locator("figure:not(.outdated) canvas, .flows").first()).toBeVisible();
        await audit(page, view);
      }
    });

    test("in any dialog, lesson or embed", async ({ app, page }) => {
      await app.click("Paint risk");
      await app.stroke([4, 3]);
      await app.says("λ = 0.105");
      for (const opener of [
        "Presets",
        "Lessons",
        "Open",
        "Export",
        "Share",
        "Keyboard shortcuts",
        "Glossary",
        "Menu",
        "Add a constraint",
        "risk at most",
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
      await app.click("Lessons");
      await app.click("Edit a copy of this lesson");
      await expect(app.box("Scene")).toBeVisible();
      await audit(page, "writing a lesson");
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
  await expect(page.getByRole("region", { name: "Lesson" }).locator(":focus")).toContainText("budget of 7");
  await tabTo(page.getByRole("button", { name: "The route bends away, and λ rises" }));
  await page.keyboard.press("Enter");
  await tabTo(app.slider("risk threshold"));
  await page.keyboard.type("0.3\n");
  await app.says("λ = 0.136");
  await expect(page.getByText("as you predicted")).toBeVisible();
});

test("Escape closes a panel even before the next frame", async ({ app, page }) => {
  const opener = page.getByRole("button", { name: "More settings" });
  const wasOpen = await opener.evaluate(async (button) => {
    button.click();
    await Promise.resolve();
    const expanded = button.ariaExpanded;
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape", bubbles: true }));
    return expanded;
  });
  expect(wasOpen).toBe("true");
  await expect(opener).toHaveAttribute("aria-expanded", "false");
  await app.says("Solved");
});
