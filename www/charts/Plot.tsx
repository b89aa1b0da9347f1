import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { type Chart, drawChart, type Frame } from "#wasm";
import { clamp } from "../base/format";
import { theme } from "../state/theme";
import { freshContext, useSize } from "../widgets/canvas";

export type Content = Pick<Chart, "x" | "y" | "series"> &
  Partial<Pick<Chart, "rules" | "contours" | "notes" | "now">>;

const USUAL_TYPE = 15;

export interface Spot {
  x: number;
  y: number;
  /** On linear scales, the size of one pixel. */
  pixel: { x: number; y: number };
}

export interface PlotProps {
  content: Content;
  /** What the picture shows, for those who cannot see it. */
  description: string;
  /** The pointer's place in data units, or null when it leaves. */
  onHover?: (spot: Spot | null) => void;
  /** Called on a press and through the drag that follows. */
  onPress?: (spot: Spot) => void;
  onRelease?: (spot: Spot) => void;
}

/** The point (x, y) as a series. */
export const pointAt = (x: number, y: number) => ({ x: Float64Array.of(x), y: Float64Array.of(y) });

/** A plotters chart that fills its box. */
export function Plot({ content, description, onHover, onPress, onRelease }: PlotProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const frame = useRef<Frame | null>(null);
  const size = useSize(canvas);
  const { muted, grid, paper, font } = theme.value;
  // Lines and dots grow with the type.
  const zoom = useMemo(
    () => Number.parseFloat(getComputedStyle(canvas.current ?? document.body).fontSize) / USUAL_TYPE,
    [size, theme.value],
  );
  useLayoutEffect(() => {
    // However often the data change, they are drawn once a frame.
    const request = requestAnimationFrame(() => {
      if (!canvas.current || size.width === 0) return;
      // plotters rounds to whole pixels, so even a plain screen gets two for each of its own.
      const density = Math.max(2, devicePixelRatio);
      freshContext(canvas.current, size, density);
      const room = { width: size.width / zoom, height: size.height / zoom, density: density * zoom };
      const look = { font, font_size: 0.8 * USUAL_TYPE, ink: muted, grid, paper };
      frame.current = drawChart(canvas.current, { rules: [], ...content, ...room, ...look });
    });
    return () => cancelAnimationFrame(request);
  });

  const spotOf = ({ offsetX, offsetY }: PointerEvent): Spot | null => {
    if (!frame.current) return null;
    const { left, right, top, bottom, x, y } = frame.current;
    const value = ([low, high]: [number, number], share: number, log?: boolean) => {
      const position = low + clamp(share, 0, 1) * (high - low);
      return log ? 10 ** position : position;
    };
    return {
      x: value(x, (offsetX / zoom - left) / (right - left), content.x.log),
      y: value(y, (bottom - offsetY / zoom) / (bottom - top), content.y.log),
      pixel: { x: (x[1] - x[0]) / (right - left) / zoom, y: (y[1] - y[0]) / (bottom - top) / zoom },
    };
  };
  const point = (event: PointerEvent) => {
    const spot = spotOf(event);
    if (event.type === "pointerdown" && event.button === 0)
      canvas.current?.setPointerCapture(event.pointerId);
    onHover?.(spot);
    if (!spot || !canvas.current?.hasPointerCapture(event.pointerId)) return;
    (event.type === "pointerup" ? onRelease : onPress)?.(spot);
  };
  return (
    <div class={`plot${onRelease ? " handled" : ""}`}>
      <canvas
        ref={canvas}
        role="img"
        aria-label={description}
        onPointerDown={point}
        onPointerMove={point}
        onPointerUp={point}
        onPointerLeave={() => onHover?.(null)}
      />
    </div>
  );
}
