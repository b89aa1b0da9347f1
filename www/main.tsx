import { render } from "preact";
import { readDraft } from "#wasm";
import { App } from "./App";
import { loadSolver } from "./engine/load";
import { startLessons } from "./lessons/detour";
import cliff from "./presets/cliff.json?raw";
import { startPlayback } from "./state/playback";
import { startSolving } from "./state/solving";
import { openWork } from "./state/work";

async function main(page: HTMLElement): Promise<void> {
  try {
    const module = await loadSolver();
    openWork(readDraft(cliff));
    startLessons();
    startSolving(module);
    startPlayback();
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

void main(document.getElementById("page") ?? document.body);
