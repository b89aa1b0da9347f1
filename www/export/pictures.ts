// A chart, the world or the algorithm as a slide.

import { chartSvg } from "#files";
import { capitalized, counted } from "../base/format";
import type { Size } from "../base/geometry";
import type { FigureProps, Key } from "../charts/Figure";
import { Camera, WHOLE } from "../drawing/camera";
import { blend, toCss } from "../drawing/colors";
import { aboutLayers, LAYERS } from "../drawing/layers";
import type { Pen } from "../drawing/pen";
import { aboutRandomized, drawRandomizedSwatch } from "../drawing/randomized";
import type { Scene } from "../drawing/scene";
import { element, FONT, SvgPen, text } from "../drawing/svg";
import { drawTrail, trailOn } from "../drawing/trail";
import { loadFileTools } from "../engine/load";
import { horizonOf } from "../problem/criterion";
import { learningRun } from "../runs/learningRun";
import { currentScene } from "../stage/currentScene";
import { isLearning } from "../state/mode";
import { chosenStep } from "../state/step";
import { theme } from "../state/theme";
import type { Algorithm } from "../state/view";
import { draft } from "../state/work";
import { kindOf } from "../worlds/kinds";
import { emsOf, equation } from "./equation";
import { runFacts, worldFacts } from "./facts";
import { type Entry, placed, type Slide, WORD_SIZE } from "./slide";
import { widthOf } from "./typesetting";

/** plotters rounds to whole pixels, so it draws larger and is scaled back. */
const DENSITY = 6;
/** It makes the type of an SVG this many times smaller than it was asked to. */
const SVG_TYPE_SHRINKAGE = 1.24;
/** Lines and type are this much heavier than on the page. */
const WEIGHT = 2;
/** The same for the world, which drops its detail if its cells come out too small. */
const WORLD_WEIGHT = 1.25;
const USUAL_ROOM: Size = { width: 880, height: 520 };

/** The size of an equation's numbers, beside that of its formula. */
const NUMBER_SCALE = 0.85;

const titled = (name: string) => [draft.value.title, name].filter(Boolean).join(": ");

function keyEntry({ color, name, stroke = "line", value }: Key): Entry {
  const line = element("path", {
    d: "M0 0h32",
    stroke: color,
    "stroke-width": 4,
    "stroke-dasharray": stroke === "dashed" ? "8 4" : undefined,
  });
  const dot = element("circle", {
    cx: 16,
    r: 6.5,
    stroke: color,
    "stroke-width": 2.5,
    fill: stroke === "rings" ? "none" : color,
  });
  const bar = element("rect", { y: -11, width: 32, height: 22, fill: color, opacity: 0.6 });
  const sample = { line, dashed: line, points: line + dot, dots: dot, rings: dot, bars: bar, area: bar }[
    stroke
  ];
  return { sample, words: `${name} ${value ?? ""}`.trim() };
}

export async function chartSlide({
  title,
  caption,
  keys = [],
  fullKeys,
  content,
}: FigureProps): Promise<Slide> {
  await loadFileTools();
  const { ink, muted, grid, paper } = theme.value;
  return {
    title: titled(title),
    facts: runFacts(),
    caption,
    legend: (fullKeys ?? keys).filter((key) => !!key).map(keyEntry),
    draw({ width, height }) {
      const look = {
        density: DENSITY,
        font: FONT,
        font_size: WORD_SIZE / WEIGHT,
        ink: blend(muted, ink, 0.5),
        grid,
        paper,
      };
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
        svg
          .replace(/^\s*<svg[^>]*>|<\/svg>\s*$/g, "")
          .replace(
            /(<text [^>]*font-size=")([\d.]+)/g,
            (_, tag, size) => tag + Math.round(size * SVG_TYPE_SHRINKAGE),
          ),
      );
    },
  };
}

function swatchEntries({ randomized = [], isRound }: Scene): Entry[] {
  const kind = kindOf(draft.value);
  const outline = {
    name: aboutRandomized(randomized, kind.wording.place),
    draw: (pen: Pen) => drawRandomizedSwatch(pen, theme.value, isRound),
  };
  return [...(randomized.length > 0 ? [outline] : []), ...(kind.swatches?.() ?? [])].map(({ name, draw }) => {
    const pen = new SvgPen();
    draw(pen);
    return {
      sample: element("g", { transform: `scale(${WORLD_WEIGHT})` }, pen.elements.join("")),
      words: name,
    };
  });
}

export function worldSlide(): Slide {
  const scene = currentScene();
  if (!scene.layer) throw new Error("The world has no policy yet.");
  const { name, colors, caption, ends } = scene.layer;
  const horizon = horizonOf(draft.value.criterion);
  const left = horizon === undefined ? [] : [`${counted(horizon - chosenStep.value, "step")} left`];
  const { setting, limits } = worldFacts();
  const trail = learningRun.value?.snapshot?.walk?.trail ?? [];
  const agent = keyEntry({ color: theme.value.ink, name: "agent and trail", stroke: "points" });
  const cameraIn = ({ width, height }: Size) =>
    new Camera(scene, { width: width / WORLD_WEIGHT, height: height / WORLD_WEIGHT }, WHOLE);
  const about =
    name === "policy"
      ? scene.marks(cameraIn(USUAL_ROOM).side)
      : aboutLayers(kindOf(draft.value).wording.place)[name];
  return {
    title: titled(LAYERS[name]),
    facts: { setting: [...setting, ...left], limits },
    caption: `${capitalized(about)}.`,
    scale: { colors: colors.map(toCss), caption, ends },
    legend: [...(trail.length > 0 ? [agent] : []), ...swatchEntries(scene)],
    draw(room) {
      const pen = new SvgPen();
      const camera = cameraIn(room);
      scene.draw(pen, camera);
      drawTrail(pen, trailOn(camera, scene, scene.statePositions(), trail), theme.value);
      return element("g", { transform: `scale(${WORLD_WEIGHT})` }, pen.elements.join("\n"));
    },
  };
}

/** Each line has its words on the left, and on the right its equation over this iteration's numbers. */
export function algorithmSlide({ lines, caption }: Algorithm): Slide {
  const { ink, muted, accent } = theme.value;
  const lettering = { size: WORD_SIZE + 2, color: muted };
  return {
    title: titled("One iteration"),
    facts: runFacts(),
    legend: [],
    caption,
    draw({ width, height }) {
      const pitch = Math.min(140, height / lines.length);
      const indent = 60 + Math.max(...lines.map(({ words }) => widthOf(words, lettering)));
      const ems = lines.flatMap(({ formula, numbers }) => [emsOf(formula), NUMBER_SCALE * emsOf(numbers)]);
      const size = Math.min(40, pitch / 2.9, (width - indent) / Math.max(...ems));
      const rows = lines.map(({ words, formula, numbers, isCurrent }, index) => {
        const bar = element("rect", { y: 0.08 * pitch, width: 6, height: 0.84 * pitch, fill: accent });
        return placed(
          0,
          index * pitch,
          (isCurrent ? bar : "") +
            text(words, 20, 0.3 * pitch, { ...lettering, color: isCurrent ? ink : muted }) +
            equation(formula, indent, 0.3 * pitch, size, ink) +
            equation(numbers, indent, 0.72 * pitch, NUMBER_SCALE * size, accent),
        );
      });
      return rows.join("\n");
    },
  };
}
