import { existsSync } from "node:fs";
import path from "node:path";
import { installDebianPackages } from "./setup.mjs";
import { announce, cache, findOnPath, output, run } from "./shell.mjs";

/** A Python of the project's own, with the reference solver's packages. */
export function installPython() {
  const home = path.join(cache, "python");
  const python = path.join(home, "bin", "python");
  if (output([python, "-c", "import cvxpy, scipy; print(1)"])) return python;
  announce(`Installing SciPy, HiGHS and Clarabel into ${home}`);
  if (!output(["python3", "-c", "import ensurepip; print(1)"]) && findOnPath("apt-get"))
    installDebianPackages(["python3-venv"]);
  if (!existsSync(path.join(home, "bin", "pip"))) run(["python3", "-m", "venv", home]);
  run([python, "-m", "pip", "install", "--quiet", "numpy", "scipy", "cvxpy"]);
  return python;
}
