import { counted } from "../base/format";
import type { Box } from "../base/geometry";
import type { Camera } from "../drawing/camera";
import type { Scene } from "../drawing/scene";

const rectangle = ({ x, y, width, height }: Box) => `M${x} ${y}h${width}v${height}h${-width}z`;
const circle = ({ x, y, width, height }: Box) =>
  `M${x} ${y + height / 2}a1 1 0 0 0 ${width} 0a1 1 0 0 0 ${-width} 0z`;

/** Outlines the states of an end component that pays reward for ever. */
export function Loop({ states, scene, camera }: { states: number[]; scene: Scene; camera: Camera }) {
  const positions = scene.statePositions();
  const boxes = states
    .flatMap((state) => positions[state] ?? [])
    .map((position) => camera.boxOnCanvas(scene.stateBox(position)))
    .map(scene.isRound ? circle : rectangle);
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
