import type { Tile } from "#wasm";
import { ACTIONS } from "../../drawing/glyphs";
import { notice } from "../../state/work";
import { Check, Field, NumberBox, NumberField, TextBox } from "../../widgets/fields";
import type { GridWorld } from "./cells";
import { cellsOf } from "./cells";
import { setTile } from "./edits";
import { type Brush, freeSymbol } from "./palette";
import { resize } from "./resize";
import { chooseBrush, editGrid, palette } from "./tools";

const LARGEST_SIDE = 512;

export function TileEditor({ brush: { symbol, tile, name }, signals }: { brush: Brush; signals: string[] }) {
  const change = (changes: Partial<Tile>) => {
    editGrid((old) => setTile(old, symbol, { ...tile, ...changes }));
    chooseBrush(symbol);
  };
  const duplicate = () => {
    const copy = freeSymbol((wanted) => palette.value.some((other) => other.symbol === wanted));
    editGrid((old) => setTile(old, copy, { ...tile, name: `${name} 2` }));
    chooseBrush(copy);
  };
  return (
    <>
      <p class="aside">
        Changes every “{name}” cell. Reward and signals are paid on each step{" "}
        {tile.on_entry ? "that ends in" : "taken from"} the cell.
      </p>
      <Field label="Name">
        <TextBox
          label="Name"
          value={tile.name ?? ""}
          placeholder={name}
          onCommit={(text) => change({ name: text || undefined })}
        />
      </Field>
      {!tile.wall && (
        <>
          <NumberField label="Reward" value={tile.reward} onCommit={(reward) => change({ reward })} />
          {signals.map((signal) => (
            <NumberField
              key={signal}
              label={`Signal “${signal}”`}
              value={Object.hasOwn(tile.signals, signal) ? tile.signals[signal] : 0}
              onCommit={(paid) => change({ signals: { ...tile.signals, [signal]: paid } })}
            />
          ))}
          <NumberField label="Start weight" value={tile.start} onCommit={(start) => change({ start })} />
          <NumberField
            label="Slip"
            placeholder="the world’s"
            value={tile.slip}
            onCommit={(slip) => change({ slip })}
            onClear={() => change({ slip: undefined })}
          />
          <div class="field wind">
            <span>Wind ↑ → ↓ ←</span>
            {ACTIONS.map((way, index) => (
              <NumberBox
                key={way}
                label={`Chance of being blown ${way}`}
                value={tile.wind?.[index] ?? 0}
                onCommit={(chance) =>
                  change({ wind: (tile.wind ?? [0, 0, 0, 0]).with(index, chance) as Tile["wind"] })
                }
              />
            ))}
          </div>
          <Check
            label="Pays on entering"
            checked={!!tile.on_entry}
            onChange={(on_entry) => change({ on_entry })}
          />
          <Check
            label="Ends the episode"
            checked={tile.terminal}
            onChange={(terminal) => change({ terminal })}
          />
        </>
      )}
      <Check label="Is a wall" checked={tile.wall} onChange={(wall) => change({ wall })} />
      <button type="button" onClick={duplicate}>
        Copy as a new tile
      </button>
    </>
  );
}

export function SizeEditor({ grid }: { grid: GridWorld }) {
  const { width, height } = cellsOf(grid);
  const change = (wide: number, high: number) => {
    const valid =
      [wide, high].every((side) => Number.isInteger(side) && side >= 1) && wide * high <= LARGEST_SIDE ** 2;
    if (valid) {
      const resized = resize(grid, palette.value, wide, high);
      editGrid(() => resized.grid);
      notice.value = resized.remark;
    } else
      notice.value = `Width and height must be whole numbers from 1, with at most ${LARGEST_SIDE}×${LARGEST_SIDE} cells in all.`;
  };
  return (
    <>
      <p class="aside">The top left corner stays in place.</p>
      <NumberField label="Width" value={width} onCommit={(wide) => change(wide, height)} />
      <NumberField label="Height" value={height} onCommit={(high) => change(width, high)} />
    </>
  );
}
