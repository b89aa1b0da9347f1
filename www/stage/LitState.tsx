import { useEffect, useMemo } from "preact/hooks";
import { type Box, centreOf, contains, type Point } from "../base/geometry";
import type { Camera } from "../drawing/camera";
import type { Scene } from "../drawing/scene";
import { stateSelection } from "../state/view";

/** In milliseconds. The pointer crosses other states on its way to the view, and must not select them. */
const DWELL = 200;

/** In pixels. A circle has an outline of its own, so the ring stands clear of it. */
const RING_GAP = 5;

export function stateAt(scene: Scene, { x, y }: Point): number | undefined {
  const state = scene.statePositions().findIndex((position) => {
    const box = scene.stateBox(position);
    return contains(box, { x: x - box.x, y: y - box.y });
  });
  return state < 0 ? undefined : state;
}

interface Props {
  scene: Scene;
  camera: Camera;
  /** What the pointer or the keyboard is on. */
  cursor?: { readonly value: Box | undefined };
}

/** Lights the state that a view has selected, and selects the one that the cursor rests on. */
export function LitState({ scene, camera, cursor }: Props) {
  const pointed = cursor?.value;
  useEffect(() => {
    if (!pointed) return;
    const timer = setTimeout(() => {
      const state = stateAt(scene, centreOf(pointed));
      if (state !== undefined) stateSelection.peek()?.select(state);
    }, DWELL);
    return () => clearTimeout(timer);
  }, [pointed]);
  const position = useMemo(() => scene.statePositions(), [scene])[stateSelection.value?.state ?? -1];
  if (!position || camera.side <= 0) return null;
  const { x, y, width, height } = camera.boxOnCanvas(scene.stateBox(position));
  const gap = scene.isRound ? RING_GAP : 0;
  return (
    <svg class="lit" role="img" aria-label="The selected state">
      <rect
        x={x - gap}
        y={y - gap}
        width={width + 2 * gap}
        height={height + 2 * gap}
        rx={scene.isRound ? width : 0}
      />
    </svg>
  );
}
