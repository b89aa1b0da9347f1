import { figure } from "../base/format";
import type { Box } from "../base/geometry";
import { centreOf } from "../base/geometry";
import type { Camera } from "../drawing/camera";
import type { Description } from "../drawing/scene";

const GAP = 8;

interface Props {
  description: Description;
  box: Box;
  camera: Camera;
  /** Under the world, since on a small screen it would cover much of it. */
  isDocked: boolean;
}

export function Tooltip({ description: { title, actions, facts }, box, camera, isDocked }: Props) {
  const { canvas } = camera;
  const { x, y } = camera.toCanvas(centreOf(box));
  const { width } = camera.boxOnCanvas(box);
  // On the side with more room, and slid along it so as to stay within the canvas's height.
  const beside =
    x < canvas.width / 2
      ? { left: `${x + width / 2 + GAP}px` }
      : { right: `${canvas.width - x + width / 2 + GAP}px` };
  const place = { ...beside, top: `${y}px`, translate: `0 ${(-100 * y) / canvas.height}%` };
  return (
    <div class={isDocked ? "tooltip docked" : "tooltip"} style={isDocked ? {} : place}>
      <strong>{title}</strong>
      <dl>
        {actions.map(([name, probability]) => (
          <div key={name} class="action" style={{ "--share": `${100 * (probability ?? 0)}%` }}>
            <dt>{name}</dt>
            <dd>{probability === null ? "not available" : figure(probability, 4)}</dd>
          </div>
        ))}
        {facts.map(([name, value], index) => (
          <div key={index}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
