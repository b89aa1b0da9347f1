import { readdirSync } from "node:fs";
import path from "node:path";
import { lint } from "./lint.mjs";
import { executableName } from "./platform.mjs";
import { installPython } from "./python.mjs";
import { installChromium, installFirefox, installWebKit, npmTools } from "./setup.mjs";
import { announce, pathWith, root, run } from "./shell.mjs";
import { buildSite } from "./site.mjs";
import { installWheel } from "./wheel.mjs";

await buildSite();
await lint();

announce("Rust tests");
run(["cargo", "test", "--locked"]);

announce("Random problems, against a precise reference");
const command = path.join(root, "target", "debug", executableName("tightrope"));
run([installPython(), "tests/reference/crosscheck.py", command, "0", "12"]);
run([installPython(), "tests/reference/crosscheck.py", command, "0", "12", "--families", "episodic"]);
run([installPython(), "tests/reference/crosscheck.py", command, "0", "4", "--families", "tight"]);

announce("LP files, against HiGHS");
run([installPython(), "tests/reference/lp_files.py", command]);

announce("Tests of the package, the scripts and the page's logic, in Node");
const nodeTests = ["tests/package", "tests/scripts", "tests/www"]
  .flatMap((folder) => readdirSync(path.join(root, folder)).map((file) => `${folder}/${file}`))
  .filter((file) => file.endsWith(".test.mjs"));
run(["node", "--test", "--test-reporter=spec", ...nodeTests]);

const CHROMIUM = await installChromium();
const wheel = installWheel("dev");
announce("Python tests");
run([wheel.PYTHON, "-m", "pytest", "--quiet"], wheel);

announce("Page tests, in Chromium");
run(["playwright", "test", "--config", "tests/page"], { ...wheel, CHROMIUM, PATH: pathWith(npmTools) });

const FIREFOX = await installFirefox();
const webKit = installWebKit();
announce(`The main flow, in Firefox${webKit.path ? " and WebKit" : ""}`);
run(["node", "--test", "--test-reporter=spec", "tests/engines/main-flow.test.mjs"], {
  FIREFOX,
  WEBKIT: webKit.path ?? "",
});

announce(
  webKit.path
    ? "Every check passed"
    : `Every check passed, except that the main flow in WebKit was skipped. ${webKit.lack}`,
);
