import type { ComponentChildren } from "preact";
import { Controls } from "./controls/Controls";
import { Header } from "./controls/Header";
import { Status } from "./controls/Status";
import { useShortcuts } from "./controls/shortcuts";
import { Transport } from "./controls/Transport";
import { Dialogs } from "./dialogs/Dialogs";
import { linkTo } from "./keep/address";
import { embedded, shows } from "./keep/embed";
import { OptimumContext, useOptimum } from "./state/landmarks";
import { lessonId } from "./state/room";
import { pending } from "./state/run";
import { canUndo, draft, undo } from "./state/work";
import { Views } from "./views/Views";
import { IconButton } from "./widgets/Icon";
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
    grid && shows("palette") && <Palette grid={grid} />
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

export function App() {
  useShortcuts();
  return (
    <>
      {embedded ? <EmbedHeader /> : <Header />}
      <Main>
        <Status />
        {(shows("world") || lessonId.value) && (
          <div class="stage">
            <Side />
            {shows("world") && <WorldPanel />}
          </div>
        )}
        {shows("charts") && <Views />}
        {shows("timeline") && <Transport />}
        <Controls />
        <Explainer />
      </Main>
      <Dialogs />
    </>
  );
}
