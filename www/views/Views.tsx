import type { ComponentType } from "preact";
import { type Run, run } from "../runs/run";
import { embedded, shows } from "../state/embed";
import { isLearning } from "../state/mode";
import { lessonParts } from "../state/view";
import { Choice } from "../widgets/Choice";
import { lazy } from "../widgets/lazy";
import { Convergence } from "./convergence/Convergence";
import { questionChoice, type SOLVING_VIEWS, type ViewName, viewChoice } from "./questions";

const VIEWS: Record<keyof typeof SOLVING_VIEWS, ComponentType<{ run: Run }>> = {
  convergence: Convergence,
  step: lazy(async () => (await import("./step/StepView")).StepView),
  dual: lazy(async () => (await import("./dual/DualView")).DualView),
  race: lazy(async () => (await import("./ComparisonView")).ComparisonView),
  theory: lazy(async () => (await import("./TheoryView")).TheoryView),
  tradeoffs: lazy(async () => (await import("./tradeoffs/TradeoffView")).TradeoffView),
  agents: lazy(async () => (await import("./rollouts/RolloutsView")).RolloutsView),
};

const POINTS: Partial<Record<ViewName, string>> = {
  convergence: "The solver’s progress, iteration by iteration.",
  step: "One iteration of the algorithm, line by line, with its numbers.",
  dual: "The best value at each price λ. The solver looks for its lowest point.",
  race: "Other methods on the same problem.",
  theory: "What the paper proves, beside what happens.",
  agents: "Agents that follow the policy, and what becomes of them.",
  tradeoffs: "How the answer changes with a threshold, the temperature or a parameter.",
};

function SolverFigures({ view }: { view: ViewName }) {
  const View = VIEWS[view as keyof typeof VIEWS];
  return run.value && <View run={run.value} />;
}

/** `LearningFigures` is undefined until the learners have loaded. */
export function Views({
  LearningFigures,
}: {
  LearningFigures: ComponentType<{ view: ViewName }> | undefined;
}) {
  const Figures = isLearning.value ? LearningFigures : SolverFigures;
  const chosen = viewChoice();
  return (
    <section class="views" aria-labelledby="views-heading">
      <h2 id="views-heading" class="unseen">
        Charts
      </h2>
      {!embedded && !lessonParts.value && <Choice class="questions" label="Question" {...questionChoice()} />}
      {shows("views") && <Choice class="tabs" label="View" {...chosen} control="view" hints={POINTS} />}
      <div class={`figures ${chosen.value}`}>{Figures && <Figures view={chosen.value} />}</div>
    </section>
  );
}
