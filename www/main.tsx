import { render } from "preact";
import { App } from "./App";
import { loadSolverEngine } from "./engine/load";
import { Below } from "./essay/Below";
import { loadLearningWhenWanted } from "./learning/load";
import { setWorkAsideInLessons } from "./lessons/setAside";
import { startSolving } from "./runs/solving";
import { startSaving } from "./saving/address";
import { openState } from "./saving/state";
import { embedded } from "./state/embed";
import { inlinedState, isInlined } from "./state/inlined";

/** This sets a class instead of using a media query, because an embed stacks its parts at a smaller width. */
function followWidth(): void {
  const { classList } = document.documentElement;
  const narrow = matchMedia(`(width < ${embedded ? 640 : 860}px)`);
  narrow.onchange = () => classList.toggle("narrow", narrow.matches);
  classList.toggle("narrow", narrow.matches);
  classList.toggle("embedded", embedded);
}

async function main(page: HTMLElement): Promise<void> {
  followWidth();
  try {
    startSolving(await loadSolverEngine());
    setWorkAsideInLessons();
    if (inlinedState === undefined) await startSaving();
    else openState(JSON.parse(inlinedState));
    loadLearningWhenWanted();

    render(<App />, page);
    if (!embedded && !isInlined) render(<Below />, document.body.appendChild(document.createElement("div")));
  } catch (error) {
    render(
      <p class="fatal" role="alert">
        Tightrope could not start. {error instanceof Error ? error.message : String(error)}
      </p>,
      page,
    );
  }
}

// Where the page cannot run, index.html has replaced this element with a message.
const page = document.getElementById("page");
if (page) void main(page);
