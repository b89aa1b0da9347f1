import { signal, useComputed, useSignalEffect } from "@preact/signals";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { VIRIDIS } from "../charts/colors";
import type { Cell } from "../problem/cells";
import { glimpse, run } from "../state/run";
import { theme } from "../state/theme";
import { draft, opening } from "../state/work";
import { Choice } from "../widgets/Choice";
import { freshContext, useSize } from "../widgets/canvas";
import { IconButton } from "../widgets/Icon";
import { Camera, WHOLE } from "./camera";
import { GLYPH_SIDE, GridScene } from "./gridScene";
import { WorldInput, ZOOM_STEP } from "./input";
import { LAYERS, type Layer, type LayerName } from "./layers";
import { Palette } from "./Palette";
import { Tooltip } from "./Tooltip";
import { TableScene } from "./tableScene";
import { anchor, tool } from "./tools";

const layerName = signal<LayerName>("policy");

function currentScene(): GridScene | TableScene | undefined {
  const { grid, table } = draft.value;
  const solved = glimpse.value ?? (run.value?.opening === opening.value ? run.value : null);
  if (table) return new TableScene(table, solved?.snapshot, layerName.value, theme.value);
  const known = solved?.draft.grid && { grid: solved.draft.grid, snapshot: solved.snapshot };
  return grid && new GridScene(draft.value, grid, known, layerName.value, theme.value);
}

function Legend({ layer, arrows }: { layer: Layer; arrows: string }) {
  const { floor, visited } = theme.value;
  const stops = layer.name === "policy" ? [floor, visited] : VIRIDIS;
  return (
    <p class="legend">
      {layer.name === "policy" && arrows && <span>{arrows}</span>}
      <span>
        {layer.caption}: {layer.ends[0]}{" "}
        <i style={{ background: `linear-gradient(90deg, ${stops.join()})` }} /> {layer.ends[1]}
      </span>
    </p>
  );
}

/** Apart from the canvas, so that moving the pointer does not redraw the world. */
function Pointer({
  input,
  camera,
  scene,
}: {
  input: WorldInput;
  camera: Camera;
  scene: GridScene | TableScene;
}) {
  const cell = input.cursor.value && camera.contains(input.cursor.value) ? input.cursor.value : null;
  const outline = (from: Cell, to: Cell) => ({
    left: `${camera.left + Math.min(from.x, to.x) * camera.side}px`,
    top: `${camera.top + Math.min(from.y, to.y) * camera.side}px`,
    width: `${(Math.abs(to.x - from.x) + 1) * camera.side}px`,
    height: `${(Math.abs(to.y - from.y) + 1) * camera.side}px`,
  });
  const description = cell && !input.busy.value ? scene.describe(cell) : undefined;
  return (
    <>
      <div class="clip">{cell && <i class="cursor" style={outline(anchor.value ?? cell, cell)} />}</div>
      <div aria-live="polite">
        {cell && description && <Tooltip description={description} cell={cell} camera={camera} />}
      </div>
    </>
  );
}

export function WorldPanel() {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const scene = useComputed(currentScene).value;
  const shape = useRef({ world: { width: 1, height: 1 }, size });
  shape.current = { world: scene ?? shape.current.world, size };
  const input: WorldInput = useMemo(
    () => new WorldInput(() => new Camera(shape.current.world, shape.current.size, input.view.peek())),
    [],
  );
  const view = input.view.value;
  const camera = useMemo(() => new Camera(shape.current.world, size, view), [scene, size, view]);
  useSignalEffect(() => {
    if (opening.value) input.view.value = WHOLE;
  });
  useLayoutEffect(() => {
    if (!canvas.current || size.width === 0) return;
    const context = freshContext(canvas.current, size, devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    scene?.draw(context, camera);
  }, [camera]);

  const { grid } = draft.value;
  const arrows = camera.side < GLYPH_SIDE ? "arrows: the main flow" : "arrow area: chance of each move";
  return (
    <section class="world" aria-label="World">
      {grid && <Palette grid={grid} />}
      <div class="stage">
        <header>
          <Choice
            class="tabs"
            label="Colour the world by"
            options={LAYERS}
            value={layerName.value}
            onChange={(name) => {
              layerName.value = name;
            }}
          />
          <IconButton
            icon="minus"
            label="Zoom out"
            shortcut="−"
            disabled={view.zoom <= 1}
            onClick={() => input.zoom(1 / ZOOM_STEP)}
          />
          <IconButton icon="plus" label="Zoom in" shortcut="+" onClick={() => input.zoom(ZOOM_STEP)} />
          <IconButton
            icon="fit"
            label="Fit the world"
            shortcut="0"
            disabled={view.zoom <= 1}
            onClick={() => input.zoom(0)}
          />
        </header>
        <div class="map" data-tool={tool.value}>
          {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: the role lets arrow keys through a screen reader */}
          <canvas
            ref={canvas}
            role="application"
            tabIndex={0}
            aria-label={`${grid ? "The world" : "The policy table"}. Arrow keys move, ${grid ? "Space paints, Delete erases, " : ""}plus and minus zoom, Shift with arrows pans.`}
            onWheel={input.onWheel}
            onPointerDown={input.onPointerDown}
            onPointerMove={input.onPointerMove}
            onPointerUp={input.onPointerUp}
            onPointerCancel={input.onPointerUp}
            onPointerLeave={input.onPointerLeave}
            onKeyDown={input.onKeyDown}
            onKeyUp={input.onKeyUp}
            onFocus={input.onFocus}
            onBlur={input.onBlur}
            onContextMenu={(event) => event.preventDefault()}
          />
          {scene && <Pointer input={input} camera={camera} scene={scene} />}
        </div>
        {scene?.layer ? (
          <Legend
            layer={scene.layer}
            arrows={grid ? arrows : "a column for each state, a row for each action"}
          />
        ) : (
          <p class="legend" />
        )}
      </div>
    </section>
  );
}
