// WebKitGTK's MiniBrowser on a virtual screen, over W3C WebDriver. Playwright drives only its own build of
// WebKit, and Puppeteer none.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { eventually } from "./user.mjs";

const ENTER = "\uE007";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Returns a driver, as user.mjs describes it. */
export async function launchWebKit(executablePath, { width, height }) {
  const faults = [];
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1920x1200x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const display = await new Promise((resolve, reject) => {
    createInterface(screen.stdout).once("line", resolve);
    screen.on("error", reject).on("exit", () => reject(new Error("Xvfb did not start.")));
  });
  const port = await freePort();
  const server = spawn(executablePath, [`--port=${port}`], {
    env: { ...process.env, DISPLAY: `:${display}`, GDK_BACKEND: "x11" },
    stdio: ["ignore", "pipe", "ignore"],
  });
  createInterface(server.stdout).on("line", (line) => /CONSOLE .*ERROR/.test(line) && faults.push(line));
  const stop = () => [server, screen].map((child) => child.kill());

  let base = `http://127.0.0.1:${port}`;
  async function send(path, body, method = body ? "POST" : "GET") {
    const { value } = await (await fetch(base + path, { method, body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error}. ${value.message}`);
    return value;
  }
  const evaluate = (action, ...args) =>
    send("/execute/sync", { script: `return (${action})(...arguments)`, args });
  const perform = (type, actions) => send("/actions", { actions: [{ type, id: type, actions }] });

  try {
    await eventually("WebKitWebDriver to start", () => send("/status"));
    const options = { args: ["--automation", "--enable-write-console-messages-to-stdout=true"] };
    const capabilities = { alwaysMatch: { "webkitgtk:browserOptions": options } };
    base += `/session/${(await send("/session", { capabilities })).sessionId}`;
    const toolbar = await evaluate(() => outerHeight - innerHeight);
    await send("/window/rect", { width, height: height + toolbar });
  } catch (error) {
    stop();
    throw error;
  }
  return {
    faults,
    send,
    goto: (url) => send("/url", { url }),
    reload: () => send("/refresh", {}),
    enterFrame: () => send("/frame", { id: 0 }),
    evaluate,
    drag(points) {
      const [first, ...others] = points.map(([x, y]) => ({ type: "pointerMove", x, y }));
      const [down, up] = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
      return perform("pointer", [first, down, ...others, up]);
    },
    type(text) {
      const press = (value) => ["keyDown", "keyUp"].map((type) => ({ type, value }));
      return perform("key", [...text.replaceAll("\n", ENTER)].flatMap(press));
    },
    async upload(selector, file) {
      const [id] = Object.values(await send("/element", { using: "css selector", value: selector }));
      await send(`/element/${id}/value`, { text: file });
    },
    close: () => send("", undefined, "DELETE").finally(stop),
  };
}
