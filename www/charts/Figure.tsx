import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Rule, Stroke } from "#wasm";
import { lastIteration } from "../runs/run";
import { hoveredIteration, solverTimeline } from "../runs/solverTimeline";
import { theme } from "../state/theme";
import { useEnlarge } from "../widgets/enlarge";
import { Words } from "../widgets/symbols";
import { Plot, type PlotProps, type Spot } from "./Plot";

/** An entry of a legend. */
export interface Key {
  color: string;
  name: string;
  stroke?: Stroke;
  value?: string;
}

export interface FigureProps extends PlotProps {
  title: string;
  /** The one point that the figure makes. */
  caption: string;
  /** How to handle it, which an export leaves out. */
  hint?: string;
  keys?: (Key | false | undefined)[];
  /** The legend for an export, where the page has more of it outside the figure. */
  fullKeys?: Key[];
  /** The picture is of the problem before the last edit. */
  outdated?: boolean;
  /** Controls beside the title. */
  children?: ComponentChildren;
}

export function Legend({ keys }: { keys: Key[] }) {
  return (
    <ul class="keys">
      {keys.map(({ color, name, stroke = "line", value }, index) => (
        <li key={index} class={`key ${stroke}`} style={{ "--own": color }}>
          <Words>{name}</Words> {value && <b>{value}</b>}
        </li>
      ))}
    </ul>
  );
}

/** Those on the page, as they were last drawn. */
export const shownFigures = new Set<{ current: FigureProps }>();

export function Figure(props: FigureProps) {
  const { title, caption, hint, keys = [], outdated, children } = props;
  const latest = useRef(props);
  latest.current = props;
  useEffect(() => {
    shownFigures.add(latest);
    return () => void shownFigures.delete(latest);
  }, []);
  const [enlarged, enlarge] = useEnlarge(title);
  const listed = keys.filter((key) => !!key);
  return (
    <figure class={`${enlarged ? "enlarged" : ""} ${outdated ? "outdated" : ""}`}>
      <header>
        <h3>
          <Words>{title}</Words>
        </h3>
        <Legend keys={listed} />
        {children}
      </header>
      <Plot {...props} />
      <figcaption>
        <p>
          <Words>{hint ? `${caption} ${hint}` : caption}</Words>
        </p>
        {enlarge}
      </figcaption>
    </figure>
  );
}

/** Ties a chart whose x is the iteration to the timeline, and to the pointer in every other. */
export function alongIterations(): Pick<PlotProps, "onHover" | "onPress"> & { marks: Rule[] } {
  const hovered = hoveredIteration.value;
  return {
    marks: hovered === null ? [] : [{ at: hovered, upright: true, color: theme.value.ink }],
    onHover: (spot: Spot | null) => {
      hoveredIteration.value = spot && Math.min(lastIteration.peek(), Math.round(Math.abs(spot.x)));
    },
    onPress: (spot: Spot) => solverTimeline.seek(spot.x),
  };
}
