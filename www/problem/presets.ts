import { openDraft } from "#wasm";
import cliff from "../presets/cliff.json?raw";
import maze from "../presets/maze.json?raw";
import survey from "../presets/survey.json?raw";
import textbook from "../presets/textbook.json?raw";
import twoHazards from "../presets/two-hazards.json?raw";
import { openWork } from "../state/work";

export interface Preset {
  title: string;
  json: string;
}

const preset = (json: string): Preset => ({ title: (JSON.parse(json) as { title: string }).title, json });

export const presets = [preset(cliff), ...[twoHazards, survey, maze, textbook].map(preset)] as const;

export function openPreset({ json }: Preset): void {
  openWork(openDraft(new TextEncoder().encode(json)));
}
