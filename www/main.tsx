import { embedded } from "./keep/embed";
import { render } from "preact";
import { App } from "./App";
import { loadSolver } from "./engine/load";
import { startKeeping } from "./keep/address";
import { startLessons } from "./lessons/detour";
import { startPlayback } from "./state/playback";
import { startSolving } from "./state/solving";

async function main(page: HTMLElement): Promise<void> {
  try {
    startSolving(await loadSolver());
    startLessons();
    startPlayback();
    await startKeeping();
    page.classList.toggle("embedded", embedded);
render(<App />, page);
  } catch (error) {
    render(
      <p class="fatal" role="alert">
        Tightrope could not start. {error instanceof Error ? error.message : String(error)}
      </p>,
      page,
    );
  }
}

// A browser that lacks something has been told so, and the page is gone.
const page = document.getElementById("page");
if (page) void main(page);
