// A move that takes several edits: the reader builds a model, until it is the one that the lesson holds.

import { type Draft, readDraft, type StatedConstraint } from "#wasm";
import { toProblemJson } from "../worlds/file";
import { kindOf } from "../worlds/kinds";
import type { Position } from "./format";
import type { SetUp } from "./setUp";

export interface Construction {
  /** `before`, with all that the reader may change taken from `present`. */
  adopt(before: SetUp, present: SetUp): SetUp;
  /** What is still to do, in order and in words. With nothing left, the move is made. */
  stepsLeft(present: SetUp, target: SetUp): string[];
}

/** The keys of a problem file that a target holds, each with its default. */
const MODEL_KEYS = { parameters: {}, table: undefined, constraints: [] };

const fileOf = (draft: Draft) => JSON.parse(toProblemJson(draft));

export function readModel({ draft }: SetUp): Position {
  const { parameters, table, constraints } = fileOf(draft);
  return { parameters, table, constraints };
}

export function writeModel(setUp: SetUp, to: Position): SetUp {
  const keys = typeof to === "object" ? Object.keys(to) : [];
  if (!keys.includes("table") || keys.some((key) => !Object.hasOwn(MODEL_KEYS, key)))
    throw new Error("The target must hold a “table”, and beside it only “parameters” and “constraints”.");
  const draft = readDraft(JSON.stringify({ ...fileOf(setUp.draft), ...MODEL_KEYS, ...(to as object) }));
  if (!kindOf(draft).stepsTo) throw new Error("The target is too large to be edited.");
  return { ...setUp, draft };
}

const kindWords = ({ sense }: StatedConstraint) => (sense === "at_most" ? "cost" : "utility");

/** A constraint comes first, since it brings the signal that outcomes then pay. Its threshold comes last. */
function stepsLeft({ draft: present }: SetUp, { draft: target }: SetUp): string[] {
  const spare = [...present.constraints];
  const matched = target.constraints.map((wanted) => {
    const index = spare.findIndex(({ signal, sense }) => signal === wanted.signal && sense === wanted.sense);
    return { wanted, own: index < 0 ? undefined : spare.splice(index, 1)[0] };
  });
  const additions = matched.flatMap(({ wanted, own }) => {
    if (own) return [];
    const [other, words] = [spare.shift(), `a ${kindWords(wanted)} called “${wanted.signal}”`];
    return other
      ? `Change the constraint on “${other.signal}” into ${words}.`
      : `Add a constraint: ${words}.`;
  });
  return [
    ...additions,
    ...spare.map(({ signal }) => `Remove the constraint on “${signal}”.`),
    ...(kindOf(present).stepsTo?.(target.world) ?? ["Undo, until the model can be edited again."]),
    ...matched
      .filter(({ wanted, own }) => own?.threshold !== wanted.threshold)
      .map(({ wanted }) => `Set the ${wanted.signal} threshold to ${wanted.threshold}.`),
  ];
}

export const BUILDING: Construction = {
  adopt: (before, { draft: { world, constraints } }) => ({
    ...before,
    draft: { ...before.draft, world, constraints },
  }),
  stepsLeft,
};
