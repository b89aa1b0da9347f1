// The marks inside cells. Each adds to a path, so that thousands take a few canvas calls.

export const ACTIONS = ["up", "right", "down", "left"];
export const DIRECTIONS = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
] as const;

/** An arrow from (x, y) whose area is in proportion to the square of its length. */
export function addArrow(path: Path2D, x: number, y: number, dx: number, dy: number): void {
  const outline = [
    [0, 0.075],
    [0.52, 0.075],
    [0.52, 0.28],
    [1, 0],
    [0.52, -0.28],
    [0.52, -0.075],
    [0, -0.075],
  ] as const;
  outline.forEach(([along, across], index) => {
    path[index === 0 ? "moveTo" : "lineTo"](x + along * dx - across * dy, y + along * dy + across * dx);
  });
}

/** Diagonal lines that join up from one square to the next. */
export function addHatch(path: Path2D, left: number, top: number, side: number, mirrored: boolean): void {
  const count = Math.max(2, Math.round(side / 11));
  const x = (offset: number) => left + (mirrored ? side - offset : offset);
  for (let line = 0; line < 2 * count; line++) {
    const reach = ((line + 0.5) * side) / count;
    const [near, far] = [Math.max(0, reach - side), Math.min(side, reach)];
    path.moveTo(x(near), top + far);
    path.lineTo(x(far), top + near);
  }
}

/** Paths by opacity, in a few steps. */
export class FadedPaths {
  private static readonly STEPS = 10;
  private readonly paths = new Map<number, Path2D>();

  at(opacity: number): Path2D {
    const step = Math.round(opacity * FadedPaths.STEPS);
    const path = this.paths.get(step) ?? new Path2D();
    this.paths.set(step, path);
    return path;
  }

  fill(context: CanvasRenderingContext2D, color: string): void {
    context.fillStyle = color;
    for (const [step, path] of this.paths) {
      context.globalAlpha = step / FadedPaths.STEPS;
      context.fill(path);
    }
    context.globalAlpha = 1;
  }
}
