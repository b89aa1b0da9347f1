// A program that uses every type that was released. It is compiled, and never run.

import type {
  Checkpoint,
  Episode,
  Evaluation,
  Imported,
  ImportOptions,
  Iterate,
  Learned,
  LearnMethod,
  LearnSettings,
  Method,
  Policy,
  Problem,
  Settings,
  Solution,
  Status,
  Theory,
} from "tightrope-cmdp";
import { evaluate, importFile, learn, solve, theory } from "tightrope-cmdp";

type Numbers<Key extends string> = Record<Key, number>;
type Figures = Numbers<"value" | "reward"> & { totals: number[]; lambda: number[] | null };
type Average = Figures & { iterates: number; policy?: number[][] };
type IfFinite<Key extends string> = Record<Key, number | null>;
type ListsIfFinite<Key extends string> = Record<Key, (number | null)[]>;
type Choice = { id: string; name: string };

[
  "accelerated",
  "gradient",
  "bisection",
  "newton",
  "frank-wolfe",
  "exact",
  "npg-pd",
  "crpo",
  "pid",
  "value-iteration",
  "policy-iteration",
] satisfies Method[];
[
  "solved",
  "infeasible",
  "iteration_limit",
  "unstable",
  "precision_limit",
  "assumption_failed",
  "stalled",
  "unbounded",
] satisfies Status[];
["plug-in", "q-learning", "accelerated", "gradient", "npg-pd", "crpo", "pid"] satisfies LearnMethod[];
[{}, ""] satisfies Problem[];

const settings: Settings = {
  method: "pid",
  tolerance: 1,
  max_iterations: 1,
  dual_step: 1,
  policy_step: 1,
  inner_steps: 1,
  inner_tolerance: 1,
  start: [1],
  seed: 1,
  paper: true,
  epsilon: 1,
  learning_rate: 1,
  crpo_tolerance: 1,
  kp: 1,
  ki: 1,
  kd: 1,
};
const options: ImportOptions = {
  dialect: "",
  legend: { X: "" },
  answers: { part: "" },
  gamma: 1,
  horizon: 1,
  tau: 1,
  slip: 1,
  title: "",
  at_most: { a: 1 },
  at_least: { a: 1 },
};

const onIterate = (iterate: Iterate) =>
  iterate satisfies Figures &
    Numbers<"iteration" | "entropy" | "inner_steps" | "evaluations"> & {
      extrapolated: number[] | null;
      dual: number | null;
      gradient: number[];
      violations: number[];
      step: number | null;
      estimate?: number;
      residual?: number;
      bracket?: [number, number];
      average?: Average;
      policy: number[][];
    };

const solution: Solution = await solve({}, settings, onIterate);
solution satisfies Figures &
  Numbers<"entropy" | "iterations" | "evaluations" | "factorizations"> & {
    status: Status;
    message: string;
    method: Method;
    residuals: Numbers<"violation" | "gap" | "bellman" | "flow">;
    warnings: string[];
    conflicts: Numbers<"constraint" | "edge" | "suggestion">[];
    average?: Average;
    standard?: Numbers<"tau" | "optimum" | "gap">;
    action_names?: string[];
    state_names?: string[];
    looping_states?: number[];
    episode?: Episode;
    policy: number[][];
    policies?: number[][][];
  };
solution satisfies ListsIfFinite<"state_values" | "visits">;
(episode: Episode) =>
  episode satisfies Numbers<"ends"> & IfFinite<"steps" | "reward"> & ListsIfFinite<"totals">;
// `satisfies` lets an optional field be missing.
[solution.average?.policy, solution.standard, solution.action_names];
[solution.state_names, solution.looping_states, solution.episode, solution.policies];
(iterate: Iterate) => [iterate.bracket, iterate.average, iterate.estimate, iterate.residual];

const learnSettings: LearnSettings = {
  method: "pid",
  samples: 1,
  seed: 1,
  confidence: 1,
  batch: 1,
  pool: true,
  dual_step: 1,
  start: [1],
  learning_rate: 1,
  crpo_tolerance: 1,
  kp: 1,
  ki: 1,
  kd: 1,
};
type Reached = Numbers<"iteration" | "samples"> &
  IfFinite<"value" | "reward" | "optimum"> &
  ListsIfFinite<"totals" | "violations"> & {
    lambda: number[] | null;
    believed: { value: number | null; totals: number[] | null };
    training?: { episodes: number; totals: number[]; excess: number[] } | null;
    policy: number[][];
  };
const learned: Learned = await learn({}, learnSettings, (reached: Checkpoint) => reached satisfies Reached);
learned satisfies Reached & { status: string; message: string; method: LearnMethod; warnings: string[] };
"sample_limit" satisfies Learned["status"];
learned.policies satisfies number[][][] | undefined;
[learned.training?.excess, learned.action_names?.[0], learned.state_names?.[0]];

[
  [[1]],
  [[[1]]],
  [Float64Array.of(1)],
  solution,
  learned,
  "",
  new Uint8Array(),
  new ArrayBuffer(0),
] satisfies Policy[];
const scored: Evaluation = await evaluate({}, { policy: [[1]], policies: [[[1]]], action_names: [""] });
scored satisfies IfFinite<"value" | "reward" | "entropy" | "optimum" | "gap"> &
  ListsIfFinite<"totals" | "violations" | "state_values" | "visits"> & {
    message: string;
    warnings: string[];
  };
[scored.episode?.ends, scored.state_names?.[0]];

const found: Theory = await theory("", settings);
found satisfies {
  failures: string[];
  guarantees: { name: string; against: string; points: [number, number][] }[];
};
found.constants satisfies Numbers<"reward_unit" | "tau" | "least_visitation" | "lipschitz" | "outer_steps">;
found.constants satisfies { signal_units: number[]; least_visitation_is_exact: boolean };
found.constants satisfies Record<
  "slater_margin" | "smoothness" | "measured_curvature" | "box_side" | "computable_box_side",
  number | null
>;
found.constants satisfies Record<
  "c1" | "c2" | "computable_c2" | "inner_steps" | "recovery_steps",
  number | null
>;
found.constants satisfies Record<"bisection_steps" | "bisection_inner_steps", number | null>;

const imported: Imported = await importFile("", options);
imported satisfies Record<"problem" | "question" | "dialect", string | null> & {
  dialects: Choice[];
  legend: { symbol: string; count: number; role: string | null }[];
  roles: Choice[];
  notes: string[];
  warnings: string[];
  doubts: { topic: string; question: string; answers: [string, string][]; taken: string | null }[];
};

await Promise.all([
  solve(""),
  learn(""),
  theory({}),
  importFile(new Uint8Array()),
  importFile(new ArrayBuffer(0)),
]);
