import { useMemo } from "preact/hooks";
import { clamp } from "../base/format";
import type { Camera } from "../drawing/camera";
import type { Scene } from "../drawing/scene";
import { learningRun } from "../runs/learningRun";
import { learningTimeline } from "../runs/learningTimeline";

/** Faster than this many steps a second, the agent no longer glides from cell to cell. */
const GLIDING = 12;

/** A learner that walks, with the way that it came. */
export function Agent({ scene, camera }: { scene: Scene; camera: Camera }) {
  const run = learningRun.value;
  const positions = useMemo(() => scene.statePositions(), [run?.draft, scene.width, scene.height]);
  const walk = run?.snapshot?.walk;
  const way = (walk?.trail ?? [])
    .flatMap((state) => positions[state] ?? [])
    .map((position) => camera.toCanvas(position))
    .map(({ x, y }) => [x, y]);
  const [x, y] = way.at(-1) ?? [];
  if (!walk || x === undefined) return null;
  const radius = clamp(0.17 * camera.side, 5, 14);
  const pace = learningTimeline.pace.value;
  const glide = pace > GLIDING ? "0s" : `${0.6 / Math.max(3, pace)}s`;
  return (
    <svg class="agent" role="img" aria-label={`The agent, in episode ${walk.episode}`}>
      <polyline points={way.join(" ")} stroke-width={radius / 2} />
      <circle key={walk.episode} r={radius} style={{ translate: `${x}px ${y}px`, "--glide": glide }} />
    </svg>
  );
}
