import { useCallback, useState } from "preact/hooks";
import type { Camera } from "../../drawing/camera";
import type { Pen } from "../../drawing/pen";
import type { Scene } from "../../drawing/scene";
import type { Run } from "../../runs/run";
import { LitState, stateAt } from "../../stage/LitState";
import { WorldCanvas } from "../../stage/Thumbnail";

/** On a narrow screen the world has scrolled out of sight, so a copy stays above the equations. */
export function SmallWorld({ run, onSelect }: { run: Run; onSelect: (state: number) => void }) {
  const [picture, setPicture] = useState<{ scene: Scene; camera: Camera }>();
  const keep = useCallback((_: Pen, camera: Camera, scene: Scene) => setPicture({ scene, camera }), []);
  const select = ({ offsetX: x, offsetY: y }: PointerEvent) => {
    const state = picture && stateAt(picture.scene, picture.camera.toScene({ x, y }));
    if (state !== undefined) onSelect(state);
  };
  return (
    <div class="map small" onPointerUp={select}>
      <WorldCanvas draft={run.draft} snapshot={run.snapshot} overlay={keep} />
      {picture && <LitState {...picture} />}
    </div>
  );
}
