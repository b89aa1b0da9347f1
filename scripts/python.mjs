import { existsSync } from "node:fs";
import path from "node:path";
import { pythonCommands, venvProgram } from "./platform.mjs";
import { installDebianPackages } from "./setup.mjs";
import { announce, cache, fail, findOnPath, output, run } from "./shell.mjs";

/** The command of a Python that can make environments. */
export function systemPython() {
  const find = () =>
    pythonCommands().find((words) => output([...words, "-c", "import ensurepip, venv; print(1)"]));
  if (!find() && findOnPath("apt-get")) installDebianPackages(["python3-venv"]);
  return find() ?? fail("Python 3 is missing. Install it from https://www.python.org.");
}

/** A Python of the project's own, with the reference solver's packages. */
export function installPython() {
  const home = path.join(cache, "python");
  const python = venvProgram(home, "python");
  if (output([python, "-c", "import cvxpy, highspy, scipy; print(1)"])) return python;
  announce(`Installing SciPy, HiGHS and Clarabel into ${home}`);
  if (!existsSync(venvProgram(home, "pip"))) run([...systemPython(), "-m", "venv", home]);
  run([python, "-m", "pip", "install", "--quiet", "numpy", "scipy", "cvxpy", "highspy"]);
  return python;
}
