// Playwright drives only its own build of Firefox, so this uses Puppeteer, over WebDriver BiDi.

import puppeteer from "puppeteer-core";

/** Returns a driver, as user.mjs describes it. */
export async function launchFirefox(executablePath, { width, height }) {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath });
  const [page, faults] = [await browser.newPage(), []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.setViewport({ width, height });
  let frame = page.mainFrame();
  return {
    faults,
    async goto(url) {
      await page.goto(url);
      frame = page.mainFrame();
    },
    reload: () => page.reload(),
    async enterFrame() {
      frame = await (await page.$("iframe")).contentFrame();
    },
    evaluate: (action, ...values) => frame.evaluate(action, ...values),
    async drag([first, ...others]) {
      await page.mouse.move(...first);
      await page.mouse.down();
      for (const point of others) await page.mouse.move(...point);
      await page.mouse.up();
    },
    type: (text) => page.keyboard.type(text, { delay: 20 }),
    upload: async (selector, file) => (await frame.$(selector)).uploadFile(file),
    close: () => browser.close(),
  };
}
