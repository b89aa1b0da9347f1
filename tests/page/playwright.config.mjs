import { defineConfig } from "@playwright/test";

export default defineConfig({
  outputDir: "../../test-results",
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    viewport: { width: 1366, height: 768 },
    reducedMotion: "reduce",
  },
  projects: [
    { name: "chromium", use: { launchOptions: { executablePath: process.env.CHROMIUM } } },
    {
      name: "firefox",
      testMatch: "main-flow.spec.mjs",
      // A Firefox that is not Playwright's own build is driven through WebDriver BiDi.
      use: {
        browserName: "firefox",
        reducedMotion: null,
        colorScheme: null,
        forcedColors: null,
        contrast: null,
        ...(process.env.FIREFOX && {
          channel: "moz-firefox",
          launchOptions: { executablePath: process.env.FIREFOX },
        }),
      },
    },
  ],
});
