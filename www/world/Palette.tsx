import type { Grid } from "#wasm";
import { toCss } from "../charts/colors";
import { floorOf } from "../problem/palette";
import { theme } from "../state/theme";
import { draft } from "../state/work";
import { IconButton } from "../widgets/Icon";
import { later } from "../widgets/later";
import { Popover } from "../widgets/Popover";
import { isMirrored, lookOf } from "./looks";
import { brush, chooseBrush, chooseTool, palette, TOOLS, type Tool, tool } from "./tools";

/** Any other tile can be picked up from the world with Alt and a click. */
const MOST_BRUSHES = 64;

const TileEditor = later(async () => (await import("./editors")).TileEditor);
const SizeEditor = later(async () => (await import("./editors")).SizeEditor);

export function Palette({ grid }: { grid: Grid }) {
  const floor = floorOf(grid);
  const listed = palette.value.filter((one, index) => index < MOST_BRUSHES || one === brush.value);
  return (
    <div class="palette">
      <fieldset class="tools" aria-label="Tool">
        {(Object.keys(TOOLS) as Tool[]).map((name) => (
          <IconButton
            key={name}
            icon={name}
            label={TOOLS[name][0]}
            shortcut={TOOLS[name][1]}
            pressed={tool.value === name}
            onClick={() => chooseTool(name)}
          />
        ))}
      </fieldset>
      <fieldset class="brushes" aria-label="Tile to paint">
        {listed.map(({ symbol, tile, name }) => {
          const { kind, fill, hatches, letter } = lookOf(tile, floor, draft.value, theme.value);
          const angle = isMirrored(hatches[0] ?? "", theme.value) ? "45deg" : "135deg";
          return (
            <button
              key={symbol}
              type="button"
              aria-label={`Paint ${name}`}
              aria-pressed={symbol === brush.value?.symbol}
              onClick={() => chooseBrush(symbol)}
            >
              <i
                class={`swatch ${kind}`}
                style={{ backgroundColor: toCss(fill), "--hatch": hatches[0], "--angle": angle }}
              >
                {letter}
              </i>
              <span>{name}</span>
            </button>
          );
        })}
      </fieldset>
      <Popover label="Edit tile">{() => brush.value && <TileEditor brush={brush.value} />}</Popover>
      <Popover label="Resize">{() => <SizeEditor grid={grid} />}</Popover>
    </div>
  );
}
