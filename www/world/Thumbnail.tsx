import { useLayoutEffect, useRef } from "preact/hooks";
import type { Draft, Snapshot } from "#wasm";
import { theme } from "../state/theme";
import { freshContext, useSize } from "../widgets/canvas";
import { Camera, WHOLE } from "./camera";
import { CanvasPen } from "./pen";
import { sceneOf } from "./scenes";

/** A small picture of a world, with its policy if that is known. */
export function Thumbnail({ draft, snapshot, label }: { draft: Draft; snapshot?: Snapshot; label?: string }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  useLayoutEffect(() => {
    const scene = sceneOf(draft, snapshot && { draft, snapshot }, "policy");
    if (!canvas.current || !scene || size.width === 0) return;
    // Drawn larger and shrunk, so that a small world keeps its arrows.
    const large = { width: 1.5 * size.width, height: 1.5 * size.height };
    const context = freshContext(canvas.current, large, devicePixelRatio);
    scene.draw(new CanvasPen(context, theme.value.font), new Camera(scene, large, WHOLE));
  }, [draft, snapshot, size, theme.value]);
  return (
    <span class="thumbnail">
      <canvas ref={canvas} role="img" aria-label={label} aria-hidden={!label} />
    </span>
  );
}
