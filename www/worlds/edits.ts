// Edits that need the help of the world's kind. Each returns the same draft if nothing would change.

import type { Draft, StatedConstraint, World } from "#wasm";
import type { CriterionKeys, CriterionKind } from "../problem/criterion";
import { criterionFor } from "../problem/criterion";
import { setConstraint } from "../problem/edits";
import type { WorldParameter } from "./kind";
import { kindOf } from "./kinds";
import { signalNames } from "./signals";

const NEW_NAMES = {
  at_most: ["risk", "mud", "heat", "noise", "toll"],
  at_least: ["survey", "charge", "view"],
};

const withWorld = (draft: Draft, world: World | undefined): Draft => (world ? { ...draft, world } : draft);

/** `earlier` has the discount and the horizon to return to, if there are any. */
export function setCriterion(draft: Draft, kind: CriterionKind, earlier: Partial<CriterionKeys> = {}): Draft {
  const horizon = earlier.horizon ?? kindOf(draft).usualHorizon();
  return { ...draft, criterion: criterionFor(kind, { gamma: earlier.gamma, horizon }) };
}

export const parameterOf = (draft: Draft, control: string): WorldParameter | undefined =>
  kindOf(draft).parameters.find((parameter) => parameter.control === control);

export const setParameter = (draft: Draft, control: string, value: number): Draft =>
  withWorld(draft, parameterOf(draft, control)?.set(value));

export const startAnywhere = (draft: Draft): Draft => withWorld(draft, kindOf(draft).startAnywhere?.());

/** On a signal that has no constraint yet, or else on a new signal if the world can have one. */
export function addConstraint(draft: Draft, sense: StatedConstraint["sense"], wanted?: string): Draft {
  const names = signalNames(draft);
  const numbered = Array.from({ length: names.length + 1 }, (_, index) => `signal ${index + 1}`);
  const unconstrained = names.find((name) =>
    draft.constraints.every((constraint) => constraint.signal !== name),
  );
  const fresh = [...NEW_NAMES[sense], ...numbered].find((name) => !names.includes(name));
  const signal = wanted ?? unconstrained ?? (kindOf(draft).signalEdits ? fresh : names[0]);
  if (signal === undefined) return draft;
  const added = {
    ...draft,
    constraints: [...draft.constraints, { signal, sense, threshold: sense === "at_most" ? 1 : 0 }],
  };
  return withWorld(added, kindOf(added).signalEdits?.add(signal));
}

/** A signal that nothing pays goes with its last constraint. */
export function removeConstraint(draft: Draft, index: number): Draft {
  const signal = draft.constraints[index]?.signal ?? "";
  const rest = { ...draft, constraints: draft.constraints.filter((_, place) => place !== index) };
  if (rest.constraints.some((constraint) => constraint.signal === signal)) return rest;
  return withWorld(rest, kindOf(rest).signalEdits?.removeIfUnused(signal));
}

/** Renames the signal everywhere. Given another signal's name, the constraint moves to that one. */
export function renameConstraint(draft: Draft, index: number, name: string): Draft {
  const old = draft.constraints[index]?.signal;
  if (old === undefined || name === old) return draft;
  if (signalNames(draft).includes(name)) return setConstraint(draft, index, { signal: name });
  const constraints = draft.constraints.map((constraint) =>
    constraint.signal === old ? { ...constraint, signal: name } : constraint,
  );
  return withWorld({ ...draft, constraints }, kindOf(draft).signalEdits?.rename(old, name));
}
