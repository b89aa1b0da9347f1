import { render } from "preact";
import { App } from "./App";
import { loadSolver } from "./engine/load";
import { openPreset, presets } from "./problem/presets";
import { startPlayback } from "./state/playback";
import { startSolving } from "./state/solving";

async function main(page: HTMLElement): Promise<void> {
  try {
    const module = await loadSolver();
    openPreset(presets[0]);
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
