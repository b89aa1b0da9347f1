import assert from "node:assert/strict";
import { test } from "node:test";
import { execute } from "../../scripts/shell.mjs";

test("where WebKit cannot be had, the reason is given and the script goes on", () => {
  const script = `process.env.PATH = "";
    const { installWebKit } = await import("./scripts/setup.mjs");
    console.log(JSON.stringify(installWebKit()));`;
  const { status, stdout } = execute(["node", "--input-type=module", "--eval", script]);
  const { path, lack } = JSON.parse(stdout);
  assert.deepEqual([status, path], [0, undefined]);
  assert.match(lack, /^It needs WebKit/);
});
