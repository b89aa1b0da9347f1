// npm runs this before it packs the project or installs it from git. As a child process, the build
// prints to stderr, and leaves stdout to `npm pack`.

import { run } from "./shell.mjs";

run(["node", "scripts/build.mjs"]);
