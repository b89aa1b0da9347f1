import type { Outcome, Wording } from "#wasm";
import { figure, whole } from "../base/format";
import { allMethods } from "../problem/methods";
import { earlyOptimum } from "../runs/earlyOptimum";
import { ending, isChance, isExtrapolated, marksEnding, pending, preview, run } from "../runs/run";
import { solverTimeline } from "../runs/solverTimeline";
import { shows } from "../state/embed";
import { statusOverride } from "../state/view";
import { draft, editWork, work } from "../state/work";
import { kindOf } from "../worlds/kinds";
import { repairsFor } from "./repairs";
import { StatusLine } from "./StatusLine";

function progress(): Wording {
  if (preview.value) return { headline: "Solving…", detail: preview.value.snapshot.sentence };
  if (!run.value || pending.value) return { headline: "Solving…", detail: "" };
  const { snapshot, outcome } = run.value;
  const headline = `${outcome ? "Iteration" : "Solving, iteration"} ${whole(snapshot.iteration)}.`;
  // A run that is moving changes too fast for a second sentence to be read.
  const isStill = outcome && !solverTimeline.isPlaying.value;
  const momentum =
    isStill && isExtrapolated(run.value)
      ? ` Momentum makes the policy respond to μ = ${snapshot.lambda.map((mu) => figure(mu)).join(", ")}.`
      : "";
  return { headline, detail: snapshot.sentence + momentum };
}

function earlyOptimumNote(): string[] {
  if (!earlyOptimum.value) return [];
  const { method, value } = earlyOptimum.value.solution;
  const title = allMethods().find(({ name }) => name === method)?.title;
  return [
    `${title} has already found the optimum: a value of ${figure(value)}. The run is on its way there.`,
  ];
}

function RepairButtons({ outcome }: { outcome: Outcome }) {
  const repairs = repairsFor(outcome, {
    ...work.value,
    isChance,
    marksEnding,
    canChangeCriterion: shows("gamma"),
  });
  return repairs.map(({ label, changes }, index) => (
    <button
      key={label}
      type="button"
      class={index === 0 && outcome.solution.status !== "solved" ? "primary" : undefined}
      onClick={() => editWork(changes)}
    >
      {label}
    </button>
  ));
}

export function Status() {
  const outcome = statusOverride.value ? null : ending.value;
  const { headline, detail } = statusOverride.value ?? outcome?.wording ?? progress();
  const notes = [
    ...earlyOptimumNote(),
    ...(kindOf(draft.value).remarks?.() ?? []),
    ...(outcome?.solution.warnings ?? []),
  ];
  return (
    <StatusLine
      status={outcome?.solution.status ?? "running"}
      {...{ headline, detail, notes }}
      isBusy={solverTimeline.isPlaying.value}
    >
      {outcome && <RepairButtons outcome={outcome} />}
    </StatusLine>
  );
}
