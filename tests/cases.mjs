import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const casePath = (name) => fileURLToPath(new URL(`cases/${name}.json`, import.meta.url));
export const readCase = (name) => JSON.parse(readFileSync(casePath(name), "utf8"));
export const answers = readCase("answers");
