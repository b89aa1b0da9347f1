// Side questions about the problem, asked again only when something that they depend on changes.

import { useLayoutEffect, useReducer, useRef } from "preact/hooks";
import type { Answer, Draft, Question } from "#wasm";
import { type Applied, ignoresTau } from "../problem/methods";
import { opening } from "../state/work";
import { ask, currentTask } from "./solving";

type Keys<Union> = Union extends unknown ? keyof Union : never;
export type Result<Name extends Keys<Answer>> = Extract<Answer, Record<Name, unknown>>[Name];

export interface Known<T> {
  /** After an edit, the old answer until the new one comes. */
  value: T | undefined;
  fresh: boolean;
}

type Dependencies = (draft: Draft, settings: Applied) => unknown[];

/** A question, and a tag that comes back with its answer. */
export interface Asked<Tag> {
  tag: Tag;
  question: Question;
}

const same = (a: unknown[], b: unknown[]) =>
  a.length === b.length && a.every((item, index) => Object.is(item, b[index]));

/** Asks one question after another, and gives the answers so far. */
export function useAnswers<Name extends Keys<Answer>, Tag>(
  name: Name,
  questions: (draft: Draft, settings: Applied) => Iterable<Asked<Tag>>,
  dependencies: Dependencies,
): Known<{ tag: Tag; answer: Result<Name> }[]> & { complete: boolean } {
  type Found = { tag: Tag; answer: Result<Name> }[];
  type Series = {
    basis: unknown[];
    rest: Iterator<Asked<Tag>>;
    next: IteratorResult<Asked<Tag>>;
    found: Found;
  };
  const [, redraw] = useReducer((count: number, _: undefined) => count + 1, 0);
  const current = useRef<Series | undefined>(undefined);
  const shown = useRef<{ found: Found; opening: number } | undefined>(undefined);
  const run = currentTask.value;
  const opened = opening.value;
  const basis = run ? [opened, ...dependencies(run.draft, run.settings)] : [];
  if (run && !same(current.current?.basis ?? [], basis)) {
    const rest = questions(run.draft, run.settings)[Symbol.iterator]();
    current.current = { basis, rest, next: rest.next(), found: [] };
  }
  const series = current.current;
  const next = series?.next;
  useLayoutEffect(() => {
    if (!run || !series || !next || next.done) return;
    return ask(run.id, next.value.question, (answer) => {
      if (name in answer) {
        const result = (answer as Record<string, unknown>)[name] as Result<Name>;
        series.found = [...series.found, { tag: next.value.tag, answer: result }];
      }
      series.next = series.rest.next();
      redraw(undefined);
    });
  }, [run, next]);
  const complete = !!next?.done;
  if (series && (complete || series.found.length > 0))
    shown.current = { found: series.found, opening: opened };
  const value = shown.current?.opening === opened ? shown.current.found : undefined;
  return { value, fresh: !!value && value === series?.found, complete };
}

/** With no question, there is no answer. */
export function useAnswer<Name extends Keys<Answer>>(
  name: Name,
  question: Question | undefined,
  dependencies: Dependencies,
): Known<Result<Name>> {
  const { value, fresh } = useAnswers(name, () => (question ? [{ tag: null, question }] : []), dependencies);
  return { value: value?.[0]?.answer, fresh };
}

/**
 * For a question that follows the pointer. Asking about each position in turn would cancel the last,
 * and show nothing all through a drag, so a new question waits for the answer to the old one.
 * `draft` is the problem that the answer is about.
 */
export function useLatestAnswer<Name extends Keys<Answer>>(
  name: Name,
  question: Question | undefined,
  dependencies: Dependencies,
): { value: Result<Name> | undefined; draft: Draft | undefined } {
  const [, redraw] = useReducer((count: number, _: undefined) => count + 1, 0);
  const wanted = { question, text: JSON.stringify(question) };
  const asked = useRef({ ...wanted, isAnswered: true }).current;
  if (asked.isAnswered || !question) Object.assign(asked, wanted);
  const { value, fresh } = useAnswers(
    name,
    (draft) => (asked.question ? [{ tag: draft, question: asked.question }] : []),
    (draft, settings) => [...dependencies(draft, settings), asked.text],
  );
  asked.isAnswered = fresh;
  if (fresh && asked.text !== wanted.text) queueMicrotask(() => redraw(undefined));
  return { value: value?.[0]?.answer, draft: value?.[0]?.tag };
}

export const worldOf = (draft: Draft): unknown[] => [draft.world, draft.criterion];
/** The temperature that the method works at. */
const tauOf = (draft: Draft, settings: Applied): unknown[] => [
  ignoresTau(settings) ? 0 : draft.tau,
  settings.epsilon,
];
export const problemOf = (draft: Draft, settings: Applied): unknown[] => [
  ...worldOf(draft),
  ...tauOf(draft, settings),
  draft.constraints,
];
/** All but one constraint's threshold. */
export const apartFromThreshold = (draft: Draft, settings: Applied, index: number): unknown[] => [
  ...worldOf(draft),
  ...tauOf(draft, settings),
  index,
  ...draft.constraints.map((constraint, place) =>
    place === index ? constraint.signal + constraint.sense : constraint,
  ),
];
