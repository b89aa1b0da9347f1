// The methods and their settings, as the solver describes them.

import {
  type Catalogue,
  catalogue,
  type Descriptor,
  type Draft,
  type Fit,
  fit,
  type Method,
  type Setting,
  type Settings,
  type Shows,
  SolverRecording,
} from "#wasm";
import { FIRST_RULE } from "./rules";

/** Settings as the solver gets them. */
export type Applied = Settings & { method: Method };

/** Read on first use, since the solver is not yet there when this module loads. */
let known: Catalogue | undefined;
const described = () => (known ??= catalogue());

export const allMethods = (): Descriptor[] => described().methods;
export const allSettings = (): Setting[] => described().settings;

export const methodOf = ({ method }: Applied): Descriptor =>
  allMethods().find(({ name }) => name === method) as Descriptor;

/** It solves the standard CMDP, whatever τ is. */
export const ignoresTau = (settings: Applied): boolean => methodOf(settings).temperature === "ignored";

export const hasLine = (settings: Applied, kind: Shows): boolean =>
  methodOf(settings).lines.some(({ shows }) => shows === kind);

function fitOf({ method, paper }: Settings, { criterion, tau, constraints }: Draft): Fit {
  return fit({ method, paper: !!paper, tau, constraints: constraints.length, criterion });
}

export const applies = (name: keyof Settings, settings: Settings, draft: Draft): boolean =>
  fitOf(settings, draft).settings.includes(name);

/** Each method, with why it cannot solve the problem if it cannot. */
export function methodsFor(draft: Draft): (Descriptor & { obstacle: string | undefined })[] {
  const { obstacles } = fitOf({}, draft);
  return allMethods().map((method, index) => ({ ...method, obstacle: obstacles[index] ?? undefined }));
}

/** The methods that can solve the problem, each with its title. */
export const usableMethods = (draft: Draft): [Method, string][] =>
  methodsFor(draft).flatMap(({ name, title, obstacle }) => (obstacle ? [] : [[name, title]]));

/** The user's choices stay as they are, so that they return when the method or problem does. */
export function applicable(chosen: Settings, draft: Draft): Applied {
  const { method, settings } = fitOf(chosen, draft);
  // A name that is no setting is passed on, for the solver to refuse.
  const isIdle = (name: string) =>
    allSettings().some((one) => one.name === name && !settings.includes(one.name));
  const fits = ([name, value]: [string, unknown]) =>
    !isIdle(name) && (!Array.isArray(value) || value.length === draft.constraints.length);
  const rule = settings.includes("rule") && { rule: chosen.rule ?? FIRST_RULE };
  return { ...Object.fromEntries(Object.entries(chosen).filter(fits)), ...rule, method };
}

/** The default settings. A typed rule is kept, since it has no effect until its method is chosen. */
export const defaultsFor = ({ rule }: Settings): Settings => (rule === undefined ? {} : { rule });

/** Throws if the solver would refuse the problem file or the settings. */
export function checkWithSolver(problem: string, settings: Applied): void {
  new SolverRecording(problem, JSON.stringify(settings)).free();
}
