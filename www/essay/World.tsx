import type { Snapshot } from "#wasm";
import { centreOf } from "../base/geometry";
import type { Camera } from "../drawing/camera";
import type { Pen } from "../drawing/pen";
import { WorldCanvas } from "../stage/Thumbnail";
import { bridgeDraft, CELLS, COLUMNS, ROWS } from "./bridge";

/** Draws over the world. `middleOf` gives the centre of a state's cell. */
export type Overlay = (pen: Pen, middleOf: (state: number) => [number, number], side: number) => void;

interface Props {
  description: string;
  /** The policy to draw as arrows. */
  snapshot?: Snapshot | undefined;
  overlay?: Overlay | undefined;
}

export function World({ description, snapshot, overlay }: Props) {
  const drawOver = (pen: Pen, camera: Camera) => {
    const middleOf = (state: number): [number, number] => {
      const { x, y } = camera.toCanvas(centreOf({ x: 0, y: 0, ...CELLS[state], width: 1, height: 1 }));
      return [x, y];
    };
    overlay?.(pen, middleOf, camera.side);
  };
  return (
    <div class="essay-world" style={{ aspectRatio: `${COLUMNS} / ${ROWS.length}` }}>
      <WorldCanvas
        draft={bridgeDraft()}
        snapshot={snapshot}
        label={description}
        overlay={overlay && drawOver}
      />
    </div>
  );
}
