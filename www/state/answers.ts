// Side questions about the problem, asked again only when something that they depend on changes.

import { useSignal, useSignalEffect } from "@preact/signals";
import { useRef } from "preact/hooks";
import type { Answer, Draft, Question, Settings } from "#wasm";
import { isComparison } from "../problem/methods";
import { ask, askable } from "./solving";
import { opening } from "./work";

type Keys<Union> = Union extends unknown ? keyof Union : never;
type Result<Name extends Keys<Answer>> = Extract<Answer, Record<Name, unknown>>[Name];

export interface Known<T> {
  /** After an edit, the old answer until the new one comes. */
  value: T | undefined;
  fresh: boolean;
}

type Dependencies = (draft: Draft, settings: Settings) => unknown[];

const same = (a: unknown[], b: unknown[]) =>
  a.length === b.length && a.every((item, index) => item === b[index]);

/** `question` and `dependencies` must mean the same for as long as the component lives. */
export function useAnswer<Name extends Keys<Answer>>(
  name: Name,
  question: Question,
  dependencies: Dependencies,
): Known<Result<Name>> {
  const known = useSignal<{ value: Result<Name>; basis: unknown[]; opening: number } | undefined>(undefined);
  const latest = useRef({ question, dependencies });
  const basisOf = (run: { draft: Draft; settings: Settings }) =>
    latest.current.dependencies(run.draft, run.settings);
  useSignalEffect(() => {
    const run = askable.value;
    if (!run || same(known.peek()?.basis ?? [], basisOf(run))) return;
    ask(run.id, latest.current.question, (answer) => {
      known.value = {
        value: (answer as Record<string, unknown>)[name] as Result<Name>,
        basis: basisOf(run),
        opening: opening.peek(),
      };
    });
  });
  const current = known.value?.opening === opening.value ? known.value : undefined;
  return {
    value: current?.value,
    fresh: !!current && !!askable.value && same(current.basis, basisOf(askable.value)),
  };
}

export const worldOf = (draft: Draft): unknown[] => [draft.grid, draft.table, draft.gamma, opening.peek()];
/** The temperature that the method works at. */
export const tauOf = (draft: Draft, { method, epsilon }: Settings): unknown[] => [
  method === "exact" || isComparison(method) ? 0 : draft.tau,
  epsilon,
];
