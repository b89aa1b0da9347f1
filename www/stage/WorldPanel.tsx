import { effect, useComputed, useSignalEffect } from "@preact/signals";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { boxAround, centreOf } from "../base/geometry";
import { Camera, WHOLE } from "../drawing/camera";
import { toCss } from "../drawing/colors";
import { aboutLayers, type Layer } from "../drawing/layers";
import { CanvasPen } from "../drawing/pen";
import { aboutRandomized } from "../drawing/randomized";
import type { Scene } from "../drawing/scene";
import { horizonOf } from "../problem/criterion";
import { shownOptimum } from "../runs/earlyOptimum";
import { ending } from "../runs/run";
import { shows } from "../state/embed";
import { isLearning } from "../state/mode";
import { theme } from "../state/theme";
import { policyOverride, rollouts, stateSelection } from "../state/view";
import { draft, opening } from "../state/work";
import { Pick } from "../widgets/Choice";
import { freshContext, useSize } from "../widgets/canvas";
import { useEnlarge } from "../widgets/enlarge";
import { IconButton } from "../widgets/Icon";
import { lazy } from "../widgets/lazy";
import { Words } from "../widgets/symbols";
import { wanted } from "../widgets/wanted";
import { kindOf } from "../worlds/kinds";
import { Agent } from "./Agent";
import { currentScene, layerChoice } from "./currentScene";
import { holdLayout } from "./holdLayout";
import { WorldInput, ZOOM_STEP } from "./input";
import { Loop } from "./Loop";
import { StepSlider } from "./StepSlider";
import { Tooltip } from "./Tooltip";

const LARGE_WORLD = 10_000;
const BESIDE_A_LOOP = "not the best values, since a loop pays without limit";

const LitState = lazy(async () => (await import("./LitState")).LitState);
const Rollouts = lazy(async () => (await import("./Rollouts")).Rollouts);

function Legend({ scene, layer, side }: { scene: Scene; layer: Layer; side: number }) {
  const stops = layer.colors.filter((_, level) => level % 7 === 0).map(toCss);
  return (
    <p class="legend">
      {policyOverride.value ? (
        <strong>
          <Words>{policyOverride.value.note}</Words>
        </strong>
      ) : shownOptimum.value && !isLearning.value ? (
        <strong>The optimum, ahead of the run</strong>
      ) : (
        layer.name === "policy" && <span>{scene.marks(side)}</span>
      )}
      <span>
        <Words>{layer.caption}</Words>: {layer.ends[0]}{" "}
        <i style={{ background: `linear-gradient(90deg, ${stops.join()})` }} /> {layer.ends[1]}
      </span>
      {scene.randomized && (
        <span>
          <i class={scene.isRound ? "randomized round" : "randomized"} />{" "}
          {aboutRandomized(scene.randomized, kindOf(draft.value).wording.place)}
        </span>
      )}
    </p>
  );
}

/** A component of its own, so that moving the pointer does not redraw the world. */
function Pointer({ input, camera, scene }: { input: WorldInput; camera: Camera; scene: Scene }) {
  const box = input.cursor.value && scene.hitTest(centreOf(input.cursor.value));
  const corner = input.stroke.value?.corner;
  const outline = box && camera.boxOnCanvas(corner ? boxAround(scene.nearest(corner), box) : box);
  const description = box && !input.busy.value ? scene.describe(box) : undefined;
  return (
    <>
      <div class="clip">
        {outline && (
          <i
            class={scene.isRound ? "cursor round" : "cursor"}
            style={{
              left: `${outline.x}px`,
              top: `${outline.y}px`,
              width: `${outline.width}px`,
              height: `${outline.height}px`,
            }}
          />
        )}
      </div>
      <div aria-live="polite">
        {box && description && <Tooltip {...{ description, box, camera }} isDocked={input.isTouched.value} />}
      </div>
    </>
  );
}

export function WorldPanel() {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const scene = useComputed(currentScene).value;
  const latest = useRef({ scene, size });
  latest.current = { scene, size };
  const input = useMemo(() => new WorldInput(latest), []);
  const view = input.view.value;
  const camera = useMemo(() => new Camera(scene, size, view), [scene, size, view]);
  useSignalEffect(() => {
    if (opening.value) input.view.value = WHOLE;
  });
  // A plain effect runs at once, before the stroke's first edit is drawn.
  useLayoutEffect(
    () => effect(() => (input.stroke.value && canvas.current ? holdLayout(canvas.current) : undefined)),
    [],
  );
  useLayoutEffect(() => {
    const draw = () => {
      if (!canvas.current || size.width === 0) return;
      const context = freshContext(canvas.current, size, devicePixelRatio);
      scene.draw(new CanvasPen(context, theme.peek().font), camera);
    };
    // A large world gets a task of its own, since with the charts it would make one long frame.
    const large = camera.world.width * camera.world.height > LARGE_WORLD;
    const request = large ? window.setTimeout(draw) : requestAnimationFrame(draw);
    return () => (large ? clearTimeout : cancelAnimationFrame)(request);
  }, [camera]);

  const [enlarged, enlarge] = useEnlarge("the world");
  const { tools, wording } = kindOf(draft.value);
  const horizon = horizonOf(draft.value.criterion);
  const loop = useComputed(() => ending.value?.solution.looping_states).value;
  const hasSelection = useComputed(() => !!stateSelection.value).value;
  const layer = scene.layer?.name ?? layerChoice().value;
  return (
    <section class={`world${enlarged ? " enlarged" : ""}`} aria-label="World">
      <header>
        {shows("layers") && (
          <span class="layer" {...wanted("layer")}>
            <span class="aside">Showing</span>
            <Pick label="Colour the world by" {...layerChoice()} value={layer} />
            <span class="aside">
              <Words>{loop && layer === "value" ? BESIDE_A_LOOP : aboutLayers(wording.place)[layer]}</Words>
            </span>
          </span>
        )}
        {view.zoom > 1 && (
          <>
            <IconButton icon="fit" label="Fit the world" shortcut="0" onClick={() => input.zoom(0)} />
            <IconButton
              icon="minus"
              label="Zoom out"
              shortcut="−"
              onClick={() => input.zoom(1 / ZOOM_STEP)}
            />
          </>
        )}
        <IconButton
          class={view.zoom > 1 ? "" : "when-near"}
          icon="plus"
          label="Zoom in"
          shortcut="+"
          onClick={() => input.zoom(ZOOM_STEP)}
        />
        {enlarge}
      </header>
      <div
        class="map"
        data-pans={!tools.editsOnDrag(false)}
        data-scrolls={!tools.editsOnDrag(true) && view.zoom <= 1}
      >
        {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: the role lets arrow keys through a screen reader */}
        <canvas
          ref={canvas}
          role="application"
          tabIndex={0}
          aria-label={`${wording.picture}. Arrow keys move, ${wording.keys}plus and minus zoom, Shift with arrows pans.`}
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
        {loop && <Loop states={loop} scene={scene} camera={camera} />}
        {hasSelection && <LitState scene={scene} camera={camera} cursor={input.cursor} />}
        {rollouts.value && <Rollouts scene={scene} camera={camera} />}
        {isLearning.value && <Agent scene={scene} camera={camera} />}
        {tools.Overlay && <tools.Overlay scene={scene} camera={camera} />}
        <Pointer input={input} camera={camera} scene={scene} />
      </div>
      {horizon !== undefined && <StepSlider horizon={horizon} />}
      {scene.layer ? <Legend scene={scene} layer={scene.layer} side={camera.side} /> : <p class="legend" />}
    </section>
  );
}
