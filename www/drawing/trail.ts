// A learner that walks, with the way that it came.

import { clamp } from "../base/format";
import type { Point } from "../base/geometry";
import type { Theme } from "../state/theme";
import type { Camera } from "./camera";
import type { Pen } from "./pen";
import type { Scene } from "./scene";

/** In pixels. The agent stands at the last point. */
export interface Trail {
  points: Point[];
  radius: number;
}

export function trailOn(camera: Camera, scene: Scene, positions: Point[], states: number[]): Trail {
  const places = states.flatMap((state) => positions[state] ?? []);
  const last = places.at(-1);
  if (!scene.way || !last)
    return {
      points: places.map((place) => camera.toCanvas(place)),
      radius: clamp(0.17 * camera.side, 5, 14),
    };
  // A straight trail would pass for an arrow, so there is none. The agent stands on the rim, clear of the name.
  const { y, height } = scene.stateBox(last);
  return {
    points: [camera.toCanvas({ x: last.x, y: y + height })],
    radius: clamp(0.11 * camera.side, 5, 12),
  };
}

export function drawTrail(pen: Pen, { points, radius }: Trail, { ink, paper }: Theme): void {
  const agent = points.at(-1);
  if (!agent) return;
  pen.stroke([points.flatMap(({ x, y }) => [x, y])], ink, 0.4, radius / 2);
  pen.disc(agent.x, agent.y, radius + 1, paper);
  pen.disc(agent.x, agent.y, radius - 1, ink);
}
