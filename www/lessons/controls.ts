// The controls that a lesson can ask its reader to move. Lessons hold their names, so those never change.

import type { Draft, Settings } from "#wasm";
import { LAYERS, LEARNER_LAYERS } from "../drawing/layers";
import { gammaOf, horizonOf, isDiscounted } from "../problem/criterion";
import { setConstraint, setGamma, setHorizon } from "../problem/edits";
import { applicable, applies, usableMethods } from "../problem/methods";
import { isSameRule } from "../problem/rules";
import { learnerOf, learners, learnSettingsFor } from "../runs/learners";
import { shownIteration } from "../runs/run";
import { usualLayer } from "../stage/currentScene";
import type { Showable } from "../state/embed";
import { LEARNING_VIEWS } from "../state/mode";
import { parseStored, storedName } from "../state/storedView";
import { PENALTY } from "../state/view";
import { SOLVING_VIEWS } from "../views/questions";
import { parameterOf, setParameter } from "../worlds/edits";
import { kindOf } from "../worlds/kinds";
import { BUILDING, type Construction, readModel, writeModel } from "./construction";
import type { Move, Part, Position } from "./format";
import { onPage, type SetUp } from "./setUp";

export interface Control {
  words: string;
  /** What has to be shown for it to be there. */
  parts: Showable[];
  /** Its positions in words. Without them, a construction or a rule, it takes a number. */
  options?: Record<string, string>;
  /** The ends of its slider, where the problem sets them. */
  range?: [number, number];
  /** It takes several edits, and its target is a model. */
  construction?: Construction;
  /** It takes the text of an update rule. */
  isRule?: boolean;
  /** The signal that it is the threshold of. */
  signal?: string;
  /** Why the page does not offer it in this set-up. */
  obstacle?: string;
  /** Where it is if the set-up does not say. */
  usual?: Position;
  read(setUp: SetUp): Position | undefined;
  /** Where it is on the page, if that depends on the run. */
  now?(): Position;
  write(setUp: SetUp, to: Position): SetUp;
}

type Access = Pick<Control, "read" | "write">;

const inDraft = (read: (draft: Draft) => number | undefined, write: (draft: Draft, to: number) => Draft) =>
  ({
    read: ({ draft }) => read(draft),
    write: (setUp, to) => ({ ...setUp, draft: write(setUp.draft, Number(to)) }),
  }) satisfies Access;

const inSettings = (name: keyof Settings): Access => ({
  read: ({ settings, draft }) => applicable(settings, draft)[name] as Position | undefined,
  write: (setUp, to) => ({ ...setUp, settings: { ...setUp.settings, [name]: to } }),
});

const inView = (name: string): Access => ({
  read: ({ view }) => view[name],
  write: (setUp, to) => ({ ...setUp, view: { ...setUp.view, [name]: String(to) } }),
});

const inLearnerSettings = (name: string): Access => ({
  read: ({ learnerSettings }) => learnerSettings[name] as Position | undefined,
  write: (setUp, to) => ({
    ...setUp,
    learnerSettings: { ...setUp.learnerSettings, [name]: parseStored(String(to)) },
  }),
});

const ON_OR_OFF = { true: "on", false: "off" };

function learnerControls(setUp: SetUp): Record<string, Control> {
  const learner = learnerOf(setUp.learnerSettings.method);
  const takes = (name: string) => name === "method" || learner.settings.some((one) => one.name === name);
  const hasLowest = learner.walks && setUp.view.view === "learning" && setUp.draft.constraints.length > 0;
  const setting = (name: string, words: string, shownWith = name): Control => ({
    words,
    parts: ["learner", storedName(shownWith)],
    obstacle: takes(name) ? undefined : `${learner.title} has no such setting.`,
    ...inLearnerSettings(name),
  });
  const methods = Object.fromEntries(learners.value.map(({ name, title }) => [name, title]));
  return {
    "learn.method": { ...setting("method", "the method"), options: methods, usual: learner.name },
    "learn.samples": { ...setting("samples", "the samples"), usual: learnSettingsFor(setUp).samples },
    "learn.confidence": { ...setting("confidence", "the confidence"), usual: 0.5 },
    "learn.batch": setting("batch", "the batch"),
    "learn.pool": { ...setting("pool", "“pool draws”", "batch"), options: ON_OR_OFF, usual: true },
    "learn.lowest": {
      words: "the lowest chart",
      parts: ["charts"],
      options: { price: "price", spent: "spent" },
      usual: "price",
      obstacle: hasLowest ? undefined : "It needs the view One run, a constraint and a learner that walks.",
      ...inView("learn.lowest"),
    },
  };
}

const TAU = inDraft(
  ({ tau }) => tau,
  (draft, tau) => ({ ...draft, tau }),
);
const GAMMA = inDraft(({ criterion }) => gammaOf(criterion), setGamma);
const HORIZON = inDraft(({ criterion }) => horizonOf(criterion), setHorizon);
const MODEL: Control = {
  words: "the model",
  parts: ["world", "palette", "thresholds"],
  construction: BUILDING,
  read: readModel,
  write: writeModel,
};

function problemControls(problem: Draft): Record<string, Control> {
  const { constraints, criterion } = problem;
  const controls: Record<string, Control> = {};
  constraints.forEach(({ signal }, index) => {
    const access = inDraft(
      (draft) => draft.constraints[index]?.threshold,
      (draft, threshold) => setConstraint(draft, index, { threshold }),
    );
    const words = `the ${signal} threshold`;
    controls[`threshold ${index + 1}`] = { words, signal, parts: ["thresholds"], ...access };
  });
  controls.tau = { words: "the temperature τ", parts: ["tau"], ...TAU };
  if (isDiscounted(criterion)) controls.gamma = { words: "the discount γ", parts: ["gamma"], ...GAMMA };
  if (horizonOf(criterion)) controls.horizon = { words: "the deadline H", parts: ["gamma"], ...HORIZON };
  for (const { name, control, part, track } of kindOf(problem).parameters) {
    const access = inDraft(
      (draft) => parameterOf(draft, control)?.value,
      (draft, value) => setParameter(draft, control, value),
    );
    const words = name === control ? `the ${name}` : `the parameter ${name}`;
    controls[control] = { words, parts: [part], range: [track.toValue(0), track.toValue(1)], ...access };
  }
  if (kindOf(problem).stepsTo) controls.model = MODEL;
  return controls;
}

function solverControls({ draft, settings, view }: SetUp): Record<string, Control> {
  const options = Object.fromEntries(usableMethods(draft));
  const controls: Record<string, Control> = {
    method: { words: "the method", parts: ["method"], options, ...inSettings("method") },
    timeline: {
      words: "the timeline",
      parts: ["timeline"],
      read: ({ iteration }) => iteration,
      now: () => shownIteration.value,
      write: (setUp, to) => ({ ...setUp, iteration: Number(to) }),
    },
  };
  if (view.view === "achievable" && draft.constraints.length > 0)
    controls[PENALTY] = { words: "the fixed penalty λ", parts: ["charts"], ...inView(PENALTY) };
  const bySetting: [keyof Settings, Omit<Control, keyof Access>][] = [
    ["rule", { words: "the update rule", parts: ["rule"], isRule: true }],
    ["dual_step", { words: "the dual step α", parts: ["dual_step"] }],
    ["policy_step", { words: "the policy step η", parts: ["policy_step"], usual: 1 }],
    ["learning_rate", { words: "the policy step η", parts: ["policy_step"] }],
    ["paper", { words: "Paper-exact", parts: ["charts"], options: ON_OR_OFF, usual: false }],
  ];
  for (const [name, control] of bySetting) {
    const isThere = applies(name, applicable(settings, draft), draft);
    if (isThere && (name !== "paper" || view.view === "theory"))
      controls[name] = { ...control, ...inSettings(name) };
  }
  return controls;
}

export const isOnLearning = ({ view }: Pick<Part, "view">): boolean =>
  Object.hasOwn(LEARNING_VIEWS, view?.view ?? "");

export function controlsOf(setUp: SetUp): Map<string, Control> {
  const learns = isOnLearning(setUp);
  // The learners may still be loading.
  const ofMethod = !learns ? solverControls(setUp) : learners.value.length > 0 && learnerControls(setUp);
  const controls: Record<string, Control> = {
    ...problemControls(setUp.draft),
    ...ofMethod,
    view: {
      words: "the view",
      parts: ["charts", "views"],
      options: learns ? LEARNING_VIEWS : SOLVING_VIEWS,
      usual: "convergence",
      ...inView("view"),
    },
    layer: {
      words: "what the world shows",
      parts: ["world", "layers"],
      options: learns ? LEARNER_LAYERS : LAYERS,
      usual: learns ? "policy" : usualLayer(applicable(setUp.settings, setUp.draft)),
      ...inView("layer"),
    },
  };
  return new Map(Object.entries(controls));
}

export const positionIn = (control: Control, setUp: SetUp): Position | undefined =>
  control.read(setUp) ?? control.usual;

export const positionOf = (control: Control): Position | undefined =>
  control.now?.() ?? positionIn(control, onPage.value);

/** For a control that is no construction. */
export function isAtTarget({ control, to, within }: Move, position: Position | undefined): boolean {
  if (control === "rule") return isSameRule(String(position), String(to));
  if (String(position) === String(to)) return true;
  return !!within && position !== undefined && Number(position) >= within[0] && Number(position) <= within[1];
}
