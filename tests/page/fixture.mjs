import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { serveDist } from "../../scripts/static-server.mjs";

export { expect };

const IN_MENU = ["Open", "Save", "Export", "Share", "Glossary", "Keyboard shortcuts"];
const QUESTIONS = {
  "What is the answer?": ["Agents", "All policies", "Trade-offs", "Program"],
  "How is it solved?": ["Convergence", "Step", "Dual", "Race", "Theory"],
};
export const VIEWS = Object.values(QUESTIONS).flat();

/** The page as a user handles it. */
export class App {
  constructor(page) {
    this.page = page;
    this.status = page.getByRole("status");
    this.alert = page.getByRole("alert");
    this.world = page.getByRole("application");
  }

  says(text) {
    return expect(this.status).toContainText(text);
  }

  async click(name) {
    if (IN_MENU.includes(name)) await this.click("Menu");
    await this.page.getByRole("button", { name, exact: typeof name === "string" }).click();
  }

  /** One of the solver's views, by way of the question that it answers. */
  async view(name) {
    await this.click(Object.keys(QUESTIONS).find((question) => QUESTIONS[question].includes(name)));
    await this.click(name);
  }

  pick(name, label) {
    return this.page.getByRole("combobox", { name, exact: true }).selectOption({ label });
  }

  /** The number beside a slider. */
  readout(name) {
    return this.page.locator(`[data-readout="${name}"]`);
  }

  async editConstraint(signal) {
    await this.click(new RegExp(`^${signal} at (most|least)$`));
  }

  async removeConstraint(signal) {
    await this.editConstraint(signal);
    await this.click(`Remove the ${signal} constraint`);
  }

  async addConstraint(kind) {
    await this.click("Add a constraint");
    await this.click(`Add a ${kind}`);
  }

  box(name) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  slider(name) {
    return this.page.getByRole("slider", { name, exact: true });
  }

  async type(name, text) {
    if (name.endsWith(", exact")) await this.readout(name).click();
    await this.box(name).fill(String(text));
    await this.box(name).press("Enter");
  }

  async drag(name, from, to) {
    const { x, y, width, height } = await this.slider(name).boundingBox();
    await this.page.mouse.move(x + from * width, y + height / 2);
    await this.page.mouse.down();
    await this.page.mouse.move(x + to * width, y + height / 2, { steps: 12 });
    await this.page.mouse.up();
  }

  /** The middle of a cell, while the whole world is in view. */
  async cell(column, row, [columns, rows] = [10, 5]) {
    const { x, y, width, height } = await this.world.boundingBox();
    const side = Math.min((width - 2) / columns, (height - 2) / rows);
    return [
      x + width / 2 + (column + 0.5 - columns / 2) * side,
      y + height / 2 + (row + 0.5 - rows / 2) * side,
    ];
  }

  async stroke(from, to = from) {
    await this.page.mouse.move(...(await this.cell(...from)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.cell(...to)));
    await this.page.mouse.up();
  }

  /** A finger lands on the first point and moves through the others. `afterMove` runs while it is down. */
  async swipe([first, ...others], afterMove = () => {}) {
    const session = await this.page.context().newCDPSession(this.page);
    const touch = (type, ...points) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
    await touch("touchStart", first);
    for (const point of others) {
      await touch("touchMove", point);
      await afterMove();
    }
    await touch("touchEnd");
  }

  open(content, name = "problem.json") {
    const buffer = Buffer.from(
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
    return this.page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer });
  }

  async download(action) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return readFile(await file.path());
  }

  chart(name) {
    return this.page.getByRole("img", { name });
  }

  /** Moves the pointer to shares of a chart's width and height. */
  async point(name, across, down = 0.5) {
    const { x, y, width, height } = await this.chart(name).boundingBox();
    await this.page.mouse.move(x + across * width, y + down * height, { steps: 3 });
  }

  method(name) {
    return this.page.getByRole("combobox", { name: "method" }).selectOption(name);
  }

  async limitIterations(count) {
    await this.click("More settings");
    await this.type("Iteration limit", count);
    await this.page.keyboard.press("Escape");
  }

  async preset(title) {
    await this.click("Presets");
    await this.page.getByRole("dialog").getByRole("button", { name: title }).click();
  }

  /** The link to the page as it is, once the address bar has caught up. */
  async link() {
    await this.click("Share");
    const shared = this.box("Link");
    await expect.poll(async () => (await shared.inputValue()) === this.page.url()).toBe(true);
    await this.click("Close");
    return this.page.url();
  }

  async exported(name) {
    await this.click("Export");
    const content = await this.download(() => this.click(name));
    await this.click("Close");
    return content;
  }

  async saved() {
    return JSON.parse(await this.download(() => this.click("Save")));
  }
}

/** Every test fails on a console error or a request that leaves the site. */
export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const { url, close } = await serveDist();
      await use(url);
      close();
    },
    { scope: "worker" },
  ],
  /** Has yet to go to the page. */
  visitor: async ({ page, context, site }, use) => {
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.stack));
    const own = (url) => url.startsWith(site) || /^(blob|data):/.test(url);
    context.on("request", (request) => own(request.url()) || faults.push(`request to ${request.url()}`));
    await use(new App(page));
    expect(faults).toEqual([]);
    await expect(page.locator("body")).not.toContainText(/NaN|Infinity|undefined/);
  },
  app: async ({ visitor, site }, use) => {
    await visitor.page.goto(site);
    await visitor.says("Solved");
    await use(visitor);
  },
});
