// The page as a user handles it, in any browser that has a driver. A driver has:
//
//   goto(url), reload(), close()
//   enterFrame()                  later calls act on the page's one frame, which must be at its top left
//   evaluate(action, ...values)   runs a function in the page
//   drag(points)                  presses the mouse at the first point, and lets go at the last
//   type(text)                    "\n" is Enter
//   upload(selector, file)
//   faults                        the errors in the console

import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";

const PATIENCE_MS = 30_000;

/** Repeats `attempt` until it returns something true, and returns that. */
export async function eventually(wanted, attempt) {
  let cause;
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await sleep(100)) {
    try {
      const found = await attempt();
      if (found) return found;
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`Waited in vain for ${wanted}.`, { cause });
}

/** Runs in the page. The box of the first element with that text, if it is in sight and enabled. */
function boxOf(selector, text) {
  const element = [...document.querySelectorAll(selector)].find(
    (one) => !one.disabled && one.getClientRects().length > 0 && (!text || one.textContent.trim() === text),
  );
  element?.scrollIntoView({ block: "nearest" });
  return element?.getBoundingClientRect().toJSON();
}

export const labelled = (name) => `[aria-label*="${name}"]`;

export class User {
  constructor(driver) {
    this.driver = driver;
  }

  /** The element's box, once it has come to rest. */
  find(selector, text = "") {
    let box;
    return eventually(`${selector} ${text}`, async () => {
      const earlier = box;
      box = await this.driver.evaluate(boxOf, selector, text);
      return isDeepStrictEqual(box, earlier) && box;
    });
  }

  says(words, selector = "[role=status]") {
    const read = (place) => document.querySelector(place)?.textContent;
    return eventually(`“${words}”`, async () => {
      const text = await this.driver.evaluate(read, selector);
      if (!text?.includes(words)) throw new Error(`The page says: ${text}`);
      return true;
    });
  }

  drag(...points) {
    return this.driver.drag(points.map((point) => point.map(Math.round)));
  }

  async click(name) {
    const { x, y, width, height } = await this.find("button", name);
    await this.drag([x + width / 2, y + height / 2]);
  }

  async type(name, text) {
    await this.find(labelled(name));
    await this.driver.evaluate((selector) => document.querySelector(selector).focus(), labelled(name));
    await this.driver.type(`${text}\n`);
  }

  async open(file) {
    await this.driver.upload("input[type=file]", file);
  }
}
