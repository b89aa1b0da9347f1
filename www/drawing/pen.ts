// What a scene draws with, so that the same picture can go to a canvas or into an SVG file.

import type { Camera } from "./camera";
import type { Rgb } from "./colors";

/** Runs of points, each as x, y, x, y and so on. */
export type Outline = number[][];

export interface Lettering {
  size: number;
  color: string;
  bold?: boolean;
}

export interface Pen {
  /** Colours the cells in sight; those with no colour stay clear. */
  cells(camera: Camera, colorAt: (x: number, y: number) => Rgb | undefined): void;
  fill(outline: Outline, color: string, opacity: number): void;
  stroke(outline: Outline, color: string, opacity: number, width: number): void;
  disc(x: number, y: number, radius: number, color: string): void;
  /** Centred on the point. */
  text(words: string, x: number, y: number, lettering: Lettering): void;
}

const scratch = document.createElement("canvas");

export class CanvasPen implements Pen {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly font: string,
  ) {
    context.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(context, { textAlign: "center", textBaseline: "middle" });
  }

  /** Through one small image, since each canvas call is slow. */
  cells(camera: Camera, colorAt: (x: number, y: number) => Rgb | undefined): void {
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
    this.context.imageSmoothingEnabled = side * devicePixelRatio < 1;
    this.context.drawImage(scratch, left + first.x * side, top + first.y * side, width * side, height * side);
  }

  private paint(how: "fill" | "stroke", outline: Outline, color: string, opacity: number): void {
    const { context } = this;
    context.beginPath();
    for (const run of outline) {
      for (let at = 0; at < run.length; at += 2)
        context[at === 0 ? "moveTo" : "lineTo"](run[at] ?? 0, run[at + 1] ?? 0);
    }
    context[`${how}Style`] = color;
    context.globalAlpha = opacity;
    context[how]();
    context.globalAlpha = 1;
  }

  fill(outline: Outline, color: string, opacity: number): void {
    this.paint("fill", outline, color, opacity);
  }

  stroke(outline: Outline, color: string, opacity: number, width: number): void {
    this.context.lineWidth = width;
    this.paint("stroke", outline, color, opacity);
  }

  disc(x: number, y: number, radius: number, color: string): void {
    this.context.fillStyle = color;
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.fill();
  }

  text(words: string, x: number, y: number, { size, color, bold }: Lettering): void {
    this.context.font = `${bold ? 700 : 400} ${size}px ${this.font}`;
    this.context.fillStyle = color;
    this.context.fillText(words, x, y);
  }
}
