import { useEffect, useRef } from "preact/hooks";
import { clamp } from "../base/format";
import type { Camera } from "../drawing/camera";
import type { Scene } from "../drawing/scene";
import { theme } from "../state/theme";
import { rollouts } from "../state/view";
import { freshContext } from "../widgets/canvas";

const PAUSE_STEPS = 3;
/** Turns by this angle spread any number of agents evenly over a cell. */
const GOLDEN_ANGLE = 2.4;

/** Agents over the world: walking, or with motion off, as their trails. */
export function Rollouts({ scene, camera }: { scene: Scene; camera: Camera }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { paths = [], moving } = rollouts.value ?? {};
  useEffect(() => {
    const { side } = camera;
    const positions = scene.statePositions();
    const routes = paths.map((path, agent) => {
      const reach = 0.36 * Math.sqrt((agent + 0.5) / paths.length);
      const dx = reach * Math.cos(GOLDEN_ANGLE * agent);
      const dy = reach * Math.sin(GOLDEN_ANGLE * agent);
      return Array.from(path)
        .flatMap((state) => positions[state] ?? [])
        .map(({ x, y }) => camera.toCanvas({ x: x + dx, y: y + dy }));
    });
    const stepsPerSecond = clamp(220 / side, 4, 30);
    let request = requestAnimationFrame(function draw(time) {
      if (!canvas.current) return;
      const context = freshContext(canvas.current, camera.canvas, devicePixelRatio);
      context.scale(devicePixelRatio, devicePixelRatio);
      Object.assign(context, {
        fillStyle: theme.peek().ink,
        strokeStyle: moving ? theme.peek().paper : theme.peek().ink,
        lineWidth: 1.5,
        globalAlpha: moving ? 1 : 0.3,
      });
      routes.forEach((route, agent) => {
        const progress = ((time / 1000) * stepsPerSecond + 1.7 * agent) % (route.length + PAUSE_STEPS);
        const [from, to = from] = route.slice(Math.floor(progress));
        context.beginPath();
        if (!moving) for (const { x, y } of route) context.lineTo(x, y);
        else if (from && to) {
          const share = progress % 1;
          context.arc(
            from.x + share * (to.x - from.x),
            from.y + share * (to.y - from.y),
            clamp(0.09 * side, 3, 8),
            0,
            2 * Math.PI,
          );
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
