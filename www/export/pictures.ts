// A chart or the world as a slide.

import { chartSvg } from "#files";
import { counted, whole } from "../base/format";
import type { FigureProps, Key } from "../charts/Figure";
import { Camera, WHOLE } from "../drawing/camera";
import { toCss } from "../drawing/colors";
import { LAYERS, type Layer } from "../drawing/layers";
import { element, FONT, SvgPen } from "../drawing/svg";
import { loadFileTools } from "../engine/load";
import { horizonOf } from "../problem/criterion";
import { learningRun } from "../runs/learningRun";
import { shownIteration } from "../runs/run";
import { currentScene } from "../stage/currentScene";
import { isLearning } from "../state/mode";
import { chosenStep } from "../state/step";
import { theme } from "../state/theme";
import { policyOverride } from "../state/view";
import { draft } from "../state/work";
import { kindOf } from "../worlds/kinds";
import { type Entry, type Slide, WORD_SIZE } from "./slide";

/** plotters rounds to whole pixels, so it draws larger and is scaled back. */
const DENSITY = 6;
/** Lines and type are this much heavier than on the page. */
const WEIGHT = 1.5;

const titled = (name: string) => [draft.value.title, name].filter(Boolean).join(": ");

function keyEntry({ color, name, stroke = "line", value }: Key): Entry {
  const line = element("path", {
    d: "M0 0h26",
    stroke: color,
    "stroke-width": 3,
    "stroke-dasharray": stroke === "dashed" ? "7 4" : undefined,
  });
  const dot = element("circle", {
    cx: 13,
    r: 5,
    stroke: color,
    "stroke-width": 2,
    fill: stroke === "rings" ? "none" : color,
  });
  const bar = element("rect", { y: -8, width: 26, height: 16, fill: color, opacity: 0.6 });
  const sample = { line, dashed: line, points: line + dot, dots: dot, rings: dot, bars: bar, area: bar }[
    stroke
  ];
  return { sample, sampleWidth: 34, words: `${name} ${value ?? ""}`.trim() };
}

export async function chartSlide({
  title,
  caption,
  keys = [],
  fullKeys,
  content,
}: FigureProps): Promise<Slide> {
  await loadFileTools();
  const { muted, grid, paper } = theme.value;
  return {
    title: titled(title),
    caption,
    legend: (fullKeys ?? keys).filter((key) => !!key).map(keyEntry),
    draw({ width, height }) {
      const look = { density: DENSITY, font: FONT, font_size: WORD_SIZE / WEIGHT, ink: muted, grid, paper };
      const x = {
        ...content.x,
        label: content.x.label || (content.x.whole ? "iteration" : isLearning.value ? "samples" : ""),
      };
      const svg = chartSvg({
        rules: [],
        ...content,
        x,
        width: width / WEIGHT,
        height: height / WEIGHT,
        ...look,
      });
      return element(
        "g",
        { transform: `scale(${WEIGHT / DENSITY})` },
        svg.replace(/^\s*<svg[^>]*>|<\/svg>\s*$/g, ""),
      );
    },
  };
}

function scaleEntry({ colors, caption, ends }: Layer): Entry {
  const steps = colors.map((color, level) =>
    element("rect", { x: 2 * level, y: -8, width: 2.5, height: 16, fill: toCss(color) }),
  );
  return {
    sample: steps.join(""),
    sampleWidth: 2 * colors.length + 10,
    words: `${caption}: ${ends.join(" to ")}`,
  };
}

function swatchEntries(): Entry[] {
  return (kindOf(draft.value).swatches?.() ?? []).map(({ name, draw }) => {
    const pen = new SvgPen();
    draw(pen);
    return { sample: pen.elements.join(""), sampleWidth: 32, words: name };
  });
}

export function worldSlide(): Slide {
  const scene = currentScene();
  if (!scene.layer) throw new Error("The world has no policy yet.");
  const { layer } = scene;
  const side = new Camera(scene, { width: 1200, height: 540 }, WHOLE).side;
  const horizon = horizonOf(draft.value.criterion);
  const learned = learningRun.value?.snapshot;
  const left = horizon === undefined ? "" : `, with ${counted(horizon - chosenStep.value, "step")} left`;
  const when = learned
    ? `After ${counted(learned.samples, "sample")}`
    : `Iteration ${whole(shownIteration.value)}`;
  const moment = (policyOverride.value?.note ?? when) + left;
  return {
    title: titled(LAYERS[layer.name]),
    caption: layer.name === "policy" ? `${moment}; ${scene.marks(side)}.` : `${moment}.`,
    legend: [scaleEntry(layer), ...swatchEntries()],
    draw(room) {
      const pen = new SvgPen();
      scene.draw(pen, new Camera(scene, room, WHOLE));
      return pen.elements.join("\n");
    },
  };
}
