import { useEffect, useRef } from "preact/hooks";
import { clamp } from "../base/format";
import { along, type Point } from "../base/geometry";
import type { Camera } from "../drawing/camera";
import type { Scene } from "../drawing/scene";
import { theme } from "../state/theme";
import { rollouts } from "../state/view";
import { freshContext } from "../widgets/canvas";

const PAUSE_STEPS = 3;
/** On arrows an agent takes a step a second, so no one waits for more. */
const MOST_CURVED_STEPS = 60;
/** Its multiples, less their whole parts, spread evenly from 0 to 1. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** Turns by this angle spread any number of agents evenly over a cell. */
const GOLDEN_ANGLE = 2.4;

/** A line for each step, and a point for the last state. An agent stands `shift` from the middle of a state. */
function stepsOf(
  scene: Scene,
  positions: Point[],
  path: Float64Array,
  shift: Point,
  agent: number,
): Point[][] {
  const states = [...path].filter((state) => positions[state]);
  return states.map((state, step) => {
    const next = states[step + 1];
    const draw = (GOLDEN_RATIO * (step + 1) * (agent + 1)) % 1;
    const way = next === undefined ? [] : (scene.way?.(state, next, draw) ?? []);
    const line = way.length > 0 ? way : [state, next ?? state].map((own) => positions[own] as Point);
    return line.map(({ x, y }, index) => {
      // Between states it keeps to the arrow.
      const share = Math.cos((Math.PI * index) / (line.length - 1)) ** 8;
      return { x: x + share * shift.x, y: y + share * shift.y };
    });
  });
}

/** Agents over the world: walking, or with motion off, as their trails. */
export function Rollouts({ scene, camera }: { scene: Scene; camera: Camera }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { paths = [], moving } = rollouts.value ?? {};
  useEffect(() => {
    const { side } = camera;
    const positions = scene.statePositions();
    const { width } = scene.stateBox(positions[0] ?? { x: 0, y: 0 });
    const routes = paths.map((path, agent) => {
      const reach = 0.36 * width * Math.sqrt((agent + 0.5) / paths.length);
      const shift = { x: reach * Math.cos(GOLDEN_ANGLE * agent), y: reach * Math.sin(GOLDEN_ANGLE * agent) };
      return stepsOf(scene, positions, path.subarray(0, scene.way && MOST_CURVED_STEPS), shift, agent);
    });
    const stepsPerSecond = scene.way ? 1 : clamp(220 / side, 4, 30);
    // Trails would bury a diagram's arrows, so there the agents stand still instead.
    const hasTrails = !moving && !scene.way;
    let request = requestAnimationFrame(function draw(time) {
      if (!canvas.current) return;
      const context = freshContext(canvas.current, camera.canvas, devicePixelRatio);
      context.scale(devicePixelRatio, devicePixelRatio);
      Object.assign(context, {
        fillStyle: theme.peek().ink,
        strokeStyle: hasTrails ? theme.peek().ink : theme.peek().paper,
        lineWidth: 1.5,
        globalAlpha: hasTrails ? 0.3 : 1,
      });
      routes.forEach((route, agent) => {
        const progress =
          ((moving ? time / 1000 : 0) * stepsPerSecond + 1.7 * agent) % (route.length + PAUSE_STEPS);
        const step = route[Math.floor(progress)];
        context.beginPath();
        if (hasTrails)
          for (const { x, y } of route.flat().map((point) => camera.toCanvas(point))) context.lineTo(x, y);
        else if (step) {
          const { x, y } = camera.toCanvas(along(step, progress % 1));
          context.arc(x, y, clamp(0.09 * side * width, 3, 8), 0, 2 * Math.PI);
          context.fill();
        }
        context.stroke();
      });
      if (moving) request = requestAnimationFrame(draw);
    });
    return () => cancelAnimationFrame(request);
  }, [paths, moving, camera]);
  return (
    <canvas
      ref={canvas}
      class="rollouts"
      role="img"
      aria-label={`${paths.length} agents following the policy`}
    />
  );
}
