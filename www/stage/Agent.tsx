import { useMemo } from "preact/hooks";
import type { Camera } from "../drawing/camera";
import type { Scene } from "../drawing/scene";
import { trailOn } from "../drawing/trail";
import { learningRun } from "../runs/learningRun";
import { learningTimeline } from "../runs/learningTimeline";

/** Faster than this many steps a second, the agent no longer glides from cell to cell. */
const GLIDING = 12;

/** A learner that walks, with the way that it came. */
export function Agent({ scene, camera }: { scene: Scene; camera: Camera }) {
  const run = learningRun.value;
  const positions = useMemo(() => scene.statePositions(), [run?.draft, scene.width, scene.height]);
  const walk = run?.snapshot?.walk;
  const { points, radius } = trailOn(camera, scene, positions, walk?.trail ?? []);
  const agent = points.at(-1);
  if (!walk || !agent) return null;
  const pace = learningTimeline.pace.value;
  const glide = pace > GLIDING ? "0s" : `${0.6 / Math.max(3, pace)}s`;
  return (
    <svg class="agent" role="img" aria-label={`The agent, in episode ${walk.episode}`}>
      <polyline points={points.map(({ x, y }) => [x, y]).join(" ")} stroke-width={radius / 2} />
      <circle
        key={walk.episode}
        r={radius}
        style={{ translate: `${agent.x}px ${agent.y}px`, "--glide": glide }}
      />
    </svg>
  );
}
