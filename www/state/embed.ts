// In someone else's page, only the parts that its author chose are shown, and nothing is stored.

import { lessonParts } from "./view";

/** Links hold these names, so they never change. */
export const PARTS = {
  status: "Status sentence",
  world: "World",
  palette: "Editing",
  charts: "Charts",
  views: "Choice of view",
  timeline: "Timeline",
  thresholds: "Thresholds",
  tau: "Temperature τ",
  gamma: "Discount γ or deadline",
  slip: "Slip",
  parameters: "Parameters",
  method: "Method",
  rule: "Update rule",
  dual_step: "Dual step α",
  policy_step: "Policy step η",
};

export type Part = keyof typeof PARTS;

/** A lesson may choose among these too. An embed has them all. */
export const FINER_PARTS = {
  layers: "Choice of what the world shows",
  "value figure": "Value chart",
  "price figure": "Price chart",
  "violation figure": "Violation chart",
};

export const fragment = (): URLSearchParams => new URLSearchParams(location.hash.slice(1));

/** The names of the chosen parts, joined by dots. Null on the full page. */
export const embedding = fragment().get("embed");
export const embedded = embedding !== null;

/** A lesson may also name a learner's controls, one by one. */
export type Showable = Part | keyof typeof FINER_PARTS | "learner" | `learn.${string}`;

export const isShowable = (name: string): name is Showable =>
  Object.hasOwn({ ...PARTS, ...FINER_PARTS }, name) || /^learn(er|\.\w+)$/.test(name);

/** Whether any of these is shown. An embed that names no part has them all, and a lesson has its own. */
export function shows(...parts: Showable[]): boolean {
  const chosen =
    lessonParts.value ?? (embedding ? [...embedding.split("."), ...Object.keys(FINER_PARTS)] : null);
  return !chosen || parts.some((part) => chosen.includes(part));
}
