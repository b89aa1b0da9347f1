// The one-click changes that the status line offers when a run has ended.

import type { Conflict, Draft, Outcome, Remedy, Settings, Solution } from "#wasm";
import { clamp, exactPercent } from "../base/format";
import { horizonOf } from "../problem/criterion";
import { setConstraint } from "../problem/edits";
import { defaultsFor } from "../problem/methods";
import { setCriterion, startAnywhere } from "../worlds/edits";

const MOST_LISTED = 3;

export interface Repair {
  label: string;
  /** What it changes in the work. */
  changes: { draft: Draft } | { settings: Settings };
}

export interface Situation {
  draft: Draft;
  settings: Settings;
  /** Whether a signal's total is a probability. */
  isChance(signal: string): boolean;
  /** Whether it would be one with no discount. */
  marksEnding(signal: string): boolean;
  canChangeCriterion: boolean;
}

function loosenThresholds({ draft, isChance }: Situation, conflicts: Conflict[]): Repair {
  const offers = conflicts.map(({ constraint: index, suggestion }) => {
    const constraint = draft.constraints[index];
    const threshold = constraint && isChance(constraint.signal) ? exactPercent(suggestion) : suggestion;
    return `${constraint?.signal} ${constraint?.sense === "at_most" ? "≤" : "≥"} ${threshold}`;
  });
  const loosened = conflicts.reduce(
    (next, { constraint: index, suggestion }) => setConstraint(next, index, { threshold: suggestion }),
    draft,
  );
  const label = offers.length > MOST_LISTED ? "Use feasible thresholds" : `Use ${offers.join(", ")}`;
  return { label, changes: { draft: loosened } };
}

const clearing =
  (label: string, cleared: Settings) =>
  ({ settings }: Situation): Repair => ({ label, changes: { settings: { ...settings, ...cleared } } });

const STEP = { dual_step: undefined };
const INNER_LOOP = { inner_steps: undefined, inner_tolerance: undefined };

/** The solver names the remedy. */
const REMEDIES: Record<Remedy, (situation: Situation, conflicts: Conflict[]) => Repair> = {
  loosen_thresholds: loosenThresholds,
  start_anywhere: ({ draft }) => ({ label: "Start anywhere", changes: { draft: startAnywhere(draft) } }),
  automatic_step: clearing("Use the automatic step", STEP),
  automatic_inner_loop: clearing("Use the automatic inner loop", INNER_LOOP),
  automatic_step_and_inner_loop: clearing("Make both automatic", { ...STEP, ...INNER_LOOP }),
  default_settings: ({ settings }) => ({
    label: "Use the default settings",
    changes: { settings: defaultsFor(settings) },
  }),
};

/** Another criterion, where that would get at what the user seems to want. */
function otherCriterion({ draft, isChance, marksEnding }: Situation, solution: Solution): Repair | undefined {
  const { status, episode, looping_states = [], conflicts } = solution;
  const horizon = horizonOf(draft.criterion);
  if (status === "solved" && episode) {
    // The episodic criterion needs a proper policy, and this policy may show that there is one.
    const kind = episode.ends === 1 && horizon === undefined ? "episodic" : "finite_horizon";
    // A file may give a bound above 1, which allows no more than 100% does.
    const constraints = draft.constraints.map((one) =>
      marksEnding(one.signal) ? { ...one, threshold: clamp(one.threshold, 0, 1) } : one,
    );
    const undiscounted = setCriterion({ ...draft, constraints }, kind, { horizon });
    return { label: "Bound the true chance", changes: { draft: undiscounted } };
  }
  // With a horizon an agent may run out of time, and so need not take the risk.
  const isTooRisky = conflicts.some(({ constraint: index }) => {
    const constraint = draft.constraints[index];
    return constraint?.sense === "at_most" && isChance(constraint.signal);
  });
  return draft.criterion.kind === "episodic" && (isTooRisky || looping_states.length > 0)
    ? { label: "Set a deadline", changes: { draft: setCriterion(draft, "finite_horizon") } }
    : undefined;
}

export function repairsFor({ remedy, solution }: Outcome, situation: Situation): Repair[] {
  return [
    remedy && REMEDIES[remedy](situation, solution.conflicts),
    situation.canChangeCriterion && otherCriterion(situation, solution),
  ].filter((repair) => !!repair);
}
