import { toCss } from "../../drawing/colors";
import { theme } from "../../state/theme";
import { draft } from "../../state/work";
import { Pick } from "../../widgets/Choice";
import { lazy } from "../../widgets/lazy";
import { Popover } from "../../widgets/Popover";
import { isMirrored, lookOf } from "./looks";
import { allSignals, floorOf } from "./palette";
import { brush, chooseBrush, chooseTool, palette, shownGrid, TOOLS, tool } from "./tools";

/** Any other tile can be picked up from the world with Alt and a click. */
const MOST_BRUSHES = 64;

const TileEditor = lazy(async () => (await import("./editors")).TileEditor);
const SizeEditor = lazy(async () => (await import("./editors")).SizeEditor);

export function Palette() {
  const grid = shownGrid.value;
  if (!grid) return null;
  const signals = allSignals(draft.value, grid);
  const floor = floorOf(grid);
  const listed = palette.value.filter((one, index) => index < MOST_BRUSHES || one === brush.value);
  return (
    <div class="palette">
      <div class="tools">
        <Pick label="Tool" options={TOOLS} value={tool.value} onChange={chooseTool} />
      </div>
      <fieldset class="brushes" aria-label="Tile to paint">
        {listed.map(({ symbol, tile, name }) => {
          const { kind, fill, hatches, letter } = lookOf(tile, floor, signals, theme.value);
          const angle = isMirrored(hatches[0] ?? "", theme.value) ? "45deg" : "135deg";
          return (
            <button
              key={symbol}
              type="button"
              aria-label={`Paint ${name}`}
              aria-pressed={symbol === brush.value?.symbol && tool.value !== "pan"}
              onClick={() => chooseBrush(symbol)}
            >
              <i
                class={`swatch ${kind}`}
                style={{ backgroundColor: toCss(fill), "--hatch": hatches[0], "--angle": angle }}
                data-letter={letter}
              />
              <span>{name}</span>
            </button>
          );
        })}
      </fieldset>
      <Popover label="Edit tile">
        {() => brush.value && <TileEditor brush={brush.value} signals={signals} />}
      </Popover>
      <Popover label="Resize">{() => <SizeEditor grid={grid} />}</Popover>
    </div>
  );
}
