// The views, grouped by the question that they answer.

import { batch, computed } from "@preact/signals";
import { solverTimeline } from "../runs/solverTimeline";
import { embedded } from "../state/embed";
import { isLearning, LEARNING_VIEWS } from "../state/mode";
import { choice, choices, choose, lessonParts } from "../state/view";
import { draft } from "../state/work";
import { openSheetOf } from "../worlds/kinds";

export const SOLVING_VIEWS = {
  convergence: "Convergence",
  step: "Step",
  dual: "Dual",
  race: "Race",
  theory: "Theory",
  agents: "Agents",
  achievable: "All policies",
  tradeoffs: "Trade-offs",
  program: "Program",
};
const ALL = { ...SOLVING_VIEWS, ...LEARNING_VIEWS };
export type ViewName = keyof typeof ALL;

const QUESTIONS: Record<string, ViewName[]> = {
  "What is the answer?": ["agents", "achievable", "tradeoffs", "program"],
  "How is it solved?": ["convergence", "step", "dual", "race", "theory"],
  "Can it be learned?": ["learning", "seeds", "learners"],
};

/** The iteration with the most to see in Step: by the last, nothing moves. */
const FIRST_MOVE = 1;

/** The world's own table, while it takes the place of the charts. */
export const openSheet = computed(() => openSheetOf(draft.value));

export const shownView = (): ViewName => choice("view", ALL).value;

/**
 * Each view opens on something that makes its point. That is set here and not as a default, so that
 * a link which leaves it unsaid goes on showing what it did.
 */
export function openView(view: ViewName): void {
  batch(() => {
    if (view === "step" && shownView() !== "step") solverTimeline.waitAt(FIRST_MOVE);
    else if (view !== "step" && shownView() === "step" && solverTimeline.pausedAt.value === FIRST_MOVE)
      solverTimeline.followLatest();
    const needsBaselines =
      view === "race" && !("rivals" in choices.value) && draft.value.constraints.length > 0;
    if (needsBaselines) choose("rivals", "npg-pd pid");
    choose("view", view);
    openSheet.peek()?.close();
  });
}

const asked = () => Object.entries(QUESTIONS).find(([, views]) => views.includes(shownView())) ?? ["", []];

export const questionChoice = () => ({
  options: Object.fromEntries(Object.keys(QUESTIONS).map((question) => [question, question])),
  value: asked()[0],
  onChange: (question: string) =>
    question === asked()[0] ? openSheet.peek()?.close() : openView(QUESTIONS[question]?.[0] ?? "convergence"),
});

/** The views for solving, or those for learning. */
export const viewsOfMode = () => Object.keys(isLearning.value ? LEARNING_VIEWS : SOLVING_VIEWS) as ViewName[];

/** An embed or a lesson does not offer the three questions, so it offers all views of its mode. */
export function viewChoice() {
  const views = embedded || lessonParts.value ? viewsOfMode() : asked()[1];
  const options = Object.fromEntries(views.map((view) => [view, ALL[view]])) as typeof ALL;
  return { options, value: shownView(), onChange: openView };
}
