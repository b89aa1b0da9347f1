import { counted } from "../base/format";
import type { Camera } from "../drawing/camera";
import type { Scene } from "../drawing/scene";

/** Outlines the states of an end component that pays reward for ever. */
export function Loop({ states, scene, camera }: { states: number[]; scene: Scene; camera: Camera }) {
  const positions = scene.statePositions();
  const boxes = states
    .flatMap((state) => positions[state] ?? [])
    .map((position) => camera.boxOnCanvas(scene.stateBox(position)))
    .map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`);
  return (
    <svg
      class="loop"
      role="img"
      aria-label={`The loop that pays for ever, through ${counted(states.length, "state")}`}
    >
      <path d={boxes.join("")} />
    </svg>
  );
}
