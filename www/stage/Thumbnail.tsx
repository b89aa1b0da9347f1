import { computed } from "@preact/signals";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Draft, Snapshot } from "#wasm";
import { Camera, WHOLE } from "../drawing/camera";
import type { Pen } from "../drawing/pen";
import { CanvasPen } from "../drawing/pen";
import type { Scene } from "../drawing/scene";
import { theme } from "../state/theme";
import { freshContext, useSize } from "../widgets/canvas";
import { sceneOf } from "./currentScene";

interface Props {
  draft: Draft;
  snapshot?: Snapshot;
  label?: string;
}

interface CanvasProps extends Props {
  /** It is drawn this many times as large as it is shown. */
  scale?: number;
  overlay?: (pen: Pen, camera: Camera, scene: Scene) => void;
}

/** A still picture of a world, with its policy if that is known. */
export function WorldCanvas({ draft, snapshot, label, scale = 1, overlay }: CanvasProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  // A scene can change with no change of its draft, as when a diagram's layout has loaded.
  const scene = useMemo(
    () => computed(() => sceneOf(draft, { draft, snapshot }, "policy")),
    [draft, snapshot],
  ).value;
  useLayoutEffect(() => {
    if (!canvas.current || size.width === 0) return;
    const drawn = { width: scale * size.width, height: scale * size.height };
    const pen = new CanvasPen(freshContext(canvas.current, drawn, devicePixelRatio), theme.value.font);
    const camera = new Camera(scene, drawn, WHOLE);
    scene.draw(pen, camera);
    overlay?.(pen, camera, scene);
  }, [scene, overlay, size, theme.value]);
  return <canvas ref={canvas} role="img" aria-label={label} aria-hidden={!label} />;
}

/** It is drawn larger and shrunk, so that a small world keeps its arrows. */
export function Thumbnail(props: Props) {
  return (
    <span class="thumbnail">
      <WorldCanvas {...props} scale={1.5} />
    </span>
  );
}
