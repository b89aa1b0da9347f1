import type { ComponentChildren } from "preact";
import { Controls } from "./controls/Controls";
import { Header } from "./controls/Header";
import { Status } from "./controls/Status";
import { useShortcuts } from "./controls/shortcuts";
import { Transport } from "./controls/Transport";
import { Dialogs } from "./dialogs/Dialogs";
import { OptimumContext, useOptimum } from "./state/landmarks";
import { lessonId } from "./state/room";
import { pending } from "./state/run";
import { draft } from "./state/work";
import { Views } from "./views/Views";
import { later } from "./widgets/later";
import { Explainer } from "./widgets/symbols";
import { Palette } from "./world/Palette";
import { WorldPanel } from "./world/WorldPanel";

const LessonCard = later(async () => (await import("./lessons/LessonCard")).LessonCard);

/** Apart from the page, so that a new answer redraws only what uses it. */
function Main({ children }: { children: ComponentChildren }) {
  return (
    <OptimumContext.Provider value={useOptimum()}>
      <main class={`${pending.value ? "pending" : ""} ${lessonId.value ? "teaching" : ""}`}>{children}</main>
    </OptimumContext.Provider>
  );
}

function Side() {
  const { grid } = draft.value;
  return lessonId.value ? (
    <LessonCard key={lessonId.value} id={lessonId.value} />
  ) : (
    grid && <Palette grid={grid} />
  );
}

export function App() {
  useShortcuts();
  return (
    <>
      <Header />
      <Main>
        <Status />
        <div class="stage">
          <Side />
          <WorldPanel />
        </div>
        <Views />
        <Transport />
        <Controls />
        <Explainer />
      </Main>
      <Dialogs />
    </>
  );
}
