// The whole of Tightrope as one file that opens on the present work or lesson.

import { pausedIteration } from "../runs/solverTimeline";
import { pack } from "../saving/link";
import { stateOf } from "../saving/state";
import { work } from "../state/work";

/** With no "<" in it, no title can end its element. */
const inScript = (data: unknown) => JSON.stringify(data).replaceAll("<", "\\u003c");

async function pageWith(script: string): Promise<Blob> {
  const response = await fetch("./tightrope.html");
  if (!response.ok) throw new Error("This site does not have the file tightrope.html.");
  const page = await response.text();
  const end = page.lastIndexOf("</body>");
  return new Blob([page.slice(0, end), script, page.slice(end)], { type: "text/html" });
}

/** It follows this link, unless it is opened by another. */
export function pageOpening(link: Record<string, string>): Promise<Blob> {
  const fragment = inScript(`#${new URLSearchParams(link)}`);
  return pageWith(`<script>location.hash || history.replaceState(null, "", ${fragment});</script>`);
}

/** Work that is too large for a link is inlined, as state/inlined.ts reads it. */
export async function pageWithWork(): Promise<Blob> {
  const state = stateOf(work.peek());
  const at = pausedIteration.peek();
  const packed = await pack(state);
  if (packed) return pageOpening({ state: packed, ...(at !== undefined && { at: String(at) }) });
  return pageWith(`<script type="application/json" id="carried">${inScript(state)}</script>`);
}
