import type { Snapshot } from "#wasm";
import type { Rgb } from "../charts/colors";
import type { Cell } from "../problem/cells";
import type { Size } from "../widgets/canvas";
import { figure } from "../widgets/format";
import type { Camera } from "./camera";
import type { Layer } from "./layers";

export interface Description {
  title: string;
  /** Each action's name and probability. */
  actions: [string, number][];
  facts: [string, string][];
}

/** Something drawn in square cells: a gridworld, or a table's states and actions. */
export interface Scene extends Size {
  readonly layer: Layer | undefined;
  /** Where each state is. A grid's end state is nowhere. */
  cellsOfStates(): Cell[];
  draw(context: CanvasRenderingContext2D, camera: Camera): void;
  describe(cell: Cell): Description | undefined;
}

export function stateFacts(
  { visits, values, entropy, rewards }: Snapshot,
  state: number,
): [string, string][] {
  return [
    ["priced reward", figure(rewards[state], 4)],
    ["occupancy", figure(visits[state], 4)],
    ["value", figure(values[state], 4)],
    ["entropy", figure(entropy[state], 4)],
  ];
}

const scratch = document.createElement("canvas");

/** Fills the cells in sight through one small image, since each canvas call is slow. */
export function fillCells(
  context: CanvasRenderingContext2D,
  camera: Camera,
  colorAt: (x: number, y: number) => Rgb | undefined,
): void {
  const [first, last] = camera.visible();
  const image = new ImageData(last.x - first.x + 1, last.y - first.y + 1);
  const { data, width, height } = image;
  for (let y = first.y, byte = 0; y <= last.y; y++) {
    for (let x = first.x; x <= last.x; x++, byte += 4) {
      const color = colorAt(x, y);
      if (!color) continue;
      data[byte] = color[0];
      data[byte + 1] = color[1];
      data[byte + 2] = color[2];
      data[byte + 3] = 255;
    }
  }
  if (scratch.width !== width || scratch.height !== height) Object.assign(scratch, { width, height });
  scratch.getContext("2d")?.putImageData(image, 0, 0);
  const { left, top, side } = camera;
  context.imageSmoothingEnabled = side * devicePixelRatio < 1;
  context.drawImage(scratch, left + first.x * side, top + first.y * side, width * side, height * side);
}

export function strokeCellEdges(context: CanvasRenderingContext2D, camera: Camera, color: string): void {
  const [[first, last], { left, top, side }] = [camera.visible(), camera];
  const [width, height] = [(last.x - first.x + 1) * side, (last.y - first.y + 1) * side];
  const thickness = side > 40 ? 2 : 1;
  context.fillStyle = color;
  for (let x = first.x + 1; x <= last.x; x++)
    context.fillRect(Math.round(left + x * side - thickness / 2), top + first.y * side, thickness, height);
  for (let y = first.y + 1; y <= last.y; y++)
    context.fillRect(left + first.x * side, Math.round(top + y * side - thickness / 2), width, thickness);
}
