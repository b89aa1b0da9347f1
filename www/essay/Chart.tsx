import { Legend } from "../charts/Figure";
import { type Content, Plot, pointAt } from "../charts/Plot";

interface ChartProps {
  content: Content | undefined;
  description: string;
  /** Each line's colour by its name. */
  keys?: Record<string, string>;
}

/** Keeps its room while there is nothing to draw. */
export function Chart({ content, description, keys }: ChartProps) {
  return (
    <div class="essay-chart">
      {content && <Plot content={content} description={description} />}
      {keys && <Legend keys={Object.entries(keys).map(([name, color]) => ({ name, color }))} />}
    </div>
  );
}

export const dot = (x: number, y: number, color: string): Content["series"][number] => ({
  ...pointAt(x, y),
  color,
  stroke: "dots",
});
