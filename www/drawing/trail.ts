// A learner that walks, with the way that it came.

import { clamp } from "../base/format";
import type { Point } from "../base/geometry";
import type { Theme } from "../state/theme";
import type { Camera } from "./camera";
import type { Pen } from "./pen";

/** In pixels. The agent stands at the last point. */
export interface Trail {
  points: Point[];
  radius: number;
}

export const trailOn = (camera: Camera, positions: Point[], states: number[]): Trail => ({
  points: states.flatMap((state) => positions[state] ?? []).map((position) => camera.toCanvas(position)),
  radius: clamp(0.17 * camera.side, 5, 14),
});

export function drawTrail(pen: Pen, { points, radius }: Trail, { ink, paper }: Theme): void {
  const agent = points.at(-1);
  if (!agent) return;
  pen.stroke([points.flatMap(({ x, y }) => [x, y])], ink, 0.4, radius / 2);
  pen.disc(agent.x, agent.y, radius + 1, paper);
  pen.disc(agent.x, agent.y, radius - 1, ink);
}
