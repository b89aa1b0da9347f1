// What every exported picture states: the method and the moment, τ, the criterion, and each threshold with its λ.

import type { Draft } from "#wasm";
import { clipped, counted, exactPercent, figure, rounded, whole } from "../base/format";
import { gammaOf, horizonOf, isDiscounted } from "../problem/criterion";
import { allMethods, methodOf } from "../problem/methods";
import { shownOptimum } from "../runs/earlyOptimum";
import { learnerOf } from "../runs/learners";
import { type LearningRun, learningRun } from "../runs/learningRun";
import { isChance, preview, run } from "../runs/run";
import { policyOverride } from "../state/view";
import { draft } from "../state/work";
import { kindOf } from "../worlds/kinds";
import type { Facts } from "./slide";

const LONGEST_NAME = 24;

interface Moment {
  name: string;
  draft: Draft;
  tau: number;
  /** Empty if the method has none. */
  lambda: number[];
}

function learnerMoment({ draft, settings, snapshot }: LearningRun): Moment {
  const { name, title } = learnerOf(settings.method);
  const ignoresTau = allMethods().some((method) => method.name === name && method.temperature === "ignored");
  return {
    name: `${title}, after ${counted(snapshot?.samples ?? 0, "sample")}`,
    draft,
    tau: ignoresTau ? 0 : draft.tau,
    lambda: snapshot?.lambda ?? [],
  };
}

function runMoment(): Moment | undefined {
  if (learningRun.value) return learnerMoment(learningRun.value);
  if (!run.value) return undefined;
  const { draft, settings, snapshot, trace } = run.value;
  const { title, has_multipliers: hasMultipliers } = methodOf(settings);
  return {
    name: `${title}, iteration ${whole(snapshot.iteration)}`,
    draft,
    tau: snapshot.tau,
    // The snapshot has the point that momentum carried λ to.
    lambda: hasMultipliers ? trace.row("lambda", snapshot.iteration) : [],
  };
}

/** The world may show another policy than the run's. */
function worldMoment(): Moment | undefined {
  const others = [
    [policyOverride.value?.note ?? "", policyOverride.value],
    ["The optimum", shownOptimum.value],
    ["A quick first answer", preview.value],
  ] as const;
  const [name = "", other] = others.find(([, shown]) => shown) ?? [];
  if (!other || learningRun.value) return runMoment();
  return { name, draft: draft.value, tau: other.snapshot.tau, lambda: other.snapshot.lambda };
}

function factsOf(moment: Moment | undefined): Facts {
  if (!moment) return { setting: [], limits: [] };
  const { criterion, constraints } = moment.draft;
  const horizon = horizonOf(criterion);
  const limits = constraints.map(({ signal, sense, threshold }, index) => {
    const name = clipped(signal, LONGEST_NAME);
    const bound = isChance(signal) ? exactPercent(threshold) : String(threshold).replace(/^-/, "−");
    const multiplier = index < moment.lambda.length ? `, λ = ${figure(moment.lambda[index])}` : "";
    return `${name} ${sense === "at_most" ? "≤" : "≥"} ${bound}${multiplier}`;
  });
  const parameters = kindOf(moment.draft).parameters.filter(({ part }) => part === "parameters");
  const setting = [
    moment.name,
    `τ = ${rounded(moment.tau, 4)}`,
    ...(isDiscounted(criterion) || horizon === undefined ? [`γ = ${gammaOf(criterion)}`] : []),
    ...(horizon === undefined ? [] : [`deadline H = ${whole(horizon)}`]),
    ...parameters.map(({ name, value }) => `${name.slice(0, LONGEST_NAME)} = ${value}`),
  ];
  return { setting, limits };
}

export const runFacts = (): Facts => factsOf(runMoment());
export const worldFacts = (): Facts => factsOf(worldMoment());
