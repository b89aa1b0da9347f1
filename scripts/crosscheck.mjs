// usage: npm run crosscheck -- [FIRST_SEED COUNT [METHOD ...]]

import { installPython } from "./python.mjs";
import { run } from "./shell.mjs";

const chosen = process.argv.length > 2 ? process.argv.slice(2) : ["0", "3000"];
run(["cargo", "build", "--release"]);
run([installPython(), "tests/reference/crosscheck.py", "target/release/tightrope", ...chosen]);
