import type { ComponentChildren } from "preact";
import { Controls } from "./controls/Controls";
import { Header } from "./controls/Header";
import { MethodControls } from "./controls/MethodControls";
import { Premise } from "./controls/Premise";
import { Status } from "./controls/Status";
import { StatusLine } from "./controls/StatusLine";
import { useShortcuts } from "./controls/shortcuts";
import { Transport } from "./controls/Transport";
import { UnfinishedStatus } from "./controls/UnfinishedStatus";
import { Dialogs } from "./dialogs/Dialogs";
import { learningParts } from "./learning/load";
import { OptimumContext, useOptimum } from "./runs/landmarks";
import { pending, refusal } from "./runs/run";
import { linkTo } from "./saving/address";
import { WorldPanel } from "./stage/WorldPanel";
import { embedded, shows } from "./state/embed";
import { isInlined } from "./state/inlined";
import { isLearning } from "./state/mode";
import { authoring, isInLesson, lessonId } from "./state/panels";
import { lessonParts, presenting } from "./state/view";
import { canUndo, draft, undo } from "./state/work";
import { openSheet } from "./views/questions";
import { Views } from "./views/Views";
import { IconButton } from "./widgets/Icon";
import { lazy } from "./widgets/lazy";
import { Explainer } from "./widgets/symbols";
import { kindOf } from "./worlds/kinds";

const LessonCard = lazy(async () => (await import("./lessons/LessonCard")).LessonCard);
const LessonEditor = lazy(async () => (await import("./authoring/LessonEditor")).LessonEditor);

/** A component of its own, so that a new optimum redraws only what uses it. */
function Main({ children }: { children: ComponentChildren }) {
  const classes = [
    pending.value && !isLearning.value && "pending",
    isInLesson.value && "teaching",
    authoring.value && !lessonId.value && "writing",
    lessonParts.value?.find((part) => part === "world" || part === "charts") === "charts" && "charts-first",
  ];
  return (
    <OptimumContext.Provider value={useOptimum()}>
      <main class={classes.filter(Boolean).join(" ")}>{children}</main>
    </OptimumContext.Provider>
  );
}

/** What leads the page: a lesson, the writing of one, or a line on what this is. */
function Guide() {
  if (lessonId.value) return <LessonCard key={lessonId.value} id={lessonId.value} />;
  if (authoring.value) return <LessonEditor key={authoring.value} name={authoring.value} />;
  return embedded || isInlined || presenting.value ? null : <Premise />;
}

function Stage() {
  const { tools } = kindOf(draft.value);
  return (
    <div class="stage">
      {shows("palette") && <tools.Toolbar />}
      <WorldPanel />
    </div>
  );
}

function EmbedHeader() {
  return (
    <header class="byline">
      <h1>{draft.value.title || "Tightrope"}</h1>
      <IconButton icon="undo" label="Undo" disabled={!canUndo.value} onClick={undo} />
      <a href={linkTo()} target="_blank" rel="noopener">
        Open in Tightrope
      </a>
    </header>
  );
}

const Loading = () => <StatusLine status="running" headline="Loading the learners…" />;

export function App() {
  useShortcuts();
  const learning = learningParts.value;
  const Running = isLearning.value ? (learning?.Status ?? Loading) : Status;
  const State = refusal.value ? UnfinishedStatus : Running;
  return (
    <>
      {embedded ? <EmbedHeader /> : <Header />}
      <Main>
        <Guide />
        <State />
        {shows("world") && <Stage />}
        {(shows("charts") || openSheet.value) && <Views LearningFigures={learning?.Figures} />}
        {shows("timeline") && <Transport />}
        <Controls Method={learning?.Controls ?? MethodControls} />
        <Explainer />
      </Main>
      <Dialogs />
    </>
  );
}
