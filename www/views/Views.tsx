import type { ComponentType } from "preact";
import { useAnswer, worldOf } from "../runs/answers";
import { type Run, refusal, run } from "../runs/run";
import { solvedOnScreen } from "../stage/currentScene";
import { embedded, shows } from "../state/embed";
import { isLearning } from "../state/mode";
import { lessonParts } from "../state/view";
import { Choice } from "../widgets/Choice";
import { lazy } from "../widgets/lazy";
import type { Sheet } from "../worlds/kind";
import { Convergence } from "./convergence/Convergence";
import { openSheet, questionChoice, type SOLVING_VIEWS, type ViewName, viewChoice } from "./questions";

const VIEWS: Record<keyof typeof SOLVING_VIEWS, ComponentType<{ run: Run }>> = {
  convergence: Convergence,
  step: lazy(async () => (await import("./step/StepView")).StepView),
  dual: lazy(async () => (await import("./dual/DualView")).DualView),
  program: lazy(async () => (await import("./program/ProgramView")).ProgramView),
  race: lazy(async () => (await import("./ComparisonView")).ComparisonView),
  theory: lazy(async () => (await import("./TheoryView")).TheoryView),
  tradeoffs: lazy(async () => (await import("./tradeoffs/TradeoffView")).TradeoffView),
  achievable: lazy(async () => (await import("./achievable/AchievableView")).AchievableView),
  agents: lazy(async () => (await import("./rollouts/RolloutsView")).RolloutsView),
};

const POINTS: Partial<Record<ViewName, string>> = {
  convergence: "The solver’s progress, iteration by iteration.",
  step: "One iteration of the algorithm, line by line, with its numbers.",
  dual: "The best value at each price λ. The solver looks for its lowest point.",
  program: "The problem written out: its Lagrangian, its linear program and the dual of that.",
  race: "Other methods on the same problem.",
  theory: "What the paper proves, beside what happens.",
  achievable: "The achievable set: the reward and one signal’s total, over all policies.",
  agents: "Agents that follow the policy, and what becomes of them.",
  tradeoffs: "How the answer changes with a threshold, the temperature or a parameter.",
};

function SolverFigures({ view }: { view: ViewName }) {
  const View = VIEWS[view as keyof typeof VIEWS];
  return run.value && <View run={run.value} />;
}

function WorldSheet({ sheet }: { sheet: Sheet }) {
  const question = sheet.question?.();
  const { value: rows } = useAnswer("rows", question, (draft) => [...worldOf(draft), question?.rows]);
  return <sheet.Panel solved={solvedOnScreen} rows={rows} />;
}

/** `LearningFigures` is undefined until the learners have loaded. */
export function Views({
  LearningFigures,
}: {
  LearningFigures: ComponentType<{ view: ViewName }> | undefined;
}) {
  const Figures = isLearning.value ? LearningFigures : SolverFigures;
  const chosen = viewChoice();
  const sheet = openSheet.value;
  return (
    <section class="views" aria-labelledby="views-heading">
      <h2 id="views-heading" class="unseen">
        {sheet ? "The model as a table" : "Charts"}
      </h2>
      {!embedded && !lessonParts.value && <Choice class="questions" label="Question" {...questionChoice()} />}
      {shows("views") && shows("charts") && (
        <Choice
          class="tabs"
          label="View"
          {...chosen}
          value={sheet ? undefined : chosen.value}
          control="view"
          hints={POINTS}
        />
      )}
      {sheet ? (
        <WorldSheet sheet={sheet} />
      ) : (
        <div class={`figures ${chosen.value}`}>
          {refusal.value ? (
            <p class="aside">There are no charts yet, because the model cannot be solved as it is.</p>
          ) : (
            Figures && <Figures view={chosen.value} />
          )}
        </div>
      )}
    </section>
  );
}
