// What the figures of learning are about: the value, one constraint, and its multiplier.

import type { Rule } from "#wasm";
import { capitalized, figure, percent } from "../../base/format";
import type { Key } from "../../charts/Figure";
import type { LearningRun } from "../../runs/learningRun";
import { isChance } from "../../runs/run";
import { theme } from "../../state/theme";
import { signalColor } from "../../worlds/signals";
import type { Quantity } from "../quantities";

export interface Subject {
  title: string;
  color: string;
  truth: Quantity;
  belief?: Quantity;
  /** Where it should end up. */
  marks: { name: string; at: number; color: string }[];
  shown: (number: number | undefined) => string;
}

const marked = (name: string, at: number | null | undefined, color: string) =>
  typeof at === "number" ? [{ name, at, color }] : [];

export function valueSubject({ reports }: LearningRun): Subject {
  return {
    title: "Value",
    color: theme.value.accent,
    truth: ({ value }) => value,
    belief: ({ believed }) => believed.value,
    marks: marked("optimum", reports[0]?.checkpoint.optimum, theme.value.ink),
    shown: figure,
  };
}

export function totalSubject({ reports, draft }: LearningRun, index: number): Subject | undefined {
  const constraint = draft.constraints[index];
  if (!constraint) return undefined;
  const best = reports[0]?.best_totals?.[index] ?? constraint.threshold;
  const binds = Math.abs(best - constraint.threshold) <= 1e-4 * Math.abs(constraint.threshold) + 1e-9;
  return {
    title: capitalized(constraint.signal.slice(0, 16)),
    color: signalColor(draft, constraint.signal),
    truth: ({ totals }) => totals[index],
    belief: ({ believed }) => believed.totals?.[index],
    marks: [
      ...marked(
        constraint.sense === "at_most" ? "at most" : "at least",
        constraint.threshold,
        theme.value.ink,
      ),
      ...marked("optimum", binds ? undefined : best, theme.value.accent),
    ],
    shown: (total) =>
      isChance(constraint.signal) && Number.isFinite(total) ? percent(total ?? 0) : figure(total),
  };
}

export function multiplierSubject({ reports, draft }: LearningRun, index: number): Subject | undefined {
  const constraint = draft.constraints[index];
  if (!constraint || reports.at(-1)?.checkpoint.lambda === null) return undefined;
  return {
    title: "Price λ",
    color: signalColor(draft, constraint.signal),
    truth: ({ lambda }) => lambda?.[index],
    marks: marked("optimum", reports[0]?.best_lambda?.[index], theme.value.ink),
    shown: figure,
  };
}

export const rulesOf = ({ marks }: Subject): Rule[] => marks.map(({ at, color }) => ({ at, color }));

export const keysOfMarks = ({ marks, shown }: Subject): Key[] =>
  marks.map(({ name, at, color }) => ({ name, color, stroke: "dashed", value: shown(at) }));
