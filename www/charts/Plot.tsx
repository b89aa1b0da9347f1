import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Chart, drawChart, type Frame, type Stroke } from "#wasm";
import { theme } from "../state/theme";
import { freshContext, useSize } from "../widgets/canvas";

export type Content = Pick<Chart, "x" | "y" | "series"> & Partial<Pick<Chart, "rules" | "now">>;

export interface Spot {
  x: number;
  y: number;
}

interface Props {
  content: Content;
  /** What the picture shows, for those who cannot see it. */
  description: string;
  /** The pointer's place in data units, or null when it leaves. */
  onHover?: (spot: Spot | null) => void;
  /** Called on a press and through the drag that follows. */
  onPress?: (spot: Spot) => void;
}

/** A plotters chart that fills its box. */
export function Plot({ content, description, onHover, onPress }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const frame = useRef<Frame | null>(null);
  const size = useSize(canvas);
  const { muted, grid, paper, font, fontSize } = theme.value;
  useLayoutEffect(() => {
    if (!canvas.current || size.width === 0) return;
    // plotters rounds to whole pixels, so even a plain screen gets two for each of its own.
    const density = Math.max(2, devicePixelRatio);
    freshContext(canvas.current, size, density);
    const look = { density, font, font_size: 0.8 * fontSize, ink: muted, grid, paper };
    frame.current = drawChart(canvas.current, { rules: [], ...content, ...size, ...look });
  });

  const spotOf = ({ offsetX, offsetY }: PointerEvent): Spot | null => {
    if (!frame.current) return null;
    const { left, right, top, bottom, x, y } = frame.current;
    const value = ([low, high]: [number, number], share: number, log?: boolean) => {
      const position = low + Math.max(0, Math.min(1, share)) * (high - low);
      return log ? 10 ** position : position;
    };
    return {
      x: value(x, (offsetX - left) / (right - left), content.x.log),
      y: value(y, (bottom - offsetY) / (bottom - top), content.y.log),
    };
  };
  const point = (event: PointerEvent) => {
    const spot = spotOf(event);
    onHover?.(spot);
    if (spot && event.buttons === 1) onPress?.(spot);
  };
  return (
    <div class="plot">
      <canvas
        ref={canvas}
        role="img"
        aria-label={description}
        onPointerDown={point}
        onPointerMove={point}
        onPointerLeave={() => onHover?.(null)}
      />
    </div>
  );
}

export function Key({
  color,
  stroke = "line",
  children,
}: {
  color: string;
  stroke?: Stroke | "hollow";
  children: ComponentChildren;
}) {
  return (
    <li class={`key ${stroke}`} style={{ "--own": color }}>
      {children}
    </li>
  );
}
